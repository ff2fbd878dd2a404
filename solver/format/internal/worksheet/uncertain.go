package worksheet

import (
	"errors"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// A cell such as [3, 5] is of the kind Number, but has no spelling: only [Numbers.Cost] can read it.

// roundCommas has a bit for each count of commas.
type roundCommas uint8

// noteBrackets records a text in round brackets that no accountant can have written with a decimal point.
func (s *Sheet) noteBrackets(t *text) {
	if t.uncertain != "" && s.firstUncertain == 0 {
		s.firstUncertain = len(s.meanings)
	}
	if t.uncertain != "" || t.mayBeUncertain && !t.spelling.Point {
		if opening, commas := number.Shape(t.clean); opening == '(' && commas < number.MostCorners {
			s.roundCommas |= 1 << commas
		}
	}
}

// FirstUncertain returns the first cell that is an uncertain number, if there is one.
func (s *Sheet) FirstUncertain() (at Position, found bool) {
	return s.text(s.firstUncertain).first, s.firstUncertain > 0
}

// IsUncertain reports whether a cell is an uncertain number.
func (s *Sheet) IsUncertain(c Cell) bool { return s.textOf(c).uncertain != "" }

// SetUncertainKind makes the uncertain cells numbers, as they are at first, or else texts.
func (s *Sheet) SetUncertainKind(kind Kind) {
	for i := s.firstUncertain; i > 0 && i < len(s.meanings); i++ {
		if s.text(i).uncertain != "" {
			s.meanings[i].kind = kind
		}
	}
	s.forgetKinds()
}

// mean returns that of an uncertain number's corners, or 0 if they cannot be read.
func (t *text) mean() (sum float64) {
	numbers, _ := number.ParseUncertain(t.uncertain, "")
	corners, _ := solver.UncertainOf(numbers...)
	for _, corner := range corners {
		sum += corner.Float64() / float64(len(corners))
	}
	return sum
}

// Cost reads a lane's cost, which alone may be uncertain.
func (n *Numbers) Cost(sheet *Sheet, at Position) (intake.Cost, error) {
	if sheet.HasEstimates() && sheet.estimates[at] != nil {
		return n.costOfEstimates(sheet.estimates[at])
	}
	cell := sheet.At(at.Row, at.Col)
	if value, plain := cell.Value(n.Mark(sheet)); plain {
		return intake.Cost{Exact: value}, nil
	}
	var numbers []decimal.Decimal
	var err error
	switch t := sheet.textOf(cell); {
	case t.uncertain != "":
		numbers, err = number.ParseUncertain(t.uncertain, n.markFor(sheet, t.uncertain))
	case t.mayBeUncertain:
		numbers, err = n.settleBrackets(sheet, t)
	}
	switch {
	case err != nil:
		fault := sheet.Place(at).Errorf("%v", err)
		if fault.Uncertain = true; errors.Is(err, number.ErrNeedsMark) {
			fault = fault.SettledBy(intake.OptionDecimalMark, string(number.Point), string(number.Comma))
		}
		return intake.Cost{}, fault
	case numbers != nil:
		return intake.CostOf(numbers...)
	}
	value, err := n.Read(sheet, at)
	return intake.Cost{Exact: value}, err
}

// markFor returns the sheet's decimal mark, and looks for it once if a text in brackets may depend on it.
func (n *Numbers) markFor(sheet *Sheet, text string) number.Mark {
	if n.Mark(sheet) == "" && !n.searched[sheet] && strings.ContainsAny(text, ".,") {
		n.setMark(sheet, n.search(sheet))
		n.searched[sheet] = true
	}
	return n.Mark(sheet)
}

// settleBrackets is [number.SettleBrackets] with what the sheet's other cells show.
func (n *Numbers) settleBrackets(sheet *Sheet, t *text) ([]decimal.Decimal, error) {
	mark := n.markFor(sheet, t.clean)
	if mark == "" && sheet.firstUncertain > 0 && !t.spelling.Point {
		mark = number.Point // (3,5) is no negative number beside [2, 4]
	}
	_, commas := number.Shape(t.clean)
	hasPeers := sheet.roundCommas&(1<<commas) != 0
	numbers, err := number.ParseUncertain(t.clean, number.Point)
	switch {
	case !hasPeers || !t.spelling.Point || mark == number.Comma && t.spelling.Comma:
		return number.SettleBrackets(t.clean, mark)
	case commas > 1:
		return numbers, err
	case err == nil:
		return nil, errors.New(number.Quote(t.clean) + " could be a negative number or an interval, as others here are: write a minus sign for the one, or square brackets for the other")
	}
	return nil, nil
}

func (n *Numbers) costOfEstimates(cells []Ref) (intake.Cost, error) {
	numbers := make([]decimal.Decimal, len(cells))
	for i, cell := range cells {
		var err error
		if numbers[i], err = n.Read(cell.Sheet, cell.Position); err != nil {
			return intake.Cost{}, err
		}
		if i > 0 && numbers[i].Cmp(numbers[i-1]) < 0 {
			return intake.Cost{}, cell.Place().Errorf("%v is less than the %v at %s, but the numbers of an uncertain cost must rise from low to high",
				numbers[i], numbers[i-1], cells[i-1].AddressFrom(cell.Sheet))
		}
	}
	return intake.CostOf(numbers...)
}

// Place returns the cell's place, for a message.
func (r Ref) Place() intake.Place { return r.Sheet.Place(r.Position) }

// Text returns the cell as it was written.
func (r Ref) Text() string { return r.Sheet.Text(r.Sheet.At(r.Row, r.Col)) }

// AddressFrom returns the cell's address in a message about a sheet.
func (r Ref) AddressFrom(sheet *Sheet) string {
	return r.Sheet.Address(Range{r.Position, r.Position}, r.Sheet != sheet)
}

// tells returns the decimal mark that a cell shows, if any. Such as (3,5) may be an interval, and so shows none.
func (s *Sheet) tells(c Cell) number.Mark {
	switch t := s.textOf(c); {
	case t.uncertain != "":
		return number.UncertainTells(t.uncertain)
	case t.mayBeUncertain:
		if _, err := number.ParseUncertain(t.clean, number.Point); err == nil {
			return ""
		}
	}
	return s.Spelling(c).Tells()
}
