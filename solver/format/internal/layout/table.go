package layout

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// table is a region whose header and columns of names are known. Its rows are those
// below the header.
type table struct {
	region
	page *Page
	// above has the rows of text over the header.
	above  []int
	header int
	// lastHeaded is the last column that has a heading.
	lastHeaded int
	// body has the rows up to the last with a number, and those that touch it.
	body []int
	// Each column holds labels, values or signs.
	labels, values, signs []int
	// labelCols are where [table.label] looks, in order.
	labelCols []int
	// caption is what the title or the corner says of the table.
	caption words.Word
	title   string
	lists   []*list
	// keyColumns are all that may name the rows, in order, once [table.keys] has found them.
	keyColumns *[]int
}

// newTable returns nil for a region without numbers.
func newTable(page *Page, r region) *table {
	first := slices.IndexFunc(r.rows, r.hasNumber)
	if first < 0 {
		return nil
	}
	t := &table{region: r, page: page, above: r.rows[:first], header: none}
	t.rows = r.rows[first:]
	if header := r.findHeader(first); header != none {
		t.above, t.header, t.rows = r.rows[:header], r.rows[header], r.rows[header+1:]
	}
	if !slices.ContainsFunc(t.rows, t.hasNumber) {
		return nil
	}
	// A row of dashes under the header stands for units.
	if cells := t.row(t.rows[0]); t.header != none && cells.isMarker(r.firstCell(t.rows[0])) && !cells.has(cells.numeric) && !cells.has(cells.isText) && !cells.filled(t.cols[0]) {
		t.rows = t.rows[1:]
	}
	// The only heading of the only column, such as "Cost", is a caption and names no site.
	if headings := t.headings(); t.header != none && len(t.cols) == 1 && headings.word(t.cols[0]).Exactly(words.Price) {
		t.above, t.header = append(slices.Clip(t.above), t.header), none
	}
	t.findBody()
	t.indentHeader()
	t.findLastHeaded()
	t.classifyColumns()
	t.findLabelCols()
	t.findCaption()
	return t
}

func (t *table) findLastHeaded() {
	t.lastHeaded = none
	for _, col := range t.cols {
		if t.header != none && t.headings().filled(col) {
			t.lastHeaded = col
		}
	}
}

func (t *table) findBody() {
	end := len(t.rows)
	for !t.hasNumber(t.rows[end-1]) {
		end--
	}
	for end < len(t.rows) && t.rows[end] == t.rows[end-1]+1 {
		end++
	}
	t.body = t.rows[:end]
}

func (t *table) headings() strip { return strip{t.sheet, false, t.header, t.cols} }

// heading returns what a column's heading means. One that is merged with the cell
// above it stands there.
func (t *table) heading(col int) words.Word {
	if cells := t.headings(); cells.filled(col) {
		return cells.word(col)
	}
	if len(t.above) == 0 || col == t.cols[0] && t.header == none || len(t.body) == 1 {
		return words.Word{}
	}
	return t.row(t.above[len(t.above)-1]).word(col)
}

// label returns what a row's label means. It may stand in a margin's corner.
func (t *table) label(row int) words.Word {
	cells := t.sheet.Row(row)
	for _, col := range t.labelCols {
		if w := t.sheet.Word(cells.At(col)); w.Is(words.Aside|words.Price) && !w.Named && !t.isBothCorner(w) {
			return w
		}
	}
	return words.Word{}
}

func (t *table) findLabelCols() {
	t.labelCols = slices.Clone(t.labels)
	for _, col := range []int{t.cols[0], t.cols[len(t.cols)-1]} {
		if !slices.Contains(t.labelCols, col) {
			t.labelCols = append(t.labelCols, col)
		}
	}
	t.labelCols = filter(t.labelCols, func(col int) bool { return col <= t.cols[0] || !t.isRemarks(col) })
}

// hasNoLabels reports whether [table.label] finds none in the rows of a page.
func (t *table) hasNoLabels(skim worksheet.Skim) bool {
	return !slices.ContainsFunc(t.labelCols, func(col int) bool { return skim.Column(col).Labels&(words.Aside|words.Price) != 0 })
}

// isBothCorner reports whether a label is such as "Supply \ Demand" between two margins.
func (t *table) isBothCorner(w words.Word) bool {
	return t.header == none && w.Is(words.Supply) && w.Is(words.Demand)
}

// isRemarks reports whether a column of text is not the rows' names, but follows them.
func (t *table) isRemarks(col int) bool {
	return len(t.labels) > 0 && len(t.values) > 0 && t.labels[0] < t.values[0] && col > t.values[0]
}

// indentHeader moves along a header that has no cell over the names, as R writes it.
func (t *table) indentHeader() {
	if t.header == none || !t.sheet.Delimited || t.cols[0] != 0 {
		return
	}
	names, headings := t.column(0), t.headings()
	corner, width := headings.word(0), t.sheet.Row(t.header).Len()
	short := t.sheet.Row(t.header).Written() < t.sheet.Row(t.rows[0]).Written() && t.sheet.Row(t.rows[0]).Len() == width+1
	allLonger := 2*count(sample(t.body), func(row int) bool { return t.sheet.Row(row).Len() == width+1 }) >= len(sample(t.body))
	named := names.kind(t.rows[0]) != worksheet.Number || names.over(t.body).has(func(row int) bool { return names.word(row).Is(words.Amount) })
	cornerWord := corner.Exact && corner.Known() && !corner.Is(words.Supply|words.Demand)
	isCorner := !headings.filled(0) || cornerWord || strings.ContainsAny(headings.name(0), `\/`)
	if short && allLonger && named && !isCorner && t.column(1).kind(t.rows[0]) != worksheet.Text {
		t.sheet.Indent(t.header)
	}
}

func (t *table) classifyColumns() {
	rows := sample(filter(sample(t.body), t.hasNumber))
	for _, col := range t.cols {
		var kinds [worksheet.Text + 1]int
		cells := t.column(col)
		for _, row := range rows {
			kinds[cells.kind(row)]++
		}
		texts, numbers, heading := kinds[worksheet.Text], kinds[worksheet.Number], t.heading(col)
		leading, markers := len(t.values) == 0, kinds[worksheet.Marker]
		// Markers such as M and X are names only where names are expected.
		onlyNames := numbers == 0 && (texts > 0 || markers > 0 && (col == t.cols[0] || isKey(heading)))
		mostlyNames := texts > 0 && texts+markers > numbers
		// After the names, a column headed by a name of its own is a line with mistakes in it.
		headedByName := len(t.labels) > 0 && t.header != none && t.headings().filled(col) && !heading.Known()
		switch {
		case kinds[worksheet.Sign] > texts+numbers:
			t.signs = append(t.signs, col)
		case len(t.labels) == 0 && texts == len(rows) && col == t.cols[len(t.cols)-1]:
			t.labels = append(t.labels, col) // names on the right, perhaps under the table's title
		case heading.Exactly(words.Amount|words.Price) && (numbers > 0 && col != t.cols[0] || !leading):
			t.values = append(t.values, col)
		case onlyNames, leading && mostlyNames && !headedByName:
			t.labels = append(t.labels, col)
		default:
			t.values = append(t.values, col)
		}
	}
	startsWithNumbers := len(t.labels) == 0 && len(t.values) > 1 && t.values[0] == t.cols[0]
	if startsWithNumbers && t.numbersAreNames(t.cols[0], rows) {
		t.labels, t.values = t.values[:1], t.values[1:]
	}
}

// isKey reports whether a heading stands over names, even if they are numbers.
func isKey(heading words.Word) bool {
	namesPlaces := heading.Tier != 0 || heading.Is(words.Name)
	return heading.Exact && namesPlaces && !heading.Is(words.Aside|words.Price)
}

// numbersAreNames reports whether a first column of numbers names the rows.
func (t *table) numbersAreNames(col int, rows []int) bool {
	cells, headings, heading := t.column(col).over(rows), t.headings(), t.heading(col)
	hasMargin := func(s strip) bool {
		return s.has(func(at int) bool { return s.word(at).Is(words.Amount|words.Total) && !t.isBothCorner(s.word(at)) })
	}
	isCaption := heading.Exactly(words.Price) || words.IsExtra(headings.name(col))
	switch {
	case isCaption && !headings.filled(t.values[1]):
		return false
	case heading.Is(words.Supply|words.Demand) && !headings.over(t.values[1:]).has(func(at int) bool { return headings.word(at).Is(words.Amount) }):
		return false
	case hasMargin(cells):
		return true
	case t.header == none:
		return false
	case !headings.filled(col):
		return count(rows, cells.filled) == len(rows) || hasMargin(headings)
	case heading.Exactly(words.LaneCapacity|words.Flow) || words.IsExtra(headings.name(col)):
		others := headings.over(t.values[1:])
		hasKey := others.has(func(at int) bool { return isKey(headings.word(at)) })
		hasPrice := others.has(func(at int) bool { return headings.word(at).Exactly(words.Price) })
		return !hasPrice && (!hasKey || heading.Exactly(words.LaneCapacity))
	case heading.Exactly(words.Price):
		return t.cols[1] == col+1 && !headings.has(func(at int) bool { return headings.word(at).Tier == words.From && headings.word(at).Exact })
	}
	isCorner := strings.ContainsAny(headings.name(col), `\/`)                   // such as "From \ To"
	isNumbering := len(rows) > 3 && cells.isNumbering() || cells.arePostcodes() // fewer may be costs of 1, 2, 3
	return isKey(heading) || !heading.Is(words.Aside) && (isCorner || isNumbering)
}

// findCaption takes the nearest title that says what the table holds.
func (t *table) findCaption() {
	const contents = words.Amount | words.Price | words.Flow
	if len(t.labels) > 0 && t.labels[0] == t.cols[0] {
		if t.caption = t.sheet.Word(t.headings().cell(t.cols[0])); t.caption.Is(contents) {
			return
		}
	}
	t.caption = words.Word{}
	for _, row := range slices.Backward(t.above) {
		cells := t.row(row)
		for _, col := range cells.along {
			w := t.sheet.Word(cells.cell(col))
			isHeading := w == t.heading(col) && !t.headings().filled(col) && col != t.cols[0]
			if t.title == "" && count(cells.along, cells.filled) == 1 {
				t.title = cells.name(col)
			}
			if w.Is(contents) && !isHeading {
				t.caption, t.title = w, cells.name(col)
				return
			}
		}
	}
	if w := t.sheet.Word(t.outerTitle); w.Is(contents) || t.title == "" {
		t.title = t.sheet.Text(t.outerTitle)
		t.caption.Roles, t.caption.Exact, t.caption.Named = w.Roles&(contents|words.Total|words.LaneCapacity), w.Exact && w.Is(contents), w.Named && w.Is(contents)
	}
}

// keys returns the columns that may name the rows for a column of values, the
// nearest on its left first.
func (t *table) keys(col int) []int {
	if t.keyColumns == nil {
		all := slices.Concat(t.labels, filter(t.values, func(c int) bool { return isKey(t.heading(c)) }))
		all = filter(all, func(c int) bool { return !t.heading(c).Exactly(words.Remark | words.Kind) })
		t.keyColumns = new(slices.Sorted(slices.Values(all)))
	}
	at, isOwn := slices.BinarySearch(*t.keyColumns, col)
	left, right := (*t.keyColumns)[max(at-maxKeys, 0):at], (*t.keyColumns)[at:]
	if isOwn && inSorted(t.values, col) {
		right = right[1:]
	}
	keys := slices.Clone(left)
	slices.Reverse(keys)
	return append(keys, right[:min(len(right), maxKeys-len(keys))]...)
}

const maxKeys = 6

// checkLength refuses a row of delimited text that stops before a column, or has
// numbers beyond the header. Either way its cells may have slipped.
func (t *table) checkLength(row, needed int) error {
	if !t.sheet.Delimited {
		return nil
	}
	written := t.sheet.Written(row)
	if written > needed && written == t.sheet.Written(t.header) {
		return nil
	}
	cells, header := t.sheet.Row(row), t.sheet.Row(t.header)
	beyond := max(header.Len(), needed+1)
	long := t.header != none && cells.Written() > header.Written() && beyond <= t.cols[len(t.cols)-1] && t.row(row).numeric(beyond)
	if t.sheet.Loose && t.header != none {
		needed = max(needed, header.Written()-1)
	}
	if cells.Written() > needed && !long {
		return nil
	}
	expected := max(header.Written(), needed+1)
	return t.sheet.RowPlace(row).Errorf("the row has %s, but the table has %s", phrase.Count(cells.Written(), "cell"), phrase.Count(expected, "column"))
}

// description returns what is said of a table: by its caption, or by the name of its
// sheet if that can only be about it.
func (t *table) description() words.Word {
	sheetName := t.page.context
	// A name that only mentions a word may be about another table, or about the aim.
	doubtful := !sheetName.Exact && (len(t.page.tables) > 1 || sheetName.Is(words.Profit))
	if doubtful || t.caption.Is(words.Price|words.Flow|words.Capacity) {
		return t.caption
	}
	return sheetName
}
