package e2e_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// BenchmarkOneTeamAgainstAnother has one team do all at once that takes the most from a
// server, which is a process of its own with its workers. The target is that another team's
// pages and small solves take at most 3 times as long as they do on an idle one, at the
// median, and that /healthz always answers 200.
//
//	go test ./internal/dev/e2e -run '^$' -bench OneTeam -benchtime 1x
func BenchmarkOneTeamAgainstAnother(b *testing.B) {
	const idleFor, loadedFor, mostSlowdown = 10 * time.Second, 40 * time.Second, 3
	database := storetest.NewServer(b).URL()
	_, address := startService(b, "serve", "--database-url", database, "--addr", "127.0.0.1:0")
	site := apptest.Connect(b, address, storetest.Open(b, database))
	greed := greedyTeam(b, site)
	quiet := quietTeam(b, site)

	for b.Loop() {
		idle := quiet(idleFor)
		ctx, stop := context.WithCancel(b.Context())
		var running sync.WaitGroup
		greed(ctx, &running)
		loaded := quiet(loadedFor)
		stop()
		running.Wait()

		for name := range idle {
			before, during := reportQuantiles(b, "idle-"+name, idle[name]), reportQuantiles(b, "loaded-"+name, loaded[name])
			slowdown := float64(during) / float64(before)
			if b.ReportMetric(slowdown, name+"-loaded/idle"); slowdown > mostSlowdown {
				b.Errorf("%s takes %.1f times as long at the median", name, slowdown)
			}
		}
		// It shows that the other team was slowed down, and not stopped.
		b.ReportMetric(float64(countRuns(b, site, "state = 'done'")), "runs-done")
		b.ReportMetric(slices.Max(slices.Concat(loaded["page"], loaded["solve"])).Seconds()*1000, "worst-ms")
	}
	b.ReportMetric(0, "ns/op")
}

// quietTeam returns a function that times a team's ordinary use for a while.
func quietTeam(b *testing.B, site *apptest.Site) func(time.Duration) map[string][]time.Duration {
	solve := smallSolver(b, site)
	u := site.NewUser("Planning", store.Editor)
	problem := saveGenerated(b, site, u, generate.Spec{Family: "uniform", Sources: 6, Destinations: 12})
	run := strings.TrimPrefix(solveSaved(u, problem.ID, "optimal"), "/api/v1")
	pages := []string{"/", "/problems", fmt.Sprint("/problems/", problem.ID), run, "/runs", "/experiments"}
	return func(duration time.Duration) map[string][]time.Duration {
		times := map[string][]time.Duration{}
		for end, tick := time.Now().Add(duration), time.Tick(250*time.Millisecond); time.Now().Before(end); <-tick {
			for _, page := range pages {
				started := time.Now()
				u.Get(page).Expect(http.StatusOK)
				times["page"] = append(times["page"], time.Since(started))
			}
			times["solve"] = append(times["solve"], solve())
			u.Get("/healthz").Expect(http.StatusOK)
		}
		return times
	}
}

// greedyTeam returns a function that sets off all of a team's heavy work, which goes on
// until ctx ends.
func greedyTeam(b *testing.B, site *apptest.Site) func(context.Context, *sync.WaitGroup) {
	u := site.NewUser("Greedy", store.Editor)
	save := func(sources, destinations int) store.ProblemID {
		return saveGenerated(b, site, u, generate.Spec{Family: "plane", Sources: sources, Destinations: destinations}).ID
	}
	page := func(problem store.ProblemID, method string) string {
		return strings.TrimPrefix(solveSaved(u, problem, method), "/api/v1")
	}
	large, workbook := save(4000, 4000), save(2000, 2000)
	sensitivity, steps := page(save(42, 2380), "optimal")+"/sensitivity", page(save(32, 32), "dso-vam")+"/steps?step=all"
	set := u.API("POST", "/api/v1/sets/generate", `{"count": 200, "family": "uniform", "sources": 10, "destinations": 20}`).ID()
	experiment := fmt.Sprintf(`{"set_id": %d, "fresh": true, "methods": [{"method": "dso-vam", "params": {"alpha": "0.01 to 0.69 by 0.01"}}]}`, set)

	readAll := func(body io.Reader) { _, _ = io.Copy(io.Discard, body) }
	trickle := func(body io.Reader) {
		for tick := time.Tick(100 * time.Millisecond); ; <-tick {
			if _, err := io.CopyN(io.Discard, body, 32<<10); err != nil {
				return
			}
		}
	}
	return func(ctx context.Context, running *sync.WaitGroup) {
		repeat := func(clients int, patience time.Duration, method, path, body string, read func(io.Reader)) {
			template := u.Request(method, path, strings.NewReader(body))
			for range clients {
				running.Go(func() {
					for ctx.Err() == nil {
						sendImpatiently(ctx, b, u, template, patience, read)
					}
				})
			}
		}
		repeat(3, time.Hour, "GET", fmt.Sprintf("/problems/%d/download?format=csv", large), "", trickle)
		repeat(2, 2*time.Second, "GET", fmt.Sprintf("/problems/%d/download?format=xlsx", workbook), "", readAll)
		repeat(4, time.Hour, "GET", sensitivity, "", readAll)
		repeat(4, time.Hour, "GET", steps, "", readAll)
		repeat(24, time.Hour, "POST", "/api/v1/experiments", experiment, readAll)
	}
}

// sendImpatiently sends a copy of a request, and gives it up after a while. The server may
// tell it to come back later, but may not fail.
func sendImpatiently(ctx context.Context, b *testing.B, u *apptest.User, template *http.Request, patience time.Duration, read func(io.Reader)) {
	ctx, giveUp := context.WithTimeout(ctx, patience)
	defer giveUp()
	request := template.Clone(ctx)
	request.Body, _ = template.GetBody() // that of a string cannot fail
	answer, err := u.Client.Do(request)
	if err != nil {
		return
	}
	defer answer.Body.Close()
	if status := answer.StatusCode; status >= http.StatusBadRequest && status != http.StatusTooManyRequests {
		b.Errorf("%s: status %d", request.URL.Path, status)
	}
	read(answer.Body)
}
