// Package inrange picks out the costs that lie within given bounds, which is the inner
// loop of the starting methods on a dense table. For 32-bit costs it runs on AVX2
// where the processor has it, and otherwise in plain Go, with the same result.
package inrange

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Word is the number of costs that one word of marks stands for.
const Word = 64

// Mark sets bit i%Word of marks[i/Word] if low <= costs[i] <= high, and clears it
// otherwise. It returns the words that it has used.
func Mark[C table.Cost](marks []uint64, costs []C, low, high C) []uint64 {
	marks = marks[:(len(costs)+Word-1)/Word]
	for w := markBulk(marks, costs, low, high); w < len(marks); w++ {
		var word uint64
		for _, cost := range slices.Backward(costs[w*Word : min(w*Word+Word, len(costs))]) {
			word = word<<1 | within(cost, low, high)
		}
		marks[w] = word
	}
	return marks
}

// MarkEach is [Mark] with bounds for each cost.
func MarkEach[C table.Cost](marks []uint64, costs, lows, highs []C) []uint64 {
	marks, lows, highs = marks[:(len(costs)+Word-1)/Word], lows[:len(costs)], highs[:len(costs)]
	for w := markEachBulk(marks, costs, lows, highs); w < len(marks); w++ {
		var word uint64
		for i := min(w*Word+Word, len(costs)) - 1; i >= w*Word; i-- {
			word = word<<1 | within(costs[i], lows[i], highs[i])
		}
		marks[w] = word
	}
	return marks
}

// within is 1 or 0, and compiles to no branch.
func within[C table.Cost](cost, low, high C) uint64 {
	var above, below uint64
	if cost >= low {
		above = 1
	}
	if cost <= high {
		below = 1
	}
	return above & below
}
