package plans

import (
	"cmp"
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Review is what there is to say of a plan that was brought in.
type Review struct {
	// Best is the run that it is set against, which may not be finished. It is nil if there is none.
	Best *store.Run
	// Savings is set once Best has a plan.
	Savings *Savings
	// Basis is the m + n − 1 check, where MODI can continue from the plan step by step.
	Basis *trace.Calculation
}

// Savings is what moves between a plan and a better one.
type Savings struct {
	results.Changes
	// Plan is the better plan. Closest says that it differs as little from the first as its total allows.
	Plan    *solver.Result
	Closest bool
}

// Review sets a finished run's plan against the optimum.
func (s Service) Review(ctx context.Context, m store.Member, run store.Run, plan *solver.Result) (review Review, err error) {
	best, found, err := s.Store.BestRun(ctx, m, run)
	if err != nil {
		return review, err
	}
	if found {
		review.Best = &best
	}
	if best.Objective != nil {
		if review.Savings, err = s.savings(ctx, m, plan, best); err != nil {
			return review, err
		}
	}
	if !CanShowSteps(run) {
		return review, nil
	}
	p, err := s.Store.LoadRevision(ctx, m, run.RevisionID)
	if err == nil {
		review.Basis = basisCheck(p, plan)
	}
	return review, err
}

// Savings compares a run's plan with the closest of the plans that are as good as another run's.
func (s Service) Savings(ctx context.Context, m store.Member, run, best store.Run) (*Savings, error) {
	sameProblem := run.RevisionID == best.RevisionID && run.Scenario == nil && best.Scenario == nil && run.Criterion() == best.Criterion()
	if !sameProblem || run.Objective == nil || best.Objective == nil {
		return nil, fault.New(fault.Conflict, "the closest plan can be found only between two plans for the same revision")
	}
	plan, err := runs.Result(ctx, s.Store, m, run)
	if err != nil {
		return nil, err
	}
	return s.savings(ctx, m, plan, best)
}

func (s Service) savings(ctx context.Context, m store.Member, plan *solver.Result, best store.Run) (*Savings, error) {
	savings := &Savings{Plan: plan, Closest: true}
	// A plan that is as good needs no change, however large the problem.
	if !plan.Objective.Equal(*best.Objective) {
		if err := s.findClosest(ctx, m, savings, best); err != nil {
			return nil, err
		}
	}
	savings.Changes = results.ChangesBetween(plan, savings.Plan)
	return savings, nil
}

// findClosest replaces the savings' plan by the better one. A page never loads a large table, and
// then takes the optimal plan as it is.
func (s Service) findClosest(ctx context.Context, m store.Member, savings *Savings, best store.Run) error {
	const lightLanes, lightSites = 1_000_000, 20_000
	given := savings.Plan.Shipments
	revision, err := s.Store.Revision(ctx, m, best.RevisionID)
	if err != nil {
		return err
	}
	if savings.Plan, err = runs.Result(ctx, s.Store, m, best); err != nil {
		return err
	}
	isLight := revision.OpenLanes <= lightLanes && revision.Sites() <= lightSites
	if savings.Closest = isLight && savings.Plan.Duals != nil; !savings.Closest {
		return nil
	}
	const copies = 3 // with weighted costs and the tied lanes
	return s.Problems.With(ctx, m, revision, copies, func(p *solver.Problem) (err error) {
		savings.Plan, err = solver.Closest(ctx, p, savings.Plan, given)
		return err
	})
}

func modi() solver.Method {
	methods := solver.Methods()
	return methods[slices.IndexFunc(methods, solver.Method.Continues)]
}

// CanShowSteps reports whether MODI can show its steps from a run's plan.
func CanShowSteps(run store.Run) bool {
	return cmp.Or(modi().CheckTraits(run.Traits), modi().CheckTrace(run.Sources, run.Destinations)) == nil
}

// basisCheck takes the check from MODI's first step, so that the two always agree. There is none if
// MODI could not begin from the plan.
func basisCheck(p *solver.Problem, plan *solver.Result) *trace.Calculation {
	step, _ := solver.DrawPlan(p, plan.Shipments)
	for _, c := range step.Working {
		if c.Title == trace.BasisCheck {
			return &c
		}
	}
	return nil
}

// Continue queues MODI from a finished run's plan.
func (s Service) Continue(ctx context.Context, m store.Member, run store.Run) (id store.RunID, err error) {
	spec := store.RunSpec{RevisionID: run.RevisionID, Method: modi().ID, Params: run.Params.Criterion(), From: run.ID}
	err = s.Store.InTx(ctx, func(tx store.Tx) error {
		ids, err := runs.Enqueue(ctx, tx, s.Queue, m, true, spec)
		if err == nil {
			id = ids[0]
		}
		return err
	})
	return id, err
}
