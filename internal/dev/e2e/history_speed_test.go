package e2e_test

import (
	"cmp"
	"fmt"
	"html"
	"log/slog"
	"maps"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/store/privatepg"
)

// BenchmarkHistory times whole pages, over HTTP, for a team with 1,000,000 runs. The
// target is 100 ms for each filter, at the 95th percentile.
//
//	go test ./internal/dev/e2e -run '^$' -bench History -benchtime 5x
//
// Storing the runs takes a minute or two. To keep them for the next time, name a data
// directory in HISTORY_DATA_DIR.
func BenchmarkHistory(b *testing.B) {
	u := teamWithLongHistory(b)
	day := func(weeksAgo int) string { return time.Now().UTC().AddDate(0, 0, -7*weeksAgo).Format(time.DateOnly) }
	// Each filter has a value that only the oldest runs have, and one that the newest have.
	filters := map[string][]string{
		"none":       {""},
		"problem":    {"problem=1", "problem=2000"},
		"set":        {"set=1", "set=10"},
		"experiment": {"experiment=1", "experiment=50"},
		"method":     {"method=dso-vam", "method=optimal", "method=nwc", "method=russell"},
		"params":     {"params=beta=0", "params=beta=4.9", "params=alpha=0.6", "params=alpha=0.6,beta=0.3", "params=gamma=0.1", "params=ties=first"},
		"person":     {"person=person1@example.com", "person=person4@example.com", "person=nobody@example.com"},
		"state":      {"state=done", "state=failed", "state=cancelled", "state=running"},
		"date":       {"to=" + day(49), "from=" + day(2), "from=" + day(26) + "&to=" + day(25)},
		"several": {
			"set=1&method=vam&state=done", "problem=1000&params=alpha=0.6", "experiment=25&method=nwc",
			"person=person2@example.com&params=ties=cheapest&from=" + day(40),
			"set=1&person=person4@example.com", "method=optimal&params=gamma=0.1", // both match nothing
		},
	}
	var all []string
	for _, name := range slices.Sorted(maps.Keys(filters)) {
		var paths []string
		for _, filter := range filters[name] {
			for _, sort := range []string{"-created_at", "created_at", "objective", "-objective", "solve_seconds", "-solve_seconds"} {
				paths = append(paths, strings.TrimSuffix("/runs?sort="+sort+"&"+filter, "&"))
			}
		}
		b.Run("filter="+name, func(b *testing.B) { timePages(b, u, paths...) })
		all = append(all, paths...)
	}
	b.Run("all-filters", func(b *testing.B) { timePages(b, u, all...) })
	b.Run("home", func(b *testing.B) { timePages(b, u, "/") })
	b.Run("queue", func(b *testing.B) { timePages(b, u, "/queue") })
	b.Run("problems", func(b *testing.B) { timePages(b, u, "/problems", "/problems/1", "/problems/1000", "/problems/2000") })
}

var nextPageLink = regexp.MustCompile(`rel="next" href="([^"]+)"`)

// timePages reads each page, and the one that follows it.
func timePages(b *testing.B, u *apptest.User, paths ...string) {
	type timing struct {
		path string
		took time.Duration
	}
	var timings []timing
	read := func(path string) string {
		start := time.Now()
		body := u.In(b).Get(path).Expect(http.StatusOK).Body
		timings = append(timings, timing{path, time.Since(start)})
		return body
	}
	for b.Loop() {
		for _, path := range paths {
			if next := nextPageLink.FindStringSubmatch(read(path)); next != nil {
				read(html.UnescapeString(next[1]))
			}
		}
	}
	slices.SortFunc(timings, func(x, y timing) int { return cmp.Compare(x.took, y.took) })
	b.ReportMetric(0, "ns/op")
	for unit, percent := range map[string]int{"p50-ms": 50, "p95-ms": 95, "worst-ms": 100} {
		b.ReportMetric(timings[(len(timings)*percent-1)/100].took.Seconds()*1000, unit)
	}
	if testing.Verbose() {
		b.Log("slowest:", timings[len(timings)-1].path)
	}
}

func teamWithLongHistory(b *testing.B) *apptest.User {
	dir := os.Getenv("HISTORY_DATA_DIR")
	if dir == "" {
		dir = storetest.DataDir(b)
	}
	fresh := !privatepg.Exists(dir)
	postgres, err := privatepg.Open(b.Context(), dir, slog.Default())
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() {
		if err := postgres.Close(); err != nil {
			b.Error(err)
		}
	})
	db := storetest.Open(b, postgres.URL())
	if fresh {
		storetest.SeedHistory(b, db, addPeople(b, db, 4), 200)
	}
	u := apptest.StartOn(b, db).Visitor()
	u.SignIn("person1@example.com", apptest.Password).Expect(http.StatusSeeOther)
	return u
}

// addPeople puts person1@example.com and so on in the team Acme.
func addPeople(tb testing.TB, db *store.Store, count int) []store.Member {
	people := make([]store.Member, count)
	for i := range people {
		credentials := store.Credentials{Email: fmt.Sprintf("person%d@example.com", i+1), Password: apptest.Password}
		var err error
		if people[i], _, err = db.AddMember(tb.Context(), credentials, "Acme", store.Owner); err != nil {
			tb.Fatal(err)
		}
	}
	return people
}
