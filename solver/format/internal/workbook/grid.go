package workbook

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

const maxRows, maxColumns = 1 << 20, 1 << 14

// grid builds a sheet from cells that come row by row, with any gaps. For each cell, a
// reader calls moveTo, makes the cell, and calls put.
type grid struct {
	*book
	sheet *worksheet.Sheet
	// at is the cell in hand, and row has those before it.
	at  worksheet.Position
	row []worksheet.Cell

	hiddenRows, hiddenCols []span
	// arrayEnds has, for each column, the row after the last array formula's results.
	arrayEnds []int
	// longTexts has the cells of long shared texts, which are slow to look up anew.
	longTexts map[int]worksheet.Cell
}

// span is a run of rows or columns, with both ends in it.
type span struct{ first, last int }

func newGrid(b *book, sheet *worksheet.Sheet) *grid {
	return &grid{book: b, sheet: sheet, longTexts: map[int]worksheet.Cell{}}
}

func (g *grid) outOfOrder() error {
	return damaged("the cells of sheet %q are out of order", g.sheet.Name)
}

// moveTo goes on to a cell that the file spells out.
func (g *grid) moveTo(at worksheet.Position) error {
	g.cells++
	return g.advance(at)
}

func (g *grid) advance(at worksheet.Position) error {
	if at.Row >= maxRows || at.Col >= maxColumns {
		return intake.Place{}.TooLarge("sheet %q has a cell beyond %v", g.sheet.Name, worksheet.Position{Row: maxRows - 1, Col: maxColumns - 1})
	}
	if at.Row < g.at.Row || at.Row == g.at.Row && at.Col < len(g.row) {
		return g.outOfOrder()
	}
	for ; g.at.Row < at.Row; g.at.Row++ {
		if err := cmp.Or(g.sheet.Append(g.row), g.ctx.Err()); err != nil {
			return err
		}
		g.row = g.row[:0]
		g.implied++
	}
	gap := at.Col - len(g.row)
	g.at, g.row = at, append(g.row, make([]worksheet.Cell, gap)...)
	return g.imply(gap)
}

// imply counts cells that the file does not spell out.
func (g *grid) imply(cells int) error {
	if g.implied += cells; g.implied > freeImplied+impliedPerCell*g.cells {
		return intake.Place{}.TooLarge("the cells of sheet %q lie too far apart, or are repeated too often", g.sheet.Name)
	}
	return nil
}

func (g *grid) put(cell worksheet.Cell) { g.row = append(g.row, cell) }

// putCopy goes on to a cell that repeats another.
func (g *grid) putCopy(at worksheet.Position, cell worksheet.Cell) error {
	if err := cmp.Or(g.advance(at), g.imply(1)); err != nil {
		return err
	}
	g.put(cell)
	return nil
}

func (g *grid) text(text string) worksheet.Cell { return g.sheet.Parse([]byte(text), g.at.Col) }

func (g *grid) sharedText(index int) (worksheet.Cell, error) {
	if index < 0 || index >= len(g.texts) {
		return 0, g.damagedCell()
	}
	cell, known := g.longTexts[index]
	if !known {
		if cell = g.text(g.texts[index]); len(g.texts[index]) > intake.MaxName {
			g.longTexts[index] = cell
		}
	}
	return cell, nil
}

func (g *grid) damagedCell() error { return g.sheet.Place(g.at).Errorf("the cell is damaged") }

// number returns the cell for a stored number, which is a text if its format shows
// that it is no amount.
func (g *grid) number(value float64, format numberFormat) worksheet.Cell {
	switch {
	case !isFinite(value):
		return g.sheet.Failed("#NUM!", g.at.Col)
	case format.kind == amount:
		g.sheet.Show(g.at, format.affix)
		return g.sheet.Stored(meant(value))
	default:
		return g.text(format.show(value, g.date1904))
	}
}

func (g *grid) styledNumber(value float64, style int) worksheet.Cell {
	if style < 0 || style >= len(g.styles) {
		return g.number(value, numberFormat{})
	}
	return g.number(value, g.styles[style])
}

// addFormula records the formula of the cell in hand. It calls spell only while the
// workbook's formulas are within their limit.
func (g *grid) addFormula(spell func() string) {
	if g.spend(0) {
		if text := spell(); g.spend(len(text)) {
			g.sheet.AddFormula(g.at, text)
			return
		}
	}
	g.sheet.Model.Partial = true
}

// addArray notes that the formula of the cell in hand fills the cells up to last, which
// the file does not mark as formulas.
func (g *grid) addArray(last worksheet.Position) error {
	const bytesPerColumn = 16
	end := min(max(last.Col, g.at.Col)+1, maxColumns)
	if more := end - len(g.arrayEnds); more > 0 {
		g.memory.Hold(more * bytesPerColumn)
		g.arrayEnds = append(g.arrayEnds, make([]int, more)...)
	}
	for col := g.at.Col; col < end; col++ {
		g.arrayEnds[col] = last.Row + 1
	}
	return g.imply(end - g.at.Col)
}

func (g *grid) inArray() bool { return g.at.Col < len(g.arrayEnds) && g.at.Row < g.arrayEnds[g.at.Col] }

func (g *grid) merge(cells worksheet.Range) error {
	const bytesPerRange = 64 // in a growing slice
	if cells.Last.Row < cells.First.Row || cells.Last.Col < cells.First.Col || cells.Last.Row >= maxRows || cells.Last.Col >= maxColumns {
		return damaged("sheet %q merges cells that it cannot have", g.sheet.Name)
	}
	if cells.First == cells.Last {
		return nil
	}
	if g.merged++; g.merged > maxMerged {
		return intake.Place{}.TooLarge("the workbook has more than %s merged ranges", phrase.Int(maxMerged))
	}
	g.memory.Hold(bytesPerRange)
	g.sheet.Model.Merged = append(g.sheet.Model.Merged, cells)
	return nil
}

func (g *grid) hide(spans *[]span, first, last int) {
	const bytesPerSpan = 32 // in a growing slice
	g.memory.Hold(bytesPerSpan)
	*spans = append(*spans, span{first, last})
}

// close ends the sheet.
func (g *grid) close() error {
	if err := g.sheet.Append(g.row); err != nil {
		return err
	}
	rows, cols := g.sheet.Size()
	g.sheet.Model.HiddenRows, g.sheet.Model.HiddenCols = g.list(g.hiddenRows, rows), g.list(g.hiddenCols, cols)
	return nil
}

// list returns, rising, the lines below count that the spans have. People hide the whole
// rest of a sheet, which must not be listed.
func (g *grid) list(spans []span, count int) []int {
	const bytesPerLine = 16 // in a growing slice
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.first, b.first) })
	var lines []int
	next := 0
	for _, s := range spans {
		for next = max(next, s.first); next <= s.last && next < count; next++ {
			lines = append(lines, next)
		}
	}
	g.memory.Hold(len(lines) * bytesPerLine)
	return lines
}
