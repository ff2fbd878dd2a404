package jobs

import (
	"context"
	"errors"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// solveScenario changes the loaded problem, and solves that. Of equally good plans, the exact
// method then takes the one that is most like the baseline's.
func (b *runBatch) solveScenario(ctx context.Context, id store.RunID, spec store.RunSpec, report func(solver.Progress)) (store.PackedResult, error) {
	changed, err := scenario.Apply(ctx, b.problem, spec.Scenario.Changes)
	if err != nil {
		return store.PackedResult{}, err
	}
	// The queue went by the sites alone, and a new lane may rule the method out.
	if method, err := solver.FindMethod(spec.Method); err == nil {
		if err := method.CheckTraits(changed.Traits()); err != nil {
			return store.PackedResult{}, fault.Mark(fault.Invalid, err)
		}
	}
	result, err := b.solve(ctx, id, changed, spec, report)
	if err == nil && spec.Method == solver.DefaultMethod && result.Objective != nil {
		result, err = b.keepBaseline(ctx, changed, spec, result)
	}
	if err != nil {
		return store.PackedResult{}, err
	}
	packed, err := store.PackResult(id, result)
	return packed.WithTraits(changed.Traits()), err
}

func (b *runBatch) keepBaseline(ctx context.Context, changed *solver.Problem, spec store.RunSpec, result *solver.Result) (_ *solver.Result, err error) {
	if b.baseline == nil {
		b.baseline, err = b.findBaseline(ctx, spec.TimeLimit)
	}
	switch {
	case errors.Is(err, solver.ErrTimeLimit):
		return result, nil
	case err != nil:
		return nil, err
	default:
		return scenario.KeepBaseline(ctx, b.problem, changed, b.baseline, result)
	}
}

// findBaseline returns the stored baseline, or else solves the revision, which gives the same plan. A search
// that is cut short may not, so it waits for one that is running, for as long as a search usually takes.
// It never waits for a queued one, which may need this very worker.
func (b *runBatch) findBaseline(ctx context.Context, limit time.Duration) (*solver.Result, error) {
	patience := time.Now().Add(solver.DefaultSearchTime)
	for {
		state, baseline, err := b.store.BaselineResult(ctx, b.revision)
		switch {
		case err != nil || state == store.Done:
			return baseline, err
		case state != store.Running || !b.problem.Traits().Discrete() || time.Now().After(patience):
			return solver.Solve(ctx, b.problem, solver.Options{TimeLimit: limit})
		case !pause(ctx, watchInterval):
			return nil, ctx.Err()
		}
	}
}
