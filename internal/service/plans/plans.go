// Package plans takes in plans that were made elsewhere, the same way for pages and for the API. The
// verifier checks and prices each, and it is then a finished run, marked as brought in.
package plans

import (
	"context"
	"errors"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Service is safe for concurrent use.
type Service struct {
	Store    *store.Store
	Queue    *jobs.Queue
	Problems *problems.Service
}

// Request says what a plan is for, and how to take it.
type Request struct {
	Revision store.Revision
	// Name is the sender's for the plan or its method.
	Name string
	// Criterion has any of [solver.CriterionParams].
	Criterion solver.Params
	// AsShipped saves a plan that misses only supply or demand with a copy of the problem that it fits.
	AsShipped bool
}

// check tidies the request, before any long work is spent on it.
func (r *Request) check() (err error) {
	if r.Name, err = CheckName(r.Name); err != nil {
		return err
	}
	if r.Criterion, err = solver.ResolveCriterion(r.Criterion); err == nil {
		err = r.Revision.Traits.CheckCriterion(r.Criterion)
	}
	return fault.Mark(fault.Invalid, err)
}

// copies returns how many times the problem's memory the request needs.
func (r *Request) copies() int64 {
	copies := int64(1)
	if r.AsShipped {
		copies = scenario.MemoryFactor
	}
	if len(r.Criterion) > 0 {
		copies += 2 // weighted costs may be twice as wide
	}
	return copies
}

// Import makes a run of the plan in an upload, and queues the optimum if that is not known. If the
// plan is infeasible, the error has a [*InfeasibleError].
func (s Service) Import(ctx context.Context, m store.Member, r Request, u *problems.Upload) (id store.RunID, err error) {
	if err := r.check(); err != nil {
		return 0, err
	}
	err = s.Problems.WithPlan(ctx, m, r.Revision, r.copies(), u, func(p *solver.Problem, plan format.Plan) error {
		id, err = s.save(ctx, m, r, p, plan)
		return err
	})
	return id, err
}

// Add is [Service.Import] for shipments that have been typed.
func (s Service) Add(ctx context.Context, m store.Member, r Request, shipments []solver.Shipment) (id store.RunID, err error) {
	if err := r.check(); err != nil {
		return 0, err
	}
	err = s.Problems.With(ctx, m, r.Revision, r.copies(), func(p *solver.Problem) error {
		id, err = s.save(ctx, m, r, p, format.Plan{Shipments: shipments})
		return err
	})
	return id, err
}

func (s Service) save(ctx context.Context, m store.Member, r Request, p *solver.Problem, plan format.Plan) (id store.RunID, err error) {
	var fitted *store.NewRevision
	result, err := price(p, plan, r.Criterion)
	if refusal, infeasible := errors.AsType[*InfeasibleError](err); infeasible && r.AsShipped && refusal.FitsAsShipped {
		if fitted, err = s.asShipped(ctx, m, r, p, plan.Shipments); err == nil {
			result, err = price(fitted.Problem, plan, r.Criterion)
		}
	}
	if err != nil {
		return 0, err
	}
	result.Method, result.Notes = r.Name, slices.Concat(result.Notes, plan.Notes)

	err = s.Store.InTx(ctx, func(tx store.Tx) error {
		revision := r.Revision.ID
		if fitted != nil {
			created, err := tx.CreateProblem(ctx, m, store.NewProblem{NewRevision: *fitted})
			if err != nil {
				return err
			}
			revision = created.Newest.ID
		}
		// First, as this takes the stronger lock on the revision.
		if err := s.Queue.In(tx).EnsureOptimum(ctx, m, revision, r.Criterion.Criterion()); err != nil {
			return err
		}
		ids, err := tx.CreateBroughtRuns(ctx, m, []store.BroughtPlan{{Revision: revision, Result: result}})
		if err == nil {
			id = ids[0]
		}
		return err
	})
	return id, err
}

func price(p *solver.Problem, plan format.Plan, criterion solver.Params) (*solver.Result, error) {
	result, err := solver.Price(p, plan.Shipments, criterion)
	if faults, infeasible := errors.AsType[*solver.PlanError](err); infeasible {
		err = explain(p, plan, faults)
	}
	return result, fault.Mark(fault.Invalid, err)
}
