// Package inrange picks out the costs that lie within given bounds, which is the inner
// loop of the starting methods on a dense table. It runs on AVX2 where the processor
// has it, and otherwise in plain Go, with the same result.
package inrange

import (
	"math/bits"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Word is the number of costs that one word of marks stands for.
const Word = 64

// Mark sets bit i%Word of marks[i/Word] if low <= costs[i] <= high, and clears it
// otherwise. It returns the words that it has used.
func Mark[C table.Cost](marks []uint64, costs []C, low, high C) []uint64 {
	marks = marks[:(len(costs)+Word-1)/Word]
	if hasBulk && len(costs) >= Word {
		markBulk(marks[:len(costs)/Word], costs, low, high)
		// A last, partial word is marked as a whole one that overlaps the one before.
		if over := len(costs) % Word; over > 0 {
			markBulk(marks[len(marks)-1:], costs[len(costs)-Word:], low, high)
			marks[len(marks)-1] >>= Word - over
		}
		return marks
	}
	for w := range marks {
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
	if hasBulk && len(costs) >= Word {
		markEachBulk(marks[:len(costs)/Word], costs, lows, highs)
		if over, at := len(costs)%Word, len(costs)-Word; over > 0 {
			markEachBulk(marks[len(marks)-1:], costs[at:], lows[at:], highs[at:])
			marks[len(marks)-1] >>= Word - over
		}
		return marks
	}
	for w := range marks {
		var word uint64
		for i := min(w*Word+Word, len(costs)) - 1; i >= w*Word; i-- {
			word = word<<1 | within(costs[i], lows[i], highs[i])
		}
		marks[w] = word
	}
	return marks
}

// Places lists the set bits of marks, in space that has room for them and two more.
func Places(space []uint16, marks []uint64) []uint16 {
	listed := 0
	for w, word := range marks {
		// Most words have few marks. Writing two at a time, whether there are so many
		// or not, spares most branches that cannot be predicted.
		at := listed
		listed += bits.OnesCount64(word)
		for more := true; more; more = word != 0 {
			space[at] = uint16(w*Word + bits.TrailingZeros64(word))
			word &= word - 1
			space[at+1] = uint16(w*Word + bits.TrailingZeros64(word))
			word &= word - 1
			at += 2
		}
	}
	return space[:listed]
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
