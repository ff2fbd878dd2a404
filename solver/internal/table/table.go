// Package table is the form in which the methods see a problem: scaled integers
// in flat arrays, always to be minimised. It holds data and no algorithm, so the
// verifier can read it and still share no logic with the methods.
package table

import (
	"iter"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
)

// Cost is a width in which a table stores its costs.
type Cost interface{ int32 | int64 }

// These mark the closed lanes of a dense table, and are never costs.
const (
	ClosedNarrow = math.MaxInt32
	ClosedWide   = math.MaxInt64
)

const (
	// MaxNarrow is the largest magnitude stored in 32 bits. It leaves vector
	// code the room to add and subtract a few costs without widening them.
	MaxNarrow = 1<<29 - 1

	// Unlimited is the capacity of a lane that has none.
	Unlimited = math.MaxInt64

	// MaxTotal bounds total supply and total demand.
	MaxTotal = 1<<62 - 1
)

// StaysDense reports whether a table is stored with all its cells: when at least a third of them
// are open. That follows from the content alone, so a plan never depends on a file's format.
func StaysDense(rows, cols, open int) bool { return 3*open >= rows*cols }

// MaxCost is the largest cost magnitude in a table of the given size. A path
// visits each line once, so duals and reduced costs stay within 64 bits.
func MaxCost(rows, cols int) int64 {
	return math.MaxInt64 / (8 * int64(rows+cols+2))
}

// Table is a transportation problem with sources as rows and destinations as
// columns. Methods only read it.
//
// The totals may differ. The dummy line that balances them is not stored: see
// [Table.Surplus].
//
// Lanes are numbered row by row. In a dense table lane k joins row k/Cols to
// column k%Cols, and may be closed. A sparse table stores only its open lanes.
type Table struct {
	Rows, Cols     int
	Supply, Demand []int64

	// RowStart is nil in a dense table. In a sparse one, row i has the lanes
	// RowStart[i] to RowStart[i+1]-1, and Col gives their columns, ascending.
	RowStart []int
	Col      []int32

	// Each lane's cost is in Narrow if Wide is nil. Profits are stored negated.
	Narrow []int32
	Wide   []int64

	// Capacity is nil, or has each lane's capacity, which may be 0 or Unlimited.
	Capacity []int64

	// Open counts the open lanes. Lowest and Highest bound their costs.
	Open            int
	Lowest, Highest int64

	// A stored cost c stands for c / 10^CostScale in the user's units; likewise
	// quantities and capacities. A scale may be negative.
	CostScale, QuantityScale int
	// Thirds says that the costs so scaled are three times the user's, whose thirds no decimal holds.
	Thirds bool
}

// Sparse reports whether the table stores only its open lanes.
func (t *Table) Sparse() bool { return t.RowStart != nil }

// Complete reports whether every lane is open and without a capacity.
func (t *Table) Complete() bool { return t.Open == t.Rows*t.Cols && t.Capacity == nil }

// Surplus is total supply less total demand. If it is positive, a dummy column
// takes that much; if negative, a dummy row gives it. A dummy line comes last,
// and its lanes are open, free and unlimited.
func (t *Table) Surplus() int64 {
	var surplus int64
	for _, supply := range t.Supply {
		surplus += supply
	}
	for _, demand := range t.Demand {
		surplus -= demand
	}
	return surplus
}

// Cells counts the lanes that the table stores, closed ones too.
func (t *Table) Cells() int { return len(t.Narrow) + len(t.Wide) }

// RowLanes returns the half-open range of a row's lanes.
func (t *Table) RowLanes(row int) (first, end int) {
	if t.Sparse() {
		return t.RowStart[row], t.RowStart[row+1]
	}
	return row * t.Cols, (row + 1) * t.Cols
}

// ColOf returns the column of one of the row's lanes.
func (t *Table) ColOf(row, lane int) int {
	if t.Sparse() {
		return int(t.Col[lane])
	}
	return lane - row*t.Cols
}

// Find returns the open lane from row to col, if there is one.
func (t *Table) Find(row, col int) (lane int, open bool) {
	first, end := t.RowLanes(row)
	if t.Sparse() {
		offset, found := slices.BinarySearch(t.Col[first:end], int32(col))
		return first + offset, found
	}
	_, open = t.Cost(first + col)
	return first + col, open
}

// Cost returns a lane's cost, which means nothing unless the lane is open.
func (t *Table) Cost(lane int) (cost int64, open bool) {
	if t.Wide != nil {
		return t.Wide[lane], t.Wide[lane] != ClosedWide
	}
	return int64(t.Narrow[lane]), t.Narrow[lane] != ClosedNarrow
}

// Limit returns a lane's capacity, or Unlimited.
func (t *Table) Limit(lane int) int64 {
	if t.Capacity == nil {
		return Unlimited
	}
	return t.Capacity[lane]
}

// Lane is an open lane's place in the table.
type Lane struct {
	Index    int
	Row, Col int32
}

// Lanes yields the open lanes, row by row.
func (t *Table) Lanes() iter.Seq[Lane] {
	return func(yield func(Lane) bool) {
		for row := range t.Rows {
			for index, end := t.RowLanes(row); index < end; index++ {
				if _, open := t.Cost(index); open && !yield(Lane{index, int32(row), int32(t.ColOf(row, index))}) {
					return
				}
			}
		}
	}
}

// LanesByLongerSide lists the open lanes row by row, or column by column where a sparse table has far
// more columns. A pass over them then jumps about only among the fewer lines.
func (t *Table) LanesByLongerSide() []Lane {
	var starts []int
	if t.Sparse() && t.Cols > 2*t.Rows {
		starts = make([]int, t.Cols+1)
		for _, col := range t.Col {
			starts[col+1]++
		}
		for col := range t.Cols {
			starts[col+1] += starts[col]
		}
	}
	lanes, at := hugepage.Make[Lane](t.Open), 0
	for lane := range t.Lanes() {
		if starts != nil {
			at = starts[lane.Col]
			starts[lane.Col]++
		}
		lanes[at] = lane
		at++
	}
	return lanes
}
