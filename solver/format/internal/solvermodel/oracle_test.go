package solvermodel

import (
	"math"
	"slices"
	"strconv"
)

// best solves the programme as it stands, for each setting of its switches.
func (m *randomModel) best() string {
	goal, best := 1, math.Inf(1)
	if m.maximise {
		goal = -1
	}
	for on := range 1 << (len(m.prices) - len(m.lanes)) {
		// split returns the lanes' weights, and what the switches that are on add.
		split := func(weights []int, sign int) (row []float64, fixed float64) {
			row = make([]float64, len(m.lanes))
			for i, weight := range weights {
				if i < len(row) {
					row[i] = float64(sign * weight)
				} else {
					fixed += float64(sign * weight * (on >> (i - len(row)) & 1))
				}
			}
			return row, fixed
		}
		var rows [][]float64
		for _, c := range m.constraints {
			for _, sign := range map[string][]int{"<=": {1}, ">=": {-1}, "=": {1, -1}}[c.sign] {
				row, fixed := split(c.weights, sign)
				rows = append(rows, append(row, float64(sign*c.limit)-fixed))
			}
		}
		costs, fixed := split(m.prices, goal)
		best = min(best, crissCross(append(rows, append(costs, 0)))+fixed)
	}
	if math.IsInf(best, 0) {
		return "infeasible"
	}
	return strconv.Itoa(goal * int(math.Round(best)))
}

// crissCross minimises the last row over x ≥ 0, subject to row·x ≤ its last number for the
// others, by the least-index criss-cross method. With no optimum, it returns an infinity.
func crissCross(t [][]float64) float64 {
	const tiny = 1e-9
	rows, cols := len(t)-1, len(t[0])-1
	// slot has each variable's column, or cols plus its row.
	slot := make([]int, cols+rows)
	for i := range slot {
		slot[i] = i
	}
	for {
		first := slices.IndexFunc(slot, func(s int) bool {
			return s < cols && t[rows][s] < -tiny || s >= cols && t[s-cols][cols] < -tiny
		})
		if first < 0 {
			return -t[rows][cols]
		}
		at := slot[first]
		second := slices.IndexFunc(slot, func(s int) bool {
			return at < cols && s >= cols && t[s-cols][at] > tiny || at >= cols && s < cols && t[at-cols][s] < -tiny
		})
		if second < 0 {
			return math.Inf(1)
		}
		pivot(t, max(at, slot[second])-cols, min(at, slot[second]))
		slot[first], slot[second] = slot[second], at
	}
}

func pivot(t [][]float64, row, col int) {
	divisor := t[row][col]
	t[row][col] = 1
	for j := range t[row] {
		t[row][j] /= divisor
	}
	for i := range t {
		if factor := t[i][col]; i != row {
			t[i][col] = 0
			for j := range t[i] {
				t[i][j] -= factor * t[row][j]
			}
		}
	}
}
