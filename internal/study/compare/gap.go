package compare

import (
	"math"
	"math/big"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Gap returns how much worse a total is than the optimum, as a fraction of the
// optimum's magnitude: 0.021 costs 2.1% more or, when maximising, earns 2.1% less.
// A total that misses an optimum of zero has no gap, and ok is false.
func Gap(sense solver.Sense, total, optimum decimal.Decimal) (gap float64, ok bool) {
	return fraction(excess(sense, total, optimum), optimum)
}

// Improvement returns how much better chosen is than other, as a fraction of
// other's magnitude: (other - chosen) / other for positive costs. If other is zero
// and chosen is not, there is none, and ok is false.
func Improvement(sense solver.Sense, chosen, other decimal.Decimal) (improvement float64, ok bool) {
	return fraction(excess(sense, other, chosen), other)
}

// Beats reports whether a total is better than another.
func Beats(sense solver.Sense, total, other decimal.Decimal) bool {
	return excess(sense, total, other).Sign() < 0
}

// excess returns by how much total is worse than base. It is exact, so totals that
// differ beyond a float's digits still win and lose.
func excess(sense solver.Sense, total, base decimal.Decimal) decimal.Decimal {
	if sense == solver.Maximize {
		return base.Sub(total)
	}
	return total.Sub(base)
}

func fraction(part, whole decimal.Decimal) (float64, bool) {
	switch {
	case part.IsZero():
		return 0, true
	case whole.IsZero():
		return 0, false
	}
	if a, b := part.Float64(), whole.Abs().Float64(); isOrdinary(a) && isOrdinary(b) {
		return a / b, true
	}
	// Totals may lie beyond a float's range, where their ratio does not.
	ratio, _ := new(big.Rat).Quo(part.Rat(), whole.Abs().Rat()).Float64()
	return ratio, !math.IsInf(ratio, 0)
}

// isOrdinary reports whether a float is far enough from its type's ends to be divided.
func isOrdinary(f float64) bool { return 1e-150 < math.Abs(f) && math.Abs(f) < 1e150 }
