package e2e_test

import (
	"fmt"
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// durableSite runs the program on a Postgres with fsync on.
func durableSite(b *testing.B) *apptest.Site {
	return apptest.StartOn(b, storetest.Open(b, storetest.NewServer(b).URL()))
}

// smallSolver returns a function that times a small solve, from the request to the
// result, for a user of a team of their own.
func smallSolver(b *testing.B, site *apptest.Site) func() time.Duration {
	u := site.NewUser("Planning", store.Editor)
	problem := saveGenerated(b, site, u, generate.Spec{Family: "uniform", Sources: 10, Destinations: 20})
	return func() time.Duration {
		started := time.Now()
		run := u.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": "dso-vam"}`, problem.ID).Location()
		u.Get(run+"?wait=60").Expect(http.StatusOK, `"shipments"`)
		return time.Since(started)
	}
}

func reportQuantiles(b *testing.B, name string, times []time.Duration) (median time.Duration) {
	slices.Sort(times)
	for _, percent := range []int{50, 95} {
		b.ReportMetric(times[len(times)*percent/100].Seconds()*1000, fmt.Sprintf("%s-p%d-ms", name, percent))
	}
	return times[len(times)/2]
}

// BenchmarkSmallSolve has the target of 25 ms at the median. It compares that with a
// bare commit, of which a run takes four.
func BenchmarkSmallSolve(b *testing.B) {
	site := durableSite(b)
	solve := smallSolver(b, site)
	var solves, commits []time.Duration
	for b.Loop() {
		solves = append(solves, solve())
		started := time.Now()
		if _, err := site.Store.Pool().Exec(b.Context(), `UPDATE teams SET name = name`); err != nil {
			b.Fatal(err)
		}
		commits = append(commits, time.Since(started))
	}
	b.ReportMetric(float64(reportQuantiles(b, "solve", solves))/float64(reportQuantiles(b, "commit", commits)), "solve/commit")
	b.ReportMetric(0, "ns/op")
}

// BenchmarkExperiment has the target of 1,000 runs a second, counted from the request,
// while another team's single runs still start at once.
func BenchmarkExperiment(b *testing.B) {
	const runs = 625 * 32 // problems, by 31 settings and the optimum
	site := durableSite(b)
	solve := smallSolver(b, site)
	researcher := site.NewUser("Research", store.Editor)
	set := researcher.API("POST", "/api/v1/sets/generate", `{"count": 625, "family": "uniform", "sources": 10, "destinations": 60, "surplus": 20}`).ID()

	var singles []time.Duration
	for b.Loop() {
		id := researcher.API("POST", "/api/v1/experiments",
			`{"set_id": %d, "fresh": true, "methods": [{"method": "dso-vam", "params": {"alpha": "0 to 0.9 by 0.03"}}]}`, set).ID()
		for tick := time.Tick(100 * time.Millisecond); countRuns(b, site, "job_id IS NOT NULL") > 0; <-tick {
			singles = append(singles, solve())
		}
		if done := countRuns(b, site, fmt.Sprintf("state = 'done' AND id IN (SELECT run_id FROM experiment_runs WHERE experiment_id = %d)", id)); done != runs {
			b.Fatalf("%d of %d runs are done", done, runs)
		}
	}
	b.ReportMetric(float64(b.N*runs)/b.Elapsed().Seconds(), "runs/s")
	reportQuantiles(b, "single", singles)
}

func countRuns(b *testing.B, site *apptest.Site, where string) (n int) {
	if err := site.Store.Pool().QueryRow(b.Context(), "SELECT count(*) FROM runs WHERE "+where).Scan(&n); err != nil {
		b.Fatal(err)
	}
	return n
}
