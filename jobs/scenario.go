package jobs

import (
	"context"
	"errors"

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
	if method, err := solver.FindMethod(spec.Method); err == nil && method.CheckTraits(changed.Traits()) != nil {
		return store.PackedResult{}, fault.Mark(fault.Invalid, method.CheckTraits(changed.Traits()))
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

// keepBaseline does not wait for a baseline that is not stored yet. It solves the revision itself,
// which gives the same plan.
func (b *runBatch) keepBaseline(ctx context.Context, changed *solver.Problem, spec store.RunSpec, result *solver.Result) (*solver.Result, error) {
	if b.baseline == nil {
		baseline, known, err := b.store.BaselineResult(ctx, b.revision)
		if err == nil && !known {
			baseline, err = solver.Solve(ctx, b.problem, solver.Options{TimeLimit: spec.TimeLimit})
		}
		if errors.Is(err, solver.ErrTimeLimit) {
			return result, nil
		} else if err != nil {
			return nil, err
		}
		b.baseline = baseline
	}
	return scenario.KeepBaseline(ctx, b.problem, changed, b.baseline, result)
}
