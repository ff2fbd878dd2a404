package intake

import (
	"cmp"
	"iter"
	"slices"
	"sort"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
)

// Lane is an entry of a lane list.
type Lane struct {
	Source, Destination int32
	// Entry rises through the list, and lets the parser find the lane's place.
	Entry           int32
	Closed, Limited bool
	Cost, Capacity  decimal.Decimal
	// Extra is nil for most lanes, even in a network.
	Extra *LaneExtra
}

// LaneExtra is what few lanes have.
type LaneExtra struct {
	Name               string
	Minimum, FixedCost decimal.Decimal
	// Uncertain, if set, stands for the lane's cost.
	Uncertain *solver.Uncertain
	Measures  solver.Measures
}

// NeedsNetwork reports whether a plain table could not hold all of it.
func (e *LaneExtra) NeedsNetwork() bool {
	return e != nil && (e.Name != "" || !e.Minimum.IsZero() || !e.FixedCost.IsZero())
}

const bytesPerHeldMeasure = 80

func (l *Lane) extra() *LaneExtra { return cmp.Or(l.Extra, &noExtra) }

var noExtra LaneExtra

// Keep returns the value for [Lane.Extra], and counts its memory.
func (e LaneExtra) Keep(memory *Share) *LaneExtra {
	if !e.Count(memory) {
		return nil
	}
	return new(e)
}

// Count counts the memory of a lane's extra, and reports whether that has anything.
func (e *LaneExtra) Count(memory *Share) (isNeeded bool) {
	// A lane with a name may take a column of the problem's table.
	const bytesPerExtra, bytesPerName = 120, 200
	if !e.NeedsNetwork() && e.Uncertain == nil && e.Measures == (solver.Measures{}) {
		return false
	}
	if e.Uncertain != nil {
		memory.Hold(bytesPerUncertain)
		for _, corner := range e.Uncertain {
			memory.HoldNumber(corner)
		}
	}
	for _, value := range e.Measures.All() {
		memory.Hold(bytesPerHeldMeasure)
		memory.HoldNumber(value)
	}
	memory.Hold(bytesPerExtra)
	if e.Name != "" {
		memory.Hold(bytesPerName + len(e.Name))
	}
	memory.HoldNumber(e.Minimum)
	memory.HoldNumber(e.FixedCost)
	return true
}

// LaneList holds lanes until they can be opened, most of them in twenty bytes.
type LaneList struct {
	lanes []listedLane
	// whole has those with a [LaneExtra] or a long number.
	whole []*Lane
}

type ends struct{ source, destination int32 }

// listedLane is a [Lane]. The flags are Closed and Limited, unless the cost is an index in LaneList.whole.
type listedLane struct {
	ends
	entry          int32
	cost, capacity packed
}

// NewLaneList returns an empty list with room for so many lanes. The zero value has none.
func NewLaneList(room int) *LaneList { return &LaneList{lanes: hugepage.Make[listedLane](room)[:0]} }

// Add appends a lane.
func (l *LaneList) Add(lane Lane) {
	if len(l.lanes) == cap(l.lanes) {
		l.lanes = slices.Grow(l.lanes, len(l.lanes))
	}
	l.lanes = append(l.lanes, listedLane{})
	l.set(len(l.lanes)-1, &lane)
}

// AddPlain is [LaneList.Add] for an open lane without a [LaneExtra].
func (l *LaneList) AddPlain(source, destination, entry int, cost, capacity decimal.Decimal, limited bool) {
	packedCost, costFits := pack(cost, false)
	packedCapacity, capacityFits := pack(capacity, limited)
	if !costFits || !capacityFits {
		l.Add(Lane{Source: int32(source), Destination: int32(destination), Entry: int32(entry), Cost: cost, Capacity: capacity, Limited: limited})
		return
	}
	l.lanes = append(l.lanes, listedLane{ends{int32(source), int32(destination)}, int32(entry), packedCost, packedCapacity})
}

// AddEnds is [LaneList.Add] for a list that only serves to find or to match lanes.
func (l *LaneList) AddEnds(source, destination, entry int) {
	l.lanes = append(l.lanes, listedLane{ends: ends{int32(source), int32(destination)}, entry: int32(entry)})
}

func (l *LaneList) set(i int, lane *Lane) {
	listed := &l.lanes[i]
	listed.ends, listed.entry = ends{lane.Source, lane.Destination}, lane.Entry
	if index, isWhole := listed.cost.index(); isWhole {
		*l.whole[index] = *lane
		return
	}
	cost, costFits := pack(lane.Cost, lane.Closed)
	capacity, capacityFits := pack(lane.Capacity, lane.Limited)
	if !costFits || !capacityFits || lane.Extra != nil {
		cost, l.whole = packIndex(len(l.whole)), append(l.whole, new(*lane))
	}
	listed.cost, listed.capacity = cost, capacity
}

func (l *LaneList) get(i int, into *Lane) {
	listed := &l.lanes[i]
	if index, isWhole := listed.cost.index(); isWhole {
		*into = *l.whole[index]
		return
	}
	into.Source, into.Destination, into.Entry, into.Extra = listed.source, listed.destination, listed.entry, nil
	into.Cost, into.Closed = listed.cost.value(), listed.cost.flag()
	into.Capacity, into.Limited = listed.capacity.value(), listed.capacity.flag()
}

func (l *LaneList) nameOf(listed listedLane) string {
	if index, isWhole := listed.cost.index(); isWhole {
		return l.whole[index].extra().Name
	}
	return ""
}

// Len returns the number of lanes.
func (l *LaneList) Len() int { return len(l.lanes) }

// At returns a lane.
func (l *LaneList) At(i int) (lane Lane) {
	l.get(i, &lane)
	return lane
}

// Set replaces a lane.
func (l *LaneList) Set(i int, lane Lane) { l.set(i, &lane) }

// Entry returns that of a lane.
func (l *LaneList) Entry(i int) int { return int(l.lanes[i].entry) }

// All yields the lanes that the list has when it is called. Each may be changed until the next is yielded.
func (l *LaneList) All() iter.Seq[*Lane] {
	count := len(l.lanes)
	return func(yield func(*Lane) bool) {
		var lane Lane
		for i, goesOn := 0, true; i < count && goesOn; i++ {
			l.get(i, &lane)
			goesOn = yield(&lane)
			l.set(i, &lane)
		}
	}
}

// Delete removes the lanes that meet a test.
func (l *LaneList) Delete(unwanted func(*Lane) bool) {
	var lane Lane
	kept := l.lanes[:0]
	for i, listed := range l.lanes {
		if l.get(i, &lane); !unwanted(&lane) {
			kept = append(kept, listed)
		}
	}
	l.lanes = kept
}

// Runs yields, for each lane of a sorted list, the half-open range of the entries that give it.
func (l *LaneList) Runs() iter.Seq2[int, int] {
	return func(yield func(first, end int) bool) {
		for first, end := 0, 1; first < len(l.lanes); end++ {
			if end < len(l.lanes) && l.lanes[end].ends == l.lanes[first].ends && l.nameOf(l.lanes[end]) == l.nameOf(l.lanes[first]) {
				continue
			}
			if !yield(first, end) {
				return
			}
			first = end
		}
	}
}

// Search returns the half-open range of the entries for a lane in a sorted list. It is quickest if
// that starts at the guess.
func (l *LaneList) Search(source, destination int, name string, guess int) (first, end int) {
	wanted := ends{int32(source), int32(destination)}
	isWanted := func(i int) bool {
		return uint(i) < uint(len(l.lanes)) && l.lanes[i].ends == wanted && l.nameOf(l.lanes[i]) == name
	}
	if first = guess; !isWanted(first) || isWanted(first-1) {
		first = sort.Search(len(l.lanes), func(i int) bool {
			listed := l.lanes[i]
			return listed.order() > wanted.order() || listed.ends == wanted && l.nameOf(listed) >= name
		})
	}
	for end = first; isWanted(end); {
		end++
	}
	return first, end
}
