package start

import (
	"context"
	"math/bits"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// DualSpread is DSO-VAM, the Dual-Spread Opportunity VAM of Rashid and Mondal (doi
// 10.4236/ojop.2026.152003). Every line nominates, and the largest DI wins:
//
//	P(line) = alpha * (c2 - c1) + (1 - alpha) * (cmax - c1)
//	OS(i,j) = beta * (mean - c[i][j]) + gamma * max(supply left[i], demand left[j])
//	DI(i,j) = max(P(row i), P(column j)) - OS(i,j)
//
// Costs and quantities enter in the user's units. The mean of all open costs is the
// same for every candidate of a step, so scores leave it out.
type DualSpread struct {
	Alpha, Beta, Gamma decimal.Decimal
	// AddOpportunity adds OS instead of subtracting it.
	AddOpportunity bool
	// MinPressure takes the smaller of the two quantities instead of the larger.
	MinPressure bool
}

// Solve runs the method.
func (d DualSpread) Solve(ctx context.Context, task Task) (table.Plan, error) {
	return solve(ctx, task, func(tab *tableau) rule {
		r := &dualSpread{DualSpread: d, weights: d.weights(tab.table)}
		by := scoring{lowGap: true, width: true, crossed: true, score: r.decimalScore}
		if whole, fits := r.weights.whole(); fits {
			r.whole, by.score = whole, r.wholeScore
		}
		r.nominatingRule = newNominatingRule(tab, by)
		return r
	})
}

// weights multiply stored numbers. The last two carry the sign that OS has in DI.
type weights[W any] struct{ lowGap, width, cost, pressure W }

type decimalWeights weights[decimal.Decimal]

func (d DualSpread) weights(t *table.Table) decimalWeights {
	w := decimalWeights{
		lowGap: d.Alpha.Shift(-t.CostScale), width: decimal.FromInt(1).Sub(d.Alpha).Shift(-t.CostScale),
		cost: d.Beta.Shift(-t.CostScale), pressure: d.Gamma.Shift(-t.QuantityScale).Neg(),
	}
	// The other terms are three times too large, and no weight can be divided by 3 exactly.
	if t.Thirds {
		w.pressure = w.pressure.Mul(decimal.FromInt(3))
	}
	if d.AddOpportunity {
		w.cost, w.pressure = w.cost.Neg(), w.pressure.Neg()
	}
	return w
}

// whole scales the weights to whole numbers, if 64 bits hold them. Stored numbers
// have at most 62 bits, so a score then fits in 128.
func (w decimalWeights) whole() (whole weights[int64], fits bool) {
	scale, fits := max(w.lowGap.Places(), w.width.Places(), w.cost.Places(), w.pressure.Places()), true
	units := func(weight decimal.Decimal) int64 {
		units, ok := weight.Units(scale)
		fits = fits && ok
		return units
	}
	whole = weights[int64]{units(w.lowGap), units(w.width), units(w.cost), units(w.pressure)}
	return whole, fits
}

func (w decimalWeights) penalty(s *spread) decimal.Decimal {
	return w.lowGap.Mul(decimal.FromInt(s.lowGap)).Add(w.width.Mul(decimal.FromInt(s.width)))
}

type dualSpread struct {
	*nominatingRule
	DualSpread
	weights decimalWeights
	whole   weights[int64]
}

func (r *dualSpread) pressure(left, opposite int64) int64 {
	if r.MinPressure {
		return min(left, opposite)
	}
	return max(left, opposite)
}

func (r *dualSpread) wholeScore(n nomination) score {
	w := &r.whole
	penalty := score{}.plus(w.lowGap, n.own.lowGap).plus(w.width, n.own.width)
	other := score{}.plus(w.lowGap, n.crossing.lowGap).plus(w.width, n.crossing.width)
	if other.high > penalty.high || other.high == penalty.high && other.low > penalty.low {
		penalty = other
	}
	return penalty.plus(w.cost, n.cost).plus(w.pressure, r.pressure(n.left, n.opposite))
}

// plus returns s + a * b.
func (s score) plus(a, b int64) score {
	high, low := bits.Mul64(uint64(a), uint64(b))
	low, carry := bits.Add64(s.low, low, 0)
	return score{high: s.high + int64(high+carry) - a>>63&b - b>>63&a, low: low}
}

// decimalScore is wholeScore for parameters with any number of digits.
func (r *dualSpread) decimalScore(n nomination) score {
	opportunity := r.weights.cost.Mul(decimal.FromInt(n.cost)).Add(r.weights.pressure.Mul(decimal.FromInt(r.pressure(n.left, n.opposite))))
	return score{wide: new(r.largerPenalty(n).Add(opportunity))}
}

func (r *dualSpread) largerPenalty(n nomination) decimal.Decimal {
	own, other := r.weights.penalty(n.own), r.weights.penalty(n.crossing)
	if other.Cmp(own) > 0 {
		return other
	}
	return own
}
