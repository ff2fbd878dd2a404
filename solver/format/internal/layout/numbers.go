package layout

import (
	"iter"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// numbersIn returns a reader that tells the decimal mark by the cells of some strips.
func numbersIn(used []strip, given number.Mark) *worksheet.Numbers {
	sheets := make([]*worksheet.Sheet, len(used))
	for i, cells := range used {
		sheets[i] = cells.sheet
	}
	return worksheet.NewNumbers(given, sheets, func(sheet *worksheet.Sheet) iter.Seq[worksheet.Position] {
		return func(yield func(worksheet.Position) bool) {
			for _, cells := range used {
				for i := 0; cells.sheet == sheet && i < len(cells.along); i++ {
					if !yield(cells.position(cells.along[i])) {
						return
					}
				}
			}
		}
	})
}

// read returns the number in a cell.
func (b *builder) read(s strip, at int) (decimal.Decimal, error) {
	return b.numbers.Read(s.sheet, s.position(at))
}

// cost reads a cell that may close its lane.
func (b *builder) cost(s strip, at int) (cost intake.Cost, open bool, err error) {
	cell := s.sheet.Spanning(s.position(at))
	if kind := s.sheet.Kind(s.sheet.At(cell.Row, cell.Col)); kind == worksheet.Empty || kind == worksheet.Marker {
		b.noteClosed(s, at)
		return cost, false, nil
	}
	if cost, err = b.numbers.Cost(s.sheet, cell); b.multiplies {
		cost = cost.Times(b.rate)
	}
	return cost, err == nil, err
}

func (b *builder) noteClosed(s strip, at int) {
	b.NoteClosed(s.name(at), func() intake.Place { return s.place(at) })
}

// capacity reads a cell that may set no limit.
func (b *builder) capacity(s strip, at int) (capacity decimal.Decimal, limited bool, err error) {
	return b.numbers.Limit(s.sheet, s.position(at))
}
