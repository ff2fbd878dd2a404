// Package vector has the inner loops of a pass over a cost table. Each runs on AVX2
// where the processor has it, and otherwise in plain Go, with the same result.
package vector

import (
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

const (
	// Classes is how many lanes a loop takes at a time. Lane j is in class j%Classes.
	Classes = 16
	// Closed is the reduced cost of a closed lane.
	Closed = math.MaxInt32
)

// Minima has the smallest reduced cost in each class, or Closed. A row has at least
// k lanes that cost no more than the k-th smallest of them.
type Minima [Classes]int32

// Clear prepares the minima for a new row.
func (m *Minima) Clear() {
	for class := range m {
		m[class] = Closed
	}
}

// Include counts reduced costs in, starting with class 0.
func (m *Minima) Include(reduced []int32) {
	for j, r := range reduced {
		m[j%Classes] = min(m[j%Classes], r)
	}
}

// ReduceNarrow sets reduced[j] to costs[j] - u - v[j], and includes it in the minima.
// The terms may wrap round, as long as the result fits.
func ReduceNarrow(reduced, costs, v []int32, u int32, minima *Minima) {
	done := reduceNarrowBulk(reduced[:len(costs)], costs, v[:len(costs)], u, minima)
	reduceNarrow(reduced[done:], costs[done:], v[done:], u, minima)
}

func reduceNarrow(reduced, costs, v []int32, u int32, minima *Minima) {
	reduced, v = reduced[:len(costs)], v[:len(costs)]
	for j, cost := range costs {
		r := cost - u - v[j]
		if cost == table.ClosedNarrow {
			r = Closed
		}
		reduced[j], minima[j%Classes] = r, min(minima[j%Classes], r)
	}
}

// Squeeze fits a reduced cost into 32 bits: it drops the lowest shift bits, and
// saturates. That keeps the sign, and never turns an order round. shift is at most 31.
func Squeeze(reduced int64, shift uint) int32 {
	return int32(min(max(reduced>>(shift&31), -Closed), Closed-1))
}

// ReduceWide is ReduceNarrow for 64-bit costs, whose reduced costs it squeezes.
func ReduceWide(reduced []int32, costs, v []int64, u int64, shift uint, minima *Minima) {
	done := reduceWideBulk(reduced[:len(costs)], costs, v[:len(costs)], u, shift, minima)
	reduceWide(reduced[done:], costs[done:], v[done:], u, shift, minima)
}

func reduceWide(reduced []int32, costs, v []int64, u int64, shift uint, minima *Minima) {
	reduced, v = reduced[:len(costs)], v[:len(costs)]
	for j, cost := range costs {
		r := Squeeze(cost-u-v[j], shift)
		if cost == table.ClosedWide {
			r = Closed
		}
		reduced[j], minima[j%Classes] = r, min(minima[j%Classes], r)
	}
}

// Lower sets best[j] to reduced[j], and bestRow[j] to row, wherever that lowers best[j].
func Lower(best, bestRow, reduced []int32, row int32) {
	done := lowerBulk(best[:len(reduced)], bestRow[:len(reduced)], reduced, row)
	lower(best[done:], bestRow[done:], reduced[done:], row)
}

func lower(best, bestRow, reduced []int32, row int32) {
	best, bestRow = best[:len(reduced)], bestRow[:len(reduced)]
	for j, r := range reduced {
		if r < best[j] {
			best[j], bestRow[j] = r, row
		}
	}
}

// Below appends to found each index from first on whose reduced cost is below
// bound, until found is at its capacity.
func Below(found, reduced []int32, first int, bound int32) []int32 {
	next, count := belowBulk(found, reduced, first, bound)
	return below(found[:count], reduced, next, bound)
}

func below(found, reduced []int32, first int, bound int32) []int32 {
	for j := first; j < len(reduced) && len(found) < cap(found); j++ {
		if reduced[j] < bound {
			found = append(found, int32(j))
		}
	}
	return found
}

// Cheapest finds the first of some rows' lanes with the lowest cost + rows[i] - cols[j], and returns its
// index in costs and that sum. The terms may wrap round, as long as each sum fits.
func Cheapest(costs, rows, cols []int32) (at int, lowest int32) {
	costs = costs[:len(rows)*len(cols)]
	if at, lowest, done := cheapestBulk(costs, rows, cols); done {
		return at, lowest
	}
	return cheapest(costs, rows, cols)
}

func cheapest(costs, rows, cols []int32) (at int, lowest int32) {
	lowest = math.MaxInt32
	for i, row := range rows {
		for j, cost := range costs[i*len(cols):][:len(cols)] {
			if sum := cost + row - cols[j]; sum < lowest {
				at, lowest = i*len(cols)+j, sum
			}
		}
	}
	return at, lowest
}
