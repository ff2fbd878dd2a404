package runs

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Changes compares two runs' plans. If the runs' criteria differ, it prices both plans by the cost alone.
func Changes(ctx context.Context, db *store.Store, loader *problems.Service, m store.Member, before, after store.Run) (results.Changes, error) {
	if before.Objective == nil || after.Objective == nil {
		return results.Changes{}, fault.New(fault.Conflict, "lanes can be compared only between two runs that have a plan")
	}
	if before.Sense != after.Sense {
		return results.Changes{}, fault.New(fault.Conflict, "one run minimises and the other maximises, so their totals cannot be compared")
	}
	if !before.SharesCurrency(after) {
		return results.Changes{}, fault.New(fault.Conflict, "the runs are in different currencies, so their totals cannot be compared")
	}
	repriced := before.Criterion() != after.Criterion()
	var plans [2]*solver.Result
	for k, run := range []store.Run{before, after} {
		plan, err := Result(ctx, db, m, run)
		if err == nil && repriced && run.Criterion() != "" {
			plan, err = byCostAlone(ctx, db, loader, m, run, plan)
		}
		if err != nil {
			return results.Changes{}, err
		}
		plans[k] = plan
	}
	changes := results.ChangesBetween(plans[0], plans[1])
	changes.Repriced = repriced
	return changes, nil
}

func byCostAlone(ctx context.Context, db *store.Store, loader *problems.Service, m store.Member, run store.Run, plan *solver.Result) (priced *solver.Result, err error) {
	solved, err := db.Revision(ctx, m, run.RevisionID)
	if err != nil {
		return nil, err
	}
	err = withProblem(ctx, loader, m, solved, run, func(p *solver.Problem) (err error) {
		priced, err = solver.Price(p, plan.Shipments, nil)
		return err
	})
	return priced, err
}
