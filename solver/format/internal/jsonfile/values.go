package jsonfile

import (
	"errors"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// name reads a text, or a number that serves as one.
func (p *parser) name() (string, error) {
	if p.null() {
		return "", nil
	}
	if c := p.peek(); c-'0' > 9 {
		return p.text()
	}
	word, err := p.word()
	return string(word), err
}

// entry is a number, or what stands in for none.
type entry struct {
	value  decimal.Decimal
	filled bool
	// uncertain stands for the value of a cost that has no single one.
	uncertain *solver.Uncertain
	text      string // of an entry that is not filled: "null", "", "M" and so on
}

// entry reads a number, which may be in quotes.
func (p *parser) entry(place func() intake.Place) (entry, error) { return p.scalar(place, false) }

func (p *parser) scalar(place func() intake.Place, isCost bool) (entry, error) {
	if p.null() {
		return entry{text: "null"}, nil
	}
	var text string
	mark := p.draft.Settings.Mark
	switch p.peek() {
	case '[':
		return entry{}, foreignError{place().Errorf("a number should be here, not a list: %s", number.OnlyCostsRule)}
	case '{':
		return entry{}, foreignError{place().Errorf("a number should be here, not an object")}
	case '"':
		var err error
		if text, err = p.text(); err != nil {
			return entry{}, err
		}
	default:
		word, err := p.word()
		if err != nil {
			return entry{}, err
		}
		if value, err := decimal.Parse(string(word)); err == nil {
			return entry{value: value, filled: true}, nil
		}
		text, mark = string(word), number.Point
	}
	if text == "" || number.ClosesLane(text) {
		return entry{text: text}, nil
	}
	var err error
	numbers := make([]decimal.Decimal, 1)
	if isCost {
		numbers, err = number.ParseCost(text, mark)
	} else {
		numbers[0], err = number.Parse(text, mark)
	}
	switch {
	case errors.Is(err, number.ErrNeedsMark), err != nil && number.Scan(text).Valid():
		return entry{}, place().Errorf("%v", err).SettledBy(intake.OptionDecimalMark, string(number.Point), string(number.Comma))
	case err != nil:
		return entry{}, place().Errorf("%v", err)
	}
	return costEntry(numbers, place)
}

// number reads an entry that must be filled.
func (p *parser) number(place func() intake.Place) (decimal.Decimal, error) {
	e, err := p.entry(place)
	if err == nil && !e.filled {
		err = place().Errorf("%s is not a number", number.Quote(e.text))
	}
	return e.value, err
}

// numberOrZero reads a number, or a null.
func (p *parser) numberOrZero(place func() intake.Place) (decimal.Decimal, error) {
	if p.null() {
		return decimal.Decimal{}, nil
	}
	return p.number(place)
}

// cost reads an entry, and notes one that closes its lane in any way but null.
func (p *parser) cost(place func() intake.Place) (entry, error) {
	if p.peek() == '[' {
		return p.uncertainCost(place)
	}
	e, err := p.scalar(place, true)
	if err == nil && !e.filled && e.text != "null" {
		p.draft.NoteClosed(e.text, place)
	}
	return e, err
}
