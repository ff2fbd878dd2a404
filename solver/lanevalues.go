package solver

import (
	"iter"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// laneValues collects one number per lane before the problem's size, scale and
// layout are known. It grows by blocks, so that nothing is copied until the one
// copy into the table.
type laneValues struct {
	blocks   []*block
	last     *block
	next     cell // the lane that would lengthen the last span
	badIndex bool
}

const blockSize = 1 << 16

// block holds up to blockSize numbers, each part only if some number needs it.
type block struct {
	spans    []span
	low      []int32 // each number's units, if they fit
	high     []int32 // what the units have beyond low, in multiples of 2^32
	places   []uint8
	outliers map[int]decimal.Decimal // numbers that fit none of these
	rescaled bool
}

// span places a block's numbers, from first up to the next span's, on neighbouring
// lanes of one row.
type span struct{ first, row, col int32 }

func (v *laneValues) add(row, col int, value decimal.Decimal) {
	b := v.last
	if b == nil || len(b.low) == blockSize || v.next != (cell{row, col}) {
		b = v.beginSpan(row, col)
	}
	v.next.col++
	places := value.Places()
	units, fits := value.Units(places)
	smallWhole := fits && places == 0 && units == int64(int32(units))
	if smallWhole && b.high == nil && b.places == nil {
		b.low = append(b.low, int32(units))
		return
	}
	if !fits || places > math.MaxUint8 {
		b.addOutlier(value)
		return
	}
	b.add(units, uint8(places))
}

func (v *laneValues) beginSpan(row, col int) *block {
	v.badIndex = v.badIndex || uint(row) >= math.MaxInt32 || uint(col) >= math.MaxInt32
	switch {
	case v.last == nil:
		v.last = &block{}
		v.blocks = append(v.blocks, v.last)
	case len(v.last.low) == blockSize:
		v.last = &block{low: make([]int32, 0, blockSize), spans: make([]span, 0, len(v.last.spans)+1)}
		v.blocks = append(v.blocks, v.last)
	}
	v.last.spans = append(v.last.spans, span{int32(len(v.last.low)), int32(row), int32(col)})
	v.next = cell{row, col}
	return v.last
}

// extent returns one more than the highest indices given.
func (v *laneValues) extent() (rows, cols int) {
	for _, b := range v.blocks {
		for s, low := range b.runs() {
			rows, cols = max(rows, int(s.row)+1), max(cols, int(s.col)+len(low))
		}
	}
	return rows, cols
}

func (b *block) add(units int64, places uint8) {
	at, low := len(b.low), int32(units)
	b.low = append(b.low, low)
	if high := int32((units - int64(low)) >> 32); high != 0 || b.high != nil {
		b.high = append(padded(b.high, at, cap(b.low)), high)
	}
	if places != 0 || b.places != nil {
		b.places = append(padded(b.places, at, cap(b.low)), places)
	}
}

func (b *block) addOutlier(value decimal.Decimal) {
	if b.outliers == nil {
		b.outliers = map[int]decimal.Decimal{}
	}
	b.outliers[len(b.low)] = value
	b.add(0, 0)
}

// padded returns part, or zeros for the numbers that came before it was needed.
func padded[T int32 | uint8](part []T, length, capacity int) []T {
	if part == nil {
		return make([]T, length, capacity)
	}
	return part
}

// rescale brings all the block's numbers to the same places, in low alone, if they fit.
// That is the usual case, and is worth faster loops.
func (b *block) rescale() {
	if b.high != nil || b.outliers != nil {
		return
	}
	var most uint8
	if b.places != nil {
		most = slices.Max(b.places)
	}
	for at, own := range b.places {
		units := int64(b.low[at])
		for ; own < most; own++ {
			if units *= 10; units != int64(int32(units)) {
				return
			}
		}
		b.low[at], b.places[at] = int32(units), most
	}
	b.rescaled = true
}

// sharedPlaces returns the places that all the numbers have, if rescale succeeded.
func (b *block) sharedPlaces() (places int, ok bool) {
	if b.places != nil {
		places = int(b.places[0])
	}
	return places, b.rescaled
}

func (b *block) value(at int) decimal.Decimal {
	if b.outliers != nil {
		if outlier, found := b.outliers[at]; found {
			return outlier
		}
	}
	units := int64(b.low[at])
	if b.high != nil {
		units += int64(b.high[at]) << 32
	}
	if b.places == nil {
		return decimal.FromInt(units)
	}
	return decimal.New(units, int(b.places[at]))
}

// cell is a lane's place in the table.
type cell struct{ row, col int }

// unplaced stands for the row or the column of a closed lane, where a network's table has none.
const unplaced = -1

func (c cell) placed() bool { return c.row != unplaced && c.col != unplaced }

// move gives every number another cell.
func (v *laneValues) move(to func(cell) cell) {
	for _, b := range v.blocks {
		var spans []span
		var next cell
		for s, low := range b.runs() {
			for i := range low {
				c := to(cell{int(s.row), int(s.col) + i})
				if spans == nil || c != next {
					spans = append(spans, span{s.first + int32(i), int32(c.row), int32(c.col)})
				}
				next = cell{c.row, c.col + 1}
			}
		}
		b.spans = spans
	}
}

// runs yields each span with its part of low.
func (b *block) runs() iter.Seq2[span, []int32] {
	return func(yield func(span, []int32) bool) {
		for i, s := range b.spans {
			low := b.low[s.first:]
			if i+1 < len(b.spans) {
				low = low[:b.spans[i+1].first-s.first]
			}
			if !yield(s, low) {
				return
			}
		}
	}
}

// all yields every number with its cell, in the order given.
func (b *block) all(yield func(cell, decimal.Decimal) bool) {
	for s, low := range b.runs() {
		for i := range low {
			if !yield(cell{int(s.row), int(s.col) + i}, b.value(int(s.first)+i)) {
				return
			}
		}
	}
}

func (v *laneValues) all() iter.Seq2[cell, decimal.Decimal] {
	return func(yield func(cell, decimal.Decimal) bool) {
		for _, b := range v.blocks {
			for c, value := range b.all {
				if !yield(c, value) {
					return
				}
			}
		}
	}
}
