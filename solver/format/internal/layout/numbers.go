package layout

import (
	"cmp"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// numbers reads cells under one decimal mark for each sheet. Only the cells that the
// problem uses tell which mark that is, so names and titles cannot mislead it.
type numbers struct {
	given number.Mark
	used  []strip
	marks map[*worksheet.Sheet]evidence
}

// evidence is a mark, and the cell that showed it.
type evidence struct {
	mark number.Mark
	at   intake.Place
	text string
}

// mark returns a sheet's mark as far as it is known.
func (n *numbers) mark(sheet *worksheet.Sheet) number.Mark {
	return cmp.Or(n.given, n.marks[sheet].mark)
}

// read returns the number in a cell.
func (n *numbers) read(s strip, at int) (decimal.Decimal, error) {
	return n.readCell(s.sheet, s.cell(at), s.position(at))
}

func (n *numbers) readCell(sheet *worksheet.Sheet, cell worksheet.Cell, at worksheet.Position) (decimal.Decimal, error) {
	mark := n.mark(sheet)
	if value, plain := cell.Value(mark); plain {
		return value, nil
	}
	spelling := sheet.Spelling(cell)
	if mark == "" && spelling.Tells() != "" {
		mark = spelling.Tells()
		n.marks[sheet] = evidence{mark, sheet.Place(at), sheet.Text(cell)}
	} else if mark == "" && spelling.Ambiguous() {
		n.marks[sheet] = n.search(sheet)
		mark = n.mark(sheet)
	}
	if value, valid := spelling.Under(mark); valid && (mark != "" || !spelling.Ambiguous()) {
		return value, nil
	}
	return decimal.Decimal{}, n.explain(sheet, cell, sheet.Place(at))
}

func (n *numbers) explain(sheet *worksheet.Sheet, cell worksheet.Cell, at intake.Place) error {
	spelling, text, shown := sheet.Spelling(cell), number.Quote(sheet.Text(cell)), n.marks[sheet]
	switch {
	case sheet.Fault(cell) != "":
		return at.Errorf("%s", sheet.Fault(cell))
	case cell == 0:
		return at.Errorf("the cell is empty, but needs a number")
	case !spelling.Valid():
		return at.Errorf("%s is not a number", text)
	case spelling.Ambiguous():
		return at.Errorf("%s is %v with a decimal point and %v with a decimal comma, and no other cell tells which is meant", text, spelling.WithPoint, spelling.WithComma).
			SettledBy(intake.OptionDecimalMark, string(number.Point), string(number.Comma))
	case n.given != "":
		return at.Errorf("%s is not a number with a decimal %s", text, n.given).SettledBy(intake.OptionDecimalMark, string(spelling.Tells()))
	default:
		return at.Errorf("%s has a decimal %s, but %s at %s has a decimal %s: write them alike", text, spelling.Tells(), number.Quote(shown.text), shown.at.Within, shown.mark)
	}
}

// search looks for a cell that tells the mark: in the sheet itself, then by the habit
// of its format, then in the other sheets if they agree.
func (n *numbers) search(sheet *worksheet.Sheet) evidence {
	own, usual := n.searchIn(sheet)
	if own.mark != "" || usual.mark != "" {
		return cmp.Or(own, usual)
	}
	var others evidence
	searched := map[*worksheet.Sheet]bool{sheet: true}
	for _, cells := range n.used {
		if other := cells.sheet; !searched[other] && other.Format == sheet.Format && other.PointUsual == sheet.PointUsual {
			searched[other] = true
			found, _ := n.searchIn(other)
			if found = cmp.Or(n.marks[other], found); found.mark != "" && others.mark != "" && found.mark != others.mark {
				return evidence{}
			}
			others = cmp.Or(others, found)
		}
	}
	return others
}

func (n *numbers) searchIn(sheet *worksheet.Sheet) (certain, usual evidence) {
	for _, cells := range n.used {
		if cells.sheet != sheet {
			continue
		}
		for _, at := range cells.along {
			cell := cells.cell(at)
			if _, free := cell.Value(""); free {
				continue
			}
			spelling := cells.sheet.Spelling(cell)
			if mark := spelling.Tells(); mark != "" {
				return evidence{mark, cells.place(at), cells.sheet.Text(cell)}, usual
			}
			wantsPoint := usual.mark == "" && sheet.PointUsual
			if wantsPoint && spelling.Ambiguous() && strings.Contains(sheet.Text(cell), ".") {
				usual = evidence{number.Point, cells.place(at), cells.sheet.Text(cell)}
			}
		}
	}
	return certain, usual
}

// cost reads a cell that may close its lane.
func (b *builder) cost(s strip, at int) (cost decimal.Decimal, open bool, err error) {
	if kind := s.kind(at); kind == worksheet.Empty || kind == worksheet.Marker {
		b.NoteClosed(s.name(at), func() intake.Place { return s.place(at) })
		return cost, false, nil
	}
	if cost, err = b.read(s, at); !b.rate.IsZero() {
		cost = cost.Mul(b.rate)
	}
	return cost, err == nil, err
}

// capacity reads a cell that may set no limit.
func (b *builder) capacity(s strip, at int) (capacity decimal.Decimal, limited bool, err error) {
	kind := s.kind(at)
	saysUnlimited := kind == worksheet.Text && strings.EqualFold(s.name(at), "unlimited")
	if kind == worksheet.Empty || kind == worksheet.Marker || saysUnlimited {
		return capacity, false, nil
	}
	if capacity, err = b.read(s, at); capacity.Sign() < 0 {
		err = s.place(at).Errorf("the capacity is %v, but cannot be negative", capacity)
	}
	return capacity, err == nil, err
}
