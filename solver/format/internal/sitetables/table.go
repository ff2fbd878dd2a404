package sitetables

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/layout"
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
	// names is the column that most likely names the rows.
	names int
	// caption is the lone text above it, and title what that means.
	caption string
	title   words.Word
	// alone is set if its sheet has no other table.
	alone bool
	// filled has the filled rows below the headings, and must not be changed.
	filled []int
}

// maxTables bounds the lists that name one site, and maxListWidth the columns of a list.
const maxTables, maxListWidth = 300, 200

// tablesOn returns a page's tables, unless they are too many.
func tablesOn(page *layout.Page) (tables []*table, few bool) {
	frames, few := page.Frames()
	for _, frame := range frames {
		first, last := frame.Cells.First, frame.Cells.Last
		sides := area{page.Sheet(), first.Row, last.Row + 1, first.Col, last.Col + 1}.sideBySide()
		for _, side := range sides {
			t := &table{area: side, names: side.left, caption: frame.Caption, title: words.Of(frame.Caption), alone: len(frames) == 1 && len(sides) == 1}
			if frame.Names > side.left && frame.Names < side.right && side.sheet.At(side.top+2, side.left) == 0 {
				t.names = frame.Names // beyond a label of all the rows, such as "From"
			}
			t.findFilled(frame.Rows)
			tables = append(tables, t)
		}
	}
	return tables, few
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
func (a area) rowHasNumber(row int) bool         { return a.find(row, a.left, a.isNumber) >= 0 }

func (a area) rowIsFilled(row int) bool {
	return a.find(row, a.left, isFilled) >= 0
}

// isLoneText reports whether a row has one cell, which is no number.
func (a area) isLoneText(row int) bool {
	col := a.find(row, a.left, isFilled)
	return col >= 0 && a.find(row, col+1, isFilled) < 0 && !a.rowHasNumber(row)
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
		startsList := term == words.TermName && (next == words.TermSupply || next == words.TermDemand) &&
			(a.word(a.top, col).Tier != 0 || a.sheet.At(a.top, col) == a.sheet.At(a.top, a.left))
		isName := a.sheet.Kind(a.sheet.At(a.top+1, col)) != worksheet.Number
		if names && numbers && startsList && isName && !a.isCorner() && !a.endsLanes(col) {
			parts, a.left, numbers = append(parts, area{a.sheet, a.top, a.bottom, a.left, col}), col, false
		}
		names, numbers = names || term == words.TermName && (isName || a.word(a.top, col).Tier != 0), numbers || term.Binds() && col > a.left
	}
	return append(parts, a)
}

// endsLanes reports whether a column is the To of a From on its left, as in
// "From, Supply, To, Demand, Cost".
func (a area) endsLanes(col int) bool {
	names, priced := 0, false
	for other := a.left; other < a.right; other++ {
		term := a.term(a.top, other)
		if term == words.TermName && a.word(a.top, other).Tier != 0 {
			names++
		}
		priced = priced || term == words.TermCost || term == words.TermProfit
	}
	return names == 2 && priced && a.word(a.top, col).Tier != 0
}

// hasAside reports whether any cell between two of the area's columns is set aside.
func (a area) hasAside(first, last int) bool {
	return a.sheet.HasAside(worksheet.Range{First: worksheet.Position{Row: a.top, Col: first}, Last: worksheet.Position{Row: a.bottom - 1, Col: last}})
}

// isCorner reports whether the first cell is such as "From \ To".
func (a area) isCorner() bool { return strings.Contains(a.text(a.top, a.left), `\`) }

// rows yields the filled rows below the headings.
func (t *table) rows() iter.Seq[int] { return slices.Values(t.filled) }

// findFilled shares the memory of some rows, if they are all those below the headings.
func (t *table) findFilled(rows []int) {
	if len(rows) != t.bottom-t.top-1 {
		rows = make([]int, t.bottom-t.top-1)
		for i := range rows {
			rows[i] = t.top + 1 + i
		}
	}
	t.filled = t.sheet.Skimmer(func(skim worksheet.Skim) bool { return !skim.Column(t.left).Has(worksheet.Empty) }).Keep(rows, t.rowIsFilled)
}

func (a area) text(row, col int) string     { return a.sheet.Text(a.sheet.At(row, col)) }
func (a area) name(row, col int) string     { return words.Unescape(a.text(row, col)) }
func (a area) word(row, col int) words.Word { return a.sheet.Word(a.sheet.At(row, col)) }

func (a area) nameIn(row, col int) worksheet.Name { return a.sheet.NameIn(a.sheet.At(row, col)) }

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
	if t.sheet.Loose {
		needed = max(needed, headings.Written()-1)
	}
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
	cell := sheet.At(at.Row, at.Col)
	if value, plain := cell.Value(number.Point); plain {
		return value.Sign()
	}
	spelling := sheet.Spelling(cell)
	return cmp.Or(spelling.WithPoint.Sign(), spelling.WithComma.Sign())
}

// saysSomething reports whether a cell is neither blank nor 0.
func saysSomething(sheet *worksheet.Sheet, at worksheet.Position) bool {
	return sign(sheet, at) != 0 || !isBlank(sheet, at) && !sheet.Spelling(sheet.At(at.Row, at.Col)).Valid()
}

func anySays(sheet *worksheet.Sheet, cells iter.Seq[worksheet.Position]) bool {
	for at := range cells {
		if saysSomething(sheet, at) {
			return true
		}
	}
	return false
}
