package solver

import (
	"fmt"
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// state turns a result of the weighed problem into one for users: with its totals, and never in thirds.
func (w weighed) state(result *Result) {
	if w.ranking.thirds {
		places := w.exactPlaces(result)
		*result = *result.withCosts(func(cost decimal.Decimal) decimal.Decimal { return third(cost, places) })
	}
	if result.Objective == nil {
		return
	}
	if w.Problem == w.given && w.given.measures.count() == 0 {
		result.Totals = map[string]decimal.Decimal{CostMeasure: *result.Objective}
		return
	}
	result.Totals, result.UncertainTotal = w.statedTotals(result)
	for k := range result.Shipments {
		s := &result.Shipments[k]
		c, at, _ := w.given.findLane(s.Source, s.Destination, s.LaneName)
		lane := w.given.laneAt(c.row, at)
		if s.Measures, s.UncertainCost = lane.Measures, lane.Uncertain; w.isWeighted() {
			s.Measures = s.Measures.With(CostMeasure, w.rank(w.given.cornersAt(at), result))
		}
	}
	if note := w.favouringNote(); note != "" && !slices.Contains(result.Notes, note) {
		result.Notes = append(result.Notes, note)
	}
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

// statedTotals returns a result's Totals and UncertainTotal, from its shipments.
func (w weighed) statedTotals(result *Result) (map[string]decimal.Decimal, *Uncertain) {
	cost, totals := w.given.totalsOf(result.Shipments)
	if totals[CostMeasure] = w.rank(cost, result); w.given.measures.Corners == nil {
		return totals, nil
	}
	return totals, &cost
}

// rank returns the rank of a cost or a total, rounded as the rest of a result is.
func (w weighed) rank(cost Uncertain, in *Result) decimal.Decimal {
	if !w.ranking.thirds {
		return w.ranking.of(cost)
	}
	return third(w.ranking.of(cost), w.exactPlaces(in))
}

// verify is [Verify] for a stated result.
func (w weighed) verify(result *Result) error {
	if err := verify(w.Problem, w.exact(result)); err != nil {
		if w.ranking.thirds {
			return fmt.Errorf("%w (with all costs tripled, which makes the graded mean exact)", err)
		}
		return err
	}
	if result.Objective == nil || result.Totals == nil && result.UncertainTotal == nil {
		return nil
	}
	totals, uncertain := map[string]decimal.Decimal{CostMeasure: *result.Objective}, (*Uncertain)(nil)
	if w.Problem != w.given || w.given.measures.count() > 0 {
		totals, uncertain = w.statedTotals(result)
	}
	for _, name := range slices.Sorted(maps.Keys(result.Totals)) {
		total, known := totals[name]
		if !known {
			return fmt.Errorf("the result has a total of %q, which is no measure of the problem", name)
		}
		if !total.Equal(result.Totals[name]) {
			return fmt.Errorf("the total of %s is given as %v, but the plan's is %v", name, result.Totals[name], total)
		}
	}
	if claimed := result.UncertainTotal; claimed != nil && uncertain != nil && !slices.EqualFunc(claimed[:], uncertain[:], decimal.Decimal.Equal) {
		return fmt.Errorf("the uncertain total is given as %v, but the plan's is %v", claimed, uncertain)
	}
	return nil
}
