package solver

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/mincost"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Closest returns a result that is at least as good as the given one, and differs as little from
// an earlier plan as that allows. So after a change to a problem, nothing moves without cause.
//
// If the earlier shipments are a plan of p, and no worse, they are the plan. Otherwise a result
// with duals gives way to the optimal plan that moves the fewest units on its lanes, and any other
// is returned as it is. Of an earlier shipment, only the lane and the quantity count, and p need
// not have that lane.
func Closest(ctx context.Context, p *Problem, result *Result, earlier []Shipment) (*Result, error) {
	if result.Objective == nil {
		return result, nil
	}
	w, err := p.weighBy(result.Params)
	if err != nil {
		return nil, err
	}
	exact := w.inThirds(result)
	closest, err := w.closest(ctx, exact, earlier)
	switch {
	case err != nil:
		return nil, err
	case closest == exact:
		return result, nil
	}
	w.complete(closest)
	return closest, nil
}

func (p *Problem) closest(ctx context.Context, result *Result, earlier []Shipment) (*Result, error) {
	shipments, flows := p.onOpenLanes(earlier)
	if kept := p.withShipments(result, shipments); len(shipments) == len(earlier) && p.isNoWorse(kept, result) {
		return kept, nil
	}
	if result.Duals == nil {
		return result, nil
	}
	n := p.flowNetwork()
	optimal, fits := p.planOf(n, result)
	if !fits {
		return result, nil
	}
	flows, err := mincost.Closest(ctx, n, optimal, flows)
	if err != nil {
		return nil, err
	}
	closest := p.withShipments(result, p.shipmentsOf(flows))
	if err := verify(p, closest); err != nil {
		return nil, fmt.Errorf("the closest plan fails verification, which is a bug: %w", err)
	}
	return closest, nil
}

// onOpenLanes returns those shipments that p has a lane for, at its prices and in a result's
// order. As flows, they are rounded to its scale.
func (p *Problem) onOpenLanes(given []Shipment) (shipments []Shipment, flows []table.Flow) {
	shipments = make([]Shipment, 0, len(given))
	for _, s := range given {
		c, at, open := p.findLane(s.Source, s.Destination, s.LaneName)
		if !open {
			continue
		}
		shipments = append(shipments, p.shipmentOn(p.laneAt(c.row, at), s.Quantity))
		if units, fits := s.Quantity.Round(p.table.QuantityScale).Units(p.table.QuantityScale); fits {
			flows = append(flows, table.Flow{Row: int32(c.row), Col: int32(c.col), Quantity: units})
		}
	}
	slices.SortFunc(shipments, func(a, b Shipment) int {
		return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Destination, b.Destination), cmp.Compare(a.LaneName, b.LaneName))
	})
	return shipments, flows
}

// withShipments returns a result with another plan. Its duals or its bound stay, as they are the problem's.
func (p *Problem) withShipments(result *Result, shipments []Shipment) *Result {
	other := *result
	p.addShipments(&other, shipments)
	if other.Bound != nil && other.Bound.Equal(*other.Objective) {
		other.Status, other.TimedOut = Optimal, false
	}
	return &other
}

func (p *Problem) isNoWorse(candidate, than *Result) bool {
	return p.oriented(*candidate.Objective).Cmp(p.oriented(*than.Objective)) <= 0 && verify(p, candidate) == nil
}
