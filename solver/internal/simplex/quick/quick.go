// Package quick has the arithmetic that the simplex's inner loops share. It takes no branch that
// is hard to predict, and gives the same result on every processor.
package quick

import "math"

// MaxExponent bounds the argument of [Exp2].
const MaxExponent = 60

// Exp2 is linear between powers of two. That is near enough for an estimate, and unlike package
// math's it does not depend on the processor.
func Exp2(x float64) float64 {
	return math.Float64frombits(uint64(int64((min(max(x, -MaxExponent), MaxExponent) + 1023) * (1 << 52))))
}

// Log2 is the inverse of [Exp2].
func Log2(x float64) float64 { return float64(int64(math.Float64bits(x))-1023<<52) / (1 << 52) }

// OneIf lets a loop write every item and keep only some, by how far it then moves on.
func OneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// Accumulate turns the counts of a counting sort into starting places, and returns the end.
func Accumulate(counts []int32) (end int32) {
	for k, count := range counts {
		counts[k], end = end, end+count
	}
	return end
}
