package layout

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// matrix is a table read as one cost in each cell.
type matrix struct {
	// axes has the sources' and the destinations'.
	axes [2]axis
}

// axis is a matrix's rows or its columns. Its strip has their names.
type axis struct {
	strip
	// costLines leaves out the lines that are empty or have a label such as Supply. Those
	// count only if they turn out to have a quantity.
	costLines []int
}

func (a axis) isCostLine(at int) bool {
	_, found := slices.BinarySearch(a.costLines, at)
	return found
}

// isIndex reports whether the axis only counts its lines from 0, while a list as long has no name 0.
func (a axis) isIndex(l *list, key int) bool {
	names := a.over(a.costLines)
	_, isListed := l.find(key, "0")
	return !isListed && len(l.entries()) == len(a.costLines) && names.isRun() && names.approx(a.costLines[0]) == 0
}

func (m *matrix) transposed() *matrix { return &matrix{[2]axis{m.axes[1], m.axes[0]}} }

// rowsAndColumns returns the axes as they lie in the sheet.
func (m *matrix) rowsAndColumns() (rows, cols axis) {
	if m.axes[0].down {
		return m.axes[0], m.axes[1]
	}
	return m.axes[1], m.axes[0]
}

func (m *matrix) isOblong() bool { return len(m.axes[0].costLines) != len(m.axes[1].costLines) }

func (m *matrix) bounds() worksheet.Range {
	rows, cols := m.rowsAndColumns()
	return worksheet.Range{
		First: worksheet.Position{Row: rows.costLines[0], Col: cols.costLines[0]},
		Last:  worksheet.Position{Row: rows.costLines[len(rows.costLines)-1], Col: cols.costLines[len(cols.costLines)-1]},
	}
}

// line returns the cells of one source or destination.
func (m *matrix) line(side, at int) strip {
	other := m.axes[1-side]
	return other.beside(at).over(other.costLines)
}

// matrixOf returns nil if the table has no cells that could be costs.
func matrixOf(t *table) *matrix {
	isNumberedList := len(t.labels) == 0 && !t.hasMarginRow() && slices.ContainsFunc(t.values, func(col int) bool { return isKey(t.heading(col)) })
	if len(t.values) == 0 || isNumberedList {
		return nil
	}
	names := t.namesColumn()
	namesLast := names > t.values[len(t.values)-1]
	cols := filter(t.values, func(col int) bool {
		if col > names || namesLast {
			return true
		}
		// Numbers before the names may be row numbers, a margin or codes.
		return !t.isIndex(col) && !t.isOuter(col) && !isKey(t.heading(col))
	})
	// A second column with the same names starts another table.
	repeatsNames := func(col int) bool { return col > names && t.sheet.At(t.rows[0], col) == t.sheet.At(t.rows[0], names) }
	if at := slices.IndexFunc(t.labels, repeatsNames); at >= 0 {
		cols = filter(cols, func(col int) bool { return col < t.labels[at] })
	}
	return newMatrix(t, t.column(names).over(t.body), t.headings().over(cols))
}

// namesColumn returns the column that names a matrix's rows: the fullest before the
// values, and the nearest of those.
func (t *table) namesColumn() int {
	best, most := none, 0
	middle := t.values[len(t.values)/2]
	for _, col := range t.labels {
		cells := t.column(col).over(t.body)
		distinct := len(distinctNames(cells))
		if col > middle && (best != none || t.heading(col).Is(words.Remark)) {
			continue
		}
		if distinct >= most {
			best, most = col, distinct
		}
	}
	return best
}

// newMatrix sorts out the rows and columns whose names are in two strips.
func newMatrix(t *table, rowNames, colNames strip) *matrix {
	axisOf := func(names, other strip, meaning func(int) words.Word) axis {
		areCostRows := t.sheet.Skimmer(func(skim worksheet.Skim) bool {
			hasNumbers := func(col int) bool { return skim.Column(col).All(worksheet.Number) }
			return names.down && t.hasNoLabels(skim) && other.has(hasNumbers)
		})
		a := axis{strip: names.over(areCostRows.Keep(names.along, func(at int) bool {
			cells := other.beside(at)
			isLine := names.filled(at) || cells.has(cells.mayBeCost)
			return isLine && !meaning(at).Exactly(words.Total)
		}))}
		a.costLines = areCostRows.Keep(a.along, func(at int) bool {
			cells := other.beside(at)
			return !meaning(at).Is(words.Aside) && cells.has(func(at int) bool { return cells.filled(at) && cells.kind(at) != worksheet.Sign }) && (names.down || !t.isOuter(at))
		})
		if len(a.costLines) == 0 {
			a.costLines = filter(a.along, func(at int) bool { return !meaning(at).Exactly(words.Aside) && !meaning(at).Is(words.Total) })
		}
		return a
	}
	m := &matrix{[2]axis{axisOf(rowNames, colNames, t.label), axisOf(colNames, rowNames, t.heading)}}
	if len(m.axes[0].costLines) == 0 || len(m.axes[1].costLines) == 0 {
		return nil
	}
	return m
}

// matrixCandidate finds the lists that fit a matrix, whichever way round it is.
func (f *finder) matrixCandidate(t *table, m *matrix) *candidate {
	ways := []*matrix{m, m.transposed()}
	if rows := t.sheet.Word(t.headings().cell(m.axes[0].across)); rows.Tier == words.To && rows.Exact {
		slices.Reverse(ways)
	}
	best := func(loose bool) *candidate {
		candidates := make([]*candidate, len(ways))
		for i, way := range ways {
			c := &candidate{table: t, matrix: way, word: t.description()}
			c.joins[supplySide] = bestJoin(f.lists[supplySide], supplySide, func(l *list) join { return c.fit(l, supplySide, loose) })
			c.joins[demandSide] = bestJoin(f.lists[demandSide], demandSide, func(l *list) join {
				if j := c.fit(l, demandSide, loose); l != c.joins[supplySide].list || j.link == byName {
					return j
				}
				return join{}
			})
			candidates[i] = c
		}
		return slices.MaxFunc(candidates, func(a, b *candidate) int { return cmp.Compare(a.rank(), b.rank()) })
	}
	strict := best(false)
	costsOnly := f.several && t.page.context.Is(words.Price)
	if strict.complete() || !costsOnly && strict.findMargins() {
		return strict
	}
	if loose := best(true); loose.complete() {
		return loose
	}
	return strict
}

// fit pairs a list with one side of a matrix. Only if loose does it take a list that
// has nothing for it but its length.
func (c *candidate) fit(l *list, side int, loose bool) join {
	a, claimed := c.matrix.axes[side], l.claims[side]
	parallel, own := l.sheet == a.sheet && l.down == a.down, l.table == c.table
	entries := l.entries()
	if len(entries) == 0 {
		return join{}
	}
	switch {
	case claimed == chosen && own && l.isLevelWith(a):
		return newJoin(l, side, inMargin, none, c.table)
	case claimed < chosen && own && parallel:
		// Without a label, a line of costs or of their sums is no margin.
		partOfCosts := claimed < worded && (c.matrix.axes[1-side].isCostLine(l.across) || c.sumsCosts(l, side))
		if partOfCosts || !slices.ContainsFunc(a.costLines, l.filled) {
			return join{}
		}
		return newJoin(l, side, inMargin, none, c.table)
	}
	names, keys := distinctNames(a.over(a.costLines)), l.keys
	if own && claimed < chosen {
		keys = nil // they name the matrix's other side
	}
	if j := joinByName(l, side, names, keys, c.table); j.rank > 0 && !a.isIndex(l, j.key) {
		// Where both sides are numbered alike, the lengths show which way round the matrix is.
		if l.liesLike(a) || len(entries) == len(a.costLines) && c.matrix.isOblong() {
			j.rank++
		}
		// A list of both sides has nothing, or 0, for the sites of the other.
		if at, found := l.find(j.key, names[0]); found && l.approx(at) == 0 {
			j.rank -= 2
		}
		return j
	}
	return c.fitByOrder(l, side, keys, loose)
}

// fitByOrder pairs a list with a side that is as long, where their names do not speak against that.
func (c *candidate) fitByOrder(l *list, side int, keys []int, loose bool) join {
	a, claimed, entries := c.matrix.axes[side], l.claims[side], l.entries()
	// Names that do not match rule out pairing by order. Mere numbering does not.
	matrixNamed := a.over(a.costLines).has(a.filled) && !a.over(a.costLines).isNumbering()
	listNamed := len(keys) > 0 && !l.beside(keys[0]).over(entries).isNumbering()
	namesDiffer := matrixNamed && listNamed && claimed < chosen
	credible := claimed >= implied || len(keys) == 0 && l.table != c.table && (loose || l.isLevelWith(a))
	if len(entries) != len(a.costLines) || namesDiffer || !credible {
		return join{}
	}
	j := newJoin(l, side, byOrder, none, c.table)
	if len(keys) > 0 {
		j.key = keys[0]
	}
	if l.isLevelWith(a) || l.liesLike(a) {
		j.rank++
	}
	return j
}

// isLevelWith reports whether a list starts and ends with an axis's lines.
func (l *list) isLevelWith(a axis) bool {
	entries := l.entries()
	return l.sheet == a.sheet && l.down == a.down && entries[0] == a.costLines[0] && entries[len(entries)-1] == a.costLines[len(a.costLines)-1]
}

// liesLike reports whether a list is one of two margins of a look-alike table, and runs as the axis does.
func (l *list) liesLike(a axis) bool {
	isOtherMargin := func(other *list) bool { return other.down != l.down && other.strongestClaim() >= likely }
	return l.down == a.down && slices.ContainsFunc(l.table.lists, isOtherMargin)
}

// sumsCosts reports whether a margin only adds up its lines.
func (c *candidate) sumsCosts(l *list, side int) bool {
	lines := sample(c.matrix.axes[side].costLines)
	isSum := func(at int) bool { return near(l.approx(at), c.matrix.line(side, at).approxSum()) }
	return len(c.matrix.axes[1-side].costLines) > 1 && count(lines, isSum) == len(lines)
}
