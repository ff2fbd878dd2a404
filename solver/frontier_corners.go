package solver

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// FrontierCorner is a plan at which a [Frontier] bends.
type FrontierCorner struct {
	// Totals is as in [Result].
	Totals map[string]decimal.Decimal `json:"totals"`
	// UnmetDemand is as [Result.Demand] gives it. With shortage costs, a corner may save by serving less.
	UnmetDemand decimal.Decimal `json:"unmet_demand,omitzero"`
	// Rate is how much of the first measure it takes to save one unit of the second, from here to the
	// next corner, to nine places. It is nil at the last.
	Rate *decimal.Decimal `json:"rate,omitempty"`
	// Changes has the lanes whose quantity differs from the corner before; at the first, all that are used.
	// A frontier may have thousands of corners, and neighbours differ little. [Result.CornerPlan] gives a whole plan.
	Changes []LaneQuantity `json:"changes"`
}

// LaneQuantity is what a lane carries, which may be nothing. Its indices are those of its [Lane].
type LaneQuantity struct {
	Source      int             `json:"source"`
	Destination int             `json:"destination"`
	LaneName    string          `json:"lane_name,omitempty"`
	Quantity    decimal.Decimal `json:"quantity"`
}

// CornerPlan returns the plan at one of a frontier's corners, counted from 0, as [Price] does.
func (r *Result) CornerPlan(p *Problem, corner int) (*Result, error) {
	if corner < 0 || corner >= len(r.Corners) {
		return nil, fmt.Errorf("there are %d corners, and none is number %d", len(r.Corners), corner+1)
	}
	plan := quantities{}
	for _, c := range r.Corners[:corner+1] {
		plan.apply(c.Changes)
	}
	return r.priced(p, plan)
}

// CornerPlans yields each corner's [Result.CornerPlan] in turn.
func (r *Result) CornerPlans(p *Problem) iter.Seq2[*Result, error] {
	return func(yield func(*Result, error) bool) {
		plan := quantities{}
		for _, c := range r.Corners {
			if plan.apply(c.Changes); !yield(r.priced(p, plan)) {
				return
			}
		}
	}
}

func (r *Result) priced(p *Problem, plan quantities) (*Result, error) {
	var shipments []Shipment
	for _, lane := range plan.list() {
		shipments = append(shipments, Shipment{Source: lane.Source, Destination: lane.Destination, LaneName: lane.LaneName, Quantity: lane.Quantity})
	}
	result, err := Price(p, shipments, r.Params.Criterion())
	if err == nil {
		result.Method, result.Params = r.Method, r.Params
	}
	return result, err
}

type laneKey struct {
	source, destination int
	name                string
}

// quantities is a plan, or some changes to one.
type quantities map[laneKey]decimal.Decimal

func quantitiesOf(shipments []Shipment) quantities {
	plan := make(quantities, len(shipments))
	for _, s := range shipments {
		plan[laneKey{s.Source, s.Destination, s.LaneName}] = s.Quantity
	}
	return plan
}

func (q quantities) list() []LaneQuantity {
	list := make([]LaneQuantity, 0, len(q))
	for lane, quantity := range q {
		list = append(list, LaneQuantity{lane.source, lane.destination, lane.name, quantity})
	}
	slices.SortFunc(list, func(a, b LaneQuantity) int {
		return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Destination, b.Destination), cmp.Compare(a.LaneName, b.LaneName))
	})
	return list
}

func (q quantities) apply(changes []LaneQuantity) {
	for _, change := range changes {
		if lane := (laneKey{change.Source, change.Destination, change.LaneName}); change.Quantity.IsZero() {
			delete(q, lane)
		} else {
			q[lane] = change.Quantity
		}
	}
}

func (q quantities) with(changes []LaneQuantity) quantities {
	changed := maps.Clone(q)
	changed.apply(changes)
	return changed
}

func (q quantities) changesTo(other quantities) []LaneQuantity {
	changes := quantities{}
	for _, plan := range []quantities{q, other} {
		for lane := range plan {
			if !q[lane].Equal(other[lane]) {
				changes[lane] = other[lane]
			}
		}
	}
	return changes.list()
}
