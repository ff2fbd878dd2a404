package jsonfile

import (
	"cmp"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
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
	text   string // of an entry that is not filled: "null", "", "M" and so on
}

// entry reads a number, which may be in quotes.
func (p *parser) entry(place func() intake.Place) (entry, error) {
	if p.null() {
		return entry{text: "null"}, nil
	}
	var text string
	mark := p.draft.Settings.Mark
	switch p.peek() {
	case '[', '{':
		return entry{}, place().Errorf("a number should be here, not a list or an object")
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
	value, err := number.Parse(text, mark)
	if err != nil && number.Scan(text).Valid() {
		return entry{}, place().Errorf("%v", err).SettledBy(intake.OptionDecimalMark, string(number.Point), string(number.Comma))
	} else if err != nil {
		return entry{}, place().Errorf("%v", err)
	}
	return entry{value: value, filled: true}, nil
}

// number reads an entry that must be filled.
func (p *parser) number(place func() intake.Place) (decimal.Decimal, error) {
	e, err := p.entry(place)
	if err == nil && !e.filled {
		err = place().Errorf("%s is not a number", number.Quote(e.text))
	}
	return e.value, err
}

// cost reads an entry, and notes one that closes its lane in any way but null.
func (p *parser) cost(place func() intake.Place) (entry, error) {
	e, err := p.entry(place)
	if err == nil && !e.filled && e.text != "null" {
		p.draft.NoteClosed(e.text, place)
	}
	return e, err
}

// shape is what is kept of a table to check it against supply and demand, which may
// come after it.
type shape struct {
	given            bool
	rows, width      int
	oddRow, oddWidth int // the first row that differs from row 0, if oddRow > 0
}

func (s shape) check(f field, d *intake.Draft) error {
	row, width := 0, s.width
	if width == len(d.Destinations) && s.oddRow > 0 {
		row, width = s.oddRow, s.oddWidth
	}
	switch {
	case !s.given:
		return nil
	case s.rows != len(d.Sources):
		return cmp.Or[error](d.Settings.CheckTable(at("%s", f), len(d.Sources), len(d.Destinations)),
			at("%s", f).Errorf("it has %s for %s", phrase.Count(s.rows, "row"), phrase.Count(len(d.Sources), "source")))
	case width != len(d.Destinations):
		return at("%s[%d]", f, row).Errorf("the row has %s for %s", phrase.Count(width, "value"), phrase.Count(len(d.Destinations), "destination"))
	}
	return nil
}

func (p *parser) costTable() error {
	if p.peek() == '{' {
		return p.costsByName()
	}
	return p.table(fieldCosts, &p.costs)
}

func (p *parser) table(f field, s *shape) error {
	s.given = true
	if err := p.draft.Settings.CheckTable(at("%s", f), len(p.sources.quantities), len(p.destinations.quantities)); err != nil {
		return err
	}
	widest := 0
	return p.array(func(row int) error {
		if p.peek() != '[' && p.peek() != end {
			return at("%s[%d]", f, row).Errorf("a row should be here: a list with a value for each destination")
		}
		width, err := p.row(f, row)
		if row == 0 {
			s.width = width
		} else if width != s.width && s.oddRow == 0 {
			s.oddRow, s.oddWidth = row, width
		}
		s.rows, widest = s.rows+1, max(widest, width)
		return cmp.Or(err, p.draft.Settings.CheckTable(at("%s", f), s.rows, widest))
	})
}

// row reads one row of a table into the draft, and returns its length.
func (p *parser) row(f field, row int) (col int, err error) {
	place := func() intake.Place { return at("%s[%d][%d]", f, row, col) }
	err = p.array(func(int) error {
		if f == fieldCapacities {
			e, err := p.entry(place)
			if e.value.Sign() < 0 {
				return place().Errorf("the capacity is %v, but cannot be negative", e.value)
			} else if e.filled {
				p.draft.LimitLane(row, col, e.value)
			}
			col++
			return cmp.Or(err, p.checkWidth(f, row, col))
		}
		if col = p.plainCosts(row, col); p.peek() == ']' && col > 0 {
			return nil
		}
		e, err := p.cost(place)
		if e.filled {
			p.draft.AddLane(row, col, e.value)
		}
		col++
		return cmp.Or(err, p.checkWidth(f, row, col))
	})
	return col, err
}

func (p *parser) checkWidth(f field, row, width int) error {
	if width <= p.draft.Settings.MaxLines {
		return nil
	}
	return p.draft.Settings.CheckTable(at("%s[%d]", f, row), 1, width)
}

// plainCosts reads costs as far as each is plainly spelt and followed by a comma,
// and returns the column that it reached. Nearly all of a large file passes here.
func (p *parser) plainCosts(row, col int) int {
	rest := p.rest
	for {
		units, places, size := number.Plain(rest, '.')
		if size == 0 || size+1 >= len(rest) || rest[size] != ',' {
			p.rest = rest
			return col
		}
		p.draft.Builder.AddLane(row, col, decimal.New(units, places)) // no plain number is long
		col++
		if size++; rest[size] == ' ' {
			size++
		}
		rest = rest[size:]
	}
}
