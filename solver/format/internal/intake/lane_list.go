package intake

import (
	"cmp"
	"iter"
	"sort"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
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
	// A lane with a name may take a column of the problem's table.
	const bytesPerExtra, bytesPerName = 120, 200
	if !e.NeedsNetwork() && e.Uncertain == nil && e.Measures == (solver.Measures{}) {
		return nil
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
	return new(e)
}

// LaneList holds lanes until they can be opened. It grows by blocks, so that a long list is
// never held twice.
type LaneList struct {
	blocks [][]Lane
	count  int
}

const blockSize = 1 << 12

// Add appends a lane.
func (l *LaneList) Add(lane Lane) {
	if l.count == len(l.blocks)*blockSize {
		l.blocks = append(l.blocks, make([]Lane, 0, min(l.count, blockSize)))
	}
	last := &l.blocks[len(l.blocks)-1]
	*last = append(*last, lane)
	l.count++
}

// Len returns the number of lanes.
func (l *LaneList) Len() int { return l.count }

// At returns a lane, to be read or changed until the next is added.
func (l *LaneList) At(i int) *Lane { return &l.blocks[i/blockSize][i%blockSize] }

// All yields the lanes that the list has when it is called, to be read or changed.
func (l *LaneList) All() iter.Seq[*Lane] {
	count := l.count
	return func(yield func(*Lane) bool) {
		for i := 0; i < count && yield(l.At(i)); i++ {
			continue
		}
	}
}

// Delete removes the lanes that meet a test.
func (l *LaneList) Delete(unwanted func(*Lane) bool) {
	kept := 0
	for lane := range l.All() {
		if !unwanted(lane) {
			*l.At(kept) = *lane
			kept++
		}
	}
	l.blocks, l.count = l.blocks[:(kept+blockSize-1)/blockSize], kept
	if rest := kept % blockSize; rest > 0 {
		l.blocks[len(l.blocks)-1] = l.blocks[len(l.blocks)-1][:rest]
	}
}

// Sort orders the lanes by source, destination, name and entry.
func (l *LaneList) Sort() { sort.Sort(laneOrder{l}) }

type laneOrder struct{ *LaneList }

func (o laneOrder) Swap(i, j int) { *o.At(i), *o.At(j) = *o.At(j), *o.At(i) }

func (o laneOrder) Less(i, j int) bool {
	a, b := o.At(i), o.At(j)
	return cmp.Or(compareLanes(a, b), cmp.Compare(a.Entry, b.Entry)) < 0
}

func compareLanes(a, b *Lane) int {
	switch {
	case a.Source != b.Source:
		return cmp.Compare(a.Source, b.Source)
	case a.Destination != b.Destination:
		return cmp.Compare(a.Destination, b.Destination)
	}
	return cmp.Compare(a.extra().Name, b.extra().Name)
}

// find returns the first or the last entry for a lane, or nil.
func (l *LaneList) find(wanted solver.Lane, last bool) (found *Lane) {
	key := &Lane{Source: int32(wanted.Source), Destination: int32(wanted.Destination), Extra: &LaneExtra{Name: wanted.Name}}
	for lane := range l.All() {
		if compareLanes(lane, key) == 0 && (found == nil || last) {
			found = lane
		}
	}
	return found
}
