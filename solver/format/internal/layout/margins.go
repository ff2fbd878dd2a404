package layout

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// findMargins takes outer lines of the matrix as the margins that have no known
// label, and reports whether it did. What gives them away is the corner where they
// meet: it is empty, or holds their total.
func (c *candidate) findMargins() bool {
	var choices [2][]int // for each side's margin, a line of the other side
	for side, j := range c.joins {
		lines := c.matrix.axes[1-side].costLines
		switch {
		case j.rank > 0 && j.link != inMargin, len(lines) < 2 && j.rank == 0:
			return false
		case j.rank > 0:
			choices[side] = []int{j.list.across}
		default:
			choices[side] = []int{lines[len(lines)-1], lines[0]}
		}
	}
	var found [][2]strip
	for _, supply := range choices[supplySide] {
		for _, demand := range choices[demandSide] {
			if margins := c.marginsAt(supply, demand); c.areMargins(margins) {
				found = append(found, margins)
			}
		}
	}
	// Of several possibilities, only the usual one is safe: the last row and column.
	isUsual := func(side int) bool { return found[0][side].across == choices[side][0] }
	usual := len(found) > 0 && isUsual(supplySide) && isUsual(demandSide)
	if len(found) != 1 && !usual {
		return false
	}
	// Margins that are neither both last nor both first may be lists above or below the costs.
	isMixed := isUsual(supplySide) != isUsual(demandSide) && c.margins() == 0
	if isMixed && c.table.header == none && !near(found[0][supplySide].approxSum(), found[0][demandSide].approxSum()) {
		return false
	}
	for side, margin := range found[0] {
		if c.joins[side].rank == 0 {
			l := &list{strip: margin, table: c.table}
			l.claims[side] = possible
			c.joins[side] = newJoin(l, side, inMargin, none, c.table)
		}
	}
	return true
}

// marginsAt returns two crossing lines without the cell where they cross.
func (c *candidate) marginsAt(supply, demand int) [2]strip {
	without := func(s strip, corner int) strip {
		return s.over(filter(s.along, func(at int) bool { return at != corner }))
	}
	return [2]strip{without(c.matrix.line(demandSide, supply), demand), without(c.matrix.line(supplySide, demand), supply)}
}

func (c *candidate) areMargins(margins [2]strip) bool {
	supply, demand := margins[supplySide], margins[demandSide]
	named := false
	for side, margin := range margins {
		if c.joins[side].rank > 0 {
			continue
		}
		names := c.matrix.axes[1-side]
		// A line with a gap or a closed lane, or named like the others, has costs.
		hasGaps := count(margin.along, margin.filled) < len(margin.along)
		if hasGaps || margin.has(margin.isMarker) || names.isNamedLikeOthers(margin.across) {
			return false
		}
		named = named || names.filled(margin.across)
	}

	corner, supplied, demanded := supply.approx(demand.across), supply.approxSum(), demand.approxSum()
	balanced, halfKnown := near(supplied, demanded), c.margins() > 0
	switch {
	case !supply.numeric(demand.across) || number.IsPair(supply.name(demand.across)): // empty, or such as "Supply \ Demand"
		unlikeLines := !named && !supply.isMarker(demand.across) // no names, and no closed lane between them
		return halfKnown || balanced || unlikeLines || c.farExceedCosts(margins)
	case balanced:
		return corner == 0 || near(corner, supplied)
	default:
		// A cost may equal one total by chance, so that takes a second sign.
		for _, margin := range margins {
			if near(corner, margin.approxSum()) && (halfKnown && !named || c.farExceedCosts(margins) || !named && c.farExceeds(margin, margins)) {
				return true
			}
		}
		return corner == 0 && c.farExceedCosts(margins)
	}
}

// isNamedLikeOthers reports whether a line is named like its neighbours: S3 beside S2.
func (a axis) isNamedLikeOthers(line int) bool {
	stem := func(at int) string {
		name := a.name(at)
		if utf8.RuneCountInString(name) == 1 {
			return ""
		}
		if cut := strings.LastIndexByte(name, ' '); cut >= 0 {
			return name[:cut]
		}
		return strings.TrimRight(name, "0123456789")
	}
	sharesStem := func(at int) bool { return at != line && a.filled(at) && stem(at) == stem(line) }
	return a.filled(line) && slices.ContainsFunc(sample(a.costLines), sharesStem)
}

// farExceedCosts reports whether both margins are of a greater order than the cells
// between them, and so are no costs themselves.
func (c *candidate) farExceedCosts(margins [2]strip) bool {
	return c.farExceeds(margins[supplySide], margins) && c.farExceeds(margins[demandSide], margins)
}

func (c *candidate) farExceeds(margin strip, margins [2]strip) bool {
	dearest := 0.0
	for _, source := range sample(margins[supplySide].along) {
		for _, destination := range sample(margins[demandSide].along) {
			dearest = max(dearest, c.matrix.line(supplySide, source).approx(destination))
		}
	}
	return len(margin.along) > 1 && margin.approxSum() > 1.5*dearest*float64(len(margin.along))
}
