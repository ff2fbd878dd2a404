package planfile

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// table has the names of one side along a row, and those of the other down a column.
type table struct {
	*reader
	page         page
	across, down *side
	// corner is in the row and the column of the names.
	corner position
	// indent is 1 if the row of names lacks the corner, so that each stands left of its column.
	indent int
}

// findTable takes the row for the names of a table's columns.
func (r *reader) findTable(p page, row, col int) (block, bool) {
	var best table
	most := 0
	for _, across := range []*side{r.targets, r.origins} {
		t := table{reader: r, page: p, across: across, down: r.other(across)}
		if names := t.locate(row, col); names > most {
			best, most = t, names
		}
	}
	if most == 0 {
		return block{}, false
	}
	rows, cols := best.axes()
	last := position{Row: rows.last, Col: cols.last}
	return block{
		page: p, cells: worksheet.Range{First: best.corner, Last: last}, doubtful: p.isTitledOtherwise(best.corner),
		read: func() (Plan, error) { return best.read(rows, cols) },
	}, true
}

// locate finds the corner for the run of headings that starts at a cell. It returns how many names
// the table has as far as it looked, which is 0 if there is no table.
func (t *table) locate(row, start int) (names int) {
	const rowsTried, colsTried = 4, 3
	p, first := t.page, -1
	for col := start; p.cell(row, col) != 0; col++ {
		isName := t.has(t.across, p.text(row, col))
		switch {
		case isName && first < 0:
			first = col
			names++
		case isName:
			names++
		case p.kind(row, col) == worksheet.Number && first < 0:
			return 0
		case p.kind(row, col) == worksheet.Number:
			names--
		}
	}
	if names <= 0 {
		return 0
	}
	for col := first; col >= max(start-colsTried, 0); col-- {
		t.corner, t.indent = position{Row: row, Col: col}, 0
		if col == first {
			t.indent = 1
		}
		below := 0
		for next := row + 1; next <= row+rowsTried; next++ {
			if t.startsRow(next, first+t.indent) {
				below++
			}
		}
		if below > 0 && (t.indent == 0 || first == start && p.cell(row, first-1) == 0) {
			return names + below
		}
	}
	return 0
}

// startsRow reports whether a row has a name in the corner's column, and no name where a quantity belongs.
func (t *table) startsRow(row, firstCol int) bool {
	p := t.page
	// A number or a marker there is more likely a quantity under its own heading.
	if t.indent == 1 && p.kind(row, t.corner.Col) != worksheet.Text {
		return false
	}
	hasQuantity := p.kind(row, firstCol) != worksheet.Text || p.isNothing(row, firstCol)
	if t.indent == 1 {
		hasQuantity = hasQuantity && p.kind(t.corner.Row, firstCol) != worksheet.Number
	}
	return hasQuantity && t.has(t.down, p.text(row, t.corner.Col))
}

// axis is the rows or the columns of a table.
type axis struct {
	side *side
	// label returns a line's name with its cell, and crossing the cells that it has in the table.
	label    func(line int) End
	crossing func(line int) []position

	lines []int
	last  int
	// nameless is a line with quantities but no name, or 0.
	nameless int
}

// axes finds the rows by the columns that are surely the table's, and then the columns by those rows.
func (t table) axes() (rows, cols *axis) {
	p, corner := t.page, t.corner
	end := func(row, col int) End { return End{Name: p.text(row, col), At: p.position(row, col)} }
	rows = &axis{side: t.down, label: func(row int) End { return end(row, corner.Col) }}
	cols = &axis{side: t.across, label: func(col int) End { return end(corner.Row, col-t.indent) }}
	for col := corner.Col + 1; col-t.indent < p.width(corner.Row); col++ {
		if name := cols.label(col).Name; t.has(t.across, name) {
			cols.lines = append(cols.lines, col)
		} else if name == "" && cols.lines != nil {
			break
		}
	}
	rows.crossing = func(row int) (cells []position) {
		for _, col := range cols.lines {
			cells = append(cells, position{Row: row, Col: col})
		}
		return cells
	}
	cols.crossing = func(col int) (cells []position) {
		for _, row := range rows.lines {
			cells = append(cells, position{Row: row, Col: col})
		}
		return cells
	}
	t.walk(rows, corner.Row+1, p.height())
	_, width := p.Size()
	cols.lines = nil
	t.walk(cols, corner.Col+1, width)
	return rows, cols
}

// walk takes the lines of an axis until the table ends. A name that the problem lacks is taken
// too, so that its quantities are refused and not lost.
func (t table) walk(a *axis, first, end int) {
	p, seen, afterGap := t.page, map[int]bool{}, false
	a.last = first
	for line := first; line < end && t.ctx.Err() == nil; line++ {
		label, cells := a.label(line).Name, a.crossing(line)
		site, _, isName := t.findWithLane(a.side, label)
		ships := slices.ContainsFunc(cells, func(at position) bool { return p.ships(at.Row, at.Col) })
		namesAnother := slices.ContainsFunc(cells, func(at position) bool {
			return p.kind(at.Row, at.Col) == worksheet.Text && t.has(t.other(a.side), p.text(at.Row, at.Col))
		})
		isComplete := len(seen) >= len(a.side.lines)
		switch {
		case namesAnother, afterGap && isName && seen[site]:
			return
		case isName:
			a.lines, seen[site] = append(a.lines, line), true
		case !ships:
			afterGap = afterGap || label == ""
			continue
		case isMargin(label), label == "" && isComplete:
			afterGap = afterGap || isComplete
		case afterGap && isComplete:
			return
		case label == "":
			a.nameless = line
			return
		default:
			a.lines = append(a.lines, line)
		}
		a.last = line
	}
}

func (t table) read(rows, cols *axis) (Plan, error) {
	p := t.page
	if rows.nameless > 0 {
		return Plan{}, p.place(rows.nameless, t.corner.Col).Errorf("this row has quantities, but no name")
	}
	if cols.nameless > 0 {
		return Plan{}, p.place(t.corner.Row, cols.nameless).Errorf("this column has quantities, but no name")
	}
	listing, err := t.listing(rows, cols)
	if err != nil {
		return Plan{}, err
	}
	if t.down == t.targets {
		return t.resolve(listing.reversed())
	}
	// The names alone may not show which way the table runs, as in a network.
	turned := listing.reversed()
	turned.notes = append([]string{turnedNote}, listing.notes...)
	return t.choose(listing, turned)
}

func (t table) listing(rows, cols *axis) (*Listing, error) {
	p := t.page
	numbers, err := t.quantitiesOf(p, t.corner, p.crossings(rows.lines, cols.lines))
	if err != nil {
		return nil, err
	}
	listing, others := &Listing{Place: p.Place}, t.wordColumns(rows, cols)
	for _, row := range rows.lines {
		if p.Loose && len(cols.lines) > 0 && p.width(row) <= slices.Max(cols.lines) {
			return nil, p.shortRow(row)
		}
		before := len(listing.Entries)
		for _, col := range cols.lines {
			quantity, err := numbers.readShipped(row, col)
			if err == nil && !quantity.IsZero() {
				err = listing.Add(Entry{From: rows.label(row), To: cols.label(col), Quantity: quantity}, t.settings.Memory)
			}
			if err != nil {
				return nil, err
			}
		}
		if len(listing.Entries) > before {
			err = others.check(row, Entry{From: rows.label(row)}, numbers.unit)
		}
		if err := cmp.Or(err, t.ctx.Err()); err != nil {
			return nil, err
		}
	}
	listing.notes = unreadNote(others.asides)
	return listing, nil
}

// wordColumns returns the columns under the table's headings that have words, and so are neither sites nor margins.
func (t table) wordColumns(rows, cols *axis) sideColumns {
	p, header := t.page, t.corner.Row
	var others []int
	for col := t.corner.Col + 1; t.indent == 0 && (col <= cols.last || p.cell(header, col) != 0); col++ {
		if _, isSite := slices.BinarySearch(cols.lines, col); !isSite && p.hasKind(worksheet.Text, col, header+1, rows.last+1) {
			others = append(others, col)
		}
	}
	return t.sideColumnsOf(p, header, header+1, rows.last+1, others)
}

const turnedNote = "The table was read with its sources as columns."

// reversed returns the listing with the ends of each entry swapped.
func (l *Listing) reversed() *Listing {
	other := &Listing{Entries: slices.Clone(l.Entries), Place: l.Place, notes: l.notes}
	for i := range other.Entries {
		e := &other.Entries[i]
		e.From, e.To = e.To, e.From
	}
	return other
}
