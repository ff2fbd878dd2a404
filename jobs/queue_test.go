package jobs_test

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestRunBecomesResult(t *testing.T) {
	f := newFixture(t)
	spec := f.small()
	spec.Method, spec.Params, spec.TimeLimit = " LCM", solver.Params{}, time.Hour
	id := f.enqueue(spec)[0]

	run := f.run(id)
	if run.State != store.Queued || run.Method != "lcm" || run.Params["ties"] != "first" || run.TimeLimit != time.Hour ||
		run.CreatedBy != f.member.Email || run.Revision != 1 || !run.StartedAt.IsZero() || run.Objective != nil {
		t.Errorf("the queued run is %+v", run)
	}
	_, err := f.db.RunResult(t.Context(), f.member, id)
	f.wantFault(err, fault.Conflict)

	f.work(jobs.WorkerConfig{})
	run = f.await(id, store.Done)
	if run.Status != solver.Feasible || run.Objective.String() != "490" || run.Optimum != nil ||
		run.SolverVersion != solver.Version || run.SolveSeconds <= 0 || run.FinishedAt.Before(run.StartedAt) {
		t.Errorf("the finished run is %+v", run)
	}
	result, err := f.db.RunResult(t.Context(), f.member, id)
	f.check(err)
	problem, err := f.db.LoadRevision(t.Context(), f.member, spec.RevisionID)
	f.check(err)
	f.check(solver.Verify(problem, result))
	if f.count(`river_job WHERE state = 'completed'`) != 1 {
		t.Error("the job was not completed with the result")
	}
}

func TestInfeasibleIsAResult(t *testing.T) {
	f := newFixture(t)
	p, err := solver.NewProblem([]float64{5}, []float64{2, 3}, [][]float64{{1, 1e15}})
	f.check(err)
	spec := f.save(p)
	f.work(jobs.WorkerConfig{})
	if run := f.await(f.enqueue(spec)[0], store.Done); run.Status != solver.Infeasible || run.Objective != nil {
		t.Errorf("the run is %+v", run)
	}
	f.check(f.queue.EnsureOptimum(t.Context(), f.member, spec.RevisionID, nil))
	if n := f.count("runs"); n != 1 {
		t.Errorf("there are %d runs of a problem that is known to have no optimum", n)
	}
}

func TestEnqueueIsAllOrNothing(t *testing.T) {
	f := newFixture(t)
	good, huge := f.small(), f.small()
	f.exec(`UPDATE revisions SET open_lanes = 1e9 WHERE id = $1`, huge.RevisionID)
	for want, bad := range map[string]store.RunSpec{
		`no method "simplex"`: {RevisionID: good.RevisionID, Method: "simplex"},
		`no parameter "beta"`: {RevisionID: good.RevisionID, Method: "vam", Params: solver.Params{"beta": "1"}},
		"must be at most 1":   {RevisionID: good.RevisionID, Method: "dso-vam", Params: solver.Params{"alpha": "2"}},
		"a time limit":        {RevisionID: good.RevisionID, TimeLimit: -time.Second},
		"takes at most":       {RevisionID: huge.RevisionID, Method: "zero-suffix"},
		"no such problem":     f.asTeam("second").small(),
	} {
		_, err := f.queue.Enqueue(t.Context(), f.member, good, bad)
		if _, message := fault.Of(err); !strings.Contains(message, want) {
			t.Errorf("got the error %v, want a fault with %q", err, want)
		}
	}

	errChangeOfMind := errors.New("a change of mind")
	err := f.db.InTx(t.Context(), func(tx store.Tx) error {
		_, err := f.queue.In(tx).Enqueue(t.Context(), f.member, good)
		f.check(err)
		return errChangeOfMind
	})
	if !errors.Is(err, errChangeOfMind) || f.count("runs") != 0 || f.count("river_job") != 0 {
		t.Errorf("%d runs and %d jobs are left, after %v", f.count("runs"), f.count("river_job"), err)
	}
}

func TestBulkRunsKeepTheirOrderAndShareJobs(t *testing.T) {
	f := newFixture(t)
	revisions := []store.RunSpec{f.small(), f.small(), f.large(1 << 20)}
	var specs []store.RunSpec
	for i := range 250 {
		specs = append(specs, revisions[i%2])
		specs[i].Method, specs[i].Params = "dso-vam", solver.Params{"gamma": strconv.Itoa(i)}
	}
	specs[100].RevisionID = revisions[2].RevisionID
	ids := f.enqueue(specs...)
	if bulk, large := f.count(`river_job WHERE queue = 'bulk'`), f.count(`river_job WHERE queue = 'large'`); bulk != 3 || large != 1 {
		t.Errorf("there are %d bulk and %d large jobs, want 3 and 1", bulk, large)
	}

	f.work(jobs.WorkerConfig{Slots: 2})
	f.awaitIdle()
	runs, err := f.db.Runs(t.Context(), f.member, ids)
	f.check(err)
	for i, run := range runs {
		result, err := f.db.RunResult(t.Context(), f.member, run.ID)
		f.check(err)
		if gamma := strconv.Itoa(i); run.RevisionID != specs[i].RevisionID || run.Params["gamma"] != gamma ||
			result.Params["gamma"] != gamma || !run.Objective.Equal(*result.Objective) {
			t.Fatalf("run %d is %+v, with the result %+v", i, run, result)
		}
	}

	first, err := f.db.ProblemRuns(t.Context(), f.member, runs[1].ProblemID, 0, 2)
	f.check(err)
	second, err := f.db.ProblemRuns(t.Context(), f.member, runs[1].ProblemID, first[1].ID, 1)
	f.check(err)
	if len(first) != 2 || len(second) != 1 || first[0].ID != ids[249] || first[1].ID != ids[247] || second[0].ID != ids[245] {
		t.Errorf("the pages of a problem's runs are %+v and %+v", first, second)
	}
}

func TestEnsureOptimumQueuesOneRun(t *testing.T) {
	f := newFixture(t)
	spec := f.small()
	spec.Method = "lcm"
	id := f.enqueue(spec)[0]
	var callers errgroup.Group
	for range 8 {
		callers.Go(func() error { return f.queue.EnsureOptimum(t.Context(), f.member, spec.RevisionID, nil) })
	}
	f.check(callers.Wait())
	f.work(jobs.WorkerConfig{})
	f.awaitIdle()
	f.check(f.queue.EnsureOptimum(t.Context(), f.member, spec.RevisionID, nil))
	if n, optimum := f.count("runs"), f.run(id).Optimum; n != 2 || optimum == nil || optimum.String() != "485" {
		t.Errorf("there are %d runs and the optimum is %v, want 2 and 485", n, optimum)
	}
}

func TestCancelAndRetry(t *testing.T) {
	f := newFixture(t)
	ids := f.enqueue(slices.Repeat([]store.RunSpec{f.small()}, 150)...)
	if n := f.cancel(ids[50:]...); n != 100 || f.count("river_job") != 1 {
		t.Errorf("%d runs were cancelled and %d jobs are left, want 100 and 1", n, f.count("river_job"))
	}
	f.work(jobs.WorkerConfig{})
	f.awaitSolved(ids[:50]...)
	if f.count("run_results") != 50 || f.run(ids[50]).State != store.Cancelled || f.cancel(ids...) != 0 {
		t.Error("a cancelled run was solved, or a finished one cancelled")
	}
	if n := f.retry(ids...); n != 100 {
		t.Errorf("%d runs were retried, want 100", n)
	}
	f.awaitSolved(ids...)
}

func TestAnotherTeamsRunsAreOutOfReach(t *testing.T) {
	f := newFixture(t)
	ids := f.enqueue(f.small(), f.small())
	f.cancel(ids[1])
	other := f.asTeam("second")

	_, err := f.db.Run(t.Context(), other.member, ids[0])
	f.wantFault(err, fault.NotFound)
	_, err = f.db.RunResult(t.Context(), other.member, ids[0])
	f.wantFault(err, fault.NotFound)
	f.wantFault(f.queue.EnsureOptimum(t.Context(), other.member, f.run(ids[0]).RevisionID, nil), fault.NotFound)
	listed, err := f.db.ProblemRuns(t.Context(), other.member, f.run(ids[0]).ProblemID, 0, 10)
	f.check(err)
	if len(listed) > 0 || other.cancel(ids...) > 0 || other.retry(ids...) > 0 {
		t.Error("another team listed, cancelled or retried a run")
	}
}

func TestTeamsTakeTurns(t *testing.T) {
	for name, c := range map[string]struct {
		spec       func(*fixture) store.RunSpec
		runsPerJob int
	}{
		"bulk":  {(*fixture).small, 100},
		"large": {func(f *fixture) store.RunSpec { return f.large(1 << 20) }, 1},
	} {
		t.Run(name, func(t *testing.T) {
			first := newFixture(t)
			second := first.asTeam("second")
			enqueue := func(f *fixture, jobs int) {
				f.enqueue(slices.Repeat([]store.RunSpec{c.spec(f)}, jobs*c.runsPerJob)...)
			}
			// Splitting its work into several requests gains a team nothing.
			enqueue(first, 3)
			enqueue(first, 3)
			enqueue(second, 1)
			enqueue(second, 2)

			first.work(jobs.WorkerConfig{})
			first.awaitIdle()
			var order string
			first.check(first.db.Pool().QueryRow(t.Context(), `
				SELECT string_agg(left(name, 1), '' ORDER BY started_at)
				FROM (SELECT DISTINCT team_id, started_at FROM runs) AS jobs JOIN teams ON id = team_id`).Scan(&order))
			if order != "fsfsfsfff" {
				t.Errorf("the teams' jobs ran in the order %s, want fsfsfsfff", order)
			}
		})
	}
}

func TestSingleLargeRunPassesItsTeamsBulk(t *testing.T) {
	f := newFixture(t)
	spec := f.large(1 << 20)
	f.enqueue(slices.Repeat([]store.RunSpec{spec}, 40)...)
	single := f.enqueue(spec)[0]
	f.work(jobs.WorkerConfig{})
	if before := f.count(`runs WHERE started_at < $1`, f.await(single, store.Done).StartedAt); before != 1 {
		t.Errorf("%d runs started before the single one, want 1", before)
	}
}
