package e2e_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
)

// minuteNumber and vastNumber are within 2,000 characters as typed, but not in full.
var (
	minuteNumber = "0." + strings.Repeat("0", 1700) + "1e-400"
	vastNumber   = "7" + strings.Repeat("0", 1700) + "e400"
)

// expectShown fetches each path, none of which may fail or show a float that has.
func expectShown(t *testing.T, u *apptest.User, paths ...string) {
	t.Helper()
	for _, path := range paths {
		answer := u.Get(path).Expect(http.StatusOK)
		for _, broken := range []string{"NaN", "+Inf", "-Inf"} {
			if at := strings.Index(answer.Body, broken); at >= 0 && !strings.HasPrefix(answer.Body, "PK") {
				t.Errorf("%.80s shows %s", path, answer.Body[max(at-100, 0):at+len(broken)])
			}
		}
	}
}

func pathsBelow(prefix string, id int64, suffixes ...string) (paths []string) {
	for _, suffix := range suffixes {
		paths = append(paths, fmt.Sprint(prefix, id, suffix))
	}
	return paths
}

// expectOpensAndSolves shows, downloads and solves a stored problem. It returns a run.
func expectOpensAndSolves(t *testing.T, u *apptest.User, problem int64) (exactRun int64) {
	t.Helper()
	expectShown(t, u, "/", "/problems", "/api/v1/problems")
	expectShown(t, u, pathsBelow("/problems/", problem, "", "/revisions")...)
	expectShown(t, u, pathsBelow("/api/v1/problems/", problem, "", "/revisions")...)
	for _, kind := range format.ProblemKinds() {
		expectShown(t, u, fmt.Sprint("/problems/", problem, "/download?format=", kind))
	}
	var runs []int64
	for _, method := range []string{"nwc", "modi"} {
		run := u.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": %q}`, problem, method).Expect(http.StatusAccepted).ID()
		u.Get(fmt.Sprint("/api/v1/runs/", run, "?wait=30")).Expect(http.StatusOK, `"state":"done"`)
		expectShown(t, u, pathsBelow("/runs/", run, "", "/download?format=json", "/download?format=csv", "/download?format=xlsx")...)
		runs = append(runs, run)
	}
	expectShown(t, u, pathsBelow("/api/v1/runs/", runs[0], "", fmt.Sprint("/changes?from=", runs[1]))...)
	expectShown(t, u, pathsBelow("/runs/", runs[1], "/steps", "/sensitivity")...)
	expectShown(t, u, fmt.Sprintf("/compare?run=%d&run=%d", runs[0], runs[1]), fmt.Sprint("/problems/", problem))
	return runs[1]
}

// expectReadsBack also reads each download as the same problem, for which the result holds.
func expectReadsBack(t *testing.T, u *apptest.User, problem int64) {
	t.Helper()
	var result solver.Result
	u.Get(fmt.Sprint("/api/v1/runs/", expectOpensAndSolves(t, u, problem), "/result")).Decode(&result)
	download := func(kind format.Kind) string {
		return u.Get(fmt.Sprint("/api/v1/problems/", problem, "/download?format=", kind)).Expect(http.StatusOK).Body
	}
	want := download(format.JSON)
	for _, kind := range []format.Kind{format.JSON, format.CSV, format.XLSX, format.DIMACS} {
		p, err := format.Read(t.Context(), format.Options{}, format.File{Content: strings.NewReader(download(kind))})
		if err != nil {
			t.Fatalf("reading the %s: %.300v", kind, err)
		}
		var got strings.Builder
		if err := format.WriteProblem(&got, format.JSON, p); err != nil || got.String() != want {
			t.Errorf("through %s, the problem has changed (%v)", kind, err)
		}
		if err := solver.Verify(p, &result); err != nil {
			t.Errorf("verifying against the %s: %.300v", kind, err)
		}
	}
}

// expectHistoryPages follows the cursors through all runs, in the order of their totals.
func expectHistoryPages(t *testing.T, u *apptest.User) {
	t.Helper()
	type page struct {
		Runs []struct{ Objective decimal.Decimal }
		Next string
	}
	var all page
	u.Get("/api/v1/runs?sort=objective&limit=1000").Expect(http.StatusOK).Decode(&all)
	cursor := ""
	for i, want := range all.Runs {
		var one page
		u.Get("/api/v1/runs?sort=objective&limit=1&after=" + cursor).Expect(http.StatusOK).Decode(&one)
		if len(one.Runs) != 1 || !one.Runs[0].Objective.Equal(want.Objective) {
			t.Fatalf("page %d does not have run %[1]d", i+1)
		}
		cursor = url.QueryEscape(one.Next)
	}
	expectShown(t, u, "/runs?sort=objective", "/queue")
}

func expectExperimentShown(t *testing.T, l lab, fields string) {
	t.Helper()
	id := l.API("POST", "/api/v1/experiments", `{"all_problems": true, %s}`, fields).Expect(http.StatusAccepted).ID()
	l.await(id, store.Done)
	expectShown(t, l.User, pathsBelow("/experiments/", id, "", "/export?format=csv", "/export?format=xlsx", "/chart")...)
	expectShown(t, l.User, experimentAPI(id, "/report"), "/experiments")
}

// extremeNumbers returns a maker of positive numbers of one magnitude, which is at or
// near some limit. Numbers that differ much would only be rounded to 0.
func extremeNumbers(random *rand.Rand) func() string {
	pick := func(choices ...int) int { return choices[random.IntN(len(choices))] }
	zeros := strings.Repeat("0", pick(0, 300, 1700, 1700, 1990, 2500, 4590, 4975, 4999, 5000))
	nines := strings.Repeat("9", pick(0, 0, 0, 18, 25))
	exponent := pick(0, 400)
	pattern := []string{"0." + zeros + nines + "%d", nines + "%d" + zeros}[random.IntN(2)]
	if exponent > 0 && len(pattern) < 1996 {
		pattern += map[bool]string{true: "e-400", false: "e400"}[pattern[0] == '0']
	}
	return func() string { return fmt.Sprintf(pattern, 1+random.IntN(9)) }
}

// extremeFiles make a problem's numbers as they are given, as products and as sums.
var extremeFiles = []func(quantity, cost func() string) (query, content string){
	func(q, c func() string) (string, string) {
		return "", fmt.Sprintf(`{"supply":[%s,%s],"demand":[%s,%s],"costs":[[-%s,-%s],[-%s,-%s]],"capacities":[[%s,null],[null,null]]}`,
			q(), q(), q(), q(), c(), c(), c(), c(), q())
	},
	func(q, c func() string) (string, string) {
		return "sense=max&rate-per-km=" + c()[:1] + "e400", fmt.Sprintf("Distance,X,Y,Supply\nA,%s,%s,%s\nB,%s,%s,%s\nDemand,%s,%s\n",
			c(), c(), q(), c(), c(), q(), q(), q())
	},
	func(q, c func() string) (string, string) {
		return "sense=max", fmt.Sprintf("Rate per km,%s\n\nName,Latitude,Longitude,Supply,Demand\nA,50,1,%s,\nB,51,2,%s,\nX,52,0,,%s\nY,53,4,,%s\n",
			c(), q(), q(), q(), q())
	},
	func(q, c func() string) (string, string) {
		return "duplicates=sum", fmt.Sprintf("From,To,Cost\nA,X,-%s\nA,Y,-%s\n\nSource,Supply\nA,%s\nA,%s\n\nDestination,Demand\nX,%s\nY,%s\n",
			c(), c(), q(), q(), q(), q())
	},
}

func TestWhateverIsAcceptedCanBeReadBack(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	random := rand.New(rand.NewPCG(1, 2))
	const cases = 32
	accepted := 0
	for i := range cases {
		query, content := extremeFiles[i%len(extremeFiles)](extremeNumbers(random), extremeNumbers(random))
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			u := u.In(t)
			fields, _ := url.ParseQuery(query)
			draft := u.PostFiles("/drafts", fields, apptest.File{Field: "file", Name: "in", Content: content})
			expectShown(t, u, draft.Expect(http.StatusSeeOther).Location())
			answer := u.API("POST", "/api/v1/problems?"+query, content)
			if answer.Status == http.StatusUnprocessableEntity {
				answer.Expect(http.StatusUnprocessableEntity, "the number ")
				return
			}
			accepted++
			expectReadsBack(t, u, answer.Expect(http.StatusCreated).ID())
		})
	}
	if accepted < cases/3 || accepted == cases {
		t.Errorf("%d of %d files were accepted, so they do not straddle the limits", accepted, cases)
	}
	expectHistoryPages(t, u)
	expectExperimentShown(t, lab{User: u, t: t, site: site}, vamAndGrid)
}

// saveBuilt stores a problem of two sources past the reader's checks, as an earlier
// release would have let it.
func saveBuilt(t *testing.T, site *apptest.Site, u *apptest.User, prefix string, destinations int, quantity, cost decimal.Decimal) int64 {
	t.Helper()
	b := solver.Builder{Sources: []solver.Line{{Name: prefix + "A", Quantity: quantity}, {Name: prefix + "B", Quantity: quantity}}}
	for col := range destinations {
		b.Destinations = append(b.Destinations, solver.Line{Name: fmt.Sprint(prefix, "X", col), Quantity: quantity})
		b.AddLane(0, col, cost.Mul(decimal.FromInt(int64(col%7+1))))
		b.AddLane(1, col, cost)
	}
	p, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	saved, err := site.Store.CreateProblem(t.Context(), u.Member, store.NewProblem{NewRevision: store.NewRevision{Problem: p}})
	if err != nil {
		t.Fatal(err)
	}
	return int64(saved.ID)
}

func TestStoredLongNumbersOpen(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	minute, vast := decimal.MustParse(minuteNumber), decimal.MustParse(vastNumber)
	// A cost may be a distance times a rate.
	for _, numbers := range [][2]decimal.Decimal{{minute, minute.Mul(minute)}, {vast, vast.Mul(vast).Neg()}} {
		id := saveBuilt(t, site, u, "", 2, numbers[0], numbers[1])
		expectReadsBack(t, u, id)
		expectShown(t, u, fmt.Sprint("/problems/", id, "/edit"))
		u.PostForm(fmt.Sprint("/problems/", id, "/close-lane"), url.Values{"source": {"0"}, "destination": {"1"}}).Expect(http.StatusSeeOther)
	}
	// This one is stored with its cost blocks and its lines apart.
	large := saveBuilt(t, site, u, "", store.SmallSide+1, minute, vast.Neg())
	expectShown(t, u, fmt.Sprint("/problems/", large))
	expectHistoryPages(t, u)

	for _, key := range []string{"null", "0." + strings.Repeat("0", 16_383) + "1"} {
		u.Get("/api/v1/runs?sort=objective&after="+key+"_1").Expect(http.StatusUnprocessableEntity, "does not mark a page")
	}
}

func TestLongParametersReadBack(t *testing.T) {
	t.Parallel()
	l := newLab(t)
	// The API takes a number that is beyond a float's range only in quotes.
	params := fmt.Sprintf(`"method": "dso-vam", "params": {"alpha": %s, "beta": %q}`, minuteNumber, vastNumber)
	preset := l.API("POST", "/api/v1/presets", `{"name": "Long", %s}`, params).Expect(http.StatusCreated).ID()
	run := l.API("POST", "/api/v1/runs", `{"problem_id": 1, %s}`, params).Expect(http.StatusAccepted).ID()
	l.Get(fmt.Sprint("/api/v1/runs/", run, "?wait=30")).Expect(http.StatusOK, `"state":"done"`)

	for _, path := range []string{fmt.Sprint("/api/v1/presets/", preset), fmt.Sprint("/api/v1/runs/", run, "/result")} {
		var got struct{ Params map[string]json.RawMessage }
		l.Get(path).Expect(http.StatusOK).Decode(&got)
		if want := decimal.MustParse(minuteNumber).String(); string(got.Params["alpha"]) != want {
			t.Errorf("%s has another alpha", path)
		}
	}
	l.Get("/api/v1/runs?params=alpha="+minuteNumber).Expect(http.StatusOK, `"dso-vam"`)
	expectShown(t, l.User, slices.Concat([]string{"/", "/presets", "/runs"}, pathsBelow("/runs/", run, "", "/steps", "/download?format=xlsx"))...)
	expectExperimentShown(t, l, fmt.Sprintf(`"preset_ids": [%d], "methods": [{%s}, {"method": "vam"}]`, preset, strings.Replace(params, `"beta"`, `"gamma"`, 1)))
}
