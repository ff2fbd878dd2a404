package runs

import (
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Enqueue queues runs of one problem: a revision, with any scenario's changes. With withOptimum,
// it adds the exact method if their gaps need it.
func Enqueue(ctx context.Context, tx store.Tx, queue *jobs.Queue, m store.Member, withOptimum bool, specs ...store.RunSpec) ([]store.RunID, error) {
	queue = queue.In(tx)
	if of := specs[0].Scenario; of != nil {
		if _, err := tx.LockScenario(ctx, m, of.ID); err != nil {
			return nil, err
		}
	}
	ids, err := queue.Enqueue(ctx, m, specs...)
	if err != nil || !withOptimum {
		return ids, err
	}
	queued, err := tx.Runs(ctx, m, ids)
	if err != nil {
		return nil, err
	}
	covered := map[string]bool{}
	for _, run := range queued {
		covered[run.Criterion()] = covered[run.Criterion()] || findsOptimum(run) && run.TimeLimit == 0
	}
	for _, run := range queued {
		if !covered[run.Criterion()] {
			covered[run.Criterion()] = true
			if err := ensureOptimum(ctx, tx, queue, m, run.RunSpec); err != nil {
				return nil, err
			}
		}
	}
	return ids, nil
}

func findsOptimum(run store.Run) bool {
	return run.Method == solver.DefaultMethod && run.State != store.Failed && run.State != store.Cancelled
}

// ensureOptimum queues the exact method on what a run solves and by its criterion, unless that is done.
func ensureOptimum(ctx context.Context, tx store.Tx, queue *jobs.Queue, m store.Member, of store.RunSpec) error {
	exact := store.RunSpec{RevisionID: of.RevisionID, Scenario: of.Scenario, Params: of.Params.Criterion()}
	if exact.Scenario == nil {
		return queue.EnsureOptimum(ctx, m, exact.RevisionID, exact.Params)
	}
	earlier, err := tx.ScenarioRuns(ctx, m, exact.RevisionID, store.Scenario{ID: exact.Scenario.ID, Version: exact.Scenario.Version})
	if err == nil && (of.Traits.Criterion(of.Params) != "" || !slices.ContainsFunc(earlier[exact.Scenario.ID], findsOptimum)) {
		_, err = queue.Enqueue(ctx, m, exact)
	}
	return err
}
