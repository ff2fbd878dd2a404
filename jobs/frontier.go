package jobs

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// tracing returns [solver.Frontier] for a run. After each pass over the curve, it keeps the corners
// so far as a search keeps its best plan, so that [Queue.Stop] can make them the result.
func (b *runBatch) tracing(run store.RunID) func(context.Context, *solver.Problem, solver.Options) (*solver.Result, error) {
	return func(ctx context.Context, problem *solver.Problem, options solver.Options) (*solver.Result, error) {
		options.Improved = func(sofar *solver.Result) {
			if sofar.SolveSeconds < progressInterval.Seconds() {
				return
			}
			kept := store.Search{Plan: sofar, Milestones: []solver.Milestone{{Seconds: sofar.SolveSeconds, Best: sofar.Objective}}}
			// The work goes on through an outage, and the next write will do.
			if err := b.store.KeepSearch(ctx, b.job, run, kept); err != nil {
				b.log.Warn("a frontier's corners could not be stored", "run", run, "error", err)
			}
		}
		return solver.Frontier(ctx, problem, options)
	}
}
