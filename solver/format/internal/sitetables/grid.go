package sitetables

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// grid is a table with a name at the start of each row. Each of its other rows and columns
// is a field of the sites that cross it, or else is itself a site.
//
// So a list of sites has only fields as columns, a matrix has none, and a tableau is a matrix
// with a list down one margin and a list along the other.
type grid struct {
	*table
	// names is the column of the rows' names.
	names int
	// marginRow is the first row of quantities, or -1.
	marginRow            int
	fieldRows, fieldCols []field
	siteRows, siteCols   []int
	// isMatrix is set by [grid.matrix].
	isMatrix bool
}

// field is a column or a row with its heading.
type field struct {
	at      int
	term    words.Term
	heading string
}

func gridOf(t *table) *grid {
	g := &grid{table: t, names: t.names, marginRow: -1}
	isText := func(col int) bool { return t.sheet.Kind(t.sheet.At(t.top+1, col)) >= worksheet.Marker }
	if first := t.term(t.top, t.names); !isText(t.names) || first == words.TermKind {
		for _, col := range slices.Backward(g.nameColumns()) {
			if isText(col) || first != words.TermName && t.sheet.At(t.top, t.names) != 0 && t.sheet.Kind(t.sheet.At(t.top+1, col)) != worksheet.Empty {
				g.names = col
			}
		}
	}
	g.sortLines()
	return g
}

func (g *grid) rowName(row int) string { return g.name(row, g.names) }

// nameColumns returns those that are headed as names.
func (g *grid) nameColumns() (cols []int) {
	for col := g.left; col < g.right && g.right-g.left <= maxListWidth && !g.isCorner(); col++ {
		if g.term(g.top, col) == words.TermName {
			cols = append(cols, col)
		}
	}
	return cols
}

// chooseNames takes, of columns such as Code and Name, the one that the first lane refers to.
func (g *grid) chooseNames(lanes []*laneList) {
	if len(lanes) == 0 || len(g.fieldCols) == 0 {
		return
	}
	first := lanes[0]
	ends := []string{first.text(first.top+1, first.from), first.text(first.top+1, first.to)}
	for _, col := range append([]int{g.names}, g.nameColumns()...) {
		if slices.ContainsFunc(g.siteRows, func(row int) bool { return slices.Contains(ends, g.text(row, col)) }) {
			if col != g.names {
				g.names = col
				g.sortLines()
			}
			return
		}
	}
}

// sortLines tells the fields from the sites. A line that has a quantity in a margin is a site,
// whatever its name.
func (g *grid) sortLines() {
	g.fieldRows, g.fieldCols, g.siteRows, g.siteCols, g.marginRow = nil, nil, make([]int, 0, g.bottom-g.top), nil, -1
	onlySites := strings.HasSuffix(g.text(g.top, g.left), words.Corner)
	for row := range g.rows() {
		if w := g.word(row, g.names); g.marginRow < 0 && w.Exactly(words.Supply|words.Demand|words.Capacity) && g.term(row, g.names).IsQuantity() {
			g.marginRow = row
		}
	}
	if last := g.bottom - 1; g.marginRow < 0 && last > g.top && isLeastDemand(g.text(last, g.names)) {
		g.marginRow = last
	}
	for col := g.left; col < g.right; col++ {
		if col == g.names || g.sheet.At(g.top, col) == 0 && col < g.names {
			continue
		}
		if f, isField := g.fieldAt(g.top, col, g.marginRow, col); isField && !onlySites {
			f.at = col
			g.fieldCols = append(g.fieldCols, f)
		} else if g.isPastMargin(col) {
			g.fieldCols = append(g.fieldCols, field{at: col, heading: g.text(g.top, col)})
		} else {
			g.siteCols = append(g.siteCols, col)
		}
	}
	g.setAsideNetFlow()
	g.takeBalance()
	g.sortRows(onlySites)
}

func (g *grid) sortRows(onlySites bool) {
	marginCol := -1
	if at := slices.IndexFunc(g.fieldCols, func(f field) bool { return f.term.IsQuantity() }); at >= 0 {
		marginCol = g.fieldCols[at].at
	}
	for row := range g.rows() {
		mayBeField := g.marginRow >= 0 || marginCol < 0 && !onlySites && g.bottom-g.top <= maxListWidth && g.term(row, g.names).NeedsNetwork()
		if mayBeField {
			if f, isField := g.fieldAt(row, g.names, row, marginCol); isField {
				f.at = row
				g.fieldRows = append(g.fieldRows, f)
				continue
			}
		}
		if !g.word(row, g.names).Exactly(words.Total) && !g.word(row, g.left).Exactly(words.Total) {
			g.siteRows = append(g.siteRows, row)
		}
	}
}

// isPastMargin reports whether a column of a tableau lies beyond its sites and their quantities, and has none of its own.
func (g *grid) isPastMargin(col int) bool {
	endsSites := func(f field) bool { return f.term.IsQuantity() && len(g.siteCols) > 0 && g.siteCols[0] < f.at }
	return g.marginRow >= 0 && !g.isNumber(g.sheet.At(g.marginRow, col)) && slices.ContainsFunc(g.fieldCols, endsSites)
}

// setAsideNetFlow takes "Net flow" for the working of a Solver model, if another column has what it must equal.
func (g *grid) setAsideNetFlow() {
	isFlow := func(f field) bool { return f.term == words.TermQuantity && g.word(g.top, f.at).Is(words.Flow) }
	isGiven := func(f field) bool { return f.term.IsQuantity() && f.term != words.TermCapacity && !isFlow(f) }
	if at := slices.IndexFunc(g.fieldCols, isFlow); at >= 0 && slices.ContainsFunc(g.fieldCols, isGiven) {
		g.fieldCols[at].term = words.TermOutcome
	}
}

// takeBalance takes the only column of a list for quantities, whatever its heading, if it has both
// signs and adds up to 0.
func (g *grid) takeBalance() {
	if len(g.fieldCols) > 0 || len(g.siteCols) != 1 {
		return
	}
	var positive, negative float64
	for row := range g.rows() {
		value := g.sheet.Approx(worksheet.Position{Row: row, Col: g.siteCols[0]})
		positive, negative = positive+max(value, 0), negative-min(value, 0)
	}
	if positive > 0 && positive == negative {
		g.fieldCols, g.siteCols = []field{{g.siteCols[0], words.TermQuantity, g.text(g.top, g.siteCols[0])}}, nil
	}
}

// isLeastDemand reports whether a heading is such as "Min demand".
func isLeastDemand(heading string) bool {
	return words.TermOf(heading) == words.TermMinimum && words.Of(heading).Is(words.Demand)
}

// fieldAt returns the field that a heading names, given the cell where its line crosses the margin.
func (g *grid) fieldAt(row, col, marginRow, marginCol int) (f field, isField bool) {
	w := g.word(row, col)
	if g.isNumber(g.sheet.At(marginRow, marginCol)) && !w.Exactly(words.Aside) {
		return f, false
	}
	f = field{term: g.term(row, col), heading: g.text(row, col)}
	if row == g.top && f.term == words.TermUnclear {
		f.term = g.likelyTerm(col)
	}
	if g.marginRow >= 0 && w.Exactly(words.Remark) {
		f.term = words.TermOutcome // such as the penalties of Vogel's method
	}
	return f, f.term.Binds() || f.term == words.TermLatitude || f.term == words.TermLongitude ||
		f.term == words.TermOutcome || f.term == words.TermKind
}

// likelyTerm takes a heading such as "Base demand" for that quantity, if no other heading speaks of it.
func (g *grid) likelyTerm(col int) words.Term {
	w := g.word(g.top, col)
	for other := g.left; other < min(g.right, g.left+maxListWidth); other++ {
		if other != col && g.word(g.top, other).Is(w.Roles&words.Amount) {
			return words.TermUnclear
		}
	}
	terms := map[words.Role]words.Term{words.Supply: words.TermSupply, words.Demand: words.TermDemand, words.Capacity: words.TermCapacity}
	if term, found := terms[w.Roles&^words.Quantity]; found && !words.IsExtra(g.text(g.top, col)) {
		return term
	}
	return words.TermUnclear
}

// matrix returns nil unless some columns are sites. Of a table that may be a mere list, one
// must be headed by a known site. It settles which headings are sites' names after all.
func (g *grid) matrix(known *knownSites) *matrix {
	isKnown := func(col int) bool {
		return g.sheet.Kind(g.sheet.At(g.top+1, col)) != worksheet.Text && known.has(g.name(g.top, col))
	}
	rowIsKnown := func(row int) bool { return known.has(g.rowName(row)) }
	// Without a margin to tell by, a site may be named like any field.
	noMargin := g.marginRow < 0 && !slices.ContainsFunc(g.fieldCols, func(f field) bool { return g.word(g.top, f.at).Exactly(words.Amount) })
	g.siteRows = slices.DeleteFunc(g.siteRows, func(row int) bool { return g.word(row, g.names).Exactly(words.Flow) && !rowIsKnown(row) })
	g.fieldRows = slices.DeleteFunc(g.fieldRows, func(f field) bool {
		isSite := noMargin && rowIsKnown(f.at)
		if isSite {
			g.siteRows = append(g.siteRows, f.at)
		}
		return isSite
	})
	slices.Sort(g.siteRows)
	g.fieldCols = slices.DeleteFunc(g.fieldCols, func(f field) bool {
		isVague := f.term == words.TermUnclear || f.term == words.TermOutcome
		isSite := (isVague || noMargin) && !g.word(g.top, f.at).Exactly(words.Aside) && isKnown(f.at)
		if isSite {
			g.siteCols = append(g.siteCols, f.at)
		}
		return isSite
	})
	slices.Sort(g.siteCols)
	// Its columns may be hubs that no list names.
	isBare := len(g.fieldCols) == 0 && g.term(g.top, g.left) != words.TermName && len(g.siteCols) > 1 && slices.ContainsFunc(g.siteRows, rowIsKnown)
	isMatrix := g.marginRow >= 0 || g.isCorner() || slices.ContainsFunc(g.siteCols, isKnown) || isBare && g.description().Is(words.Cost|words.Profit)
	// Rows that follow a list's quantities, and name no site, only say more of its sites.
	isList := g.marginRow >= 0 && len(g.fieldCols) == 0 && len(g.siteRows) > 0 && g.marginRow < g.siteRows[0] && !slices.ContainsFunc(g.siteRows, rowIsKnown)
	if !isMatrix || isList || len(g.siteRows) == 0 || len(g.siteCols) == 0 {
		return nil
	}
	m := &matrix{table: g.table, names: g.names, rows: g.siteRows, cols: g.siteCols}
	m.heading = g.subject()
	if m.word, m.term = words.Of(m.heading), words.TermOf(m.heading); words.IsPast(m.heading) {
		m.term = words.TermOutcome
	}
	m.marginTerm = g.term(g.marginRow, g.names)
	m.hasDemandColumn = slices.ContainsFunc(g.fieldCols, func(f field) bool { return f.term == words.TermDemand })
	g.isMatrix = true
	return m
}

// subject returns what says which numbers a matrix has: its corner, its caption or its sheet's name.
func (g *grid) subject() string {
	corner, _ := strings.CutSuffix(g.text(g.top, g.names), words.Corner)
	for i, text := range []string{corner, g.caption, cmp.Or(g.sheet.Name, g.sheet.FileStem())} {
		term := words.TermOf(text)
		says := term.Binds() && !term.IsQuantity() || term == words.TermCapacity || term == words.TermOutcome || term == words.TermDistance
		says = says && (term != words.TermMinimum || g.marginRow < 0) // over a tableau, that is the sense
		// A sheet's name may be about anything else on it.
		if isSheet := i == 2; says && (!isSheet || g.alone && g.marginRow < 0 && term != words.TermUnclear) {
			return text
		}
	}
	return ""
}

func (g *grid) description() words.Word { return words.Of(g.subject()) }

// mayHoldCosts reports whether the grid is more than a list, as far as that shows without the sites' names.
func (g *grid) mayHoldCosts() bool {
	return len(g.siteRows) > 0 && len(g.siteCols) > 0 && (g.marginRow >= 0 || g.isCorner() || len(g.fieldCols) == 0 && g.rowHasNumber(g.top+1))
}

// siteLists returns the list down the grid and the one along it, as far as they have fields.
func (g *grid) siteLists() (lists []*siteList) {
	says := func(f field) bool {
		return f.term != "" && f.term != words.TermOutcome && f.term != words.TermUnclear && f.term != words.TermKind
	}
	if slices.ContainsFunc(g.fieldCols, says) || g.isMatrix && len(g.fieldCols) > 0 {
		l := &siteList{table: g.table, down: true, names: g.names, records: g.siteRows, fields: slices.Clone(g.fieldCols), inMargin: g.isMatrix}
		for i := 0; !g.isMatrix && i < len(g.siteCols); i++ {
			l.fields = append(l.fields, field{at: g.siteCols[i], heading: g.text(g.top, g.siteCols[i])})
		}
		lists = append(lists, l)
	}
	if slices.ContainsFunc(g.fieldRows, says) {
		lists = append(lists, &siteList{table: g.table, names: g.top, records: g.siteCols, fields: g.fieldRows, inMargin: g.isMatrix})
	}
	for _, l := range lists {
		if !g.isMatrix {
			l.tier = g.word(g.top, g.names).Tier
		}
		// A list that gives each site's type has several, whichever its title names.
		if !g.isMatrix && !l.has(words.TermKind) && !strings.ContainsAny(g.caption, "0123456789") {
			l.tier = cmp.Or(l.tier, g.title.Tier)
		}
	}
	return lists
}
