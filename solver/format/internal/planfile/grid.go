package planfile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// Grid is a rectangle of numbers that names at most one of its sides. It is a table by position, or
// a list of source, destination and quantity.
type Grid struct {
	Rows, Cols int
	// Place says where a cell is.
	Place func(position) intake.Place

	// cells lacks the zeros.
	cells []gridCell
	// rowNames and colNames are nil, or have a name for each line.
	rowNames, colNames []End
}

type gridCell struct {
	row, col int
	value    decimal.Decimal
	at       position
}

// Set fills a cell, within the limits. At is what Place takes for it.
func (g *Grid) Set(row, col int, value decimal.Decimal, at position, memory *intake.Share) error {
	if value.IsZero() {
		return nil
	}
	if err := hold(memory, len(g.cells), value); err != nil {
		return withPlace(err, g.Place(at))
	}
	g.cells = append(g.cells, gridCell{row, col, value, at})
	return nil
}

func (g *Grid) transposed() *Grid {
	other := &Grid{Rows: g.Cols, Cols: g.Rows, Place: g.Place, rowNames: g.colNames, colNames: g.rowNames}
	for _, c := range g.cells {
		other.cells = append(other.cells, gridCell{c.col, c.row, c.value, c.at})
	}
	return other
}

// without returns the grid less so many rows and columns at its start.
func (g *Grid) without(rows, cols int) *Grid {
	other := &Grid{Rows: g.Rows - rows, Cols: g.Cols - cols, Place: g.Place}
	for _, c := range g.cells {
		if c.row >= rows && c.col >= cols {
			other.cells = append(other.cells, gridCell{c.row - rows, c.col - cols, c.value, c.at})
		}
	}
	return other
}

// column returns a column's numbers.
func (g *Grid) column(col int) []decimal.Decimal {
	values := make([]decimal.Decimal, g.Rows)
	for _, c := range g.cells {
		if c.col == col {
			values[c.row] = c.value
		}
	}
	return values
}

// readGrid tries each way in which the grid's size fits the problem.
func (r *reader) readGrid(g *Grid) (Plan, error) {
	var ways []*Listing
	for _, body := range g.bodies() {
		if listing, fits := r.asTable(body); fits {
			ways = append(ways, listing)
		}
		if listing, fits := r.asTable(body.transposed()); fits {
			listing.notes = append(listing.notes, turnedNote)
			ways = append(ways, listing)
		}
	}
	table, tableErr := Plan{}, r.misfit(g)
	if ways != nil {
		table, tableErr = r.choose(ways...)
	}
	triples, areTriples := g.asTriples()
	if !areTriples || tableErr == nil && r.isFeasible(table) {
		return table, tableErr
	}
	list, listErr := r.resolveNamesOrIndices(triples)
	readsBetter := listErr == nil && (tableErr != nil || r.isFeasible(list))
	if isNoTable := ways == nil && g.Rows != len(r.origins.lines); readsBetter || isNoTable {
		return list, listErr
	}
	return table, tableErr
}

func (r *reader) misfit(g *Grid) error {
	var first position
	if len(g.cells) > 0 {
		first = g.cells[0].at
	}
	if g.Rows == 0 || g.Cols == 0 {
		return intake.Place{}.Errorf(noShipments)
	}
	return g.Place(first).Errorf("the numbers make a table of %s, but the problem has %s and %s: write every cell, or name the rows and columns",
		phrase.Size(g.Rows, g.Cols), phrase.Count(len(r.origins.lines), "source"), phrase.Count(len(r.targets.lines), "destination"))
}

// bodies returns the grid without a first row and column that only count the lines, as a data frame
// writes them, and last the grid as it is.
func (g *Grid) bodies() (bodies []*Grid) {
	if g.rowNames != nil || g.colNames != nil || g.Rows < 2 || g.Cols < 2 {
		return []*Grid{g}
	}
	left, top := g.column(0), g.transposed().column(0)
	if countsUp(left[1:]) && countsUp(top[1:]) {
		bodies = append(bodies, g.without(1, 1))
	}
	if countsUp(top) {
		bodies = append(bodies, g.without(1, 0))
	}
	if countsUp(left) {
		bodies = append(bodies, g.without(0, 1))
	}
	return append(bodies, g)
}

// countsUp reports whether the numbers are 0, 1, 2, … or 1, 2, 3, ….
func countsUp(numbers []decimal.Decimal) bool {
	base, whole := wholeValue(numbers[0], true)
	for i, n := range numbers {
		whole = whole && n.Equal(decimal.FromInt(int64(base+i)))
	}
	return whole && base <= 1
}

// asTriples reads each row as a source, a destination and a quantity.
func (g *Grid) asTriples() (_ *Listing, fits bool) {
	if g.Cols != 3 || g.rowNames != nil {
		return nil, false
	}
	listing := &Listing{Place: g.Place}
	listing.Entries = slices.Repeat([]Entry{{From: End{Name: "0"}, To: End{Name: "0"}}}, g.Rows)
	for _, c := range g.cells {
		switch e := &listing.Entries[c.row]; c.col {
		case 0:
			e.From = End{Name: c.value.String(), At: c.at}
		case 1:
			e.To = End{Name: c.value.String(), At: c.at}
		default:
			e.Quantity = c.value
			e.From.At, e.To.At = cmp.Or(e.From.At, c.at), cmp.Or(e.To.At, c.at)
		}
	}
	listing.Entries = slices.DeleteFunc(listing.Entries, func(e Entry) bool { return e.Quantity.IsZero() })
	return listing, true
}

// asTable reads the rows as sources. Lines past the problem's own must be a dummy line or margins.
func (r *reader) asTable(g *Grid) (_ *Listing, fits bool) {
	rows, cols := endsOf(g.rowNames, r.origins.lines), endsOf(g.colNames, r.targets.lines)
	if sites := len(r.origins.names); r.problem.Traits().Sites && g.Rows == sites && g.Cols == sites {
		all := make([]line, sites)
		for k := range all {
			all[k].index = k
		}
		rows, cols = endsOf(g.rowNames, all), endsOf(g.colNames, all)
	}
	if g.Rows < len(rows) || g.Cols < len(cols) {
		return nil, false
	}
	supply, demand := r.problem.Totals()
	if !g.endsInMargins(r.limitsOf(rows, r.origins), len(cols), supply.Cmp(demand) > 0) ||
		!g.transposed().endsInMargins(r.limitsOf(cols, r.targets), len(rows), supply.Cmp(demand) < 0) {
		return nil, false
	}
	listing := &Listing{Place: g.Place}
	for _, c := range g.cells {
		if c.row < len(rows) && c.col < len(cols) {
			from, to := rows[c.row], cols[c.col]
			from.At, to.At = cmp.Or(from.At, c.at), cmp.Or(to.At, c.at)
			listing.Entries = append(listing.Entries, Entry{From: from, To: to, Quantity: c.value})
		}
	}
	if g.Rows > len(rows) || g.Cols > len(cols) {
		listing.notes = []string{fmt.Sprintf("The numbers outside the table of %s were taken for its margins or its dummy line.", phrase.Size(len(rows), len(cols)))}
	}
	return listing, true
}

func endsOf(names []End, lines []line) []End {
	if names != nil {
		return names
	}
	ends := make([]End, len(lines))
	for i, l := range lines {
		ends[i].Index = l.index
	}
	return ends
}

func (r *reader) limitsOf(ends []End, s *side) []decimal.Decimal {
	limits := make([]decimal.Decimal, len(ends))
	for i, end := range ends {
		if end.Name != "" {
			end.Index, _ = s.find(end.Name)
		}
		if k, found := slices.BinarySearchFunc(s.lines, end.Index, func(l line, index int) int { return l.index - index }); found {
			limits[i] = s.lines[k].limit
		}
	}
	return limits
}

// endsInMargins reports whether each column past the first few has the rows' limits or their sums.
// The first of those may be a dummy column instead, if the totals call for one.
func (g *Grid) endsInMargins(limits []decimal.Decimal, cols int, hasDummy bool) bool {
	const mostMargins = 3
	if g.Cols-cols > mostMargins {
		return false
	}
	sums := make([]decimal.Decimal, len(limits))
	for _, c := range g.cells {
		if c.row < len(limits) && c.col < cols {
			sums[c.row] = sums[c.row].Add(c.value)
		}
	}
	for col := cols; col < g.Cols; col++ {
		values := g.column(col)[:len(limits)]
		isMargin := slices.EqualFunc(values, limits, decimal.Decimal.Equal) || slices.EqualFunc(values, sums, decimal.Decimal.Equal)
		if !isMargin && (col > cols || !hasDummy) {
			return false
		}
	}
	return true
}
