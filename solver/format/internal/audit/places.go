package audit

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// These say where a cell of a page lies, among those that are read.

func (p *page) hasNumber(at position) bool { return kindAt(p.sheet, at) == worksheet.Number }

func (p *page) hasEmptyRow(from, to int) bool {
	for row := max(from, to-mostSampled); row < to; row++ {
		if p.sheet.Row(row).Len() == 0 {
			return true
		}
	}
	return false
}

func isSide(as words.Term) bool { return as == words.TermSupply || as == words.TermDemand }

// isCorner reports whether a cell is where the column of one side's quantities meets the row of the other's.
func (p *page) isCorner(at position) bool { return p.isSideColumn(at.Col) && p.isSideRow(at.Row) }

func (p *page) isSideColumn(col int) bool {
	return slices.ContainsFunc(p.uses, func(u proposal.Use) bool { return isSide(u.As) && u.IsColumn() && u.Cols[0] == col })
}

func (p *page) isSideRow(row int) bool {
	return slices.ContainsFunc(p.uses, func(u proposal.Use) bool { return isSide(u.As) && u.IsRow() && u.Rows[0] == row })
}

// isReadRow reports whether a row is one of several that are read alike.
func (p *page) isReadRow(row int) bool {
	return slices.ContainsFunc(p.uses, func(u proposal.Use) bool { return !u.IsRow() && u.HasRow(row) })
}

// hasOnlySite reports whether a row has the quantity of a side's only site.
func (p *page) hasOnlySite(row int) bool {
	return slices.ContainsFunc(p.uses, func(u proposal.Use) bool { return isSide(u.As) && u.IsRow() && u.IsColumn() && u.Rows[0] == row })
}

// laneCost returns the cost in a row that has just one.
func (p *page) laneCost(row int) (cost float64, found bool) {
	for _, use := range p.uses {
		if use.As == words.TermCost && use.IsColumn() && use.HasRow(row) {
			return p.sheet.Approx(position{Row: row, Col: use.Cols[0]}), true
		}
	}
	return 0, false
}

func (p *page) isLaneRow(row int) bool {
	_, found := p.laneCost(row)
	return found
}

// isInReadLine reports whether a number is in the row or the column of a site, in a table that is read.
func (p *page) isInReadLine(n *leftover) bool {
	inRow := n.label.isSite && p.useAt(n.label.at) != nil && (n.labelGap == 0 || n.heading.says())
	inColumn := n.heading.isSite && p.useAt(n.heading.at) != nil && !p.hasEmptyRow(n.heading.at.Row, n.at.Row)
	return inRow || inColumn
}

// isReadBetween reports whether any cell between a heading and a number under it is read.
func (p *page) isReadBetween(heading label, n *leftover) bool {
	return slices.ContainsFunc(p.uses, func(u proposal.Use) bool {
		return heading.at.Row < u.Rows[0] && u.Rows[0] < n.at.Row && u.Contains(position{Row: u.Rows[0], Col: n.at.Col})
	})
}

// isBesideQuantities reports whether other numbers under a leftover's heading are read as supply or demand.
func (p *page) isBesideQuantities(n *leftover) bool {
	return slices.ContainsFunc(p.uses, func(u proposal.Use) bool {
		isUnder := isSide(u.As) && u.IsColumn() && u.Cols[0] == n.at.Col && u.Rows[0] > n.heading.at.Row
		return isUnder && !p.hasEmptyRow(min(u.Rows[0], n.at.Row), max(u.Rows[0], n.at.Row))
	})
}

// isLevelWith reports whether a cell is in the row, or the column, of one of a side's quantities.
func (p *page) isLevelWith(side words.Term, at position) bool {
	return slices.ContainsFunc(p.uses, func(u proposal.Use) bool {
		return u.As == side && (u.IsColumn() && u.HasRow(at.Row) || u.IsRow() && u.Contains(position{Row: u.Rows[0], Col: at.Col}))
	})
}

func within(ranges []worksheet.Range, at position) bool {
	return slices.ContainsFunc(ranges, func(r worksheet.Range) bool { return r.Contains(at) })
}

// shared returns the lines that two rising lists both have.
func shared(a, b []int) (both []int) {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(a) == 0 || a[0] > b[len(b)-1] || b[0] > a[len(a)-1] {
		return nil
	}
	for _, line := range a {
		if _, found := slices.BinarySearch(b, line); found {
			both = append(both, line)
		}
	}
	return both
}
