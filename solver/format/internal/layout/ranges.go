package layout

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// area is a range that the user gave, with the table that it starts in.
type area struct {
	region
	table *table
}

func (a area) bounds() worksheet.Range {
	return worksheet.Range{First: a.column(a.cols[0]).bounds().First, Last: a.column(a.cols[len(a.cols)-1]).bounds().Last}
}

// areaOf finds a range. One that names no sheet is on the chosen sheet, or else on the
// only one that has numbers there.
func (f *finder) areaOf(option, text string) (area, error) {
	name, cells, ok := worksheet.ParseRange(text)
	if !ok {
		return area{}, intake.Place{}.Errorf("%s is not a range such as B2:E4", number.Quote(text)).SettledBy(option)
	}
	pages, err := f.pagesNamed(cmp.Or(name, f.settings.Sheet), option)
	if err != nil {
		return area{}, err
	}
	var found []area
	var titles []string
	for _, page := range pages {
		if a, hasNumbers := page.area(page.sheet.Unturned(cells)); hasNumbers {
			found, titles = append(found, a), append(titles, page.sheet.Title()+"!"+cells.String())
		}
	}
	switch len(found) {
	case 0:
		return area{}, intake.Place{}.Errorf("the range %s has no numbers", number.Quote(text)).SettledBy(option)
	case 1:
		return found[0], nil
	}
	return area{}, intake.Place{}.Errorf("several sheets have numbers in %s", cells).SettledBy(option, titles...)
}

func (p *Page) area(cells worksheet.Range) (a area, hasNumbers bool) {
	rows, cols := p.sheet.Size()
	r := region{sheet: p.sheet, rows: span(cells.First.Row, min(cells.Last.Row, rows-1)), cols: span(cells.First.Col, min(cells.Last.Col, cols-1))}
	first := slices.IndexFunc(r.rows, r.hasNumber)
	if first < 0 {
		return area{}, false
	}
	row := r.rows[first]
	col := r.cols[slices.IndexFunc(r.cols, r.row(row).numeric)]
	for _, t := range p.tables {
		if (row == t.header || slices.Contains(t.rows, row)) && slices.Contains(t.cols, col) {
			return area{r, t}, true
		}
	}
	t := &table{region: r, page: p, header: none, body: r.rows, values: r.cols}
	t.findLabelCols()
	return area{r, t}, true
}

// pagesNamed returns the page of a name, or all if there is no name.
func (f *finder) pagesNamed(name, option string) ([]*Page, error) {
	if name == "" {
		return f.pages, nil
	}
	var titles []string
	for _, loosely := range []bool{false, true} {
		titles = nil
		for _, page := range f.pages {
			title := page.sheet.Title()
			alike := intake.Key(title) == intake.Key(name) || strings.EqualFold(path.Base(page.sheet.File), name)
			if title == name || loosely && alike {
				return []*Page{page}, nil
			}
			titles = append(titles, title)
		}
	}
	err := intake.Place{}.Errorf("there is no sheet or file named %s", number.Quote(name)).SettledBy(option)
	if err.Incomplete = true; option == intake.OptionSheet {
		err.Choices = titles
	}
	return nil, err
}

// chosenList returns the list in a range.
func (f *finder) chosenList(side int, text string) (*list, error) {
	a, err := f.areaOf(sideOptions[side], text)
	if err != nil {
		return nil, err
	}
	t := a.table
	l := &list{table: t}
	switch _, cells, _ := worksheet.ParseRange(text); {
	case len(a.rows) == 1 && len(a.cols) == 1:
		// A single cell lies the way of the list that it is in.
		l.strip = a.column(a.cols[0])
		if slices.ContainsFunc(t.lists, func(other *list) bool {
			return !other.down && other.across == a.rows[0] && other.claims[side] > possible
		}) {
			l.strip = a.row(a.rows[0])
		}
	case len(a.cols) == 1:
		l.strip = a.column(a.cols[0])
	case len(a.rows) == 1:
		l.strip = a.row(a.rows[0])
	default:
		return nil, intake.Place{}.Errorf("the range %s must be one row or one column", cells).SettledBy(sideOptions[side])
	}
	if l.down {
		l.keys = filter(t.keys(l.across), func(key int) bool { return key != l.across })
	} else if t.header != none && t.header != l.across {
		l.keys = []int{t.header}
	}
	l.along = filter(l.along, func(at int) bool { return l.filled(at) || len(l.keys) > 0 && l.beside(l.keys[0]).filled(at) })
	if l.kind(l.along[0]) == worksheet.Text {
		l.along = l.along[1:] // its label
	}
	if len(l.along) == 0 {
		return nil, intake.Place{}.Errorf("the range %s has no numbers", number.Quote(text)).SettledBy(sideOptions[side])
	}
	// A list that was found there knows more: which rows are this side's, say.
	for _, found := range t.lists {
		entries := found.over(found.entries())
		sameCells := len(entries.along) > 0 && entries.bounds() == l.bounds() && found.down == l.down
		if sameCells && found.claims[side] > unclaimed {
			l = found
		}
	}
	l.claims[side] = chosen
	return l, nil
}

// chosenCandidate reads a range as the costs, or returns nil.
func (f *finder) chosenCandidate(a area) *candidate {
	t := a.table
	if lanes := lanesOf(t, a.cols[0]); len(a.cols) == 1 && lanes != nil {
		lanes.rows = filter(t.rows, func(row int) bool { return a.rows[0] <= row && row <= a.rows[len(a.rows)-1] })
		if len(lanes.rows) > 0 {
			return f.laneCandidate(t, lanes)
		}
	}

	// The range may take in the names, and the names that were found may be costs.
	rowNames, colNames := a.column(none), strip{t.sheet, false, none, a.cols}
	if len(t.values) > 0 {
		rowNames.across, colNames.across = t.namesColumn(), t.header
	}
	if slices.Contains(a.cols, rowNames.across) && rowNames.has(rowNames.numeric) {
		rowNames.across = none
	}
	if slices.Contains(a.rows, colNames.across) && colNames.has(colNames.numeric) {
		colNames.across = none
	}
	rowNames.along = filter(a.rows, func(row int) bool { return row != colNames.across })
	colNames.along = filter(a.cols, func(col int) bool { return col != rowNames.across })
	m := newMatrix(t, rowNames, colNames)
	if m == nil {
		return nil
	}
	c := f.matrixCandidate(t, m)
	if !c.complete() {
		c = f.withFoundMargins(c)
	}
	return c
}

// withFoundMargins adds the margins without labels that the whole table has.
func (f *finder) withFoundMargins(c *candidate) *candidate {
	whole := matrixOf(c.table)
	if whole == nil {
		return c
	}
	found := f.matrixCandidate(c.table, whole)
	if !found.complete() || found.matrix.axes[supplySide].down != c.matrix.axes[supplySide].down {
		return c
	}
	for side, j := range found.joins {
		if c.joins[side].rank == 0 && j.link == inMargin {
			c.joins[side] = j
		}
	}
	return c
}
