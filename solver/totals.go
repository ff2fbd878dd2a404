package solver

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// complete turns a result of the weighed problem into one for users: with its totals, and never in thirds.
func (w weighed) complete(result *Result) {
	if w.ranking.thirds {
		places := w.exactPlaces(result)
		*result = *result.withCosts(func(cost decimal.Decimal) decimal.Decimal { return third(cost, places) })
	}
	if result.Objective == nil {
		return
	}
	if result.Totals, result.UncertainTotal = w.totals(result); w.isPlain() {
		return
	}
	places := w.exactPlaces(result)
	for k, s := range result.Shipments {
		result.Shipments[k].UncertainCost, result.Shipments[k].Measures = w.numbersOf(s, places)
	}
	if note := w.favouringNote(); note != "" && !slices.Contains(result.Notes, note) {
		result.Notes = append(result.Notes, note)
	}
}

// isPlain reports whether the lanes have only an exact cost, which counts as it is.
func (w weighed) isPlain() bool { return w.Problem == w.given && w.given.measures.count() == 0 }

// numbersOf returns what a shipment says of its lane, beside the cost by the criterion.
func (w weighed) numbersOf(s Shipment, places int) (*Uncertain, Measures) {
	c, at, _ := w.given.findLane(s.Source, s.Destination, s.LaneName)
	lane := w.given.laneAt(c.row, at)
	if w.weighted {
		return lane.Uncertain, lane.Measures.With(CostMeasure, w.rank(w.given.cornersAt(at), places))
	}
	return lane.Uncertain, lane.Measures
}

// favouringNote warns of weights that reward what the user may have meant to charge for.
func (w weighed) favouringNote() string {
	for name, weight := range w.weights.All() {
		if w.Sense() == Maximize && name != CostMeasure && weight.Sign() > 0 {
			return fmt.Sprintf("The problem maximises, so the weight of %v rewards more %s. A negative weight would charge for it.", weight, name)
		}
	}
	return ""
}

// cornersAt returns the corners of any open lane's cost.
func (p *Problem) cornersAt(lane int) Uncertain {
	if p.measures.Corners != nil {
		return p.measures.cornersAt(lane)
	}
	stored, _ := p.table.Cost(lane)
	cost := p.cost(stored)
	return Uncertain{cost, cost, cost, cost}
}

// totalsOf adds up each measure of a valid plan. What is paid at sites, and the fixed costs, are part of each corner.
func (p *Problem) totalsOf(shipments []Shipment) (cost Uncertain, further map[string]decimal.Decimal) {
	sums := make([]decimal.Decimal, len(p.measures.Further))
	for _, s := range shipments {
		_, at, _ := p.findLane(s.Source, s.Destination, s.LaneName)
		for k, corner := range p.cornersAt(at) {
			cost[k] = cost[k].Add(corner.Mul(s.Quantity))
		}
		for k := range sums {
			sums[k] = sums[k].Add(p.measures.Further[k].at(at).Mul(s.Quantity))
		}
	}
	if p.network != nil {
		var priced Result
		used, _ := p.onOpenLanes(slices.DeleteFunc(slices.Clone(shipments), func(s Shipment) bool { return s.Quantity.IsZero() }))
		p.addShipments(&priced, used)
		for k := range cost {
			cost[k] = cost[k].Add(priced.Objective.Sub(priced.Breakdown.Lanes))
		}
	}
	further = make(map[string]decimal.Decimal, len(sums)+1)
	for k, sum := range sums {
		further[p.measures.Further[k].Name] = sum
	}
	return cost, further
}

// totals returns a result's Totals and UncertainTotal, from its shipments unless the objective is all there is.
func (w weighed) totals(result *Result) (map[string]decimal.Decimal, *Uncertain) {
	if w.isPlain() {
		return map[string]decimal.Decimal{CostMeasure: *result.Objective}, nil
	}
	cost, totals := w.given.totalsOf(result.Shipments)
	if totals[CostMeasure] = w.rank(cost, w.exactPlaces(result)); w.given.measures.Corners == nil {
		return totals, nil
	}
	return totals, &cost
}

// rank returns the rank of a cost or a total, rounded like a result with so many [weighed.exactPlaces].
func (w weighed) rank(cost Uncertain, places int) decimal.Decimal {
	if !w.ranking.thirds {
		return w.ranking.of(cost)
	}
	return third(w.ranking.of(cost), places)
}
