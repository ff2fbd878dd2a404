//go:build unix

package jobs_test

import (
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/jobstest"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestKilledSearchLosesNoPlan(t *testing.T) {
	for name, c := range map[string]struct{ change, note string }{
		"its next attempt is too short to do as well": {`time_limit = '20 milliseconds'`, "best plan of all its attempts"},
		"it has no attempt left":                      {`crashes = 2`, "Its worker died 3 times"},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			f.check(jobstest.Audit(t.Context(), f.db))
			id := f.enqueue(f.endlessSearch())[0]
			doomed := f.spawn(lease)
			f.awaitPlan(id)
			doomed.Kill()
			shown := f.run(id).Standing()

			f.exec(`UPDATE runs SET ` + c.change)
			f.spawn(lease)
			f.awaitNoWorse(id, shown, c.note)
			f.awaitIdle()
			f.wantSingleOutcomes()
		})
	}
}

func TestTerminatedSearchWaitsWithItsPlan(t *testing.T) {
	f := newFixture(t)
	id := f.enqueue(f.endlessSearch())[0]
	worker := f.spawn(time.Hour)
	shown := f.awaitPlan(id)
	f.check(worker.Terminate())
	if run := f.run(id); run.State != store.Queued || run.Crashes > 0 {
		t.Fatalf("after a clean stop, the run is %+v", run)
	}
	f.stop(id)
	f.awaitNoWorse(id, shown, "stopped on request")
	f.awaitIdle()
}
