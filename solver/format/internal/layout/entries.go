package layout

import (
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// entryReader reads a list that has names, position by position.
type entryReader struct {
	*builder
	join  join
	side  int
	names strip
	// settlesRepeats is not set for places, which may share a name.
	settlesRepeats bool

	entries []entry
	index   *worksheet.NameIndex
	// repeats has 1 more than the entry of each name that stands beside lanes, and so will come again.
	repeats worksheet.CellMap[int32]
	// name is that of the last position, and total the sum so far. Totals has the positions that only give that.
	name   worksheet.Cell
	total  decimal.Decimal
	totals []int
}

func (r *entryReader) read(at int) error {
	l, names := r.join.list, r.names
	if cell := names.cell(at); cell != 0 || r.join.link != inMargin {
		r.name = cell
	}
	quantity, err := r.peekQuantity(l, at)
	if err == nil && names.sheet.HasFaults() {
		err = checkName(names, at)
	}
	switch {
	case err != nil:
		return err
	case len(r.entries) > 1 && quantity.Equal(r.total) && (r.name == 0 || names.word(at).Is(words.Total)):
		r.totals = append(r.totals, at)
		return nil
	case r.name == 0:
		_, noun := intake.Words(sides[r.side])
		return names.place(at).Errorf("the %s of %v has no name", noun, quantity)
	}
	r.total = r.total.Add(quantity)
	name := names.sheet.NameIn(r.name)
	e := entry{solver.Line{Name: name.Text, Quantity: quantity}, at, name.Key}
	line, found := r.index.Find(name)
	switch {
	case !found || r.entries[line].Name != name.Text || !r.settlesRepeats:
		line, r.entries = len(r.entries), append(r.entries, e)
		r.index.Add(name, line)
	case r.join.link != inMargin || !r.entries[line].Quantity.Equal(quantity):
		return r.settleRepeat(l, r.side, &r.entries[line], e)
	}
	if r.join.link == inMargin {
		*r.repeats.Entry(r.name) = int32(line) + 1
	}
	return nil
}

// passRepeats is [entryReader.read] for as long as whole rows of lanes only repeat a site's quantity. It
// returns the other rows.
func (r *entryReader) passRepeats(rows []int) (rest []int) {
	l, sheet := r.join.list, r.names.sheet
	if r.join.link != inMargin || !l.down || l.magnitudes || !r.settlesRepeats || !sheet.TakesShortcuts() {
		return rows
	}
	width, mark := sheet.Written(l.table.header), r.numbers.Mark(sheet)
	for i, row := range rows {
		cells := sheet.Row(row)
		name := cells.At(r.names.across)
		line := *r.repeats.Entry(name) - 1
		quantity, isPlain := cells.At(l.across).Value(mark)
		isRepeat := line >= 0 && isPlain && quantity.Equal(r.entries[line].Quantity)
		if !isRepeat || quantity.Equal(r.total) || cells.Written() != width {
			return rows[i:]
		}
		r.name, r.total = name, r.total.Add(quantity)
	}
	return nil
}
