package runs

import (
	"context"
	"errors"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

// CornerNumbered returns the index of the corner that users call by a number, from 1. Without one, it is the first.
func CornerNumbered(frontier *solver.Result, number string) (int, error) {
	if number == "" {
		return 0, nil
	}
	corner, err := strconv.Atoi(number)
	if err != nil || corner < 1 || corner > len(frontier.Corners) {
		return 0, fault.New(fault.NotFound, "the run has no corner %.20q", number)
	}
	return corner - 1, nil
}

// CornerPlan returns the plan at one corner of a run's frontier, verified anew.
func CornerPlan(ctx context.Context, loader *problems.Service, m store.Member, solved store.Revision, run store.Run, frontier *solver.Result, corner int) (plan *solver.Result, err error) {
	err = withProblem(ctx, loader, m, solved, run, func(p *solver.Problem) (err error) {
		plan, err = frontier.CornerPlan(p, corner)
		return err
	})
	if err == nil {
		plan.Notes = frontier.Notes
	}
	return plan, err
}

// Extremes solves a run's problem for its lowest and its highest costs. They are not known where that
// takes more than a moment, or has no end.
func Extremes(ctx context.Context, db *store.Store, m store.Member, solved store.Revision, run store.Run) (_ results.Extremes, known bool, err error) {
	const lightLanes, lightSites = 100_000, 2_000
	if run.Traits.Discrete() || solved.OpenLanes > lightLanes || solved.Sites() > lightSites {
		return results.Extremes{}, false, nil
	}
	p, err := problemOf(ctx, db, m, run)
	if err != nil {
		return results.Extremes{}, false, err
	}
	var found results.Extremes
	for ranking, total := range map[string]*decimal.Decimal{"low": &found.Low, "high": &found.High} {
		result, err := solver.Solve(ctx, p, solver.Options{Params: solver.Params{"ranking": ranking}})
		if _, unbounded := errors.AsType[*solver.InputError](err); unbounded {
			return found, false, nil
		}
		if err != nil || result.Objective == nil {
			return found, false, err
		}
		*total = *result.Objective
	}
	return found, true, nil
}
