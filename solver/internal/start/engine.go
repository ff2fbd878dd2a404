package start

import (
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// Task is what a starting method is given. Each method returns a Feasible or an
// Infeasible plan, or its context's error if that ends first.
type Task struct {
	Table  *table.Table
	Ties   Ties
	Report table.Report
	// Log is nil unless the steps are wanted.
	Log *narrate.Log
}

// rule chooses the cells to fill.
type rule interface {
	// pick returns the winning candidate, unless there is none.
	pick() (winner candidate, found bool)
	// update takes note that a cell was filled, whichever rule picked it.
	update(filled cell)
	// explain adds the rule's figures to the step that it has just picked. It
	// returns its reason, and the candidates that the winner was chosen from.
	explain(step *trace.Step, winner candidate) (why string, candidates []candidate)
}

// solve runs a rule on the real costs.
func solve(ctx context.Context, task Task, newRule func(*tableau) rule) (table.Plan, error) {
	tab := newTableau(ctx, task)
	return tab.run(newRule(tab))
}

// run fills the tableau by the rule.
func (tab *tableau) run(r rule) (table.Plan, error) {
	forced := newForced(tab)
	tab.enter(table.Shipping)
	for !tab.finished() && tab.spend(stepWork) {
		var picker rule = forced
		winner, found := forced.pick()
		if !found {
			picker = r
			winner, found = r.pick()
		}
		if !found || tab.err != nil {
			break
		}
		if tab.log != nil {
			tab.recordShipment(picker, winner)
		}
		tab.fill(winner.cell)
		forced.update(winner.cell)
		r.update(winner.cell)
	}
	return tab.conclude()
}

// conclude completes the plan if the rule could not, and drops the dummy line.
func (tab *tableau) conclude() (table.Plan, error) {
	plan := table.Plan{Status: table.Feasible, Rerouted: !tab.finished()}
	if plan.Rerouted && tab.err == nil {
		if bottleneck := reroute(tab); len(bottleneck) > 0 {
			plan = table.Plan{Status: table.Infeasible, Bottleneck: bottleneck}
		}
	}
	if tab.err != nil {
		return table.Plan{}, tab.err
	}
	if tab.log != nil {
		tab.recordOutcome(plan)
	}
	if plan.Status == table.Feasible {
		plan.Flows = slices.DeleteFunc(slices.Clone(tab.flows), func(f table.Flow) bool {
			return f.Quantity == 0 || int(f.Row) == tab.table.Rows || int(f.Col) == tab.table.Cols
		})
	}
	return plan, nil
}
