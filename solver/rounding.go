package solver

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// roundingBound bounds the effect on the total of the rounding done in building:
// each unit shipped is off by at most CostError, and each quantity's error moves
// that much flow along one path.
func (p *Problem) roundingBound() decimal.Decimal {
	t, h := &p.table, &p.header
	if p.network != nil {
		return p.networkRoundingBound()
	}
	if h.CostError.IsZero() && h.QuantityError.IsZero() {
		return decimal.Decimal{}
	}
	// Where every lane is open and unlimited, a shortest path has at most three.
	quantities, pathLanes := t.Rows+t.Cols, 3
	if !t.Complete() {
		pathLanes = t.Rows + t.Cols
	}
	if t.Capacity != nil {
		quantities += t.Open
	}
	supply, demand := p.Totals()
	shipped := slices.MinFunc([]decimal.Decimal{supply, demand}, decimal.Decimal.Cmp)
	dearest := decimal.New(max(-t.Lowest, t.Highest), t.CostScale).Add(h.CostError)
	moved := h.QuantityError.Mul(decimal.FromInt(int64(quantities) * int64(pathLanes)))
	return h.CostError.Mul(shipped).Add(moved.Mul(dearest))
}

// networkRoundingBound reasons likewise. A path pays a lane's cost and a unit cost at each of
// its sites, and goods may also go round in cycles, as far as limits let them.
func (p *Problem) networkRoundingBound() decimal.Decimal {
	t, h, n := &p.table, &p.header, p.network
	numbers := decimal.FromInt(int64(2 * (len(n.Sites) + t.Open)))
	bound := n.FixedError.Mul(numbers)
	if h.CostError.IsZero() && h.QuantityError.IsZero() {
		return bound
	}
	shifted := h.QuantityError.Mul(numbers)
	flowing, pathCosts := shifted, decimal.FromInt(int64(2*len(n.Sites)+2))
	for _, site := range n.Sites {
		flowing = flowing.Add(orZero(site.Limit())).Add(site.Minimum)
	}
	costsOfAUnit := decimal.FromInt(4)
	if !p.Traits().Direct() {
		costsOfAUnit = pathCosts
		for lane := range p.Lanes() {
			flowing = flowing.Add(lane.Capacity).Add(lane.Minimum)
		}
	}
	_, dearestSite := digitsOf(n.siteCosts())
	dearest := decimal.New(max(-t.Lowest, t.Highest), t.CostScale).Add(dearestSite).Add(h.CostError)
	return bound.Add(h.CostError.Mul(flowing).Mul(costsOfAUnit)).Add(shifted.Mul(pathCosts).Mul(dearest))
}
