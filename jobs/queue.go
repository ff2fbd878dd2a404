package jobs

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivertype"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// maxTimeLimit is the longest time limit that a run may have. It may also have none.
const maxTimeLimit = 30 * 24 * time.Hour

// Queue accepts work. It is safe for concurrent use, and needs no starting.
type Queue struct {
	store *store.Store
	river *river.Client[pgx.Tx]
}

// NewQueue returns the queue in a store's database.
func NewQueue(s *store.Store) (*Queue, error) {
	client, err := river.NewClient(riverpgxv5.New(s.Pool()), &river.Config{
		MaxAttempts: 1,
		Hooks:       []rivertype.Hook{river.HookInsertBeginFunc(keepAvailable)},
	})
	return &Queue{store: s, river: client}, err
}

// In returns a queue whose changes are part of the caller's transaction.
func (q *Queue) In(tx store.Tx) *Queue { return &Queue{store: tx.Store, river: q.river} }

// Enqueue stores runs together with their jobs, all or none, and returns their ids
// in order. It fills in default parameters. Runs of one revision are cheapest to
// work when they are next to each other.
func (q *Queue) Enqueue(ctx context.Context, m store.Member, specs ...store.RunSpec) ([]store.RunID, error) {
	return q.EnqueueFor(ctx, m, 0, specs)
}

// EnqueueFor is [Queue.Enqueue] for the runs of an experiment.
func (q *Queue) EnqueueFor(ctx context.Context, m store.Member, experiment store.ExperimentID, specs []store.RunSpec) (ids []store.RunID, err error) {
	err = q.store.InTx(ctx, func(tx store.Tx) error {
		loads, err := lockLoads(ctx, tx, m, specs)
		if err != nil {
			return err
		}
		if err := checkStartingPlans(ctx, tx, m, specs); err != nil {
			return err
		}
		resolved, runLoads := make([]store.RunSpec, len(specs)), make([]store.RunLoad, len(specs))
		for i, spec := range specs {
			if spec.Scenario != nil {
				loads[i].Traits, runLoads[i].Changes = spec.Scenario.Traits, spec.Scenario.Changes
			}
			if resolved[i], err = resolve(spec, loads[i]); err != nil {
				return err
			}
			runLoads[i].Method, runLoads[i].Size = resolved[i].Method, loads[i].Size
		}
		jobs, err := q.placeRuns(ctx, tx, m.TeamID, runLoads)
		if err != nil {
			return err
		}
		ids, err = tx.CreateRuns(ctx, m, experiment, resolved, jobs)
		return err
	})
	return ids, err
}

// EnsureOptimum queues the exact method for a revision, unless its optimum by a criterion (nil for the cost) is
// known or on the way, it is known to have none, or a search has already tried for it.
func (q *Queue) EnsureOptimum(ctx context.Context, m store.Member, revision store.RevisionID, criterion solver.Params) error {
	return q.solveUnless(ctx, m, store.RunSpec{RevisionID: revision, Params: criterion}, func(tx store.Tx) (bool, error) {
		return tx.LockOptimum(ctx, m, revision, criterion)
	})
}

// EnsureBaseline queues the exact method for a revision, unless its [store.Store.Baseline] is known or on the way.
func (q *Queue) EnsureBaseline(ctx context.Context, m store.Member, revision store.RevisionID) error {
	return q.solveUnless(ctx, m, store.RunSpec{RevisionID: revision}, func(tx store.Tx) (bool, error) { return tx.LockBaseline(ctx, m, revision) })
}

func (q *Queue) solveUnless(ctx context.Context, m store.Member, spec store.RunSpec, lock func(store.Tx) (covered bool, err error)) error {
	return q.store.InTx(ctx, func(tx store.Tx) error {
		covered, err := lock(tx)
		if err == nil && !covered {
			_, err = q.In(tx).Enqueue(ctx, m, spec)
		}
		return err
	})
}

// Cancel cancels those of the team's given runs that are not finished, and counts
// them. A worker that has one of them stops within a second. A search's best plan stays
// stored, for [Queue.Retry] or [Queue.Stop].
func (q *Queue) Cancel(ctx context.Context, m store.Member, ids ...store.RunID) (int, error) {
	return q.store.CancelWork(ctx, m, store.RunWork, convertIDs[store.WorkID](ids))
}

// Retry queues again those of the team's given runs that failed or were cancelled,
// and counts them. They keep their ids.
func (q *Queue) Retry(ctx context.Context, m store.Member, ids ...store.RunID) (retried int, err error) {
	err = q.store.InTx(ctx, func(tx store.Tx) error {
		stopped, err := tx.LockRetryableWork(ctx, m, store.RunWork, convertIDs[store.WorkID](ids))
		if err != nil {
			return err
		}
		loads, err := tx.RunLoads(ctx, convertIDs[store.RunID](stopped))
		if err != nil {
			return err
		}
		jobs, err := q.placeRuns(ctx, tx, m.TeamID, loads)
		if err != nil {
			return err
		}
		retried = len(stopped)
		return tx.RequeueWork(ctx, store.RunWork, stopped, jobs, 0)
	})
	return retried, err
}

func convertIDs[To, From ~int64](ids []From) []To {
	converted := make([]To, len(ids))
	for i, id := range ids {
		converted[i] = To(id)
	}
	return converted
}
