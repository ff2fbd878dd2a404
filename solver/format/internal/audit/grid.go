package audit

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
)

// grid is the numbers of a table, row by row. An empty cell is 0.
type grid [][]float64

func gridOf(b proposal.Block) grid {
	g := make(grid, len(b.Rows))
	for i, row := range b.Rows {
		g[i] = make([]float64, len(b.Cols))
		for j, col := range b.Cols {
			g[i][j] = b.Sheet.Approx(position{Row: row, Col: col})
		}
	}
	return g
}

// combined returns the grid of what a function makes of two grids' cells.
func (g grid) combined(other grid, f func(a, b float64) float64) grid {
	result := make(grid, len(g))
	for i := range g {
		for j := range g[i] {
			result[i] = append(result[i], f(g[i][j], other[i][j]))
		}
	}
	return result
}

func (g grid) all(test func(float64) bool) bool {
	return !slices.ContainsFunc(slices.Concat(g...), func(value float64) bool { return !test(value) })
}

func (g grid) isConstant() bool {
	return g.all(func(value float64) bool { return near(value, g[0][0]) })
}

// isStart reports whether a grid is all zeros or all ones, as a plan is before Solver runs.
func (g grid) isStart() bool { return g.isConstant() && (g[0][0] == 0 || g[0][0] == 1) }

func (g grid) total() float64 { return quantities(slices.Concat(g...)).total() }

func (g grid) isFlags() bool {
	return g.all(func(value float64) bool { return value == 0 || value == 1 })
}
