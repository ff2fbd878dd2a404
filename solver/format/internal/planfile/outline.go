package planfile

import (
	"cmp"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// findOutline takes a row for the first of a pivot table in compact form. That has its sites in one
// column: each of one side with its sum, and below it those of the other side that make up the sum.
func (r *reader) findOutline(p page, row, col int) (block, bool) {
	isItem := func(row int) bool {
		return r.isSite(End{Name: p.text(row, col)}) && p.kind(row, col) != worksheet.Number && p.width(row) == col+2
	}
	isAlsoBelow := func(s *side) bool { return r.has(s, p.text(row, col)) && r.has(r.other(s), p.text(row+1, col)) }
	if !isItem(row) || !isItem(row+1) || p.kind(row+1, col+1) != worksheet.Number || !isAlsoBelow(r.origins) && !isAlsoBelow(r.targets) {
		return block{}, false
	}
	end := row
	for p.cell(end, col) != 0 && (isItem(end) || !isMargin(p.text(end, col))) {
		end++
	}
	cells := worksheet.Range{First: position{Row: row, Col: col}, Last: position{Row: end - 1, Col: col + 1}}
	return block{page: p, cells: cells, read: func() (Plan, error) { return r.readOutline(p, cells) }}, true
}

// readOutline ends each group where its rows reach its sum, as a network's names do not show that.
func (r *reader) readOutline(p page, cells worksheet.Range) (Plan, error) {
	var rows []int
	for row := cells.First.Row; row <= cells.Last.Row; row++ {
		rows = append(rows, row)
	}
	names, values, header := cells.First.Col, cells.Last.Col, cells.First.Row-1
	numbers, err := r.quantitiesOf(p, position{Row: header, Col: names}, p.crossings(rows, []int{values}))
	if err != nil {
		return Plan{}, err
	}
	if err := numbers.refuse(header, values, numbers.unit.Heading(p.text(header, values))); err != nil {
		return Plan{}, err
	}
	listing := &Listing{Place: p.Place, notes: []string{"The file was read as a pivot table, in which each site's sum stands above its shipments."}}
	var group End
	var rest decimal.Decimal
	for _, row := range rows {
		site := End{Name: p.text(row, names), At: p.position(row, names)}
		quantity, err := numbers.readShipped(row, values)
		if rest.IsZero() {
			group, rest = site, quantity
		} else {
			rest, err = rest.Sub(quantity), cmp.Or(err, listing.Add(Entry{From: group, To: site, Quantity: quantity}, r.settings.Memory))
		}
		if err := cmp.Or(err, r.ctx.Err()); err != nil {
			return Plan{}, err
		}
	}
	if !rest.IsZero() {
		return Plan{}, p.Place(group.At).Errorf("this looks like a pivot table in compact form, but the rows below do not add up to this one: " +
			"show it in tabular form, with the source and the destination in two columns")
	}
	return r.choose(listing, listing.reversed())
}
