package sitetables

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// area is a rectangle of cells. Its bottom and its right are just outside it.
type area struct {
	sheet                    *worksheet.Sheet
	top, bottom, left, right int
}

// table is an area whose first row has its headings.
type table struct {
	area
	// caption is the lone text above it, and title what that means.
	caption string
	title   words.Word
	// alone is set if its sheet has no other table.
	alone bool
}

const (
	// maxTables bounds the work on a sheet, and maxListWidth the columns of a list.
	maxTables, maxListWidth = 300, 200
	// maxDepth is how often an area is cut down and then across.
	maxDepth = 3
)

// tablesOn returns a sheet's tables, unless they are too many. Empty rows and columns set
// them apart, and so does a new row of headings.
func tablesOn(sheet *worksheet.Sheet) (tables []*table, few bool) {
	rows, cols := sheet.Size()
	caption := ""
	goesOn := func(block area) bool {
		t := block.below(tables)
		if t == nil || !t.goesOnIn(block) {
			return false
		}
		t.bottom, caption = block.bottom, ""
		return true
	}
	few = area{sheet, 0, rows, 0, cols}.cut(maxDepth, goesOn, func(block area) bool {
		for ; block.top < block.bottom && block.isCaption(); block.top++ {
			caption = block.firstText(block.top)
		}
		for _, part := range block.byHeadings() {
			for _, side := range part.sideBySide() {
				tables = append(tables, &table{area: side, caption: caption, title: words.Of(caption)})
			}
			caption = ""
		}
		return len(tables) <= maxTables
	})
	if len(tables) == 1 {
		tables[0].alone = true
	}
	return tables, few
}

// cut passes on the blocks between empty rows and empty columns, until yield returns false.
// It first offers each band of rows to takeWhole.
func (a area) cut(depth int, takeWhole, yield func(area) bool) bool {
	for top, bottom := range runs(a.top, a.bottom, a.rowIsFilled) {
		band := area{a.sheet, top, bottom, a.left, min(a.right, a.widest(top, bottom))}
		for !band.columnIsFilled(band.left) {
			band.left++
		}
		if takeWhole(band) {
			continue
		}
		for left, right := range runs(band.left, band.right, band.columnIsFilled) {
			block := area{a.sheet, top, bottom, left, right}
			whole := depth == 1 || left == band.left && right == band.right
			if whole && !yield(block) || !whole && !block.cut(depth-1, takeWhole, yield) {
				return false
			}
		}
	}
	return true
}

// runs yields the start and the end of each run of filled lines.
func runs(first, end int, filled func(int) bool) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for at := first; at < end; at++ {
			start := at
			for at < end && filled(at) {
				at++
			}
			if at > start && !yield(start, at) {
				return
			}
		}
	}
}

func (a area) widest(top, bottom int) (width int) {
	for row := top; row < bottom; row++ {
		width = max(width, a.sheet.Row(row).Len())
	}
	return width
}

// find returns the first column from a given one whose cell in a row meets a test, or -1.
func (a area) find(row, from int, test func(worksheet.Cell) bool) int {
	cells := a.sheet.Row(row)
	for col := from; col < min(a.right, cells.Len()); col++ {
		if test(cells.At(col)) {
			return col
		}
	}
	return -1
}

func isFilled(cell worksheet.Cell) bool { return cell != 0 }

func (a area) isNumber(cell worksheet.Cell) bool { return a.sheet.Kind(cell) == worksheet.Number }
func (a area) rowIsFilled(row int) bool          { return a.find(row, a.left, isFilled) >= 0 }
func (a area) rowHasNumber(row int) bool         { return a.find(row, a.left, a.isNumber) >= 0 }

func (a area) columnIsFilled(col int) bool {
	for row := a.top; row < a.bottom; row++ {
		if a.sheet.At(row, col) != 0 {
			return true
		}
	}
	return false
}

// isLoneText reports whether a row has one cell, which is no number.
func (a area) isLoneText(row int) bool {
	col := a.find(row, a.left, isFilled)
	return col >= 0 && a.find(row, col+1, isFilled) < 0 && !a.rowHasNumber(row)
}

func (a area) firstText(row int) string { return a.text(row, a.find(row, a.left, isFilled)) }

// isCaption reports whether the first row is a title, and not the one heading of a narrow table.
func (a area) isCaption() bool {
	headsColumn := a.right-a.left == 2 && a.sheet.At(a.top, a.left) == 0 && a.bottom > a.top+1 && a.rowHasNumber(a.top+1)
	return !a.rowIsFilled(a.top) || a.isLoneText(a.top) && !headsColumn
}

// byHeadings cuts a block before each later row that heads a list.
func (a area) byHeadings() (parts []area) {
	for row := a.top + 1; row < a.bottom && len(parts) <= maxTables; row++ {
		if a.headsList(row) {
			parts, a.top = append(parts, area{a.sheet, a.top, row, a.left, a.right}), row
		}
	}
	if a.top < a.bottom {
		parts = append(parts, a)
	}
	return parts
}

// headsList reports whether a row has no number, a heading for names, and one for money or a limit.
func (a area) headsList(row int) bool {
	if a.rowHasNumber(row) || a.sheet.Row(row).Len()-a.left > maxListWidth || a.isLoneText(row) {
		return false
	}
	names, numbers := false, false
	for col := a.left; col < min(a.right, a.sheet.Row(row).Len()); col++ {
		term := a.term(row, col)
		names, numbers = names || term == words.TermName, numbers || term.IsQuantity() && a.word(row, col).Exact || term == words.TermCost
	}
	return names && numbers
}

// sideBySide cuts lists that touch: before a heading for names and one for their quantity, if
// there is a whole list to the left of them.
func (a area) sideBySide() (parts []area) {
	if a.right-a.left > maxListWidth {
		return []area{a}
	}
	names, numbers := false, false
	for col := a.left; col < a.right; col++ {
		term, next := a.term(a.top, col), a.term(a.top, col+1)
		startsList := term == words.TermName && (next == words.TermSupply || next == words.TermDemand)
		isName := a.sheet.Kind(a.sheet.At(a.top+1, col)) != worksheet.Number
		if names && numbers && startsList && isName && !a.isCorner() && !a.endsLanes(col) {
			parts, a.left, numbers = append(parts, area{a.sheet, a.top, a.bottom, a.left, col}), col, false
		}
		names, numbers = names || term == words.TermName, numbers || term.Binds() && col > a.left
	}
	return append(parts, a)
}

// endsLanes reports whether a column is the To of a From on its left, as in
// "From, Supply, To, Demand, Cost".
func (a area) endsLanes(col int) bool {
	names, priced := 0, false
	for other := a.left; other < a.right; other++ {
		term := a.term(a.top, other)
		if term == words.TermName {
			names++
		}
		priced = priced || other > col && (term == words.TermCost || term == words.TermProfit)
	}
	return names == 2 && priced
}

// isCorner reports whether the first cell is such as "From \ To".
func (a area) isCorner() bool { return strings.Contains(a.text(a.top, a.left), `\`) }

// below returns the last of the tables that shares a column with the area, or nil.
func (a area) below(tables []*table) *table {
	for _, t := range slices.Backward(tables) {
		if t.left < a.right && t.right > a.left {
			return t
		}
	}
	return nil
}

// goesOnIn reports whether a block is only more of the table's rows, after an empty one.
func (t *table) goesOnIn(block area) bool {
	if block.top < t.bottom || block.left != t.left || block.right > t.right || !block.rowHasNumber(block.top) {
		return false
	}
	term := block.term(block.top, block.left)
	isLabel := block.isCorner() || term.Binds() && term != words.TermSupply && term != words.TermDemand
	isNamed := block.sheet.At(block.top, block.left) != 0
	return isNamed && !isLabel && len(block.byHeadings()) == 1
}

// rows yields the filled rows below the headings.
func (t *table) rows() iter.Seq[int] {
	return func(yield func(int) bool) {
		for row := t.top + 1; row < t.bottom; row++ {
			if t.rowIsFilled(row) && !yield(row) {
				return
			}
		}
	}
}

func (a area) text(row, col int) string     { return a.sheet.Text(a.sheet.At(row, col)) }
func (a area) name(row, col int) string     { return words.Unescape(a.text(row, col)) }
func (a area) word(row, col int) words.Word { return a.sheet.Word(a.sheet.At(row, col)) }

func (a area) term(row, col int) words.Term {
	if a.sheet.Kind(a.sheet.At(row, col)) != worksheet.Text {
		return ""
	}
	return words.TermOf(a.text(row, col))
}

func (a area) place(row, col int) intake.Place {
	return a.sheet.Place(worksheet.Position{Row: row, Col: col})
}

// checkLength refuses a row of delimited text that stops before a column, or has a number
// beyond the headings. Either way its cells may have slipped.
func (t *table) checkLength(row, needed int) error {
	cells, headings := t.sheet.Row(row), t.sheet.Row(t.top)
	long := cells.Written() > headings.Written() && t.find(row, headings.Written(), t.isNumber) >= 0
	if !t.sheet.Delimited || cells.Written() > needed && !long {
		return nil
	}
	return t.sheet.RowPlace(row).Errorf("the row has %s, but the table has %s", phrase.Count(cells.Written(), "cell"), phrase.Count(headings.Written(), "column"))
}

// isBlank reports whether a cell is empty, or has a dash or the like. M and infinity say more than that.
func isBlank(sheet *worksheet.Sheet, at worksheet.Position) bool {
	cell := sheet.At(at.Row, at.Col)
	if sheet.Kind(cell) != worksheet.Marker {
		return cell == 0
	}
	text := strings.ToLower(strings.TrimPrefix(sheet.Text(cell), "'"))
	return number.Infinity(text) == 0 && !strings.HasSuffix(text, "m") && text != "closed"
}

// sign returns that of a cell's number, whatever its decimal mark, or 0 if it has none.
func sign(sheet *worksheet.Sheet, at worksheet.Position) int {
	spelling := sheet.Spelling(sheet.At(at.Row, at.Col))
	return cmp.Or(spelling.WithPoint.Sign(), spelling.WithComma.Sign())
}

// saysSomething reports whether a cell is neither blank nor 0.
func saysSomething(sheet *worksheet.Sheet, at worksheet.Position) bool {
	isZero := sheet.Spelling(sheet.At(at.Row, at.Col)).Valid() && sign(sheet, at) == 0
	return !isZero && !isBlank(sheet, at)
}

func anySays(sheet *worksheet.Sheet, cells iter.Seq[worksheet.Position]) bool {
	for at := range cells {
		if saysSomething(sheet, at) {
			return true
		}
	}
	return false
}
