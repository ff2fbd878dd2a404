package solver

import (
	"cmp"
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/mincost"
	"github.com/hitchcock-solver/hitchcock/solver/internal/modi"
	"github.com/hitchcock-solver/hitchcock/solver/internal/restate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex"
	"github.com/hitchcock-solver/hitchcock/solver/internal/start"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// solve runs the method. A table's bottleneck says little of the network that it restates, so
// that gets a cut of its own, unless only its choices of yes or no leave it without a plan.
func (m Method) solve(ctx context.Context, t task) (table.Plan, error) {
	plan, err := m.run(ctx, t)
	if err != nil || t.network == nil || plan.Status != table.Infeasible || plan.Cut != nil {
		return plan, err
	}
	proof, err := mincost.Solve(ctx, t.network, t.report)
	plan.Cut = proof.Cut
	return plan, err
}

func runOptimal(ctx context.Context, t task) (table.Plan, error) {
	if t.search != nil {
		return t.search.run(ctx, t)
	}
	if !t.problem.Traits().Direct() {
		return mincost.Solve(ctx, t.network, t.report)
	}
	return t.onTable(restate.Any, table.Plan{}, func(on *table.Table, _ table.Plan) (table.Plan, error) {
		return simplex.Solve(ctx, on, t.report)
	})
}

// starting adapts a starting method. It leaves more demand unmet than the totals force only
// if there is no other plan.
func starting(solve func(context.Context, start.Task) (table.Plan, error)) runFunc {
	return func(ctx context.Context, t task) (table.Plan, error) {
		ties := start.Ties(max(slices.Index(tieRules, t.params["ties"]), 0))
		rule := func(on *table.Table, _ table.Plan) (table.Plan, error) {
			return solve(ctx, start.Task{Table: on, Ties: ties, Report: t.report, Log: t.log})
		}
		plan, err := t.onTable(restate.Unavoidable, table.Plan{}, rule)
		if err != nil || plan.Status != table.Infeasible || t.network == nil || !t.network.HasShortageCosts() {
			return plan, err
		}
		if t.log != nil {
			t.log.Steps = nil
		}
		return t.onTable(restate.Any, table.Plan{}, rule)
	}
}

func runDualSpread(ctx context.Context, t task) (table.Plan, error) {
	alpha, alphaErr := decimal.Parse(t.params["alpha"])
	beta, betaErr := decimal.Parse(t.params["beta"])
	gamma, gammaErr := decimal.Parse(t.params["gamma"])
	if err := cmp.Or(alphaErr, betaErr, gammaErr); err != nil {
		return table.Plan{}, err
	}
	return starting(start.DualSpread{
		Alpha: alpha, Beta: beta, Gamma: gamma,
		AddOpportunity: t.params["opportunity"] == "add", MinPressure: t.params["pressure"] == "min",
	}.Solve)(ctx, t)
}

func runMODI(ctx context.Context, t task) (table.Plan, error) {
	if t.from != nil {
		return continueWithMODI(ctx, t)
	}
	first := startingMethods[slices.Index(idsOf(startingMethods), t.params["start"])]
	t.beginStage(first.Name)
	plan, err := first.run(ctx, t)
	if err != nil || plan.Status != table.Feasible {
		return plan, err
	}
	return improve(ctx, t, plan)
}

// improve pivots from a feasible plan.
func improve(ctx context.Context, t task, plan table.Plan) (table.Plan, error) {
	t.beginStage("MODI")
	plan, err := t.onTable(restate.Any, plan, func(on *table.Table, from table.Plan) (table.Plan, error) {
		return modi.Solve(ctx, on, from, t.report, t.log)
	})
	// Its duals know nothing of fixed costs.
	if plan.Status == table.Optimal && t.problem.Traits().FixedCosts {
		plan.Status = table.Feasible
	}
	return plan, err
}
