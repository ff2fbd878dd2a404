package restate

import (
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// cell is an open lane of the restated table.
type cell struct {
	row, col    int
	cost, limit int64
}

// cells yields the open lanes, in order of row and column.
func (t *Table) cells(yield func(cell) bool) {
	n, unusedCol := t.network, len(t.Destinations)
	// leftOver yields the lane by which a site falls short of its limit, if it may.
	leftOver := func(site *table.Site, c cell) bool {
		if c.limit = table.Unlimited; site.Minimum > 0 {
			c.limit = site.Limit - site.Minimum
		}
		return site.InFull || yield(c)
	}
	for row, from := range n.From {
		for index, end := n.Table.RowLanes(row); index < end; index++ {
			if _, open := n.Table.Cost(index); !open {
				continue
			}
			col := n.Table.ColOf(row, index)
			a := n.LaneArc(table.Lane{Index: index, Row: int32(row), Col: int32(col)})
			if !yield(cell{row, int(t.colOf[col]), a.Cost + n.Sites[from].UnitCost + n.Sites[a.Head].UnitCost, a.Room()}) {
				return
			}
		}
		if t.UnusedCol && !leftOver(&n.Sites[from], cell{row: row, col: unusedCol}) {
			return
		}
	}
	if !t.UnmetRow {
		return
	}
	for col, to := range t.Destinations {
		if site := &n.Sites[to]; !leftOver(site, cell{row: len(n.From), col: col, cost: site.ShortageCost}) {
			return
		}
	}
	if t.UnusedCol {
		yield(cell{len(n.From), unusedCol, 0, table.Unlimited})
	}
}

// fillLanes stores the lanes, in the layout and the width that a plain table with them would have.
func (t *Table) fillLanes() {
	limited, lowest, highest := false, int64(math.MaxInt64), int64(math.MinInt64)
	for c := range t.cells {
		t.Open++
		limited, lowest, highest = limited || c.limit != table.Unlimited, min(lowest, c.cost), max(highest, c.cost)
	}
	if t.Open > 0 {
		t.Lowest, t.Highest = lowest, highest
	}

	count := t.Rows * t.Cols
	if !table.StaysDense(t.Rows, t.Cols, t.Open) {
		count, t.RowStart, t.Col = t.Open, make([]int, t.Rows+1), make([]int32, 0, t.Open)
	}
	if max(-t.Lowest, t.Highest) <= table.MaxNarrow {
		t.Narrow = slices.Repeat([]int32{table.ClosedNarrow}, count)
	} else {
		t.Wide = slices.Repeat([]int64{table.ClosedWide}, count)
	}
	if limited {
		t.Capacity = slices.Repeat([]int64{table.Unlimited}, count)
	}
	for c := range t.cells {
		t.store(c)
	}
	for row := 1; row < len(t.RowStart); row++ {
		t.RowStart[row] += t.RowStart[row-1]
	}
}

// store puts the next lane in its place. In a sparse table, RowStart counts them meanwhile.
func (t *Table) store(c cell) {
	index := c.row*t.Cols + c.col
	if t.Sparse() {
		index, t.Col = len(t.Col), append(t.Col, int32(c.col))
		t.RowStart[c.row+1]++
	}
	if t.Wide != nil {
		t.Wide[index] = c.cost
	} else {
		t.Narrow[index] = int32(c.cost)
	}
	if t.Capacity != nil {
		t.Capacity[index] = c.limit
	}
}
