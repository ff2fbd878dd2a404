package jobs

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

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
func resolve(spec store.RunSpec, load store.Load) (_ store.RunSpec, err error) {
	if spec.TimeLimit != 0 && (spec.TimeLimit < time.Microsecond || spec.TimeLimit > maxTimeLimit) {
		return spec, fault.New(fault.Invalid, "a time limit must be between a microsecond and %d days", maxTimeLimit/(24*time.Hour))
	}
	spec.Traits = load.Traits
	if spec.Method == solver.FrontierMethod && spec.From == 0 {
		spec.Params, err = load.Traits.ResolveFrontier(spec.Params)
		return spec, fault.Mark(fault.Invalid, err)
	}
	method, err := solver.FindMethod(spec.Method)
	if err != nil {
		return spec, fault.Mark(fault.Invalid, err)
	}
	spec.Method = method.ID
	if spec.Params, err = method.Resolve(spec.Params); err != nil {
		return spec, fault.Mark(fault.Invalid, err)
	}
	if err := cmp.Or(method.CheckTraits(load.Traits), method.CheckSize(spec.Params, load.Lanes), load.Traits.CheckCriterion(spec.Params)); err != nil {
		return spec, fault.New(fault.Invalid, "%s: %w", load.ProblemName, err)
	}
	if spec.From != 0 {
		if !method.Continues() {
			return spec, fault.New(fault.Invalid, "method %s cannot continue from a plan; modi can", method.ID)
		}
		// The plan takes the place of a starting method's.
		spec.Params = maps.Collect(maps.All(spec.Params.Criterion()))
	}
	return spec, nil
}

// checkStartingPlans refuses a run that begins from anything but one of the team's plans for the same problem.
func checkStartingPlans(ctx context.Context, tx store.Tx, m store.Member, specs []store.RunSpec) error {
	continuing := slices.DeleteFunc(slices.Clone(specs), func(spec store.RunSpec) bool { return spec.From == 0 })
	if len(continuing) == 0 {
		return nil
	}
	ids := make([]store.RunID, len(continuing))
	for i, spec := range continuing {
		ids[i] = spec.From
	}
	starts, err := tx.Runs(ctx, m, ids)
	for i, start := range starts {
		switch spec := continuing[i]; {
		case start.Objective == nil:
			return fault.New(fault.Conflict, "run %d has no plan to continue from", start.ID)
		case start.RevisionID != spec.RevisionID || start.Scenario != nil || spec.Scenario != nil:
			return fault.New(fault.Conflict, "a run can continue only from a plan for the same revision, and not in a scenario")
		}
	}
	return err
}
