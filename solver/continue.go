package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// continueWithMODI pivots from the task's given plan.
//
// That plan may have more decimal places than the problem, so the pivots count in its finest unit.
// A basic plan is made of sums and differences of the problem's own quantities, and so fits their
// unit again.
func continueWithMODI(ctx context.Context, t task) (table.Plan, error) {
	given, err := t.problem.checked(t.from)
	if err != nil {
		return table.Plan{}, fmt.Errorf("the plan to begin from is infeasible: %w", err)
	}
	var factor int64
	if t.problem, factor, err = t.problem.refinedFor(given); err != nil {
		return table.Plan{}, err
	}
	if t.network != nil {
		t.network = t.problem.flowNetwork()
	}
	_, flows := t.problem.onOpenLanes(given)
	plan, err := improve(ctx, t, table.Plan{Status: table.Feasible, Flows: flows})
	for k, flow := range plan.Flows {
		if flow.Quantity%factor != 0 {
			// It was stopped before it had a basis.
			return table.Plan{}, err
		}
		plan.Flows[k].Quantity /= factor
	}
	return plan, err
}

// DrawPlan returns a feasible plan as the first step of MODI would show it, with the m + n − 1 check
// and the total as a sum. It refuses what MODI, with a trace, would refuse to begin from.
func DrawPlan(p *Problem, shipments []Shipment) (trace.Step, error) {
	if err := cmp.Or(modiMethod.CheckTraits(p.Traits()), modiMethod.CheckTrace(p.Size())); err != nil {
		return trace.Step{}, err
	}
	t := task{problem: p, from: shipments, report: func(table.Phase, int64) {}, log: narrate.New(p.Sense() == Maximize, "")}
	if p.network != nil {
		t.network = p.flowNetwork()
	}
	// MODI draws the plan that it is given before it looks for a pivot, and here stops at that.
	stopped, stop := context.WithCancel(context.Background())
	stop()
	if _, err := continueWithMODI(stopped, t); len(t.log.Steps) == 0 {
		return trace.Step{}, err
	}
	return t.log.Steps[0], nil
}

var errTooFine = errors.New("the plan's quantities have more digits than exact pivots can carry: round them")

// refinedFor returns the problem with its quantities stored in a unit that the shipments are whole
// numbers of, and how many of those make the problem's own unit.
func (p *Problem) refinedFor(shipments []Shipment) (_ *Problem, factor int64, err error) {
	scale, places := p.table.QuantityScale, 0
	for _, s := range shipments {
		places = max(places, s.Quantity.Shift(scale).Places())
	}
	if places == 0 {
		return p, 1, nil
	}
	// A restated table has a line for all unmet demand beside all supply.
	supply, demand := p.Totals()
	total, totalFits := supply.Add(demand).Units(scale + places)
	factor, factorFits := decimal.FromInt(1).Units(places)
	if !totalFits || !factorFits || total > table.MaxTotal {
		return nil, 0, errTooFine
	}
	refined := func(stored []int64) []int64 {
		stored = slices.Clone(stored)
		for k, quantity := range stored {
			// A capacity beyond all supply and demand never binds.
			if stored[k] = quantity * factor; quantity > table.MaxTotal/factor {
				stored[k] = table.Unlimited
			}
		}
		return stored
	}
	q := *p
	t := &q.table
	t.QuantityScale, t.Supply, t.Demand, t.Capacity = scale+places, refined(t.Supply), refined(t.Demand), refined(t.Capacity)
	if p.network != nil {
		q.network = new(*p.network)
		q.network.minimums = refined(p.network.minimums)
	}
	return &q, factor, nil
}
