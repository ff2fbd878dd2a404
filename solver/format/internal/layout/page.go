// Package layout proposes ways to read a plain table from the cells of sheets.
//
// A [Page] is cut into tables. Each table may hold lists of quantities, and is a candidate for the
// costs, as a matrix or as lanes. [Propose] joins each candidate with the lists that fit it. It does
// not choose among them: package audit does. Numbers are read strictly: a cell that does not fit is
// an error, never a reason to look elsewhere.
package layout

import (
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// Page is a sheet with what was found on it.
type Page struct {
	sheet *worksheet.Sheet
	// context is what the sheet's or the file's name means.
	context words.Word
	tables  []*table
	scanned bool

	// senseWords has Maximize or Minimize if any text speaks of them.
	senseWords words.Role
}

// maxTables bounds the work of trying every table with every other.
const maxTables = 300

// NewPage takes over a sheet, and takes its settings out of it.
func NewPage(sheet *worksheet.Sheet) *Page {
	p := &Page{sheet: sheet, context: words.Of(sheet.Name)}
	if !p.context.Known() {
		p.context = words.Of(sheet.FileStem())
	}
	for _, cell := range sheet.Texts() {
		p.senseWords |= sheet.Word(cell).Roles & (words.Maximize | words.Minimize)
	}
	sheet.TakeSettings()
	if sheet.ListsSideways() {
		sheet.Transpose()
	}
	return p
}

// scan finds the page's tables, once.
func (p *Page) scan() {
	if p.scanned {
		return
	}
	p.scanned = true
	for _, part := range regionsOf(p.sheet) {
		if t := newTable(p, part); t != nil {
			p.tables = append(p.tables, t)
		}
	}
	for _, t := range p.tables {
		t.lists = listsOf(t)
	}
}

// Forget has the page's tables found anew, as its cells have changed.
func (p *Page) Forget() { p.tables, p.scanned = nil, false }

// Sheet returns the page's sheet.
func (p *Page) Sheet() *worksheet.Sheet { return p.sheet }

// KeysOf is [worksheet.KeysOf] for the sheets of all the pages that are read together.
func KeysOf(pages []*Page, memory *intake.Share) *worksheet.Keys {
	sheets := make([]*worksheet.Sheet, len(pages))
	for i, page := range pages {
		sheets[i] = page.sheet
	}
	return worksheet.KeysOf(sheets, memory)
}

// Frame is where a table with a header lies.
type Frame struct {
	// Cells has the header as its first row.
	Cells worksheet.Range
	// Caption is the nearest title above it that says what it holds, or else the nearest.
	Caption string
	// Names is the column that names its rows, or -1.
	Names int
	// Rows has those of the table below its header, and must not be changed.
	Rows []int
}

// Frames returns the page's tables that have headers, unless it has too many.
func (p *Page) Frames() (frames []Frame, few bool) {
	p.scan()
	for _, t := range p.tables {
		if t.header == none || len(t.values) == 0 {
			continue
		}
		frame := Frame{Names: t.namesColumn(), Rows: t.rows, Caption: t.title, Cells: worksheet.Range{
			First: worksheet.Position{Row: t.header, Col: t.cols[0]},
			Last:  worksheet.Position{Row: t.rows[len(t.rows)-1], Col: t.cols[len(t.cols)-1]},
		}}
		frames = append(frames, frame)
	}
	return frames, len(p.tables) <= maxTables
}
