package worksheet

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// Numbers reads cells under one decimal mark for each sheet. Only the cells that the
// problem uses tell which mark that is, so names and titles cannot mislead it.
type Numbers struct {
	given  number.Mark
	sheets []*Sheet
	used   func(*Sheet) iter.Seq[Position]
	marks  map[*Sheet]evidence
	// searched has the sheets whose mark was looked for, for the sake of a text in brackets.
	searched map[*Sheet]bool
	// last saves looking up the mark for each cell.
	last struct {
		sheet *Sheet
		mark  number.Mark
	}
}

// NewNumbers returns a reader for a problem on the sheets, of which it uses the given cells.
// The mark may be empty.
func NewNumbers(given number.Mark, sheets []*Sheet, used func(*Sheet) iter.Seq[Position]) *Numbers {
	return &Numbers{given: given, sheets: sheets, used: used, marks: map[*Sheet]evidence{}, searched: map[*Sheet]bool{}}
}

// evidence is a mark, and the cell that showed it.
type evidence struct {
	mark number.Mark
	at   intake.Place
	text string
}

// Mark returns a sheet's mark as far as it is known.
func (n *Numbers) Mark(sheet *Sheet) number.Mark {
	if n.last.sheet != sheet {
		n.last.sheet, n.last.mark = sheet, cmp.Or(n.given, n.marks[sheet].mark)
	}
	return n.last.mark
}

func (n *Numbers) setMark(sheet *Sheet, shown evidence) { n.marks[sheet], n.last.sheet = shown, nil }

// Read returns the number in a cell.
func (n *Numbers) Read(sheet *Sheet, at Position) (decimal.Decimal, error) {
	return n.ReadCell(sheet, sheet.At(at.Row, at.Col), at)
}

// Limit reads a cell that may set no limit.
func (n *Numbers) Limit(sheet *Sheet, at Position) (capacity decimal.Decimal, limited bool, err error) {
	cell := sheet.At(at.Row, at.Col)
	kind := sheet.Kind(cell)
	saysUnlimited := kind == Text && strings.EqualFold(sheet.Text(cell), "unlimited")
	if kind == Empty || kind == Marker || saysUnlimited {
		return capacity, false, nil
	}
	if capacity, err = n.ReadCell(sheet, cell, at); capacity.Sign() < 0 {
		err = sheet.Place(at).Errorf("the capacity is %v, but cannot be negative", capacity)
	}
	return capacity, err == nil, err
}

// Degrees reads a coordinate, in which a mark can only be the decimal one.
func (n *Numbers) Degrees(sheet *Sheet, at Position) (decimal.Decimal, error) {
	if s := sheet.Spelling(sheet.At(at.Row, at.Col)); s.Ambiguous() {
		return slices.MinFunc([]decimal.Decimal{s.WithPoint, s.WithComma}, func(a, b decimal.Decimal) int { return a.Abs().Cmp(b.Abs()) }), nil
	}
	return n.Read(sheet, at)
}

// ReadCell is [Numbers.Read] for a cell that may have been taken out of its sheet.
func (n *Numbers) ReadCell(sheet *Sheet, cell Cell, at Position) (decimal.Decimal, error) {
	mark := n.Mark(sheet)
	if value, plain := cell.Value(mark); plain {
		return value, nil
	}
	spelling := sheet.Spelling(cell)
	if mark == "" && spelling.Tells() != "" {
		mark = spelling.Tells()
		n.setMark(sheet, evidence{mark, sheet.Place(at), sheet.Text(cell)})
	} else if mark == "" && spelling.Ambiguous() {
		n.setMark(sheet, n.search(sheet))
		mark = n.Mark(sheet)
	}
	if value, valid := spelling.Under(mark); valid && (mark != "" || !spelling.Ambiguous()) {
		return value, nil
	}
	return decimal.Decimal{}, n.explain(sheet, cell, sheet.Place(at))
}

func (n *Numbers) explain(sheet *Sheet, cell Cell, at intake.Place) error {
	spelling, text, shown := sheet.Spelling(cell), number.Quote(sheet.Text(cell)), n.marks[sheet]
	switch {
	case sheet.Fault(cell) != "":
		return at.Errorf("%s", sheet.Fault(cell))
	case cell == 0:
		return at.Errorf("the cell is empty, but needs a number")
	case sheet.IsUncertain(cell):
		fault := at.Errorf("%v", number.OnlyCosts(sheet.Text(cell)))
		fault.Uncertain = true
		return fault
	case number.IsPair(sheet.Text(cell)):
		return at.Errorf("%s", explainPair(sheet, cell))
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

func explainPair(sheet *Sheet, cell Cell) string {
	text := sheet.Text(cell)
	other, _ := sheet.interned.Find([]byte(otherPairKey))
	if !number.Scan(text).Valid() {
		return number.PairError(text).Error()
	}
	return fmt.Sprintf("%s is not read as a fraction, because %s at %s may be a date or a pair of numbers: write fractions as decimals",
		number.Quote(text), number.Quote(sheet.Text(other)), sheet.Place(sheet.textOf(other).first).Within)
}

// search looks for a cell that tells the mark: in the sheet itself, then by the habit
// of its format, then in the other sheets if they agree.
func (n *Numbers) search(sheet *Sheet) evidence {
	own, usual := n.searchIn(sheet)
	if own.mark != "" || usual.mark != "" {
		return cmp.Or(own, usual)
	}
	var others evidence
	searched := map[*Sheet]bool{sheet: true}
	for _, other := range n.sheets {
		if !searched[other] && other.Format == sheet.Format && other.PointUsual == sheet.PointUsual {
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

func (n *Numbers) searchIn(sheet *Sheet) (certain, usual evidence) {
	certain, usual = sheet.searchAmong(n.used(sheet))
	if certain.mark != "" {
		return certain, usual
	}
	certain, alsoUsual := sheet.searchAmong(sheet.asideCells())
	return certain, cmp.Or(usual, alsoUsual)
}

func (s *Sheet) searchAmong(cells iter.Seq[Position]) (certain, usual evidence) {
	for at := range cells {
		cell := s.At(at.Row, at.Col)
		if _, free := cell.Value(""); free {
			continue
		}
		spelling := s.Spelling(cell)
		if mark := s.tells(cell); mark != "" {
			return evidence{mark, s.Place(at), s.Text(cell)}, usual
		}
		wantsPoint := usual.mark == "" && s.PointUsual
		if wantsPoint && spelling.Ambiguous() && strings.Contains(s.Text(cell), ".") {
			usual = evidence{number.Point, s.Place(at), s.Text(cell)}
		}
	}
	return certain, usual
}
