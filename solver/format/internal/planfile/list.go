package planfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// list has a shipment in each row.
type list struct {
	*reader
	page page
	// header is -1 if there is none. The rows and the columns are half-open ranges.
	header, firstRow, endRow int
	firstCol, endCol         int
	// from and to are the same column if that has routes, such as "Ash → Kew".
	from, to int
}

// sampledRows is how many rows show what a column holds.
const sampledRows = 200

// findHeadedList takes a run of cells for a list's headings, if two of them stand over a lane's ends.
func (r *reader) findHeadedList(p page, row, start int) (block, bool) {
	l := list{reader: r, page: p, header: row, firstRow: row + 1, firstCol: start, endCol: start}
	tiers := map[int]words.Tier{}
	var ends []int
	for ; p.cell(row, l.endCol) != 0 || p.rows != nil && l.endCol == p.problemCol; l.endCol++ {
		if p.kind(row, l.endCol) == worksheet.Number && !p.IsAmount(p.cell(row, l.endCol)) {
			return block{}, false
		}
		if tiers[l.endCol] = l.tierOf(l.endCol); tiers[l.endCol] != 0 {
			ends = append(ends, l.endCol)
		}
	}
	most := -1
	for _, from := range ends {
		for _, to := range ends {
			if score := l.scoreEnds(from, to, tiers[from], tiers[to]); score > most {
				l.from, l.to, most = from, to, score
			}
		}
	}
	if most < 0 {
		return block{}, false
	}
	return l.block(), true
}

// tierOf says how far down the supply chain a column's heading is, or 0 if it stands over no sites.
func (l list) tierOf(col int) words.Tier {
	switch intake.Key(l.page.text(l.header, col)) {
	case "i", "row":
		return words.From
	case "j", "col", "column":
		return words.To
	}
	if words.IsViaHeading(l.page.text(l.header, col)) {
		return 0
	}
	w := l.page.word(l.header, col).Label()
	hasNames := l.countNames(col, l.origins, true)+l.countNames(col, l.targets, true) > 0
	if w.Is(words.Amount|words.Price|words.Total) || !w.Exact && !hasNames {
		return 0
	}
	return w.Tier
}

// scoreEnds says how well two columns serve as a lane's ends, or is negative if they cannot. Only a
// plain table's names can overrule the order that the headings give. Of pairs with as many names, the
// best spans the most tiers, as a hub's column lies between the ends.
func (l list) scoreEnds(from, to int, fromTier, toTier words.Tier) int {
	const perName = int(words.To) + 1
	inOrder := fromTier < toTier
	if fromTier == toTier || !inOrder && l.problem.Traits().Sites {
		return -1
	}
	names := l.countNames(from, l.origins, !inOrder) + l.countNames(to, l.targets, !inOrder)
	if !inOrder {
		return names*perName - 1
	}
	return names*perName + int(toTier-fromTier)
}

func (l list) countNames(col int, s *side, textOnly bool) (names int) {
	for row := l.firstRow; row < l.firstRow+sampledRows; row++ {
		if (!textOnly || l.page.kind(row, col) != worksheet.Number) && l.has(s, l.page.text(row, col)) {
			names++
		}
	}
	return names
}

var arrow = regexp.MustCompile(`\s*(?:→|⇒|➝|-+>|=>)\s*`)

// findBareList takes a row for a list's first, if it names a lane's ends. The row above may then
// have headings, in words that we do not know.
func (r *reader) findBareList(p page, row, start int) (block, bool) {
	l := list{reader: r, page: p, header: -1, firstRow: row, firstCol: start, endCol: p.width(row), from: -1, to: -1}
	for col := l.endCol - 1; col >= start; col-- {
		if from, to, found := l.endsAt(row, col); found {
			l.from, l.to = from, to
		}
	}
	isNumber := func(row int) func(int) bool {
		return func(col int) bool { return p.kind(row, col) == worksheet.Number }
	}
	if l.from < 0 || !slices.ContainsFunc(l.otherColumns(), isNumber(row)) && !slices.ContainsFunc(l.otherColumns(), isNumber(row+1)) {
		return block{}, false
	}
	isHeader := p.cell(row-1, l.from) != 0 && p.cell(row-1, l.to) != 0 && !l.has(r.origins, p.text(row-1, l.from))
	if isHeader && slices.ContainsFunc(l.otherColumns(), isNumber(row-1)) {
		return l.startingAbove().block(), true
	}
	if isHeader {
		l.header, l.endCol = row-1, max(l.endCol, p.width(row-1))
	}
	return l.block(), true
}

// startingAbove takes in the rows above, whose names are all unknown, so that they are refused.
func (l list) startingAbove() list {
	for l.looksLikeShipment(l.firstRow - 1) {
		l.firstRow--
	}
	return l
}

// endsAt finds a route in a cell, or a lane's first end there and its other further right. One
// of two neighbours may be unknown.
func (l list) endsAt(row, col int) (from, to int, found bool) {
	p, first := l.page, l.page.text(row, col)
	if kind := p.kind(row, col); kind == worksheet.Empty || kind == worksheet.Number {
		return 0, 0, false
	}
	if route := arrow.Split(first, 2); len(route) == 2 && (l.has(l.origins, route[0]) || l.has(l.targets, route[1])) {
		return col, col, true
	}
	const mostBetween = 3
	for other := col + 1; other <= col+1+mostBetween; other++ {
		second := p.text(row, other)
		switch {
		case p.kind(row, other) == worksheet.Number:
		case l.has(l.origins, first) && l.has(l.targets, second):
			return col, other, true
		case l.has(l.targets, first) && l.has(l.origins, second):
			return other, col, true
		}
	}
	areWords := p.kind(row, col) == worksheet.Text && p.kind(row, col+1) == worksheet.Text && !p.isNothing(row, col+1)
	knowsOne := l.has(l.origins, first) || l.has(l.targets, p.text(row, col+1))
	return col, col + 1, areWords && knowsOne && p.kind(row, col+2) == worksheet.Number
}

func (l list) otherColumns() (cols []int) {
	for col := l.firstCol; col < l.endCol; col++ {
		if col != l.from && col != l.to {
			cols = append(cols, col)
		}
	}
	return cols
}

func (l list) looksLikeShipment(row int) bool {
	hasNumber := slices.ContainsFunc(l.otherColumns(), func(col int) bool { return l.page.kind(row, col) == worksheet.Number })
	return hasNumber && l.page.cell(row, l.from) != 0 && l.page.cell(row, l.to) != 0
}

func (l list) topRow() int {
	if l.header >= 0 {
		return l.header
	}
	return l.firstRow
}

func (l list) repeatsHeader(row int) bool {
	return l.header >= 0 && l.page.cell(row, l.from) == l.page.cell(l.header, l.from) && l.page.cell(row, l.to) == l.page.cell(l.header, l.to)
}

// block finds the list's end: a gap after which no shipment comes. So a ledger may have gaps between its groups.
func (l list) block() block {
	p, afterGap := l.page, false
	l.endRow = l.firstRow
	for row := l.firstRow; row < p.height(); row++ {
		hasBothEnds := p.cell(row, l.from) != 0 && p.cell(row, l.to) != 0
		isAnotherHeader := hasBothEnds && !l.looksLikeShipment(row) && !l.has(l.origins, p.text(row, l.from))
		if afterGap && isAnotherHeader {
			break
		}
		if p.cell(row, l.from) == 0 && p.cell(row, l.to) == 0 {
			afterGap = true
		}
		if !afterGap || l.looksLikeShipment(row) || p.cell(row, l.from) == 0 && p.cell(row, l.to) != 0 {
			l.endRow, afterGap = row+1, false
		}
	}
	first := position{Row: l.topRow(), Col: l.firstCol}
	column, err := l.findQuantity()
	return block{
		page: p, cells: worksheet.Range{First: first, Last: position{Row: max(l.endRow-1, first.Row), Col: l.endCol - 1}},
		doubtful: column.rank <= unknownHeading || strings.HasPrefix(p.Name, "Sensitivity"),
		read: func() (Plan, error) {
			if err != nil {
				return Plan{}, err
			}
			return l.read(column)
		},
	}
}

// quantitiesIn refuses a list whose title or heading names another unit than the problem's.
func (l list) quantitiesIn(col int) (*quantities, error) {
	p := l.page
	numbers, err := l.quantitiesOf(p, position{Row: l.topRow() - 1, Col: l.firstCol}, func(yield func(position) bool) {
		rows, _ := p.Size()
		for row := p.position(l.topRow(), 0).Row; row < rows && yield(position{Row: row, Col: col}); row++ {
			continue
		}
	})
	if err != nil {
		return nil, err
	}
	return numbers, numbers.refuse(l.header, col, numbers.unit.Heading(p.text(l.header, col)))
}

func (l list) read(column quantityColumn) (Plan, error) {
	p, cols := l.page, l.columnsBeside(column.col)
	numbers, err := l.quantitiesIn(column.col)
	if err != nil {
		return Plan{}, err
	}
	listing := &Listing{Place: p.Place, notes: column.notes}
	var above End
	var sums runningSums
	carried := 0
	for row := l.firstRow; row < l.endRow; row++ {
		e := l.route(row)
		if l.repeatsHeader(row) || l.isTotal(row, e.From, e.To) {
			sums.group = decimal.Decimal{}
			continue
		}
		e.Quantity, err = numbers.read(row, column.col)
		if e.From.Name == "" && e.To.Name == "" {
			if isRemark := err != nil || e.Quantity.IsZero(); isRemark || sums.closeGroup(e.Quantity) {
				continue
			}
			return Plan{}, p.place(row, column.col).Errorf("%v has no source and no destination, and is not the sum of the rows above", e.Quantity)
		}
		if sums.add(e.Quantity); e.From.Name != "" {
			above = e.From
		} else if above.Name != "" {
			e.From, carried = above, carried+1
		}
		if err == nil {
			err = l.addRow(listing, row, e, cols, numbers)
		}
		if err := cmp.Or(err, l.ctx.Err()); err != nil {
			return Plan{}, err
		}
	}
	if carried > 0 {
		listing.notes = append(listing.notes, fmt.Sprintf("Rows without a source took the one above them (%d in all).", carried))
	}
	listing.notes = append(listing.notes, unreadNote(cols.others.asides)...)
	return l.resolveNamesOrIndices(listing)
}

// addRow completes a row's entry from its other columns, and adds it if it ships anything.
func (l list) addRow(listing *Listing, row int, e Entry, cols columns, numbers *quantities) error {
	switch {
	case e.Quantity.IsZero():
		return nil
	case e.From.Name == "":
		return l.page.Place(e.From.At).Errorf("the shipment has no source")
	case e.To.Name == "":
		return l.page.Place(e.To.At).Errorf("the shipment has no destination")
	}
	e.Lane, e.Via = l.page.text(row, cols.lane), append(e.Via, l.stopsIn(row, cols.via)...)
	return cmp.Or(numbers.checkUnit(row, cols.quantity), cols.others.check(row, e, numbers.unit), listing.Add(e, l.settings.Memory))
}

// route returns a row's ends, with any sites that a network's route in one cell has between them.
func (l list) route(row int) Entry {
	p := l.page
	e := Entry{From: End{Name: p.text(row, l.from), At: p.position(row, l.from)}, To: End{Name: p.text(row, l.to), At: p.position(row, l.to)}}
	if l.from != l.to {
		return e
	}
	mostSites := 2
	if l.problem.Traits().Sites {
		mostSites = -1
	}
	sites := arrow.Split(strings.TrimSuffix(e.From.Name, ":"), mostSites)
	if len(sites) < 2 {
		e.To.Name = ""
		return e
	}
	e.From.Name, e.To.Name = sites[0], sites[len(sites)-1]
	for _, name := range sites[1 : len(sites)-1] {
		e.Via = append(e.Via, End{Name: cmp.Or(name, "→"), At: e.From.At})
	}
	return e
}

// isTotal reports whether a row has a label in place of an end: "Total", or "Ash total" on its own.
func (l list) isTotal(row int, from, to End) bool {
	isLabel := func(s *side, name, other string) bool {
		return !l.has(s, name) && (isMargin(name) || other == "" && words.Of(name).Is(words.Total))
	}
	if from.Name == "" && to.Name == "" {
		return slices.ContainsFunc(l.otherColumns(), func(col int) bool { return l.page.word(row, col).Is(words.Total) })
	}
	return isLabel(l.origins, from.Name, to.Name) || isLabel(l.targets, to.Name, from.Name)
}

// runningSums tell a total that has no label from a shipment that has lost its ends.
type runningSums struct{ all, group decimal.Decimal }

func (s *runningSums) add(quantity decimal.Decimal) {
	s.all, s.group = s.all.Add(quantity), s.group.Add(quantity)
}

// closeGroup reports whether a number is the sum of all so far, or of those since the last total.
func (s *runningSums) closeGroup(number decimal.Decimal) bool {
	isSum := number.Equal(s.all) || number.Equal(s.group)
	s.group = decimal.Decimal{}
	return isSum
}

// resolveNamesOrIndices takes whole numbers for positions, unless the problem's own names are numbers.
// There a slip must be refused, and only a 0 that is no name shows that positions are meant.
func (r *reader) resolveNamesOrIndices(listing *Listing) (Plan, error) {
	listing, err := r.inLegs(listing)
	if err != nil {
		return Plan{}, err
	}
	isNamed := func(e Entry) bool { return r.has(r.origins, e.From.Name) || r.has(r.targets, e.To.Name) }
	countsFromZero := func(e Entry) bool {
		return e.From.Name == "0" && !r.has(r.origins, "0") || e.To.Name == "0" && !r.has(r.targets, "0")
	}
	if !slices.ContainsFunc(listing.Entries, isNamed) || slices.ContainsFunc(listing.Entries, countsFromZero) {
		if ways := r.asIndices(listing); ways != nil {
			return r.choose(ways...)
		}
	}
	return r.resolve(listing)
}
