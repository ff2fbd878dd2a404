package jobs

import (
	"cmp"
	"context"
	"errors"
	"log/slog"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Loading is the phase in which a worker reads a run's problem.
const Loading solver.Phase = "loading"

// runBatch is the performer for runs.
type runBatch struct {
	store *store.Store
	log   *slog.Logger
	job   store.JobID
	ids   []store.RunID
	specs map[store.RunID]store.RunSpec
	// problem is that of the last revision, which the next run often shares.
	revision store.RevisionID
	problem  *solver.Problem
	// baseline is that revision's, once a scenario has needed it.
	baseline *solver.Result
	results  map[store.WorkID]store.PackedResult
}

func (b *runBatch) perform(ctx context.Context, id store.WorkID, report func(solver.Progress)) error {
	report(solver.Progress{Phase: Loading})
	spec, err := b.load(ctx, store.RunID(id))
	if err != nil {
		return err
	}
	report(solver.Progress{Phase: solver.Preparing})
	if spec.Scenario != nil {
		b.results[id], err = b.solveScenario(ctx, store.RunID(id), spec, report)
		return err
	}
	result, err := b.solve(ctx, store.RunID(id), b.problem, spec, report)
	if err == nil {
		b.results[id], err = store.PackResult(store.RunID(id), result)
	}
	return err
}

func (b *runBatch) solve(ctx context.Context, id store.RunID, problem *solver.Problem, spec store.RunSpec, report func(solver.Progress)) (*solver.Result, error) {
	solve := solver.Solve
	if spec.Method == solver.FrontierMethod {
		solve = b.tracing(id)
	} else if problem.Traits().SearchedBy(spec.Method) {
		spec.TimeLimit = cmp.Or(spec.TimeLimit, solver.DefaultSearchTime)
		solve = (&searchKeeper{store: b.store, log: b.log, job: b.job, run: id}).solve
	}
	options := solver.Options{Method: spec.Method, Params: spec.Params, TimeLimit: spec.TimeLimit, Progress: report}
	if spec.From != 0 {
		var err error
		if options.From, err = b.store.StartingPlan(ctx, spec.From); err != nil {
			return nil, err
		}
	}
	result, err := solve(ctx, problem, options)
	if _, byCriterion := errors.AsType[*solver.InputError](err); byCriterion {
		return nil, fault.Mark(fault.Invalid, err)
	}
	if errors.Is(err, solver.ErrTimeLimit) {
		return nil, fault.New(fault.Invalid, "the time limit of %s was reached before there was a plan", numfmt.Duration(spec.TimeLimit))
	}
	return result, err
}

// load returns a run's spec, and has its problem ready.
func (b *runBatch) load(ctx context.Context, id store.RunID) (store.RunSpec, error) {
	if b.specs == nil {
		specs, err := b.store.RunSpecs(ctx, b.ids)
		if err != nil {
			return store.RunSpec{}, err
		}
		b.specs = specs
	}
	spec := b.specs[id]
	if b.problem == nil || b.revision != spec.RevisionID {
		problem, err := b.store.LoadRevisionForWorker(ctx, spec.RevisionID)
		if err != nil {
			return spec, err
		}
		b.revision, b.problem, b.baseline = spec.RevisionID, problem, nil
	}
	return spec, nil
}

func (b *runBatch) save(ctx context.Context, tx store.Tx, ids []store.WorkID) error {
	results := make([]store.PackedResult, len(ids))
	for i, id := range ids {
		results[i] = b.results[id]
	}
	return tx.SaveResults(ctx, results)
}
