package jsonfile

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// side collects what "sources" and "supply", or "destinations" and "demand", say.
type side struct {
	lines      []solver.Line
	quantified int // how many of lines have a quantity of their own
	// quantities have names if they came as an object.
	quantities []solver.Line
	byName     bool
	// extras has, by index, the lines that say more than a plain table can hold.
	extras map[int]solver.Site
}

// lines reads names, or objects that describe the lines.
func (p *parser) lines(s *side, which solver.Side) error {
	return p.array(func(i int) (err error) {
		var line solver.Line
		if p.peek() == '{' {
			line, err = p.lineObject(s, which, i)
		} else {
			line.Name, err = p.name()
		}
		p.holdLine(line)
		s.lines = append(s.lines, line)
		return cmp.Or(err, p.draft.Settings.CheckLines(intake.Place{}, which, len(s.lines)))
	})
}

func (p *parser) holdLine(line solver.Line) {
	memory := p.draft.Settings.Memory
	memory.HoldLine()
	memory.HoldText(len(line.Name))
	memory.HoldNumber(line.Quantity)
}

func (p *parser) lineObject(s *side, which solver.Side, i int) (solver.Line, error) {
	_, key := intake.Words(which)
	site, err := p.siteObject(at("%s[%d]", which, i), field(key))
	line, quantity := solver.Line{Name: site.Name, Place: site.Place}, &site.Supply
	if which == solver.Destinations {
		quantity = &site.Demand
	}
	if *quantity != nil {
		line.Quantity, *quantity = **quantity, nil
		s.quantified++
	}
	hasNumber := func(f words.Term) bool { return intake.SiteNumber(&site, f) != nil }
	if site.SingleSource || slices.ContainsFunc(intake.SiteNumbers, hasNumber) {
		if s.extras == nil {
			s.extras = map[int]solver.Site{}
		}
		s.extras[i] = site
		p.draft.Settings.Memory.HoldSite(&site)
	}
	return line, err
}

// quantities reads a list of numbers, or an object of them by name.
func (p *parser) quantities(s *side, which solver.Side) error {
	_, key := intake.Words(which)
	add := func(name string) error {
		s.quantities = append(s.quantities, solver.Line{Name: name})
		last := len(s.quantities) - 1
		var err error
		s.quantities[last].Quantity, err = p.number(func() intake.Place { return s.quantityAt(key, last) })
		p.holdLine(s.quantities[last])
		return cmp.Or(err, p.draft.Settings.CheckLines(intake.Place{Within: key}, which, len(s.quantities)))
	}
	if s.byName = p.peek() == '{'; s.byName {
		return p.object(add)
	}
	return p.array(func(int) error { return add("") })
}

func (s *side) quantityAt(key string, i int) intake.Place {
	if s.byName {
		return at("%s[%s]", key, number.Quote(s.quantities[i].Name))
	}
	return at("%s[%d]", key, i)
}

// finish joins names and quantities, and puts the lines into the draft.
func (s *side) finish(d *intake.Draft, which solver.Side) error {
	_, key := intake.Words(which)
	nameAt := func(i int) intake.Place { return at("%s[%d]", which, i) }
	quantityAt := func(i int) intake.Place { return s.quantityAt(key, i) }
	switch {
	case len(s.quantities) == 0 && (s.quantified == 0 || s.quantified < len(s.lines)):
		return foreignError{intake.Place{}.Errorf("%q is missing or empty", key)}
	case len(s.quantities) == 0:
		quantityAt = nameAt
	case s.quantified > 0:
		return intake.Place{}.Errorf("the %s is given both in %q and in %q", key, which, key)
	case len(s.lines) == 0:
		s.lines, nameAt = s.quantities, quantityAt
	case len(s.lines) != len(s.quantities):
		return at("%s", which).Errorf("there are %s, but %q has %s", phrase.Count(len(s.lines), "name"), key, phrase.Count(len(s.quantities), "value"))
	default:
		if err := s.join(key, nameAt); err != nil {
			return err
		}
	}
	*d.Lines(which) = s.lines
	return d.CheckLines(which, nameAt, quantityAt)
}

// join gives each line its quantity, and puts the quantities in the lines' order.
func (s *side) join(key string, nameAt func(int) intake.Place) error {
	given := s.quantities
	var index *intake.Index
	if s.byName {
		index, s.quantities = intake.NewIndex(given), s.lines
	}
	for i := range s.lines {
		from, found := i, true
		if s.byName {
			from, found = index.Find(s.lines[i].Name)
		}
		if !found {
			return nameAt(i).Errorf("%q lacks %s", key, number.Quote(s.lines[i].Name))
		}
		s.lines[i].Quantity = given[from].Quantity
	}
	return nil
}
