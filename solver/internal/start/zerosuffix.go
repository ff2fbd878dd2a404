package start

import (
	"context"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// ZeroSuffix is Sudhakar's method. Each step reduces the real costs of the open rows
// by their minima, and then those of the open columns. Each zero scores its suffix:
// the mean of the non-zero reduced costs in the open cells beside, above and below
// it, once closed lines are struck out, or 0 if there are none.
//
// A step reads the whole open table, so the time is cubic.
func ZeroSuffix(ctx context.Context, task Task) (table.Plan, error) {
	return solve(ctx, task, func(tab *tableau) rule {
		r := &suffixes{tableau: tab, least: make([]int64, tab.lines), place: make([]int, tab.lines), cells: make([][]key, tab.rows)}
		for row, keys := range tab.scanRows() {
			r.cells[row] = slices.Clone(keys)
		}
		for l := range tab.lines {
			r.open[tab.side(l)] = append(r.open[tab.side(l)], l)
		}
		return r
	})
}

// suffixScale makes a whole number of the mean of up to four.
const suffixScale = 12

type suffixes struct {
	*tableau
	cells [][]key   // by row: its open cells
	open  [2][]line // by side: its open lines
	place []int     // by line: its index in open
	least []int64   // by line: what it is reduced by
	zeros []candidate
}

func (r *suffixes) update(filled cell) {
	if r.isOpen(filled.row) && r.isOpen(filled.col) {
		at, _ := r.find(filled)
		r.cells[filled.row] = slices.Delete(r.cells[filled.row], at, at+1)
	}
}

// find returns where a cell is in its row, if it is open.
func (r *suffixes) find(c cell) (at int, open bool) {
	return slices.BinarySearchFunc(r.cells[c.row], c.col, func(k key, col line) int { return int(r.partner(k) - col) })
}

// reduce drops what has closed, and finds the reductions of the rest.
func (r *suffixes) reduce() {
	for side := range r.open {
		r.open[side] = slices.DeleteFunc(r.open[side], func(l line) bool { return !r.isOpen(l) })
		for i, l := range r.open[side] {
			r.place[l], r.least[l] = i, math.MaxInt64
		}
		r.spend(len(r.open[side]))
	}
	for _, row := range r.open[0] {
		cells, least := r.cells[row][:0], noKey
		for _, k := range r.cells[row] {
			if r.isOpen(r.partner(k)) {
				cells, least = append(cells, k), min(least, k)
			}
		}
		r.cells[row], r.least[row] = cells, r.cost(least)
		for _, k := range cells {
			r.least[r.partner(k)] = min(r.least[r.partner(k)], r.cost(k)-r.least[row])
		}
		r.spend(4 * len(cells))
	}
}

func (r *suffixes) reduced(row line, k key) int64 {
	return r.cost(k) - r.least[row] - r.least[r.partner(k)]
}

// suffix scores the zero at the given index of a row's cells.
func (r *suffixes) suffix(row line, at int) int64 {
	var sum, nonZero int64
	include := func(row line, k key) {
		sum, nonZero = sum+r.reduced(row, k), nonZero+int64(count(r.reduced(row, k) != 0))
	}
	cells := r.cells[row]
	col := r.partner(cells[at])
	for _, by := range [...]int{-1, 1} {
		if i := at + by; i >= 0 && i < len(cells) && r.place[r.partner(cells[i])] == r.place[col]+by {
			include(row, cells[i])
		}
		if i := r.place[row] + by; i >= 0 && i < len(r.open[0]) {
			other := r.open[0][i]
			if keys := r.cells[other]; at < len(keys) && r.partner(keys[at]) == col {
				include(other, keys[at])
			} else if found, open := r.find(cell{other, col}); open {
				include(other, keys[found])
			}
		}
	}
	return sum * (suffixScale / max(nonZero, 1))
}

func (r *suffixes) pick() (winner candidate, found bool) {
	r.reduce()
	r.zeros = r.zeros[:0]
	for _, row := range r.open[0] {
		for at, k := range r.cells[row] {
			if r.reduced(row, k) == 0 {
				c := r.candidateAt(row, k)
				c.score.high = r.suffix(row, at)
				r.zeros = append(r.zeros, c)
			}
		}
	}
	r.spend(stepWork * len(r.zeros))
	return r.ties.best(r.zeros)
}
