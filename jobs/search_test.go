package jobs_test

import (
	"bytes"
	"cmp"
	"context"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

func (f *fixture) withLaneCharges(sources, destinations int) store.RunSpec {
	p, err := generate.Problem(f.Context(), generate.Spec{Family: "uniform", Sources: sources, Destinations: destinations, FixedCosts: generate.OnLanes, Seed: 1})
	f.check(err)
	return f.save(p)
}

// endlessSearch soon has a plan, and would not prove one while any test waits.
func (f *fixture) endlessSearch() store.RunSpec {
	spec := f.withLaneCharges(50, 100)
	spec.TimeLimit = time.Hour
	return spec
}

func (f *fixture) quickSearch() store.RunSpec { return f.withLaneCharges(5, 6) }

func (f *fixture) problemOf(id store.RunID) *solver.Problem {
	problem, err := f.db.LoadRevision(f.Context(), f.member, f.run(id).RevisionID)
	f.check(err)
	return problem
}

func (f *fixture) jobOf(id store.RunID) (job store.JobID) {
	f.check(f.db.Pool().QueryRow(f.Context(), `SELECT job_id FROM runs WHERE id = $1`, id).Scan(&job))
	return job
}

// keepFirstPlan stores what a worker would that got no further than its search's first plan.
func (f *fixture) keepFirstPlan(id store.RunID) (first store.Search) {
	ctx, stop := context.WithCancel(f.Context())
	defer stop()
	_, err := solver.Solve(ctx, f.problemOf(id), solver.Options{Improved: func(plan *solver.Result) {
		first = store.Search{Plan: plan, Milestones: plan.Milestones}
		stop()
	}})
	if first.Plan == nil {
		f.Fatalf("the search reported no plan: %v", err)
	}
	f.check(f.db.KeepSearch(f.Context(), f.jobOf(id), id, first))
	return first
}

// awaitPlan returns where a running search stands once it shows a total and a bound.
func (f *fixture) awaitPlan(id store.RunID) (shown solver.Milestone) {
	f.Helper()
	f.until("the search shows a plan", func() bool {
		shown = f.await(id, store.Running).Standing()
		return shown.Best != nil && shown.Bound != nil
	})
	return shown
}

func (f *fixture) stop(id store.RunID) bool {
	f.Helper()
	stopped, err := f.queue.Stop(f.Context(), f.member, id)
	f.check(err)
	return stopped
}

// awaitNoWorse waits for a valid result that has lost nothing of what was shown, and has the note.
func (f *fixture) awaitNoWorse(id store.RunID, shown solver.Milestone, note string) store.Run {
	f.Helper()
	run := f.await(id, store.Done)
	result, err := f.db.RunResult(f.Context(), f.member, id)
	f.check(err)
	f.check(solver.Verify(f.problemOf(id), result))
	if result.Objective.Cmp(*shown.Best) > 0 || result.Bound.Cmp(*shown.Bound) < 0 {
		f.Errorf("it ended between %v and %v, after showing %v and %v", result.Bound, result.Objective, shown.Bound, shown.Best)
	}
	last := result.Milestones[len(result.Milestones)-1]
	for _, told := range []solver.Milestone{last, run.Standing()} {
		if !told.Best.Equal(*result.Objective) || !told.Bound.Equal(*result.Bound) {
			f.Errorf("%v and %v are told of a result with %v and %v", told.Bound, told.Best, result.Bound, result.Objective)
		}
	}
	if !slices.IsSortedFunc(result.Milestones, func(a, b solver.Milestone) int { return cmp.Compare(a.Seconds, b.Seconds) }) {
		f.Errorf("the milestones go back in time: %v", result.Milestones)
	}
	if notes := strings.Join(result.Notes, " "); !strings.Contains(notes, note) {
		f.Errorf("the notes are %q, without %q", notes, note)
	}
	if f.count("kept_plans WHERE run_id = $1", id) > 0 {
		f.Error("the kept plan is still stored beside the result")
	}
	return run
}

func TestStoppedSearchKeepsItsPlanAndFreesItsWorker(t *testing.T) {
	f := newFixture(t)
	spec := f.endlessSearch()
	id := f.enqueue(spec)[0]
	_, err := f.queue.Stop(t.Context(), f.member, id)
	f.wantFault(err, fault.Conflict)

	f.work(jobs.WorkerConfig{})
	shown := f.awaitPlan(id)
	// The worker's one slot for searches is taken, and no others.
	f.awaitSolved(f.enqueue(f.small(), f.large(1<<20))...)
	_, err = f.queue.Stop(t.Context(), f.asTeam("second").member, id)
	f.wantFault(err, fault.NotFound)
	if !f.stop(id) || f.run(id).State != store.Done || f.stop(id) {
		t.Error("the run was not stopped at once, and only once")
	}
	f.awaitIdle()
	if run := f.awaitNoWorse(id, shown, "stopped on request"); !run.Stopped || run.TimedOut || !run.Unproved() || run.Optimum != nil {
		t.Errorf("the stopped run is %+v", run)
	}
	f.check(f.queue.EnsureOptimum(t.Context(), f.member, spec.RevisionID, nil))
	if n := f.count("runs WHERE revision_id = $1", spec.RevisionID); n != 1 {
		t.Errorf("an unproved search led to %d runs", n)
	}
}

func TestFinishedSearchStandsWhateverWasKept(t *testing.T) {
	f := newFixture(t)
	id := f.enqueue(f.quickSearch())[0]
	shown := f.keepFirstPlan(id).Standing()
	f.work(jobs.WorkerConfig{})
	run := f.awaitNoWorse(id, shown, "")
	got, err := f.db.RunResult(t.Context(), f.member, id)
	f.check(err)
	want, err := solver.Solve(t.Context(), f.problemOf(id), solver.Options{})
	f.check(err)
	sameLane := func(a, b solver.Shipment) bool {
		return a.Source == b.Source && a.Destination == b.Destination && a.Quantity.Equal(b.Quantity)
	}
	if run.Status != solver.Optimal || !run.Optimum.Equal(*want.Objective) || len(got.Notes) > 0 || !slices.EqualFunc(got.Shipments, want.Shipments, sameLane) {
		t.Errorf("the result is %+v, want %+v", got, want)
	}
}

func TestCancelledSearchKeepsItsPlanForARetry(t *testing.T) {
	f := newFixture(t)
	spec := f.endlessSearch()
	spec.TimeLimit = time.Microsecond
	id := f.enqueue(spec)[0]
	stale, kept := f.jobOf(id), f.keepFirstPlan(id)
	f.cancel(id)
	f.retry(id)

	before, err := f.db.KeptSearch(t.Context(), id)
	f.check(err)
	f.check(f.db.KeepSearch(t.Context(), stale, id, store.Search{Plan: &solver.Result{}, Milestones: []solver.Milestone{{}}}))
	after, err := f.db.KeptSearch(t.Context(), id)
	f.check(err)
	if !reflect.DeepEqual(before, after) || f.run(id).Best == nil {
		t.Error("an attempt that had lost the run wrote to it")
	}

	f.work(jobs.WorkerConfig{})
	if run := f.awaitNoWorse(id, kept.Standing(), "reached the time limit"); !run.TimedOut || run.Stopped {
		t.Errorf("the run is %+v", run)
	}
}

func TestStopCancelAndFinishRace(t *testing.T) {
	f := newFixture(t)
	ids := f.enqueue(slices.Repeat([]store.RunSpec{f.quickSearch()}, 12)...)
	var shown solver.Milestone
	for _, id := range ids {
		shown = f.keepFirstPlan(id).Standing()
	}
	f.work(jobs.WorkerConfig{})
	for _, id := range ids {
		f.until("the run is taken up", func() bool { return f.run(id).State != store.Queued })
		var stopped [2]bool
		var errs [3]error
		var racers sync.WaitGroup
		for k := range stopped {
			racers.Go(func() { stopped[k], errs[k] = f.queue.Stop(t.Context(), f.member, id) })
		}
		racers.Go(func() { _, errs[2] = f.queue.Cancel(t.Context(), f.member, id) })
		racers.Wait()
		f.check(cmp.Or(errs[:]...))
		if run := f.awaitNoWorse(id, shown, ""); stopped[0] && stopped[1] || run.Stopped != (stopped[0] || stopped[1]) {
			t.Errorf("the stops answered %v of the run %+v", stopped, run)
		}
	}
	f.awaitIdle()
	if results, failed := f.count("run_results"), f.count("runs WHERE state <> 'done'"); results != len(ids) || failed > 0 {
		t.Errorf("%d runs have %d results, and %d are not done", len(ids), results, failed)
	}
}

func TestSearchesAreNeverBatched(t *testing.T) {
	f := newFixture(t)
	search := f.quickSearch()
	starting := store.RunSpec{RevisionID: search.RevisionID, Method: "vam"}
	ids := f.enqueue(slices.Repeat([]store.RunSpec{search, starting}, 20)...)
	need := f.problemOf(ids[0]).MemoryBytes()
	for _, when := range []string{"queued", "retried"} {
		searches := f.count(`river_job WHERE queue = 'search' AND (args->'memory')::bigint - $1 BETWEEN 0 AND 1e5`, need)
		if all := f.count("river_job"); searches != 20 || all != 21 {
			t.Errorf("when %s, 20 searches and 20 small runs have %d jobs, %d of them for a search and its memory", when, all, searches)
		}
		f.cancel(ids...)
		f.retry(ids...)
	}
}

func TestKeptPlanIsBackedUpAndGoesWithItsProblem(t *testing.T) {
	f := newFixture(t)
	id := f.enqueue(f.quickSearch())[0]
	shown := f.keepFirstPlan(id).Standing()
	var file bytes.Buffer
	f.check(f.db.WriteBackup(t.Context(), &file))
	f.check(f.db.DeleteProblem(t.Context(), f.member, f.run(id).ProblemID))
	if f.count("kept_plans") > 0 {
		t.Error("the plan has outlasted its problem")
	}

	restored := &fixture{TB: t, db: storetest.New(t), member: f.member}
	backup, err := store.ReadBackup(&file)
	f.check(err)
	defer backup.Close()
	_, err = restored.db.Restore(t.Context(), backup)
	f.check(err)
	restored.queue, err = jobs.NewQueue(restored.db)
	f.check(err)
	restored.stop(id)
	restored.awaitNoWorse(id, shown, "stopped on request")
	restored.awaitIdle()
}
