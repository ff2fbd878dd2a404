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
	exact := store.RunSpec{RevisionID: specs[0].RevisionID, Scenario: specs[0].Scenario}
	if exact.Scenario != nil {
		if _, err := tx.LockScenario(ctx, m, exact.Scenario.ID); err != nil {
			return nil, err
		}
	}
	ids, err := queue.Enqueue(ctx, m, specs...)
	switch {
	case err != nil || !withOptimum:
		return ids, err
	case exact.Scenario == nil:
		return ids, queue.EnsureOptimum(ctx, m, exact.RevisionID)
	}
	earlier, err := tx.ScenarioRuns(ctx, m, exact.RevisionID, store.Scenario{ID: exact.Scenario.ID, Version: exact.Scenario.Version})
	findsOptimum := func(run store.Run) bool {
		return run.Method == solver.DefaultMethod && run.State != store.Failed && run.State != store.Cancelled
	}
	if err == nil && !slices.ContainsFunc(earlier[exact.Scenario.ID], findsOptimum) {
		_, err = queue.Enqueue(ctx, m, exact)
	}
	return ids, err
}
