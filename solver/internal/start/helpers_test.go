package start

import (
	"math/rand/v2"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

func oneOf[T any](r *rand.Rand, options ...T) T { return options[r.IntN(len(options))] }

// randomTable returns a table in any of the stored forms: dense or sparse, narrow or
// wide, with or without closed lanes, capacities and a dummy line.
func randomTable(r *rand.Rand, rows, cols int) *table.Table {
	t := &table.Table{Rows: rows, Cols: cols, Highest: oneOf[int64](r, 2, 1000, 1<<40)}
	t.Lowest = oneOf(r, 0, -t.Highest)
	for range rows {
		t.Supply = append(t.Supply, r.Int64N(int64(3*cols)))
	}
	for range cols {
		t.Demand = append(t.Demand, r.Int64N(int64(3*rows)))
	}
	if surplus := t.Surplus(); r.IntN(3) == 0 {
		t.Supply[0], t.Demand[0] = t.Supply[0]+max(-surplus, 0), t.Demand[0]+max(surplus, 0)
	}
	openShare, capped := oneOf(r, 1, 0.8, 0.5), r.IntN(3) == 0
	if r.IntN(3) == 0 {
		t.RowStart = []int{0}
	}
	for range rows {
		for col := range cols {
			cost, open := t.Lowest+r.Int64N(t.Highest-t.Lowest+1), r.Float64() < openShare
			if open || !t.Sparse() {
				appendLane(t, col, cost, open)
			}
		}
		if t.Sparse() {
			t.RowStart = append(t.RowStart, t.Open)
		}
	}
	for lane := 0; capped && lane < len(t.Narrow)+len(t.Wide); lane++ {
		t.Capacity = append(t.Capacity, oneOf[int64](r, 0, 2, 5, table.Unlimited, table.Unlimited))
	}
	return t
}

func appendLane(t *table.Table, col int, cost int64, open bool) {
	t.Open += count(open)
	if t.Sparse() {
		t.Col = append(t.Col, int32(col))
	}
	switch wide := t.Highest > table.MaxNarrow; {
	case wide && open:
		t.Wide = append(t.Wide, cost)
	case wide:
		t.Wide = append(t.Wide, table.ClosedWide)
	case open:
		t.Narrow = append(t.Narrow, int32(cost))
	default:
		t.Narrow = append(t.Narrow, table.ClosedNarrow)
	}
}

// eachTableau runs a check on random tableaus of up to the given size.
func eachTableau(t *testing.T, cases, rows, cols int, check func(t *testing.T, r *rand.Rand, tab *tableau)) {
	t.Helper()
	for seed := range uint64(cases) {
		r := rand.New(rand.NewPCG(seed, uint64(rows)))
		task := Task{
			Table: randomTable(r, rows-r.IntN(rows/2+1), cols-r.IntN(cols/2+1)),
			Ties:  oneOf(r, First, Cheapest, Largest), Report: func(table.Phase, int64) {},
		}
		t.Run("", func(t *testing.T) { check(t, r, newTableau(t.Context(), task)) })
		if t.Failed() {
			return
		}
	}
}

// plainCell is an open cell as one of its lines sees it.
type plainCell struct {
	partner line
	cost    int64
}

// plainCells lists a line's open cells in order of partner, from the table and the
// shipments alone.
func plainCells(tab *tableau, l line) (cells []plainCell) {
	shipped := map[line]int64{}
	for _, flow := range tab.flows {
		if c := (cell{line(flow.Row), tab.rows + line(flow.Col)}); c.row == l || c.col == l {
			shipped[c.other(l)] += flow.Quantity
		}
	}
	for partner := range tab.lines {
		if tab.isRow(partner) == tab.isRow(l) || tab.left[l] == 0 || tab.left[partner] == 0 {
			continue
		}
		if l == tab.dummy || partner == tab.dummy {
			cells = append(cells, plainCell{partner, 0})
			continue
		}
		lane, open := tab.table.Find(int(min(l, partner)), int(max(l, partner)-tab.rows))
		if open && shipped[partner] < tab.table.Limit(lane) {
			cost, _ := tab.table.Cost(lane)
			cells = append(cells, plainCell{partner, cost})
		}
	}
	return cells
}

// randomCell returns an open cell, unless there is none.
func randomCell(r *rand.Rand, tab *tableau) (c cell, found bool) {
	for _, row := range r.Perm(int(tab.rows)) {
		if cells := plainCells(tab, line(row)); len(cells) > 0 {
			return cell{line(row), oneOf(r, cells...).partner}, true
		}
	}
	return c, false
}

func decoded(tab *tableau, keys ...key) (cells []plainCell) {
	for _, k := range keys {
		cells = append(cells, plainCell{tab.partner(k), tab.cost(k)})
	}
	return cells
}
