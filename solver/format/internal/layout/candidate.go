package layout

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/units"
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

// showsMoney reports whether a currency is in the first costs, or in what heads them. They are then no distances.
func (c *candidate) showsMoney() bool {
	const mostRows = 8
	sheet, costs := c.table.sheet, c.costs()
	heading := worksheet.Position{Row: costs.First.Row - 1, Col: costs.First.Col}
	if c.matrix != nil {
		heading.Col-- // the corner
	}
	texts := []string{sheet.Text(sheet.At(heading.Row, heading.Col))}
	for at := costs.First; at.Row <= min(costs.Last.Row, costs.First.Row+mostRows); at.Row++ {
		texts = append(texts, sheet.Text(sheet.At(at.Row, at.Col)), sheet.AffixAt(at))
	}
	return slices.ContainsFunc(texts, units.NamesCurrency)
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

// isLabelled reports whether something says which list is which side's.
func (c *candidate) isLabelled() bool {
	return c.joins[supplySide].list.claims[supplySide] >= implied && c.joins[demandSide].list.claims[demandSide] >= implied
}

// candidateOf reads a table as lanes or as a matrix, whichever its headings and the
// lists speak for.
func (f *finder) candidateOf(t *table) *candidate {
	var asLanes *candidate
	if lanes := lanesOf(t, none); lanes != nil {
		asLanes = f.laneCandidate(t, lanes)
		headedAsCosts := t.heading(lanes.cost).Is(words.Price)
		// A tableau with two columns of names can pass for lanes, but for its margin.
		fitsAsLanes := asLanes.complete() && !t.hasMarginRow()
		if headedAsCosts || fitsAsLanes {
			return asLanes
		}
	}
	m := matrixOf(t)
	if m == nil || t.hasAside() || t.holdsOtherData(m) {
		return asLanes
	}
	if c := f.matrixCandidate(t, m); c.complete() || asLanes == nil {
		return c
	}
	return asLanes
}

// holdsOtherData reports whether a table's matrix is known to be something other than costs.
func (t *table) holdsOtherData(m *matrix) bool {
	switch {
	case t.description().Exactly(words.LaneCapacity):
		return true
	case t.hasMarginRow():
		return false // only a tableau has one
	default:
		return t.hasPlaces() || t.listsBothSides() || t.isOnlyList(m) || t.hasOnlySiteFields(m)
	}
}

// listsBothSides reports whether a table has a column of supplies and one of demands.
func (t *table) listsBothSides() bool {
	has := func(side int) bool {
		return slices.ContainsFunc(t.lists, func(l *list) bool { return l.down && l.claims[side] == labelled })
	}
	return has(supplySide) && has(demandSide)
}

// isOnlyList reports whether the one line of a table's matrix is a list of quantities.
func (t *table) isOnlyList(m *matrix) bool {
	if len(t.lists) == 0 {
		return false
	}
	strongest := t.lists[0]
	a := m.axes[crossing(strongest)]
	isOnlyLine := len(a.costLines) == 1 && a.isCostLine(strongest.across)
	return isOnlyLine && strongest.strongestClaim() >= implied
}

// crossing returns the axis of an upright matrix that a list would be a line of.
func crossing(l *list) int {
	if l.down {
		return 1
	}
	return 0
}

// hasMarginRow reports whether a table of several rows has one labelled as quantities.
func (t *table) hasMarginRow() bool {
	isLabelledRow := func(l *list) bool { return !l.down && l.strongestClaim() == labelled }
	return len(t.body) > 1 && slices.ContainsFunc(t.lists, isLabelledRow)
}

// hasOnlySiteFields reports whether a matrix's columns are only those of a table of sites, such as
// the template's. They are empty or 0, or the table would have been read as a network's.
func (t *table) hasOnlySiteFields(m *matrix) bool {
	cols := m.axes[demandSide]
	return !cols.over(cols.costLines).has(func(col int) bool {
		term := words.TermOf(cols.name(col))
		return !term.NeedsNetwork() && (term != words.TermCost || len(t.lists) < 2)
	})
}
