package e2e_test

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// listedRun is what history's filters and orders look at.
type listedRun struct {
	ID            int64
	State, Method string
	ProblemID     int64 `json:"problem_id"`
	Params        solver.Params
	CreatedBy     string    `json:"created_by"`
	CreatedAt     time.Time `json:"created_at"`
	Objective     *float64
	SolveSeconds  *float64 `json:"solve_seconds"`
}

type historyPage struct {
	Runs           []listedRun
	Previous, Next string
}

func readHistoryPage(u *apptest.User, query string) (page historyPage) {
	u.Get("/api/v1/runs?" + query).Expect(http.StatusOK).Decode(&page)
	return page
}

func readAllHistory(u *apptest.User, query string) []listedRun {
	page := readHistoryPage(u, query)
	runs := page.Runs
	for page.Next != "" {
		page = readHistoryPage(u, query+"&after="+url.QueryEscape(page.Next))
		runs = append(runs, page.Runs...)
	}
	return runs
}

func listedIDs(runs []listedRun) (ids []int64) {
	for _, run := range runs {
		ids = append(ids, run.ID)
	}
	return ids
}

func TestHistory(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	// Set n holds problem n alone, and experiment n the nth hundred runs.
	storetest.SeedHistory(t, site.Store, addPeople(t, site.Store, 2), 1)
	all := readAllHistory(u, "limit=1000")
	if len(all) != 5000 {
		t.Fatalf("history has %d runs, want 5000", len(all))
	}

	t.Run("filters and orders", func(t *testing.T) { checkHistorySearches(t, u.In(t), all) })
	t.Run("paging back", func(t *testing.T) { checkPagingBack(t, u.In(t)) })
	t.Run("bad input", func(t *testing.T) { checkBadSearches(u.In(t)) })
	t.Run("other team", func(t *testing.T) {
		other := site.NewUser("Other", store.Owner).In(t)
		for _, path := range []string{"/runs?problem=1", "/runs?set=1", "/runs?experiment=1", "/runs?run=1", "/api/v1/runs?experiment=1"} {
			other.Get(path).Expect(http.StatusNotFound)
		}
		other.Get("/runs").Expect(http.StatusOK, "No runs yet")
		other.Get("/queue").Expect(http.StatusOK, "The queue is empty")
		other.Get("/api/v1/runs?params=gamma=0.1&person=person1@example.com").Expect(http.StatusOK, `"runs":[]`)
	})
	t.Run("browser", func(t *testing.T) { walkHistory(t, u.In(t).Browser()) })
}

// checkHistorySearches holds the database's answers against plain filtering and sorting.
func checkHistorySearches(t *testing.T, u *apptest.User, all []listedRun) {
	middle := all[2500].CreatedAt.UTC()
	day := middle.Format(time.DateOnly)
	filters := map[string]func(listedRun) bool{
		"problem=3&method=vam":                  func(r listedRun) bool { return r.ProblemID == 3 && r.Method == "vam" },
		"set=2&params=ties=first":               func(r listedRun) bool { return r.ProblemID == 2 && r.Params["ties"] == "first" },
		"experiment=1":                          func(r listedRun) bool { return r.ID <= 100 },
		"experiment=1&state=done":               func(r listedRun) bool { return r.ID <= 100 && r.State == "done" },
		"state=cancelled":                       func(r listedRun) bool { return r.State == "cancelled" },
		"params=alpha=0.60":                     func(r listedRun) bool { return r.Params["alpha"] == "0.6" },
		"params=α+=+.6,+Beta=2":                 func(r listedRun) bool { return r.Params["alpha"] == "0.6" && r.Params["beta"] == "2" },
		"from=" + day + "&to=" + day:            func(r listedRun) bool { return r.CreatedAt.Equal(middle) },
		"method=nwc&to=" + day:                  func(r listedRun) bool { return r.Method == "nwc" && !r.CreatedAt.After(middle) },
		"method=nwc&person=PERSON2@example.com": func(r listedRun) bool { return r.Method == "nwc" && r.CreatedBy == "person2@example.com" },
	}
	keys := map[string]func(listedRun) *float64{
		"created_at":    func(r listedRun) *float64 { return new(float64(r.CreatedAt.Unix())) },
		"objective":     func(r listedRun) *float64 { return r.Objective },
		"solve_seconds": func(r listedRun) *float64 { return r.SolveSeconds },
	}
	for filter, matches := range filters {
		if !slices.ContainsFunc(all, matches) {
			t.Errorf("%s matches nothing, and so tests nothing", filter)
		}
		for name, key := range keys {
			runs := slices.DeleteFunc(slices.Clone(all), func(r listedRun) bool { return !matches(r) || key(r) == nil })
			slices.SortFunc(runs, func(a, b listedRun) int { return cmp.Or(cmp.Compare(*key(a), *key(b)), cmp.Compare(a.ID, b.ID)) })
			want := listedIDs(runs)
			for _, sort := range []string{name, "-" + name} {
				query := strings.ReplaceAll(filter, "α", url.QueryEscape("α")) + "&limit=40&sort=" + sort
				if got := listedIDs(readAllHistory(u, query)); !slices.Equal(got, want) {
					t.Errorf("%s lists\n%v, want\n%v", query, got, want)
				}
				slices.Reverse(want)
			}
		}
	}
}

func checkPagingBack(t *testing.T, u *apptest.User) {
	const query = "sort=-solve_seconds&limit=7"
	first := readHistoryPage(u, query)
	second := readHistoryPage(u, query+"&after="+first.Next)
	again := readHistoryPage(u, query+"&before="+second.Previous)
	if !slices.Equal(listedIDs(again.Runs), listedIDs(first.Runs)) || again.Previous != "" || again.Next != first.Next {
		t.Errorf("the page before the second is %+v, want %+v", again, first)
	}
}

func checkBadSearches(u *apptest.User) {
	for query, cause := range map[string]string{
		"problem=x":                  "is not an id",
		"method=simplex":             "is no method",
		"params=alpha":               "is not a name and a value",
		"params=alfa=1":              "method has a parameter",
		"from=31/01/2026":            "is not a day",
		"after=yesterday":            "does not mark a page",
		"sort=objective&after=NaN_1": "does not mark a page",
	} {
		u.Get("/runs?"+query).Expect(http.StatusUnprocessableEntity, cause)
		u.Get("/api/v1/runs?"+query).Expect(http.StatusUnprocessableEntity, cause)
	}
	u.Get("/runs?sort=colour&state=lost&params=alpha").Expect(http.StatusUnprocessableEntity, "cannot be sorted by", "is not one of", `value="alpha"`)
	u.Get("/runs?person=%00%ff&params=ties=%00%ff").Expect(http.StatusOK, "No run matches")
}

func walkHistory(t *testing.T, b *apptest.Browser) {
	b.Open("/")
	b.See("Experiment 50", "Set 10, problem 1")
	b.Check("home")
	b.Open("/runs")
	b.Click(`css=input[name=run][value="5000"]`)
	b.Click("Next")
	b.See("Ticked on other pages")
	b.Fill("Method", "nwc")
	b.Click("Filter")
	b.Click("Total")
	b.Click(`css=input[name=run][value="2"]`)
	b.See("2 ticked", "lowest total first")
	if want := "/runs?method=nwc&sort=objective&run=5000&run=2"; b.Path() != want {
		t.Errorf("the address is %s, want %s", b.Path(), want)
	}
	b.Check("history")
	if link := apptest.Eval[string](b, `document.querySelector(".page-header a").getAttribute("href")`); link != "/experiments?method=nwc" {
		t.Errorf("the same search among experiments is at %s", link)
	}
	sent := apptest.Eval[string](b, `new URLSearchParams(new FormData(document.forms["compare-runs"])).toString()`)
	if want := "run=5000&run=2"; sent != want {
		t.Errorf("comparing would send %s, want %s", sent, want)
	}
}
