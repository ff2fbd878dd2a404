package jobs

import (
	"context"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

const (
	// chartSteps is about how many steps in time a chart can show.
	chartSteps = 200
	// lastWriteGrace is how long a stopping worker tries to store a search's last plan.
	lastWriteGrace = time.Second
)

// searchKeeper stores a search's best plan and its bound as they improve, so that they outlast
// the worker. The search only hands them over, and never waits for the database.
//
// A later attempt searches from the start, since only then does a finished search give the
// same plan anywhere. What is kept changes when that attempt does better.
type searchKeeper struct {
	store *store.Store
	log   *slog.Logger
	job   store.JobID
	run   store.RunID
	sense solver.Sense
	// earlier is where the earlier attempts ended.
	earlier solver.Milestone

	mu    sync.Mutex
	found store.Search

	// stored is what the database has. Only [searchKeeper.write] changes it.
	stored store.Search
}

// solve is [solver.Solve], with a result that is no worse than any earlier attempt's.
func (k *searchKeeper) solve(ctx context.Context, problem *solver.Problem, options solver.Options) (*solver.Result, error) {
	kept, err := k.store.KeptSearch(ctx, k.run)
	if err != nil {
		return nil, err
	}
	k.sense, k.earlier, k.stored = problem.Sense(), kept.Standing(), kept
	k.found = store.Search{Plan: kept.Plan, Milestones: slices.Clone(kept.Milestones)}

	report := options.Progress
	options.Progress = func(progress solver.Progress) {
		report(progress)
		// Its Best is left out: a total counts only once its plan is at hand.
		if progress.Phase == solver.Searching {
			k.advance(progress.Elapsed.Seconds(), nil, progress.Bound)
		}
	}
	options.Improved = func(plan *solver.Result) { k.advance(plan.SolveSeconds, plan, plan.Bound) }

	result, err := k.whileWriting(ctx, func() (*solver.Result, error) { return solver.Solve(ctx, problem, options) })
	if len(kept.Milestones) == 0 {
		return result, err
	}
	return k.withEarlierAttempts(problem, options.TimeLimit, result, err)
}

// advance notes where this attempt stands after so many seconds. The plan and the bound may be nil.
func (k *searchKeeper) advance(seconds float64, plan *solver.Result, bound *decimal.Decimal) {
	k.mu.Lock()
	defer k.mu.Unlock()
	now := k.found.Standing()
	now.Seconds = max(now.Seconds, k.earlier.Seconds+seconds)
	if plan != nil && (now.Best == nil || better(k.sense, *plan.Objective, *now.Best)) {
		k.found.Plan, now.Best = plan, plan.Objective
	}
	if bound != nil && (now.Bound == nil || better(k.sense, *now.Bound, *bound)) {
		now.Bound = bound
	}
	k.found.Milestones = now.AppendTo(k.found.Milestones)
}

// better reports whether the total a is better than b.
func better(sense solver.Sense, a, b decimal.Decimal) bool {
	if sense == solver.Maximize {
		return a.Cmp(b) > 0
	}
	return a.Cmp(b) < 0
}

// whileWriting stores what a search finds as it goes, and once more if it ends without a result.
func (k *searchKeeper) whileWriting(ctx context.Context, search func() (*solver.Result, error)) (result *solver.Result, err error) {
	lasting, release := outlast(ctx, lastWriteGrace)
	defer release()
	searching, endSearch := context.WithCancel(ctx)
	var writer sync.WaitGroup
	writer.Go(func() {
		for pause(searching, progressInterval) {
			k.write(lasting, false)
		}
	})
	defer func() {
		endSearch()
		writer.Wait()
		if result == nil {
			k.write(lasting, true)
		}
	}()
	return search()
}

// write only logs an error: the search goes on through an outage, and the next write will do.
func (k *searchKeeper) write(ctx context.Context, last bool) {
	k.mu.Lock()
	found := store.Search{Plan: k.found.Plan, Milestones: slices.Clone(k.found.Milestones)}
	k.mu.Unlock()

	news := found
	if found.Plan == k.stored.Plan {
		news.Plan = nil
		// A bound alone can wait until a chart would show the step, which spares a search of
		// days most of its writes.
		seconds := found.Standing().Seconds
		if waited := seconds - k.stored.Standing().Seconds; waited == 0 || !last && waited < seconds/chartSteps {
			return
		}
	}
	if err := k.store.KeepSearch(ctx, k.job, k.run, news); err != nil {
		k.log.Warn("a search's best plan could not be stored", "run", k.run, "error", err)
		return
	}
	k.stored = found
}
