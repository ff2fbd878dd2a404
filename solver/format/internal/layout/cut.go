package layout

import (
	"slices"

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
	rows, _ := sheet.Size()
	var open []worksheet.Range
	for row := range rows {
		open = slices.DeleteFunc(open, func(box worksheet.Range) bool { return box.Last.Row < row })
		cells := sheet.Row(row)
		for col := 0; col < cells.Len() && len(regions) <= maxTables; col++ {
			at := worksheet.Position{Row: row, Col: col}
			if i := slices.IndexFunc(open, func(box worksheet.Range) bool { return box.Contains(at) }); i >= 0 {
				col = open[i].Last.Col
			} else if sheet.Kind(cells.At(col)) == worksheet.Number {
				regions = append(regions, c.grow(at))
				open = append(open, c.taken[len(c.taken)-1])
			}
		}
	}
	return regions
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

func (g *growth) kind(row, col int) worksheet.Kind { return g.sheet.Kind(g.sheet.At(row, col)) }

func (g *growth) isTaken(row, col int) bool {
	return slices.ContainsFunc(g.taken, func(box worksheet.Range) bool { return box.Contains(worksheet.Position{Row: row, Col: col}) })
}

func (g *growth) isFree(row, col int) bool {
	return g.kind(row, col) != worksheet.Empty && !g.isTaken(row, col)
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
		if cells := g.row(row); slices.ContainsFunc(numbers, func(col int) bool { return cells.isText(col) && !g.isTaken(row, col) }) {
			g.headings, g.hasGaps = row, blanks > 0
		} else if !cells.has(cells.filled) {
			blanks++
		}
	}
	if g.headings != none {
		g.widen(g.headings)
	}
}

// bridgeRight crosses empty columns to more numbers, unless they have names or a header of their own.
func (g *growth) bridgeRight() bool {
	header, cells := g.row(g.headings), g.row(g.first)
	for col := g.right + 2; col <= g.right+1+widestGap; col++ {
		if !header.filled(col) && !cells.filled(col) {
			continue
		}
		heading := header.word(col)
		repeats := header.filled(col) && header.has(func(own int) bool { return header.cell(own) == header.cell(col) })
		hasOwnHeader := g.kind(g.first-1, col) == worksheet.Number || g.headings == none && g.kind(g.first-1, col) == worksheet.Text && !g.row(g.first-1).word(col).Is(words.Amount)
		hasNames := cells.isText(col) || isKey(heading) && header.filled(col+1) || !cells.filled(col) && g.kind(g.first+1, col) == worksheet.Text
		for beyond := col + 1; header.filled(beyond); beyond++ {
			hasNames = hasNames || isKey(header.word(beyond)) && !header.word(beyond).Is(words.Remark)
		}
		hasNames = hasNames || !header.filled(col) && (header.numeric(col+1) || cells.isMarker(col))
		isCaption := !cells.filled(col) && !heading.Exactly(words.Amount) && g.kind(g.first+1, col) != worksheet.Number && !header.filled(col+1)
		// Numbers that name columns are followed by the heading of their margin.
		headsMargin := cells.word(col).Exactly(words.Amount) && g.kind(g.first+1, col) == worksheet.Number && !cells.filled(col+1)
		if !headsMargin && (repeats || hasOwnHeader || hasNames || isCaption) || g.isTaken(g.first, col) {
			return false
		}
		g.right = col
		return true
	}
	return false
}

// bridgeLeft crosses empty columns to the names of a table that has none yet.
func (g *growth) bridgeLeft() bool {
	for _, row := range []int{g.first, g.first + 1} {
		if g.kind(row, g.left) == worksheet.Text {
			return false
		}
	}
	for col := g.left - 1; col >= max(g.left-1-widestGap, 0) && !g.isTaken(g.first, col); col-- {
		if g.kind(g.first, col) == worksheet.Text || g.kind(g.first, col) == worksheet.Empty && g.kind(g.first+1, col) == worksheet.Text && g.hasNumber(g.first+1) {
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
		if col := g.firstCell(row); col != none && !g.isTaken(row, col) {
			above = append(above, row)
		} else if col = margin.firstCell(row); col != none && !g.isTaken(row, col) && !margin.hasNumber(row) && g.outerTitle == 0 {
			g.outerTitle = g.sheet.At(row, col)
		}
	}
	slices.Reverse(above)
	g.rows = slices.Concat(above, g.rows)
}

// interlude is the rows of text since the last row of numbers.
type interlude struct {
	rows []int
	// apart is set after an empty row, and touching counts the rows before that or before a caption.
	apart    bool
	touching int
	caption  words.Word
	headed   bool
}

func (g *growth) takeRowsBelow() {
	var since interlude
	g.fewest = len(g.cols)
	g.takeRow(g.first)
	if next := g.nextFilled(g.first); next != none && g.hasNumber(next) && g.isNumberedHeader(g.first, next, true) {
		g.first, g.hasGaps, g.fewest = next, next > g.first+1, len(g.cols)
		g.takeRow(next)
	}
	for row := g.nextFilled(g.first); row != none; row = g.nextFilled(row) {
		last := g.rows[len(g.rows)-1]
		since.apart = since.apart || row > last+len(since.rows)+1
		if !g.hasNumber(row) {
			if !g.passText(row, &since) {
				break
			}
			continue
		}
		if !g.goesOn(last, row, since) {
			since.rows = since.rows[:since.touching]
			break
		}
		g.rows, g.hasGaps = append(g.rows, since.rows...), g.hasGaps || since.apart
		g.takeRow(row)
		since = interlude{}
	}
	// A last row with a word for its number is still a row, as it has all the cells of the first.
	first := g.row(g.first)
	for i, row := range since.rows {
		if cells := g.row(row); i < since.touching || count(cells.along, cells.filled) > 2 && count(cells.along, cells.filled) == count(first.along, first.filled) {
			g.rows = append(g.rows, row)
		}
	}
}

func (g *growth) takeRow(row int) {
	g.rows = append(g.rows, row)
	g.widen(row)
	cells := g.row(row)
	if len(g.rows) < mostAbove && len(g.cols) < maxLaneColumns {
		g.fewest = min(g.fewest, count(cells.along, cells.numeric))
	}
	g.isClosed = g.isClosed || row != g.first && g.labelOf(row).Exactly(words.Supply|words.Demand) && cells.has(func(col int) bool { return col > g.firstCell(row) && cells.numeric(col) })
}

// labelOf returns what the text just before a row's numbers means.
func (g *growth) labelOf(row int) (label words.Word) {
	cells := g.row(row)
	for _, col := range cells.along {
		if cells.numeric(col) {
			break
		} else if cells.isText(col) {
			label = cells.word(col)
		}
	}
	return label
}

func (g *growth) nextFilled(after int) int {
	rows, _ := g.sheet.Size()
	for row := after + 1; row < min(rows, after+tallestGap); row++ {
		if col := g.firstCell(row); col != none {
			if g.isTaken(row, col) {
				break
			}
			return row
		}
	}
	return none
}

// nextNumbers returns the next row with a number, if only a little text comes before it.
func (g *growth) nextNumbers(after int) int {
	for range widestGap {
		if after = g.nextFilled(after); after == none || g.hasNumber(after) {
			return after
		}
	}
	return none
}

// around returns the table's columns, and those that touch them in some rows. The next table may be wider.
func (g *growth) around(rows ...int) *growth {
	wider := *g
	for _, row := range rows {
		wider.widen(row)
	}
	return &wider
}

// passText reports whether the table may go on after a row without numbers.
func (g *growth) passText(row int, since *interlude) bool {
	next := g.around(row).nextNumbers(row)
	if next != none && g.around(row, next).isHeader(row, next, since.apart) {
		ours, theirs := g.row(g.headings), g.row(row)
		if since.headed || slices.ContainsFunc(g.cols, func(col int) bool { return ours.cell(col) != theirs.cell(col) }) {
			return false
		}
		since.headed, since.apart = true, true
		return true
	}
	if said, isCaption := g.captionIn(row, since.apart); isCaption {
		since.caption = said
	}
	if since.rows = append(since.rows, row); !since.apart && !since.caption.Known() {
		since.touching++
	}
	return len(since.rows) < mostAbove || since.touching == len(since.rows)
}

// goesOn reports whether a row of numbers is more of the table.
func (g *growth) goesOn(last, row int, since interlude) bool {
	cells, isApart := g.row(row), since.apart || since.caption.Known()
	hasText := slices.ContainsFunc(sample(cells.along), cells.isText)
	if hasText && (g.isMarginPair(row, row+1) || g.isMarginPair(last-1, last)) || (isApart || hasText) && g.mayStartNumbered(row, isApart) {
		return false
	}
	// A row of ids starts a list that runs across.
	if hasText && g.labelOf(row).Exactly(words.Name) && g.kind(row+1, g.firstCell(row)+1) >= worksheet.Marker || g.row(row).word(g.firstCell(row)).Exactly(words.Name) && isApart {
		return false
	}
	if !isApart {
		return true
	}
	label, numbers := g.labelOf(row), count(cells.along, cells.numeric)
	isNarrow, isLast := numbers == 1 && count(cells.along, cells.filled) == 2, g.nextFilled(row) != row+1
	switch {
	case g.isClosed || g.isFree(row, g.right+1) || g.isFree(row, g.left-1) && !label.Is(words.Amount) || g.repeatsNames(row, since.headed):
		return false
	case since.caption.Is(words.Amount|words.Flow) || since.caption.Known() && (since.headed || isNarrow || !hasText):
		return label.Exactly(words.Supply|words.Demand) && numbers > 1
	case label.Exactly(words.Supply | words.Demand | words.Capacity):
		return 2*numbers >= g.fewest && g.first != last && !(isKey(g.labelOf(row+1)) && !g.hasNumber(row+1))
	case label.Is(words.Aside|words.Price) || isNarrow && words.TermOf(cells.name(g.firstCell(row))).Binds():
		return numbers > 1 && !label.Exact
	}
	return (numbers >= g.fewest || 2*numbers > g.fewest && len(cells.along) == len(g.row(g.first).along) || !hasText && numbers > 1 || cells.has(cells.isMarker)) && (g.hasGaps || since.headed || !isNarrow || !isLast || !hasText) &&
		hasText == g.row(g.first).has(g.row(g.first).isText) || !hasText && isLast && numbers > 1 && numbers+1 >= g.fewest
}

func (g *growth) mayStartNumbered(row int, isApart bool) bool {
	// The quick test spares most rows of a long list the full one.
	if !isApart && !slices.ContainsFunc(sample(g.row(row).along), func(col int) bool { return g.row(row).word(col).Exact && g.row(row).word(col).Known() }) {
		return false
	}
	next := g.nextFilled(row)
	return next != none && g.around(row, next).isNumberedHeader(row, next, isApart)
}

// repeatsNames reports whether a row has the same texts as the first.
func (g *growth) repeatsNames(row int, isHeaded bool) bool {
	ours, theirs := g.row(g.first), g.row(row)
	names := filter(sample(ours.along), ours.isText)
	return len(names) > 0 && !slices.ContainsFunc(names, func(col int) bool { return ours.cell(col) != theirs.cell(col) }) && (isHeaded || len(names) > 1 || g.fewest > 1 || g.headings == none)
}
