// Package layout finds a problem among the cells of sheets.
//
// It works in four steps. [Scan] cuts a sheet into tables. Each table may hold lists
// of quantities, and is a candidate for the costs, as a matrix or as lanes. [Read] joins
// each candidate with the lists that fit it, and takes the likeliest. Only then are numbers
// read, strictly: a cell that does not fit is an error, never a reason to look elsewhere.
package layout

import (
	"math"
	"path"
	"slices"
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

// none stands for a row or a column that is not there. Its cells are empty.
const none = -1

// strip is some cells of one column, or of one row.
type strip struct {
	sheet *worksheet.Sheet
	down  bool
	// across is the column, if down, and along has the rows. Otherwise the reverse.
	across int
	along  []int
}

func (s strip) position(at int) worksheet.Position {
	if s.down {
		return worksheet.Position{Row: at, Col: s.across}
	}
	return worksheet.Position{Row: s.across, Col: at}
}

func (s strip) cell(at int) worksheet.Cell {
	p := s.position(at)
	return s.sheet.At(p.Row, p.Col)
}

func (s strip) kind(at int) worksheet.Kind   { return s.sheet.Kind(s.cell(at)) }
func (s strip) word(at int) words.Word       { return s.sheet.Word(s.cell(at)).Label() }
func (s strip) name(at int) string           { return words.Unescape(s.sheet.Text(s.cell(at))) }
func (s strip) place(at int) intake.Place    { return s.sheet.Place(s.position(at)) }
func (s strip) filled(at int) bool           { return s.cell(at) != 0 }
func (s strip) numeric(at int) bool          { return s.kind(at) == worksheet.Number }
func (s strip) has(test func(int) bool) bool { return slices.ContainsFunc(s.along, test) }

// beside returns the parallel strip in another column or row.
func (s strip) beside(across int) strip {
	s.across = across
	return s
}

// over returns the strip with other cells of the same column or row.
func (s strip) over(along []int) strip {
	s.along = along
	return s
}

// bounds returns the strip's range or, if it has no cells, the start of its row or column.
func (s strip) bounds() worksheet.Range {
	if len(s.along) == 0 {
		s.along = []int{0}
	}
	return worksheet.Range{First: s.position(s.along[0]), Last: s.position(s.along[len(s.along)-1])}
}

// approx returns a cell's number without regard to the file's decimal mark. That is
// enough to see how cells relate.
func (s strip) approx(at int) float64 {
	value, _ := s.sheet.Spelling(s.cell(at)).Under("")
	return value.Float64()
}

func (s strip) approxSum() (sum float64) {
	for _, at := range s.along {
		sum += s.approx(at)
	}
	return sum
}

// near allows for Solver's tolerance, and for totals that are shown rounded.
func near(a, b float64) bool { return math.Abs(a-b) <= 1e-5*max(math.Abs(a), math.Abs(b)) }

// isNumbering reports whether the strip is 0, 1, 2, … or 1, 2, 3, ….
func (s strip) isNumbering() bool {
	if len(s.along) < 2 {
		return false
	}
	first := s.approx(s.along[0])
	for i, at := range s.along {
		if !s.numeric(at) || s.approx(at) != first+float64(i) {
			return false
		}
	}
	return first == 0 || first == 1
}

func count(along []int, test func(int) bool) int {
	n := 0
	for _, at := range along {
		if test(at) {
			n++
		}
	}
	return n
}

func filter(along []int, keep func(int) bool) []int {
	var kept []int
	for _, at := range along {
		if keep(at) {
			kept = append(kept, at)
		}
	}
	return kept
}

// sample returns enough of a long run, from both its ends, to show what it is.
func sample(along []int) []int {
	const head, tail = 100, 10
	if len(along) <= head+tail {
		return along
	}
	return slices.Concat(along[:head], along[len(along)-tail:])
}

func span(first, last int) []int {
	along := make([]int, max(last-first+1, 0))
	for i := range along {
		along[i] = first + i
	}
	return along
}
