package planfile

import (
	"cmp"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/units"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// page is a sheet, or those of its rows that are about one problem.
type page struct {
	*worksheet.Sheet
	// rows is nil for the whole sheet. Otherwise it has the headings' row and the problem's own,
	// in which the column that names the problem counts as empty.
	rows       []int
	problemCol int
}

func (p page) height() int {
	if p.rows != nil {
		return len(p.rows)
	}
	rows, _ := p.Size()
	return rows
}

// position returns where on the sheet a cell of the page is.
func (p page) position(row, col int) position {
	if p.rows != nil {
		row = p.rows[row]
	}
	return position{Row: row, Col: col}
}

func (p page) width(row int) int { return p.Row(p.position(row, 0).Row).Len() }

func (p page) cell(row, col int) worksheet.Cell {
	if row < 0 || row >= p.height() || col < 0 || p.rows != nil && col == p.problemCol {
		return 0
	}
	return p.At(p.position(row, col).Row, col)
}

func (p page) text(row, col int) string         { return p.Text(p.cell(row, col)) }
func (p page) kind(row, col int) worksheet.Kind { return p.Kind(p.cell(row, col)) }
func (p page) word(row, col int) words.Word     { return p.Word(p.cell(row, col)) }
func (p page) place(row, col int) intake.Place  { return p.Place(p.position(row, col)) }

// crossings yields the sheet's cells in some rows and columns of the page.
func (p page) crossings(rows, cols []int) iter.Seq[position] {
	return func(yield func(position) bool) {
		for _, row := range rows {
			for _, col := range cols {
				if !yield(p.position(row, col)) {
					return
				}
			}
		}
	}
}

func (p page) shortRow(row int) error {
	return p.RowPlace(p.position(row, 0).Row).Errorf("the row is short, and the spaces do not show which cells are empty: write 0 in them")
}

// columnName is a column's heading, or else its letter.
func (p page) columnName(header, col int) string {
	if heading := p.text(header, col); heading != "" {
		return number.Quote(heading)
	}
	return strings.TrimSuffix(position{Col: col}.String(), "1")
}

func (p page) hasKind(kind worksheet.Kind, col, firstRow, endRow int) bool {
	for row := firstRow; row < endRow; row++ {
		if p.kind(row, col) == kind {
			return true
		}
	}
	return false
}

// nothings has what people write in an unused cell, beside the markers of a closed lane. An epsilon
// keeps a cell of a degenerate plan in the basis.
var nothings = []string{"ε", "ϵ", "eps", "epsilon", ".", "·", "_", "nil", "nan"}

func (p page) isNothing(row, col int) bool {
	switch p.kind(row, col) {
	case worksheet.Empty, worksheet.Marker:
		return true
	case worksheet.Text:
		return slices.Contains(nothings, strings.ToLower(p.text(row, col)))
	default:
		return false
	}
}

// ships reports whether a cell has a number other than 0.
func (p page) ships(row, col int) bool {
	value, plain := p.cell(row, col).Value("")
	return p.kind(row, col) == worksheet.Number && (!plain || !value.IsZero())
}

var problemHeading = regexp.MustCompile(`^(problem|instance)(name|id|no\.?|number)?$`)

// DraftsOf cuts the sheets of one file into drafts. Where a column names the problems, it has one for each
// of them. Otherwise it has one for all the sheets.
func DraftsOf(sheets []*worksheet.Sheet, settings intake.Settings) ([]*Draft, error) {
	sheets, err := chosenSheets(sheets, settings)
	if err != nil {
		return nil, err
	}
	var named []*Draft
	whole := &Draft{}
	for _, sheet := range sheets {
		sheet.TakeAmounts(units.Quantity)
		whole.pages = append(whole.pages, page{Sheet: sheet})
		if heading, found := findProblemColumn(sheet); found {
			named = append(named, splitByProblem(sheet, heading)...)
		}
	}
	if named != nil {
		return named, nil
	}
	return []*Draft{whole}, nil
}

func chosenSheets(sheets []*worksheet.Sheet, settings intake.Settings) (chosen []*worksheet.Sheet, err error) {
	var titles []string
	for _, sheet := range sheets {
		isAskedFor := intake.Key(sheet.Name) == intake.Key(settings.Sheet)
		if sheet.Name == "" || isAskedFor || settings.Sheet == "" && !sheet.Hidden {
			chosen = append(chosen, sheet)
		}
		titles = append(titles, sheet.Name)
	}
	if chosen == nil {
		return nil, intake.Place{}.Errorf("the workbook has no visible sheet %q", settings.Sheet).SettledBy(intake.OptionSheet, titles...)
	}
	return chosen, nil
}

func findProblemColumn(sheet *worksheet.Sheet) (heading position, found bool) {
	const leastHeadings = 3 // a label with its value has two cells
	for at, cell := range sheet.Texts() {
		if !problemHeading.MatchString(intake.Key(sheet.Text(cell))) {
			continue
		}
		row, headings := sheet.Row(at.Row), 0
		for col := range row.Len() {
			if kind := sheet.Kind(row.At(col)); kind == worksheet.Text || kind == worksheet.Marker {
				headings++
			}
		}
		// Of an id and a name, the name counts.
		isBetter := !found || at.Row == heading.Row && strings.HasSuffix(intake.Key(sheet.Text(sheet.At(heading.Row, heading.Col))), "id")
		if headings >= leastHeadings && isBetter && sheet.At(at.Row+1, at.Col) != 0 {
			heading, found = at, true
		}
	}
	return heading, found
}

// splitByProblem gives a row that names no problem to the one above it.
func splitByProblem(sheet *worksheet.Sheet, heading position) (drafts []*Draft) {
	byName := map[string]*Draft{}
	var name string
	rows, _ := sheet.Size()
	for row := heading.Row + 1; row < rows; row++ {
		cell := sheet.At(row, heading.Col)
		if cell == sheet.At(heading.Row, heading.Col) || sheet.Word(cell).Exactly(words.Total) {
			continue
		}
		name = cmp.Or(words.Unescape(sheet.Text(cell)), name)
		if byName[name] == nil {
			byName[name] = &Draft{Problem: name, Place: sheet.RowPlace(row), pages: []page{{sheet, []int{heading.Row}, heading.Col}}}
			drafts = append(drafts, byName[name])
		}
		p := &byName[name].pages[0]
		p.rows = append(p.rows, row)
	}
	return drafts
}

// BySheet returns a draft for each sheet of a workbook, under the sheet's name. It returns nil for a
// workbook that is about one plan, as our own downloads are.
func (d *Draft) BySheet() (drafts []*Draft) {
	holdsThePlan := func(p page) bool { return words.Of(p.Name).Exactly(words.Flow) }
	filled := slices.DeleteFunc(slices.Clone(d.pages), func(p page) bool { _, cols := p.Size(); return cols == 0 })
	if len(filled) < 2 || slices.ContainsFunc(filled, holdsThePlan) {
		return nil
	}
	for _, p := range filled {
		drafts = append(drafts, &Draft{Problem: p.Name, pages: []page{p}})
	}
	return drafts
}
