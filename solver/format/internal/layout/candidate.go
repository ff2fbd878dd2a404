package layout

import (
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// candidate is one way to read a table as costs, with the lists that fit it.
type candidate struct {
	table *table
	// One of matrix and lanes is set, unless the costs come from places.
	matrix *matrix
	lanes  *laneList
	// word is what is said of the costs.
	word  words.Word
	joins [2]join
	score int
	// isPlan is set if the numbers are those of a plan.
	isPlan bool
	// fingerprint tells problems apart.
	fingerprint uint64
}

// complete reports whether lists were found for both supply and demand.
func (c *candidate) complete() bool {
	return c.joins[supplySide].rank > 0 && c.joins[demandSide].rank > 0
}

func (c *candidate) rank() int {
	rank := c.joins[supplySide].rank + c.joins[demandSide].rank
	if c.complete() {
		rank += 1000
	}
	return rank
}

// margins counts the joins that are part of the table itself.
func (c *candidate) margins() int {
	return count([]int{supplySide, demandSide}, func(side int) bool { return c.joins[side].rank > 0 && c.joins[side].list.table == c.table })
}

// costs returns the range of the costs.
func (c *candidate) costs() worksheet.Range {
	if c.lanes != nil {
		return c.table.column(c.lanes.cost).over(c.lanes.rows).bounds()
	}
	return c.matrix.bounds()
}

// size returns the lesser side of a matrix, or the length of a lane list.
func (c *candidate) size() int {
	if c.lanes != nil {
		return len(c.lanes.rows)
	}
	return min(len(c.matrix.axes[0].costLines), len(c.matrix.axes[1].costLines))
}

// standsAlone reports whether all of a candidate is on one sheet.
func (c *candidate) standsAlone() bool {
	return c.joins[supplySide].list.sheet == c.table.sheet && c.joins[demandSide].list.sheet == c.table.sheet
}
