package layers

import (
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// A matrix without names is taken to lie as the costs do, if it has their shape.

func (l *layer) isShapedAs(other proposal.Block) bool {
	return len(l.Rows) == len(other.Rows) && len(l.Cols) == len(other.Cols)
}

// movedTo makes the locator of one matrix that of another of the same shape.
func (c *locator) movedTo(from, to proposal.Block) *locator {
	for side, lines := range c.lines {
		old, moved := from.Cols, to.Cols
		if isRows := (side == 0) != c.isTurned; isRows {
			old, moved = from.Rows, to.Rows
		}
		for site, line := range lines {
			at, _ := slices.BinarySearch(old, line)
			lines[site] = moved[at]
		}
	}
	return c
}

// locateNameless finds no lane unless the costs are one matrix of the layer's shape.
func (r *measurer) locateNameless(l *layer) *locator {
	costs := costsOf(r.reading)
	if len(costs.Uses) != 1 || !l.isShapedAs(costs.Uses[0].Block) {
		return &locator{}
	}
	for _, named := range r.layers {
		if named.List == nil && !named.IsNameless && named.isReadBy(costs) && l.isShapedAs(named.Block) {
			return r.locate(named, r.sites).movedTo(named.Block, l.Block)
		}
	}
	// Where nothing has names, the sites are in the order of the costs' rows and columns.
	hasNames := slices.ContainsFunc(r.reading.Uses, func(use proposal.Use) bool { return use.As == words.TermName })
	c := &locator{isTurned: len(l.Rows) != len(r.draft.Sources) || len(l.Rows) == len(l.Cols) && r.sites.isTurned}
	lines := [2][]int{l.Rows, l.Cols}
	if c.isTurned {
		lines = [2][]int{l.Cols, l.Rows}
	}
	if hasNames || len(lines[0]) != len(r.draft.Sources) || len(lines[1]) != len(r.draft.Destinations) {
		return c
	}
	for side := range lines {
		c.lines[side] = maps.Collect(slices.All(lines[side]))
	}
	return c
}
