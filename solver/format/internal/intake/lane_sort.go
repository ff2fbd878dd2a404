package intake

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
)

// Sort orders the lanes by source, destination, name and entry.
func (l *LaneList) Sort() {
	const fewestForRadix = 500
	if l.isSorted() {
		return
	} else if len(l.lanes) < fewestForRadix {
		slices.SortFunc(l.lanes, l.compareEntries)
		return
	}
	l.lanes = sortByEnds(l.lanes)
	for first, end := 0, 1; end <= len(l.lanes); end++ {
		if end < len(l.lanes) && l.lanes[end].ends == l.lanes[first].ends {
			continue
		}
		if end > first+1 {
			slices.SortFunc(l.lanes[first:end], l.compareEntries)
		}
		first = end
	}
}

func (l *LaneList) isSorted() bool {
	for i := 1; i < len(l.lanes); i++ {
		if a, b := &l.lanes[i-1], &l.lanes[i]; a.order() >= b.order() && l.compareEntries(*a, *b) > 0 {
			return false
		}
	}
	return true
}

func (l *LaneList) compareEntries(a, b listedLane) int {
	if a.ends != b.ends {
		return cmp.Compare(a.order(), b.order())
	}
	return cmp.Or(cmp.Compare(l.nameOf(a), l.nameOf(b)), cmp.Compare(a.entry, b.entry))
}

// order rises with the source, and then with the destination.
func (e ends) order() int64 { return int64(e.source)<<32 + int64(e.destination) }

// sortByEnds is a radix sort, least digit first. It may return another array than it was given.
func sortByEnds(lanes []listedLane) []listedLane {
	const digitBits = 11 // so many streams of writes stay in the cache
	least, most := lanes[0].ends, lanes[0].ends
	for _, lane := range lanes {
		least = ends{min(least.source, lane.source), min(least.destination, lane.destination)}
		most = ends{max(most.source, lane.source), max(most.destination, lane.destination)}
	}
	lowBits := bits.Len32(uint32(most.destination - least.destination))
	key := func(e ends) uint64 {
		return uint64(uint32(e.source-least.source))<<(lowBits&63) | uint64(uint32(e.destination-least.destination))
	}
	spare := hugepage.Make[listedLane](len(lanes))
	for shift := 0; shift < bits.Len64(key(most)); shift += digitBits {
		digit := func(e ends) uint64 { return key(e) >> (shift & 63) % (1 << digitBits) }
		var next [1 << digitBits]int
		for i := range lanes {
			next[digit(lanes[i].ends)]++
		}
		start := 0
		for d, count := range next {
			next[d], start = start, start+count
		}
		for i := range lanes {
			at := &next[digit(lanes[i].ends)]
			spare[*at] = lanes[i]
			*at++
		}
		lanes, spare = spare, lanes
	}
	return lanes
}
