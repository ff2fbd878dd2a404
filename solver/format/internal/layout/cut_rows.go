package layout

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
)

// interlude is what has come since a table's last row of numbers.
type interlude struct {
	// rows has its rows of text. The first so many touch the table, and so are its last if it ends here.
	rows     []int
	touching int
	// hasGap is set after an empty row, and hasHeader after the table's own header once more.
	hasGap, hasHeader bool
	caption           words.Word
}

func (i interlude) setsApart() bool { return i.hasGap || i.caption.Known() }

// takeRowsBelow grows the table down from its first row of numbers.
func (g *growth) takeRowsBelow() {
	g.takeFirstRow()
	var since interlude
	for row := g.nextFilled(g.first); row != none; row = g.nextFilled(row) {
		since.hasGap = since.hasGap || row > g.last()+len(since.rows)+1
		if !g.hasNumber(row) {
			if !g.passText(row, &since) {
				break
			}
			continue
		}
		if g.startsTable(row, since) || since.setsApart() && !g.resumes(row, since) {
			since.rows = since.rows[:since.touching]
			break
		}
		g.rows, g.hasGaps = append(g.rows, since.rows...), g.hasGaps || since.hasGap
		g.takeRow(row)
		since = interlude{}
		row = g.takeUsualRows()
	}
	// A last row with a word for its number is still a row, as it has all the cells of the first.
	for i, row := range since.rows {
		cells := g.countFilled(row)
		isAlike := cells > 2 && cells == g.countFilled(g.first) && !isKey(g.row(row).word(g.firstCell(row)))
		if i < since.touching || isAlike {
			g.rows = append(g.rows, row)
		}
	}
}

func (g *growth) takeFirstRow() {
	g.fewest = len(g.cols)
	g.takeRow(g.first)
	if next := g.nextFilled(g.first); next != none && g.hasNumber(next) && g.isNumberedHeader(g.first, next, true) {
		g.first, g.hasGaps, g.fewest = next, next > g.first+1, len(g.cols)
		g.takeRow(next)
	}
}

func (g *growth) takeRow(row int) {
	g.rows = append(g.rows, row)
	g.widen(row)
	if cells := g.row(row); len(g.rows) < mostAbove && len(g.cols) < maxLaneColumns {
		g.fewest = min(g.fewest, count(cells.along, cells.numeric))
	}
	g.isClosed = g.isClosed || row != g.first && g.labelOf(row).Exactly(words.Supply|words.Demand)
}

// takeUsualRows takes the rows that follow the last of a long list and raise none of the questions
// of [growth.takeRowsBelow], without asking those. It returns the new last row.
func (g *growth) takeUsualRows() (last int) {
	last = g.last()
	if len(g.rows) < mostAbove || len(g.cols) >= maxLaneColumns || g.isClosed || !g.sheet.TakesShortcuts() {
		return last
	}
	end, _ := g.sheet.Size()
	for _, box := range g.taken {
		if box.Last.Row > last && box.First.Col <= g.right && box.Last.Col >= g.left {
			end = min(end, box.First.Row)
		}
	}
	first := last + 1
	skimmer := g.sheet.Skimmer(g.areUsual)
	for last+1 < end && (skimmer.Vouches(last+1) || g.isUsual(g.sheet.Row(last+1))) {
		last++
	}
	if size := len(g.rows) + last + 1 - first; size > cap(g.rows) {
		// A little more, for the rows of text above and for an odd row among the last.
		g.rows = append(hugepage.Make[int](size + size/8 + mostAbove)[:0], g.rows...)
	}
	for row := first; row <= last; row++ {
		g.rows = append(g.rows, row)
	}
	return last
}

// isUsual reports whether a row has a number, no label that is known, and nothing that would widen the table.
func (g *growth) isUsual(cells worksheet.Row) bool {
	hasNumber := false
	for col := g.left; col <= g.right; col++ {
		cell := cells.At(col)
		if g.sheet.Kind(cell) == worksheet.Number {
			hasNumber = true
		} else if label := g.sheet.Word(cell).Label(); label.Exact && label.Known() {
			return false
		}
	}
	return hasNumber && cells.At(g.left-1) == 0 && cells.At(g.right+1) == 0
}

// areUsual is [growth.isUsual] for the rows of a page.
func (g *growth) areUsual(skim worksheet.Skim) bool {
	hasNumbers := false
	for col := g.left; col <= g.right; col++ {
		if hasNumbers = hasNumbers || skim.Column(col).All(worksheet.Number); skim.Column(col).HasExact {
			return false
		}
	}
	return hasNumbers && skim.Column(g.left-1).All(worksheet.Empty) && skim.Column(g.right+1).All(worksheet.Empty)
}

func (g *growth) last() int { return g.rows[len(g.rows)-1] }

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
	if next != none && g.around(row, next).isHeader(row, next, since.hasGap) {
		ours, theirs := g.row(g.headings), g.row(row)
		isOurs := !since.hasHeader && !slices.ContainsFunc(g.cols, func(col int) bool { return ours.cell(col) != theirs.cell(col) })
		since.hasHeader, since.hasGap = true, true
		return isOurs
	}
	if said, isCaption := g.captionIn(row, since.hasGap); isCaption {
		since.caption = said
	}
	if since.rows = append(since.rows, row); !since.setsApart() {
		since.touching++
	}
	return len(since.rows) < mostAbove || since.touching == len(since.rows)
}

// startsTable reports whether a row of numbers is the first of another table, by its labels.
func (g *growth) startsTable(row int, since interlude) bool {
	cells := g.row(row)
	hasKnownWord := slices.ContainsFunc(sample(cells.along), func(col int) bool { return cells.word(col).Exact && cells.word(col).Known() })
	if !hasKnownWord && !since.setsApart() && !g.isClosed {
		return false // as nearly every row of a long table does
	}
	first, below := g.firstCell(row), g.row(row+1)
	// A list that runs across may have a row of ids above its names.
	hasNamesBelow := isKey(below.word(first)) && below.word(first).Tier != 0 && g.countFilled(row+1) > 1
	isIDs := cells.word(first).Exactly(words.Name) && hasNamesBelow && (since.setsApart() || !g.hasNumber(row+1))
	if isIDs || g.isMarginPair(row, row+1) || g.isMarginPair(g.last()-1, g.last()) {
		return true
	}
	next := g.nextFilled(row)
	return next != none && g.around(row, next).isNumberedHeader(row, next, since.setsApart())
}

// resumes reports whether the table goes on in a row of numbers after an empty row or a caption.
func (g *growth) resumes(row int, since interlude) bool {
	cells, label := g.row(row), g.labelOf(row)
	numbers, isNamed := count(cells.along, cells.numeric), cells.has(cells.isText)
	isPair := numbers == 1 && g.countFilled(row) == 2
	isWider := g.isFree(row, g.right+1) || g.isFree(row, g.left-1) && !label.Is(words.Amount)
	hasNewSubject := since.caption.Is(words.Amount|words.Flow) || since.caption.Known() && (since.hasHeader || isPair || !isNamed)
	switch {
	case g.isClosed || isWider || g.repeatsNames(row, since.hasHeader):
		return false
	case hasNewSubject:
		return label.Exactly(words.Supply|words.Demand) && numbers > 1
	case label.Exactly(words.Supply | words.Demand | words.Capacity):
		hasNamesBelow := isKey(g.row(row+1).word(g.firstCell(row))) && !g.hasNumber(row+1)
		return 2*numbers >= g.fewest && g.first != g.last() && !hasNamesBelow
	case label.Is(words.Aside|words.Price) || isPair && words.TermOf(cells.name(g.firstCell(row))).Binds():
		return numbers > 1 && !label.Exact
	case isNamed && g.listsBothSides() && (!isPair || !cells.filled(g.firstCell(row)+1)):
		return true // each of its rows has only some of the numbers
	case isNamed && isPair && g.nextFilled(row) != row+1 && !g.hasGaps && !since.hasHeader:
		return false // a footnote, such as "Year, 2024"
	}
	return g.hasSameShape(row)
}

func (g *growth) listsBothSides() bool {
	header := g.row(g.headings)
	heads := func(side words.Role) bool {
		return header.has(func(col int) bool { return header.word(col).Exactly(side) })
	}
	return heads(words.Supply) && heads(words.Demand)
}

// hasSameShape reports whether a row is like the first, or is a last one with a margin that has no label.
func (g *growth) hasSameShape(row int) bool {
	cells, first := g.row(row), g.row(g.first)
	numbers, isNamed := count(cells.along, cells.numeric), cells.has(cells.isText)
	if !isNamed && numbers > 1 {
		isMargin := g.nextFilled(row) != row+1 && numbers+1 >= g.fewest
		return isMargin || !first.has(first.isText)
	}
	hasClosedLanes := cells.has(cells.isMarker) || 2*numbers > g.fewest && len(cells.along) == len(first.along)
	return isNamed == first.has(first.isText) && (numbers >= g.fewest || hasClosedLanes)
}

// repeatsNames reports whether a row has the same names as the first. In a list of sites that is a
// fault to report, and no sign of another table.
func (g *growth) repeatsNames(row int, hasHeader bool) bool {
	ours, theirs := g.row(g.first), g.row(row)
	names := filter(sample(ours.along), ours.isText)
	isList := len(names) == 1 && g.fewest <= 1 && g.headings != none && !hasHeader
	return len(names) > 0 && !isList && !slices.ContainsFunc(names, func(col int) bool { return ours.cell(col) != theirs.cell(col) })
}
