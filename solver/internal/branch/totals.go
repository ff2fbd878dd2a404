package branch

import (
	"math"
	"math/big"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// units converts between exact totals, in the user's numbers with profits negated, and the
// floats in which bounds are worked out. Those count a stored cost times a stored quantity as 1,
// and leave out the offset.
type units struct {
	scale, fixedScale int
	// offset is the cost of all shortages together, which each unit delivered lessens.
	offset decimal.Decimal
	// step is the least by which two totals can differ.
	step decimal.Decimal
}

func unitsOf(n *table.Network) units {
	u := units{scale: n.Table.CostScale + n.Table.QuantityScale, fixedScale: n.FixedScale}
	for _, s := range n.Sites {
		if s.MayGoShort {
			u.offset = u.offset.Add(u.product(s.ShortageCost, s.Limit))
		}
	}
	u.step = decimal.New(1, max(u.scale, u.fixedScale))
	return u
}

func (u *units) product(cost, quantity int64) decimal.Decimal {
	return decimal.FromInt(cost).Mul(decimal.FromInt(quantity)).Shift(-u.scale)
}

// charge returns a stored fixed cost as a float. One that is out of all proportion is lessened,
// which keeps bounds valid and their arithmetic finite; one that is not 0 stays above it.
func (u *units) charge(fixedCost int64) float64 {
	if fixedCost == 0 {
		return 0
	}
	return min(max(decimal.New(fixedCost, u.fixedScale-u.scale).Float64(), math.SmallestNonzeroFloat64), 1e100)
}

// cutoff returns a float that no total below the given one exceeds.
func (u *units) cutoff(total decimal.Decimal) float64 {
	return math.Nextafter(total.Sub(u.step).Sub(u.offset).Shift(u.scale).Float64(), math.Inf(1))
}

// exactBound returns a finite bound as a total. It is rounded down to a dozen digits, and then up to
// the next total that a plan can have.
func (u *units) exactBound(bound float64) decimal.Decimal {
	const digits = 12
	extra := max(u.fixedScale-u.scale, 0)
	steps := new(big.Rat).SetFloat64(bound)
	steps.Mul(steps, decimal.New(1, -extra).Rat())
	// Div rounds towards minus infinity.
	whole := new(big.Int).Div(new(big.Int).Neg(steps.Num()), steps.Denom())
	whole.Neg(whole)
	dropped := max(len(new(big.Int).Abs(whole).String())-digits, 0)
	whole.Div(whole, decimal.New(1, -dropped).Rat().Num())
	return decimal.FromBig(whole, u.scale+extra-dropped).Add(u.offset)
}

// plan is a feasible plan with its exact total.
type plan struct {
	// used has the arcs that carry something, in order.
	used  []usedArc
	total decimal.Decimal
	// cutoff is the highest bound that leaves room for a better plan.
	cutoff float64
}

type usedArc struct {
	arc  int32
	flow int64
}

// noPlan is the best plan before there is one.
var noPlan = &plan{cutoff: math.Inf(1)}

func (p *plan) betterThan(other *plan) bool {
	return p != noPlan && (other == noPlan || p.total.Cmp(other.total) < 0)
}

// allows reports whether flows keep to single sourcing and the limit on open sites.
func (m *model) allows(used []usedArc) bool {
	open, served := 0, make([]bool, len(m.singles))
	for _, u := range used {
		a := &m.arcs[u.arc]
		if k := m.siteOfThroughput(a); k != none && m.sites[k].optional {
			open++
		}
		if a.single != none {
			if served[a.single] {
				return false
			}
			served[a.single] = true
		}
	}
	return open <= m.network.MaxOpen
}

// siteOfThroughput returns the site whose throughput arc an arc is, or none.
func (m *model) siteOfThroughput(a *arc) int32 {
	if k := a.Head - int32(len(m.network.Sites)); k >= 0 && a.Head != m.root {
		return k
	}
	return none
}

// siteBefore returns the site that a lane leaves.
func (m *model) siteBefore(lane *arc) int32 { return lane.Tail - int32(len(m.network.Sites)) }

// estimate returns the total of some flows as a float, and how far off that may be.
func (m *model) estimate(used []usedArc) (total, margin float64) {
	var size float64
	for _, u := range used {
		a := &m.arcs[u.arc]
		cost := mul(float64(a.Cost), float64(u.flow))
		total, size = total+cost+a.charge, size+math.Abs(cost)+a.charge
	}
	return total, roundingMargin(len(used), size)
}

// improvement returns the plan with these flows if it is allowed and beats the best, and otherwise the best.
func (m *model) improvement(used []usedArc, best *plan) *plan {
	if total, margin := m.estimate(used); total-margin > best.cutoff || !m.allows(used) {
		return best
	}

	p := &plan{used: append([]usedArc(nil), used...), total: m.offset}
	for _, u := range used {
		a := &m.arcs[u.arc]
		p.total = p.total.Add(m.product(a.Cost, u.flow)).Add(decimal.New(m.fixedCost(a), m.fixedScale))
	}
	if p.cutoff = m.cutoff(p.total); p.betterThan(best) {
		return p
	}
	return best
}

func (m *model) fixedCost(a *arc) int64 {
	switch k := m.siteOfThroughput(a); {
	case a.charge == 0:
		return 0
	case k != none:
		return m.network.Sites[m.sites[k].position].FixedCost
	default:
		return m.network.FixedCost[a.lane.Index]
	}
}

// flows returns a plan's lanes.
func (m *model) flows(p *plan) []table.Flow {
	var flows []table.Flow
	for _, u := range p.used {
		if lane := m.arcs[u.arc].lane; lane.Row != none {
			flows = append(flows, table.Flow{Row: lane.Row, Col: lane.Col, Quantity: u.flow})
		}
	}
	return flows
}

// mul is a product that is rounded by itself. Go may otherwise fuse it with a sum on some
// processors, and the search would take another course there.
func mul(a, b float64) float64 { return float64(a * b) }

// roundingMargin bounds the error of a sum of so many terms, each a few operations deep, whose
// magnitudes add up to size.
func roundingMargin(terms int, size float64) float64 { return mul(float64(terms+16)*0x1p-51, size) }
