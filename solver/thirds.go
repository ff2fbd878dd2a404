package solver

import (
	"math/big"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// A graded mean divides by six, which no decimal survives. Rounding the ranks first would break
// ties that are true ones, so methods work on three times each rank. Only results are rounded, and
// finely enough for the exact numbers to be found again.

// quotientPlaces is where a division that does not end is rounded.
const quotientPlaces = 9

// third divides a number that has at most so many places by three.
func third(number decimal.Decimal, places int) decimal.Decimal {
	exact := new(big.Rat).Quo(number.Rat(), big.NewRat(3, 1))
	return rounded(exact, max(quotientPlaces, places+1))
}

func rounded(number *big.Rat, places int) decimal.Decimal {
	// FloatString writes a plain decimal, which always parses.
	value, _ := decimal.Parse(number.FloatString(places))
	return value
}

// exactPlaces returns the most places that a cost in a result of the weighed problem can have.
func (w weighed) exactPlaces(result *Result) int {
	quantities := max(w.table.QuantityScale, 0)
	for _, s := range result.Shipments {
		quantities = max(quantities, s.Quantity.Places())
	}
	places := max(w.table.CostScale, 0) + quantities
	if w.network != nil {
		places = max(places, w.network.FixedScale)
	}
	return places
}

// inThirds returns a complete result as the weighed problem counts: tripled, under a graded mean.
func (w weighed) inThirds(result *Result) *Result {
	if !w.ranking.thirds {
		return result
	}
	places := w.exactPlaces(result)
	return result.withCosts(func(cost decimal.Decimal) decimal.Decimal {
		tripled := cost.Mul(w.ranking.factor())
		if found := tripled.Round(places); third(found, places).Equal(cost) {
			return found
		}
		// It is no rounded third, and must not pass for the nearest.
		return tripled
	})
}

// conversion changes the unit in which costs count.
type conversion func(decimal.Decimal) decimal.Decimal

func (convert conversion) optional(cost *decimal.Decimal) *decimal.Decimal {
	if cost == nil {
		return nil
	}
	return new(convert(*cost))
}

func (convert conversion) each(costs []decimal.Decimal) []decimal.Decimal {
	costs = slices.Clone(costs)
	for k := range costs {
		costs[k] = convert(costs[k])
	}
	return costs
}

// withCosts returns a copy in which every number by the criterion is converted.
func (r *Result) withCosts(convert conversion) *Result {
	other := *r
	other.Objective, other.Bound = convert.optional(r.Objective), convert.optional(r.Bound)
	if b := r.Breakdown; b != nil {
		other.Breakdown = &Breakdown{convert(b.Lanes), convert(b.Sites), convert(b.Shortage), convert(b.Fixed)}
	}
	if d := r.Duals; d != nil {
		other.Duals = &Duals{convert.each(d.Sources), convert.each(d.Destinations)}
	}
	other.Milestones, other.Shipments, other.Sites = slices.Clone(r.Milestones), slices.Clone(r.Shipments), slices.Clone(r.Sites)
	for k, m := range r.Milestones {
		other.Milestones[k].Best, other.Milestones[k].Bound = convert.optional(m.Best), convert.optional(m.Bound)
	}
	for k, s := range r.Shipments {
		other.Shipments[k].UnitCost, other.Shipments[k].FixedCost = convert(s.UnitCost), convert(s.FixedCost)
	}
	for k, use := range r.Sites {
		other.Sites[k].Cost, other.Sites[k].FixedCost = convert(use.Cost), convert.optional(use.FixedCost)
	}
	return &other
}

// forUsers returns the conversion of any of the weighed problem's costs for users.
func (w weighed) forUsers() conversion {
	if !w.ranking.thirds {
		return func(cost decimal.Decimal) decimal.Decimal { return cost }
	}
	places := w.exactPlaces(&Result{})
	return func(cost decimal.Decimal) decimal.Decimal { return third(cost, places) }
}

// convertCosts converts every cost of a sensitivity in place.
func (s *Sensitivity) convertCosts(convert conversion) {
	for _, margins := range [][]Margin{s.Sources, s.Hubs, s.Destinations} {
		for k, m := range margins {
			margins[k].More, margins[k].Less = convert.optional(m.More), convert.optional(m.Less)
		}
	}
	for k := range s.Lanes {
		r := &s.Lanes[k]
		r.Cost, r.Low, r.High, r.ToEnter = convert(r.Cost), convert.optional(r.Low), convert.optional(r.High), convert.optional(r.ToEnter)
	}
}
