package layout

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// How far a table reaches over what is empty or only text.
const (
	widestGap  = 3   // empty columns within it
	tallestGap = 30  // empty rows within it
	mostAbove  = 200 // rows of text above its first number
)

// cutter finds a sheet's tables. Each grows from the first number that none has yet: sideways as
// far as its header and its first row go, and then down until a header, a caption or a row of
// another shape ends it. So text that stands apart, such as a legend, is in no table.
type cutter struct {
	sheet *worksheet.Sheet
	taken []worksheet.Range
}

// regionsOf returns the regions of a sheet's tables in reading order, and stops after too many.
func regionsOf(sheet *worksheet.Sheet) (regions []region) {
	c := &cutter{sheet: sheet}
	rows, cols := sheet.Size()
	var open []worksheet.Range
	for row := 0; row < rows; row++ {
		open = slices.DeleteFunc(open, func(box worksheet.Range) bool { return box.Last.Row < row })
		if len(open) > 0 && open[0].First.Col == 0 && open[0].Last.Col >= cols-1 {
			row = open[0].Last.Row // nothing stands beside this table
			continue
		}
		cells := sheet.Row(row)
		for col := 0; col < cells.Len() && len(regions) <= maxTables; col++ {
			at := worksheet.Position{Row: row, Col: col}
			if i := slices.IndexFunc(open, func(box worksheet.Range) bool { return box.Contains(at) }); i >= 0 {
				col = open[i].Last.Col
			} else if col == 0 && startsWrittenMatrix(sheet, row) {
				regions = append(regions, c.takeWrittenMatrix(row))
				open = append(open, c.taken[len(c.taken)-1])
				col = open[len(open)-1].Last.Col
			} else if sheet.Kind(cells.At(col)) == worksheet.Number {
				regions = append(regions, c.grow(at))
				open = append(open, c.taken[len(c.taken)-1])
			}
		}
	}
	return regions
}

// startsWrittenMatrix reports whether a row starts as the header of a further matrix in a download does.
// Such a matrix may be mostly empty, and its sites may have any names, so only its corner tells.
func startsWrittenMatrix(sheet *worksheet.Sheet, row int) bool {
	corner := sheet.Text(sheet.At(row, 0))
	isCorner := corner == words.LaneCapacities || strings.HasSuffix(corner, words.Corner)
	return isCorner && sheet.At(row, 1) != 0 && sheet.Row(row-1).Len() == 0
}

// takeWrittenMatrix takes the header's columns, and the rows up to the first that has no name.
func (c *cutter) takeWrittenMatrix(header int) region {
	last := worksheet.Position{Row: header}
	for c.sheet.At(header, last.Col+1) != 0 {
		last.Col++
	}
	for c.sheet.At(last.Row+1, 0) != 0 {
		last.Row++
	}
	c.taken = append(c.taken, worksheet.Range{First: worksheet.Position{Row: header}, Last: last})
	return region{sheet: c.sheet, rows: span(header, last.Row), cols: span(0, last.Col)}
}

// growth is a table as far as it has been found.
type growth struct {
	region
	// taken has the other tables.
	taken       []worksheet.Range
	left, right int
	// first is the first row with a number, and headings the nearest above it with a text over one.
	first, headings int
	// hasGaps is set if empty rows are the table's habit, and isClosed once it has a row of quantities.
	hasGaps, isClosed bool
	// fewest is the least count of numbers among its first rows.
	fewest int
}

func (c *cutter) grow(seed worksheet.Position) region {
	g := &growth{taken: c.taken, region: region{sheet: c.sheet}, left: seed.Col, right: seed.Col, first: seed.Row, headings: none}
	g.widen(seed.Row)
	g.findHeadings()
	for g.bridgeRight() || g.bridgeLeft() {
		g.widen(seed.Row)
		g.findHeadings()
	}
	g.takeRowsBelow()
	g.takeTextAbove()
	c.taken = append(c.taken, worksheet.Range{
		First: worksheet.Position{Row: seed.Row, Col: g.left},
		Last:  worksheet.Position{Row: g.rows[len(g.rows)-1], Col: g.right},
	})
	return g.trimmed()
}

func (g *growth) isTaken(row, col int) bool {
	return slices.ContainsFunc(g.taken, func(box worksheet.Range) bool { return box.Contains(worksheet.Position{Row: row, Col: col}) })
}

func (g *growth) isFree(row, col int) bool {
	return g.sheet.At(row, col) != 0 && !g.isTaken(row, col)
}

// widen takes in the cells of a row that touch the table.
func (g *growth) widen(row int) {
	for g.isFree(row, g.left-1) {
		g.left--
	}
	for g.isFree(row, g.right+1) {
		g.right++
	}
	if len(g.cols) != g.right-g.left+1 || g.cols[0] != g.left {
		g.cols = span(g.left, g.right)
	}
}

func (g *growth) findHeadings() {
	numbers, blanks := filter(sample(g.cols), g.row(g.first).numeric), 0
	for row := g.first - 1; g.headings == none && row >= max(g.first-mostAbove, 0) && blanks < widestGap && !g.hasNumber(row); row-- {
		cells := g.row(row)
		all := g.sheet.Row(row)
		isHeading := func(col int) bool {
			isName := cells.isLetter(col) || cells.isMarker(col) && g.sheet.Word(all.At(all.Len()-1)).Exactly(words.Amount)
			return (cells.isText(col) || isName) && !g.isTaken(row, col)
		}
		if slices.ContainsFunc(numbers, isHeading) {
			g.headings, g.hasGaps = row, blanks > 0
		} else if !cells.has(cells.filled) {
			blanks++
		}
	}
	if g.headings != none {
		g.headings = g.headerOverNames(g.headings)
		g.widen(g.headings)
	}
}

// headerOverNames returns the row itself, unless that is only the name of a site without numbers,
// under a header. The table's first number is then the next site's name.
func (g *growth) headerOverNames(row int) int {
	isLoneName := func(row int) bool {
		cells := g.around(row).row(row)
		return count(cells.along, cells.filled) == 1 && cells.filled(g.left) && !cells.word(g.left).Exactly(words.Amount|words.Price)
	}
	top := row
	for top > max(row-mostAbove, 0) && isLoneName(top) && !g.isTaken(top-1, g.left) {
		top--
	}
	wider := g.around(top)
	cells := wider.row(top)
	if isKey(cells.word(g.left)) && cells.isText(g.left+1) && !wider.hasNumber(top) {
		return top
	}
	return row
}

// bridgeRight crosses empty columns to more of the table.
func (g *growth) bridgeRight() bool {
	header, cells := g.row(g.headings), g.row(g.first)
	if g.left == g.right && header.word(g.left).Is(words.Total) && header.word(g.left).Is(words.Price) {
		return false // a plan's total stands alone
	}
	for col := g.right + 2; col <= g.right+1+widestGap; col++ {
		if !header.filled(col) && !cells.filled(col) {
			continue
		}
		// Numbers that name columns are followed by the heading of their margin.
		headsMargin := cells.word(col).Exactly(words.Amount) && g.row(g.first+1).numeric(col) && !cells.filled(col+1)
		if g.isTaken(g.first, col) || !headsMargin && (g.hasNamesFrom(col) || g.hasHeaderFrom(col)) {
			return false
		}
		g.right = col
		return true
	}
	return false
}

// hasNamesFrom reports whether the cells from a column on have names of their own.
func (g *growth) hasNamesFrom(col int) bool {
	header, cells := g.row(g.headings), g.row(g.first)
	for at := col; header.filled(at); at++ {
		if isKey(header.word(at)) && (at > col || header.filled(col+1)) {
			return true
		}
	}
	isUnderCorner := !header.filled(col) && (header.numeric(col+1) || cells.isMarker(col))
	return isUnderCorner || cells.isText(col) || !cells.filled(col) && g.row(g.first+1).isText(col)
}

// hasHeaderFrom reports whether the cells from a column on stand under another header or a caption.
func (g *growth) hasHeaderFrom(col int) bool {
	header, above := g.row(g.headings), g.row(g.first-1)
	repeats := header.filled(col) && header.has(func(own int) bool { return header.cell(own) == header.cell(col) })
	startsHigher := above.numeric(col) || g.headings == none && above.isText(col) && !above.word(col).Is(words.Amount)
	headsNothing := !g.row(g.first).filled(col) && !g.row(g.first+1).numeric(col) && !header.filled(col+1)
	return repeats || startsHigher || headsNothing && !header.word(col).Exactly(words.Amount)
}

// bridgeLeft crosses empty columns to the names of a table that has none yet.
func (g *growth) bridgeLeft() bool {
	cells, below := g.row(g.first), g.row(g.first+1)
	if cells.isText(g.left) || below.isText(g.left) {
		return false
	}
	for col := g.left - 1; col >= max(g.left-1-widestGap, 0) && !g.isTaken(g.first, col); col-- {
		if cells.isText(col) && below.numeric(col) && !below.filled(col+1) && !cells.word(col).Is(words.Aside) && !isKey(cells.word(col)) {
			return false // it heads a column of another table
		}
		if cells.isText(col) || !cells.filled(col) && below.isText(col) && g.hasNumber(g.first+1) {
			g.left = col
			return true
		}
	}
	return false
}

// takeTextAbove takes the header and the titles. A title may start to the left of the table.
func (g *growth) takeTextAbove() {
	const mostTitles = 4
	top := g.rows[0]
	if g.headings != none {
		top = g.headings
	}
	var above []int
	margin := region{sheet: g.sheet, cols: span(max(g.left-widestGap, 0), g.left-1)}
	for row := g.rows[0] - 1; row >= max(top-mostTitles, 0) && !g.hasNumber(row); row-- {
		if col := g.firstCell(row); col != none && g.isTaken(row, col) {
			break
		} else if col != none {
			above = append(above, row)
		} else if col = margin.firstCell(row); col != none && !g.isTaken(row, col) && !margin.hasNumber(row) && g.outerTitle == 0 {
			g.outerTitle = g.sheet.At(row, col)
		}
	}
	slices.Reverse(above)
	g.rows = slices.Insert(g.rows, 0, above...)
}
