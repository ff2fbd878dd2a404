package simplex

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// level is the table's costs with quantities of its own. In a coarse level, one line
// of each group has the quantity of them all and the others have none, so it has the
// same totals, and copies no costs.
type level struct {
	supply, demand []int64
	// sources and destinations count the lines with quantity.
	sources, destinations int
	// lanesMerged is how many lanes each lane stands for.
	lanesMerged int64
}

const (
	// groupSize is how many lines of one level are merged for the next.
	groupSize = 4
	// lopsided is the ratio of the sides beyond which only the longer one is merged.
	lopsided = 4
	// coarsest is the number of lines at which merging stops.
	coarsest = 200
)

func newLevel(supply, demand []int64, lanesMerged int64) level {
	return level{supply, demand, countPositive(supply), countPositive(demand), lanesMerged}
}

// isCoarse reports whether the level is a coarse one, of which only an estimate is wanted.
func (l *level) isCoarse() bool { return l.lanesMerged > 1 }

// levels returns the levels of a dense table, from the coarsest to the given finest.
func levels(t *table.Table, finest level) []level {
	all := []level{finest}
	var rows, cols []profile
	inParallel(2, 100*(t.Rows+t.Cols), func(side int) {
		if side == 0 {
			rows = profiles(t, t.Supply, t.Cols, func(row, col int) int { return row*t.Cols + col })
		} else {
			cols = profiles(t, t.Demand, t.Rows, func(col, row int) int { return row*t.Cols + col })
		}
	})
	rowGroup, colGroup := 1, 1
	for last := finest; last.sources+last.destinations > coarsest; all = append(all, last) {
		switch {
		case last.destinations > lopsided*last.sources:
			colGroup *= groupSize * 2
		case last.sources > lopsided*last.destinations:
			rowGroup *= groupSize * 2
		default:
			rowGroup, colGroup = rowGroup*groupSize, colGroup*groupSize
		}
		last = newLevel(merge(rows, t.Supply, rowGroup), merge(cols, t.Demand, colGroup), int64(rowGroup*colGroup))
	}
	slices.Reverse(all)
	return all
}

// merge gives the quantity of each run of so many profiles to its most central line.
func merge(all []profile, quantities []int64, size int) []int64 {
	merged := make([]int64, len(quantities))
	for group := range slices.Chunk(all, size) {
		line := central(group)
		for _, p := range group {
			merged[line] += quantities[p.line]
		}
	}
	return merged
}

func countPositive(quantities []int64) (count int) {
	for _, quantity := range quantities {
		if quantity > 0 {
			count++
		}
	}
	return count
}
