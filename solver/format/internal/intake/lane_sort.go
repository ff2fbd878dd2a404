package intake

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/cores"
	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
)

// Sort orders the lanes by source, destination, name and entry.
func (l *LaneList) Sort() {
	const fewestForRadix = 4000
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

// sortByEnds is a radix sort, and may return another array than it was given. The highest digit comes
// first, and leaves buckets that fit the cache and that all cores can sort at once.
func sortByEnds(lanes []listedLane) []listedLane {
	key := keyFor(lanes)
	top, spare := max(key.bits-digitBits, 0), hugepage.Make[listedLane](len(lanes))
	bounds := key.distribute(spare, lanes, top)
	cores.Share(len(bounds), func(bucket int) {
		first := 0
		if bucket > 0 {
			first = bounds[bucket-1]
		}
		from, to := spare[first:bounds[bucket]], lanes[first:bounds[bucket]]
		for shift := 0; shift < top; shift += digitBits {
			key.distribute(to, from, shift)
			from, to = to, from
		}
	})
	if passes := (top + digitBits - 1) / digitBits; passes%2 == 0 {
		return spare
	}
	return lanes
}

const digitBits = 8

// sortKey joins a lane's ends in as few bits as a list needs.
type sortKey struct {
	least         ends
	lowBits, bits int
}

func keyFor(lanes []listedLane) sortKey {
	least, most := lanes[0].ends, lanes[0].ends
	for i := range lanes {
		e := lanes[i].ends
		least = ends{min(least.source, e.source), min(least.destination, e.destination)}
		most = ends{max(most.source, e.source), max(most.destination, e.destination)}
	}
	lowBits := bits.Len32(uint32(most.destination - least.destination))
	return sortKey{least, lowBits, lowBits + bits.Len32(uint32(most.source-least.source))}
}

func (k sortKey) digit(e ends, shift int) uint8 {
	key := uint64(uint32(e.source-k.least.source))<<(k.lowBits&63) | uint64(uint32(e.destination-k.least.destination))
	return uint8(key >> (shift & 63))
}

// distribute copies lanes in the order of one digit, and returns where each digit's lanes end.
func (k sortKey) distribute(to, from []listedLane, shift int) (next [1 << digitBits]int) {
	for i := range from {
		next[k.digit(from[i].ends, shift)]++
	}
	start := 0
	for digit, count := range &next {
		next[digit], start = start, start+count
	}
	for i := range from {
		at := &next[k.digit(from[i].ends, shift)]
		to[*at] = from[i]
		*at++
	}
	return next
}
