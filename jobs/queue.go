package jobs

import (
	"cmp"
	"context"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivertype"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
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

// EnsureOptimum queues the exact method for a revision, unless its optimum is
// known or on the way, it is known to have none, or a search has already tried for it.
func (q *Queue) EnsureOptimum(ctx context.Context, m store.Member, revision store.RevisionID) error {
	return q.solveUnless(ctx, m, revision, store.Tx.LockOptimum)
}

// EnsureBaseline queues the exact method for a revision, unless its [store.Store.Baseline] is known or on the way.
func (q *Queue) EnsureBaseline(ctx context.Context, m store.Member, revision store.RevisionID) error {
	return q.solveUnless(ctx, m, revision, store.Tx.LockBaseline)
}

type coverage func(store.Tx, context.Context, store.Member, store.RevisionID) (covered bool, err error)

func (q *Queue) solveUnless(ctx context.Context, m store.Member, revision store.RevisionID, lock coverage) error {
	return q.store.InTx(ctx, func(tx store.Tx) error {
		covered, err := lock(tx, ctx, m, revision)
		if err == nil && !covered {
			_, err = q.In(tx).Enqueue(ctx, m, store.RunSpec{RevisionID: revision})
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

// lockLoads returns the load of each spec's revision.
func lockLoads(ctx context.Context, tx store.Tx, m store.Member, specs []store.RunSpec) ([]store.Load, error) {
	revisions := make([]store.RevisionID, len(specs))
	for i, spec := range specs {
		revisions[i] = spec.RevisionID
	}
	known, err := tx.LockLoads(ctx, m, revisions)
	if err != nil {
		return nil, err
	}
	loads := make([]store.Load, len(specs))
	for i, revision := range revisions {
		var found bool
		if loads[i], found = known[revision]; !found {
			return nil, fault.New(fault.NotFound, "there is no such problem")
		}
	}
	return loads, nil
}

// resolve checks a spec, and spells out its method and parameters.
func resolve(spec store.RunSpec, load store.Load) (store.RunSpec, error) {
	method, err := solver.FindMethod(spec.Method)
	if err != nil {
		return spec, fault.Mark(fault.Invalid, err)
	}
	spec.Method = method.ID
	if spec.Params, err = method.Resolve(spec.Params); err != nil {
		return spec, fault.Mark(fault.Invalid, err)
	}
	if err := cmp.Or(method.CheckTraits(load.Traits), method.CheckSize(spec.Params, load.Lanes)); err != nil {
		return spec, fault.New(fault.Invalid, "%s: %w", load.ProblemName, err)
	}
	if spec.TimeLimit != 0 && (spec.TimeLimit < time.Microsecond || spec.TimeLimit > maxTimeLimit) {
		return spec, fault.New(fault.Invalid, "a time limit must be between a microsecond and %d days", maxTimeLimit/(24*time.Hour))
	}
	return spec, nil
}

func convertIDs[To, From ~int64](ids []From) []To {
	converted := make([]To, len(ids))
	for i, id := range ids {
		converted[i] = To(id)
	}
	return converted
}
