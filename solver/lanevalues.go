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
	blocks []*block
	last   *block
	next   cell // the lane that would lengthen the last span
	// gaps counts the numbers of the last block that came after a gap in their row.
	gaps     int
	badIndex bool
}

// Blocks grow from the one size to the other, and each is laid out by how the last was filled.
const firstBlockSize, blockSize = 1 << 10, 1 << 16

// block holds up to blockSize numbers, each part only if some number needs it.
type block struct {
	spans []span
	// cols has each number's column in a block for lanes that are not neighbours. Its spans only give their rows.
	cols     []int32
	low      []int32 // each number's units, if they fit
	high     []int32 // what the units have beyond low, in multiples of 2^32
	places   []uint8
	outliers map[int]decimal.Decimal // numbers that fit none of these
	size     int                     // how many numbers it takes
	rescaled bool
}

// span places a block's numbers, from first up to the next span's, on neighbouring
// lanes of one row.
type span struct{ first, row, col int32 }

func (v *laneValues) add(row, col int, value decimal.Decimal) {
	b := v.last
	if b == nil || len(b.low) == b.size || v.next != (cell{row, col}) {
		b = v.skipTo(row, col)
	}
	if v.next.col++; b.cols != nil {
		b.cols = append(b.cols, int32(col))
	}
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

// skipTo returns the block for a number that does not simply lengthen the last span.
func (v *laneValues) skipTo(row, col int) *block {
	v.badIndex = v.badIndex || uint(row) >= math.MaxInt32 || uint(col) >= math.MaxInt32
	b := v.last
	if b == nil || len(b.low) == b.size {
		b = v.beginBlock()
	}
	isInRow := len(b.low) > 0 && v.next.row == row
	if isInRow {
		v.gaps++
	}
	if !isInRow || b.cols == nil {
		b.spans = append(b.spans, span{int32(len(b.low)), int32(row), int32(col)})
	}
	v.next = cell{row, col}
	return b
}

// beginBlock makes room for numbers like those of the last block.
func (v *laneValues) beginBlock() *block {
	b := &block{size: firstBlockSize}
	if last := v.last; last != nil {
		b.size = min(4*last.size, blockSize)
		spans := len(last.spans)
		if 3*v.gaps > last.size { // a span takes as much as three columns
			if b.cols = make([]int32, 0, b.size); last.cols == nil {
				spans -= v.gaps
			}
		}
		spans *= b.size / last.size
		b.low, b.spans = make([]int32, 0, b.size), make([]span, 0, min(spans+spans/8+1, b.size))
	}
	v.last, v.blocks, v.gaps = b, append(v.blocks, b), 0
	return b
}

// cellAt returns the cell of a span's i-th number.
func (b *block) cellAt(s span, i int) cell {
	if b.cols != nil {
		return cell{int(s.row), int(b.cols[int(s.first)+i])}
	}
	return cell{int(s.row), int(s.col) + i}
}

// areSmallAndWhole reports whether all the numbers are whole, and fit 32 bits.
func (v *laneValues) areSmallAndWhole() bool {
	return !slices.ContainsFunc(v.blocks, func(b *block) bool { return b.high != nil || b.places != nil || b.outliers != nil })
}

// extent returns one more than the highest indices given.
func (v *laneValues) extent() (rows, cols int) {
	for _, b := range v.blocks {
		for s, low := range b.runs() {
			rows, cols = max(rows, int(s.row)+1), max(cols, b.cellAt(s, len(low)-1).col+1)
		}
		for _, col := range b.cols {
			cols = max(cols, int(col)+1)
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
	var spare []span
	for _, b := range v.blocks {
		spans := spare[:0]
		var next cell
		for s, low := range b.runs() {
			for i := range low {
				c := to(b.cellAt(s, i))
				if b.cols != nil {
					b.cols[int(s.first)+i], next.col = int32(c.col), c.col
				}
				if len(spans) == 0 || c != next {
					spans = append(spans, span{s.first + int32(i), int32(c.row), int32(c.col)})
				}
				next = cell{c.row, c.col + 1}
			}
		}
		b.spans, spare = append(b.spans[:0], spans...), spans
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
			if !yield(b.cellAt(s, i), b.value(int(s.first)+i)) {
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
