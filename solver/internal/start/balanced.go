package start

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// balancedTable is the table with its dummy line, to be walked by row and by column alike.
type balancedTable struct {
	table       *table.Table
	surplus     int64
	rows, lines line
	dummy       line // noLine if the totals are equal

	// A sparse table's lanes by column: column j has those from colStart[j] on.
	colStart []int
	colLanes []int
	colRows  []line
}

// line numbers the rows from 0 and then the columns, which is the order in which
// they nominate. The dummy line is the last of its side.
type line int32

const noLine line = -1

// dummyLane is the number of each lane of the dummy line.
const dummyLane = -1

// cell is where a row and a column cross.
type cell struct{ row, col line }

// other returns the line that crosses l in the cell.
func (c cell) other(l line) line { return c.row + c.col - l }

func crossing(a, b line) cell { return cell{row: min(a, b), col: max(a, b)} }

func newBalancedTable(t *table.Table) balancedTable {
	b := balancedTable{table: t, surplus: t.Surplus(), rows: line(t.Rows), lines: line(t.Rows + t.Cols), dummy: noLine}
	switch {
	case b.surplus > 0:
		b.dummy, b.lines = b.lines, b.lines+1
	case b.surplus < 0:
		b.dummy, b.rows, b.lines = b.rows, b.rows+1, b.lines+1
	}
	if t.Sparse() {
		b.indexColumns()
	}
	return b
}

func (b *balancedTable) indexColumns() {
	t := b.table
	b.colStart, b.colLanes, b.colRows = make([]int, t.Cols+1), make([]int, len(t.Col)), make([]line, len(t.Col))
	for _, col := range t.Col {
		b.colStart[col+1]++
	}
	for col := range t.Cols {
		b.colStart[col+1] += b.colStart[col]
	}
	next := slices.Clone(b.colStart)
	for row := range t.Rows {
		for lane, end := t.RowLanes(row); lane < end; lane++ {
			at := &next[t.Col[lane]]
			b.colLanes[*at], b.colRows[*at] = lane, line(row)
			*at++
		}
	}
}

func (b *balancedTable) isRow(l line) bool { return l < b.rows }

// side is 0 for a row and 1 for a column.
func (b *balancedTable) side(l line) int { return count(l >= b.rows) }

// span returns the half-open range of a side's lines.
func (b *balancedTable) span(side int) (first, end line) {
	if side == 0 {
		return 0, b.rows
	}
	return b.rows, b.lines
}

// index returns a line's place in its side.
func (b *balancedTable) index(l line) int {
	first, _ := b.span(b.side(l))
	return int(l - first)
}

func (b *balancedTable) position(c cell) trace.Position {
	return trace.Position{Row: int(c.row), Column: int(c.col - b.rows)}
}

// quantity returns a line's supply or demand.
func (b *balancedTable) quantity(l line) int64 {
	switch {
	case l == b.dummy:
		return max(b.surplus, -b.surplus)
	case b.isRow(l):
		return b.table.Supply[l]
	default:
		return b.table.Demand[l-b.rows]
	}
}

// meetsDummy reports whether the dummy line crosses l.
func (b *balancedTable) meetsDummy(l line) bool {
	return b.dummy != noLine && b.isRow(b.dummy) != b.isRow(l)
}

// lane returns the number of a lane that is known to exist.
func (b *balancedTable) lane(c cell) int {
	if c.row == b.dummy || c.col == b.dummy {
		return dummyLane
	}
	if !b.table.Sparse() {
		return b.denseLane(c)
	}
	lane, _ := b.table.Find(int(c.row), int(c.col-b.rows))
	return lane
}

func (b *balancedTable) denseLane(c cell) int { return int(c.row)*b.table.Cols + int(c.col-b.rows) }

// realCost returns a lane's cost, unless the lane is closed.
func (b *balancedTable) realCost(lane int) (cost int64, open bool) {
	if lane == dummyLane {
		return 0, true
	}
	return b.table.Cost(lane)
}

func (b *balancedTable) limit(lane int) int64 {
	if lane == dummyLane {
		return table.Unlimited
	}
	return b.table.Limit(lane)
}

// slots returns the number of lanes that a line has, closed ones included if the
// table stores them.
func (b *balancedTable) slots(l line) int {
	if !b.table.Sparse() || l == b.dummy {
		first, end := b.span(1 - b.side(l))
		return int(end - first)
	}
	starts := b.colStart
	if b.isRow(l) {
		starts = b.table.RowStart
	}
	return starts[b.index(l)+1] - starts[b.index(l)] + count(b.meetsDummy(l))
}

// slot returns one of a line's lanes. They come in the order of their partners,
// the lines that cross it.
func (b *balancedTable) slot(l line, slot int) (partner line, lane int) {
	t := b.table
	switch {
	case !t.Sparse() || l == b.dummy:
		first, _ := b.span(1 - b.side(l))
		return first + line(slot), b.lane(crossing(l, first+line(slot)))
	case b.isRow(l):
		if lane = t.RowStart[l] + slot; lane < t.RowStart[l+1] {
			return b.rows + line(t.Col[lane]), lane
		}
	default:
		if at := b.colStart[l-b.rows] + slot; at < b.colStart[l-b.rows+1] {
			return b.colRows[at], b.colLanes[at]
		}
	}
	return b.dummy, dummyLane
}

// slotFrom returns a row's first slot at or after a column.
func (b *balancedTable) slotFrom(row, col line) int {
	if !b.table.Sparse() || row == b.dummy {
		return int(col - b.rows)
	}
	lane, _ := b.table.Find(int(row), int(col-b.rows))
	return lane - b.table.RowStart[row]
}

// count is 1 if yes. It compiles to no branch.
func count(yes bool) int {
	if yes {
		return 1
	}
	return 0
}
