package e2e_test

import (
	"context"
	"log/slog"
	"net/http"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// queueSmallRuns saves a problem and queues so many runs of it.
func queueSmallRuns(t *testing.T, db *store.Store, u *apptest.User, name string, count int) (ids []int64) {
	t.Helper()
	table, err := solver.NewProblem([]int{5, 4}, []int{3, 3}, [][]int{{2, 4}, {3, 1}})
	if err != nil {
		t.Fatal(err)
	}
	problem, err := db.CreateProblem(t.Context(), u.Member, store.NewProblem{NewRevision: store.NewRevision{Problem: table.Named(name)}})
	if err != nil {
		t.Fatal(err)
	}
	for range count {
		ids = append(ids, u.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": "vam"}`, problem.ID).ID())
	}
	return ids
}

func TestQueuePage(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t, func(c *app.Config) { c.Workers = 0 })
	u, other := site.NewUser("Acme", store.Editor), site.NewUser("Other", store.Editor)
	ids := queueSmallRuns(t, site.Store, u, "Depots to shops", 15)
	queueSmallRuns(t, site.Store, other, "Secret plans", 1)
	_, err := site.Store.Pool().Exec(t.Context(),
		`UPDATE runs SET state = 'failed', job_id = NULL, failure = 'The worker ran out of memory.' WHERE id = ANY($1)`, ids[:3])
	if err != nil {
		t.Fatal(err)
	}
	u.Get("/api/v1/queue").Expect(http.StatusOK, `{"queued":12,"running":0,"failed":3,"tunings":0,"workers":0}`)
	if page := site.NewUser("Acme", store.Viewer).Get("/queue").Expect(http.StatusOK, "Depots to shops"); strings.Contains(page.Body, "Cancel") || strings.Contains(page.Body, "Retry") {
		t.Error("a viewer is offered changes")
	}

	b := u.Browser()
	b.Open("/queue")
	b.See("12 runs are waiting", "No worker is running", "See all 12", "The worker ran out of memory.")
	b.SeeNo("Secret plans")
	b.Check("queue")
	b.Click("css=#queue-queued tbody button")
	b.See("11 runs are waiting")
	b.Click("Cancel all")
	b.Click("Cancel them")
	b.See("Cancelled 11 runs")
	b.Click("Retry all")
	b.See("Retrying 3 runs", "3 runs are waiting")
	other.Get("/queue").Expect(http.StatusOK, "1 run is waiting")

	// The open page follows a worker that starts elsewhere.
	ctx, stop := context.WithCancel(t.Context())
	worker, err := app.Start(ctx, site.Store, app.Config{Workers: 1, Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		t.Fatal(err)
	}
	b.See("The queue is empty", "Memory in use")
	b.SeeNo("No worker is running")
	b.Check("queue-empty")
	stop()
	if err := worker.Wait(); err != nil {
		t.Error(err)
	}
}
