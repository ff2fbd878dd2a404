package jobs_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/jobstest"
	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestSmallRunsPassALargeOne(t *testing.T) {
	f := newFixture(t)
	f.work(jobs.WorkerConfig{Slots: 1})
	large := f.enqueue(f.endless())[0]
	f.awaitPivots(large)

	small := f.small()
	f.awaitSolved(f.enqueue(small)...)
	f.awaitSolved(f.enqueue(slices.Repeat([]store.RunSpec{small}, 40)...)...)
	f.await(large, store.Running)
	f.until("the solve holds no connection", func() bool { return f.db.Pool().Stat().AcquiredConns() == 0 })
}

func TestSingleRunPassesABulkOfThem(t *testing.T) {
	f := newFixture(t)
	small := f.small()
	bulk := f.enqueue(slices.Repeat([]store.RunSpec{small}, 300)...)
	f.lock("revision_chunks")
	f.work(jobs.WorkerConfig{Slots: 1})
	f.await(bulk[0], store.Running)
	f.await(f.enqueue(small)[0], store.Running)
}

func TestCancelAndDeleteStopTheSolve(t *testing.T) {
	f := newFixture(t)
	f.work(jobs.WorkerConfig{})
	spec := f.endless()
	ids := f.enqueue(spec, spec, spec)

	f.awaitPivots(ids[0])
	f.cancel(ids[0])
	// The one slot for large runs is free again only if the solve has stopped.
	f.awaitPivots(ids[1])
	if run := f.run(ids[0]); run.State != store.Cancelled || run.Progress != (solver.Progress{}) {
		t.Errorf("the cancelled run is %+v", run)
	}

	f.check(f.db.DeleteProblem(t.Context(), f.member, f.run(ids[1]).ProblemID))
	f.awaitIdle()
	if n := f.count("runs") + f.count("run_results"); n > 0 {
		t.Errorf("%d rows outlive their problem", n)
	}
}

func TestCancelOfOneRunSparesItsBatch(t *testing.T) {
	f := newFixture(t)
	ids := f.enqueue(slices.Repeat([]store.RunSpec{f.small()}, 40)...)
	unlock := f.lock("revision_chunks")
	f.work(jobs.WorkerConfig{})
	f.awaitStalled("revision_chunks")
	f.cancel(ids[0], ids[1])
	f.until("the worker moves on to the third run", func() bool { return f.run(ids[2]).Progress.Phase == jobs.Loading })
	unlock()
	f.awaitSolved(ids[2:]...)
}

func TestTimeLimit(t *testing.T) {
	f := newFixture(t)
	f.work(jobs.WorkerConfig{})
	withPlan := f.endless()
	withPlan.TimeLimit = time.Second
	without := store.RunSpec{RevisionID: withPlan.RevisionID, Method: "vam", TimeLimit: time.Microsecond}
	ids := f.enqueue(without, withPlan)

	if failure := f.await(ids[0], store.Failed).Failure; !strings.HasPrefix(failure, "The time limit of 1") {
		t.Errorf("the failure is %q", failure)
	}
	if run := f.await(ids[1], store.Done); !run.TimedOut || run.Status != solver.Feasible || run.Optimum != nil {
		t.Errorf("the run that was cut short is %+v", run)
	}
}

func TestPanicFailsOnlyItsRun(t *testing.T) {
	f := newFixture(t)
	good, bad := f.small(), f.damaged("-1")
	specs := slices.Repeat([]store.RunSpec{good}, 40)
	specs[20] = bad
	ids := f.enqueue(specs...)
	f.work(jobs.WorkerConfig{})

	if failure := f.await(ids[20], store.Failed).Failure; !strings.Contains(failure, "internal error") {
		t.Errorf("the failure is %q", failure)
	}
	f.awaitSolved(slices.Concat(ids[:20], ids[21:])...)

	f.exec(`UPDATE revision_chunks SET data = (SELECT data FROM revision_chunks WHERE revision_id = $1)`, good.RevisionID)
	f.retry(ids[20])
	f.awaitSolved(ids[20])
	if failure := f.run(ids[20]).Failure; failure != "" {
		t.Errorf("the retried run keeps the failure %q", failure)
	}
}

func TestResultThatCannotBeStoredFailsItsRun(t *testing.T) {
	f := newFixture(t)
	f.exec(`ALTER TABLE run_results ADD CHECK (false)`)
	f.work(jobs.WorkerConfig{})
	f.await(f.enqueue(f.small())[0], store.Failed)
	f.awaitIdle()
}

func TestCancelRacesWithCompletion(t *testing.T) {
	f := newFixture(t)
	f.check(jobstest.Audit(t.Context(), f.db))
	f.work(jobs.WorkerConfig{Slots: 2})
	spec := f.small()
	cancelled := 0
	for i := range 60 {
		ids := f.enqueue(slices.Repeat([]store.RunSpec{spec}, 1+i%2*40)...)
		// Each look takes a moment, so that cancels come at every stage of the job.
		for range i / 2 {
			f.run(ids[0])
		}
		slices.Reverse(ids)
		cancelled += f.cancel(ids...)
	}
	f.awaitIdle()

	doubled, err := jobstest.DoubledOutcomes(t.Context(), f.db)
	f.check(err)
	done := f.count("runs") - cancelled
	if doubled > 0 || f.count(`runs WHERE state = 'cancelled'`) != cancelled || f.count("run_results") != done {
		t.Errorf("%d runs have two outcomes, and %d of %d have a result", doubled, f.count("run_results"), done)
	}
}

func TestDeleteRacesWithCompletion(t *testing.T) {
	f := newFixture(t)
	f.work(jobs.WorkerConfig{Slots: 2})
	kept := f.small()
	for i := range 20 {
		ids := f.enqueue(slices.Repeat([]store.RunSpec{f.small(), kept}, 20)...)
		doomed := f.run(ids[0]).ProblemID
		for range i {
			f.run(ids[0])
		}
		f.check(f.db.DeleteProblem(t.Context(), f.member, doomed))
	}
	f.awaitIdle()
	if all, done := f.count("runs"), f.count(`runs WHERE state = 'done'`); all != 400 || done != all {
		t.Errorf("%d runs are left and %d done, want 400 of each", all, done)
	}
}

func TestLargeRunsWaitForMemory(t *testing.T) {
	f := newFixture(t)
	budget := memory.NewBudget(1 << 30)
	spec := f.large(500 << 20)
	ids := f.enqueue(spec, spec, spec)
	unlock := f.lock("revision_chunks")
	f.work(jobs.WorkerConfig{Slots: 3, Memory: budget, Lease: 2 * time.Second})
	f.awaitStalled("revision_chunks")
	f.until("the worker has all three in hand", func() bool { return f.count(`workers WHERE cardinality(jobs) = 3`) == 1 })
	if running := f.count(`runs WHERE state = 'running'`); running != 1 {
		t.Errorf("%d runs were admitted, but only one fits", running)
	}

	f.work(jobs.WorkerConfig{Lease: 2 * time.Second})
	f.until("a second worker takes a waiting run", func() bool { return f.count(`runs WHERE state = 'running'`) == 2 })
	unlock()
	f.awaitSolved(ids...)
	f.until("all memory is given back", func() bool {
		_, free := budget.TryReserve(budget.Size())
		return free
	})
}

func TestRunThatFitsNoWorker(t *testing.T) {
	f := newFixture(t)
	f.work(jobs.WorkerConfig{})
	id := f.enqueue(f.large(4 << 30))[0]
	want := "It needs about 5.0 GiB of memory, and no worker has a budget over 1.0 GiB."
	if failure := f.await(id, store.Failed).Failure; !strings.HasPrefix(failure, want) {
		t.Errorf("the failure is %q, want %q", failure, want)
	}

	f.work(jobs.WorkerConfig{Memory: memory.NewBudget(8 << 30)})
	f.until("both workers are live", func() bool { return f.count("workers") == 2 })
	f.retry(id)
	f.awaitSolved(id)
}
