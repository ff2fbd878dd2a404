// Package layout finds a problem among the cells of sheets.
//
// It works in four steps. [Scan] cuts a sheet into tables. Each table may hold lists
// of quantities, and is a candidate for the costs, as a matrix or as lanes. [Read] joins
// each candidate with the lists that fit it, and takes the likeliest. Only then are numbers
// read, strictly: a cell that does not fit is an error, never a reason to look elsewhere.
package layout

import (
	"path"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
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

	name  string
	sense solver.Sense
	rate  *setting
	// senseWords has Maximize or Minimize if any text speaks of them.
	senseWords words.Role
}

// setting is a cell that was taken out of its sheet.
type setting struct {
	cell worksheet.Cell
	at   worksheet.Position
}

// maxTables bounds the work of trying every table with every other.
const maxTables = 300

// Scan finds the tables on a sheet, which it takes over.
func Scan(sheet *worksheet.Sheet) *Page {
	file := path.Base(strings.ReplaceAll(sheet.File, `\`, "/"))
	p := &Page{sheet: sheet, context: words.Of(sheet.Name)}
	if !p.context.Known() {
		p.context = words.Of(strings.TrimSuffix(file, path.Ext(file)))
	}
	for at, cell := range sheet.Texts() {
		p.senseWords |= sheet.Word(cell).Roles & (words.Maximize | words.Minimize)
		p.takeSetting(words.SettingOf(sheet.Text(cell)), at)
	}
	if sheet.ListsSideways() {
		sheet.Transpose()
	}
	for _, part := range wholeSheet(sheet).split(maxDepth) {
		if len(p.tables) > maxTables {
			break
		}
		if t := newTable(p, part); t != nil && (len(p.tables) == 0 || !p.tables[len(p.tables)-1].appendContinuation(t)) {
			p.tables = append(p.tables, t)
		}
	}
	for _, t := range p.tables {
		t.lists = listsOf(t)
	}
	return p
}

// takeSetting reads a label with one value beside it, and erases the two so that no
// table takes them for a row.
func (p *Page) takeSetting(label words.Setting, at worksheet.Position) {
	beside := worksheet.Position{Row: at.Row, Col: at.Col + 1}
	cell := p.sheet.At(beside.Row, beside.Col)
	if label == "" || cell == 0 {
		return
	}
	sense, isSense := intake.ParseSense(p.sheet.Text(cell))
	switch alone := p.sheet.Kind(p.sheet.At(at.Row, at.Col+2)) != worksheet.Number; {
	case label == words.ProblemName && p.sheet.At(at.Row, at.Col+2) == 0:
		p.name = words.Unescape(p.sheet.Text(cell))
	case label == words.Sense && isSense && alone:
		p.sense = sense
	case label == words.RatePerKm && p.sheet.Kind(cell) == worksheet.Number && alone:
		p.rate = &setting{cell, beside}
	default:
		return
	}
	p.sheet.Erase(at)
	p.sheet.Erase(beside)
}
