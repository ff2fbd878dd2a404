package layout

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// pairLines puts a matrix's sources and destinations into the draft, and returns the
// matrix cut down to them. A line that has no cells in it is at none.
func (b *builder) pairLines(c *candidate) (*matrix, error) {
	paired := *c.matrix
	for side, j := range c.joins {
		a := c.matrix.axes[side]
		var p pairing
		var err error
		switch j.link {
		case inMargin:
			err = p.inMargin(b, c, side)
		case byName:
			err = p.byName(b, c, side)
		default:
			err = p.byOrder(b, c, side)
		}
		if err != nil {
			return nil, err
		}
		if len(p.lines) == 0 || p.lines[0] == none {
			return nil, c.table.sheet.RangePlace(c.costs()).Errorf("the table has no %s", sides[side])
		}
		nameAt := func(line int) intake.Place {
			if a.across == none || p.lines[line] == none {
				return j.list.beside(j.key).place(p.entries[line].at)
			}
			return a.place(p.lines[line])
		}
		if err := b.setLines(j, side, p.entries, nameAt); err != nil {
			return nil, err
		}
		paired.axes[side].costLines = filter(p.lines, func(at int) bool { return at != none })
	}
	return &paired, nil
}

// pairing is one side's lines in a matrix, each with its quantity.
type pairing struct {
	lines   []int
	entries []entry
}

func (p *pairing) add(a axis, line int, e entry) error {
	if a.filled(line) {
		e.Name = a.name(line)
	}
	p.lines, p.entries = append(p.lines, line), append(p.entries, e)
	return checkName(a.strip, line)
}

// addUnknown settles a line that has costs but no quantity.
func (p *pairing) addUnknown(b *builder, a axis, side, line int, at intake.Place) error {
	name := cmp.Or(a.name(line), intake.DefaultName(sides[side], len(p.lines)))
	if a.word(line).Is(words.Dummy) {
		b.noteDummy(name)
		return nil
	}
	keep, err := b.SettleUnknown(sides[side], name, func() intake.Place { return at })
	if !keep {
		return err
	}
	return p.add(a, line, entry{at: none})
}

func (b *builder) noteDummy(name string) {
	b.Notef("%s was left out, as unequal totals need no dummy line.", number.Quote(name))
}

func (p *pairing) byOrder(b *builder, c *candidate, side int) error {
	j, a := c.joins[side], c.matrix.axes[side]
	for i, at := range j.list.entries() {
		quantity, err := b.quantity(j.list, side, at)
		if err = cmp.Or(err, p.add(a, a.costLines[i], entry{Line: solver.Line{Name: j.list.beside(j.key).name(at), Quantity: quantity}, at: at})); err != nil {
			return err
		}
	}
	return nil
}

func (p *pairing) byName(b *builder, c *candidate, side int) error {
	j, a := c.joins[side], c.matrix.axes[side]
	entries, err := b.entriesOf(c, side, namesOf(a.over(a.costLines)))
	if err != nil {
		return err
	}
	index, taken := intake.NewIndex(nil), make([]bool, len(entries))
	for i, e := range entries {
		index.Add(e.Name, i)
	}
	for _, line := range a.along {
		if i, found := index.Find(a.name(line)); found {
			taken[i], err = true, p.add(a, line, entries[i])
		} else if a.isCostLine(line) && !c.isMargin(side, line) {
			err = p.addUnknown(b, a, side, line, a.place(line))
		}
		if err != nil {
			return err
		}
	}
	noun, quantity := intake.Words(sides[side])
	for i, e := range entries {
		switch {
		case taken[i] || e.Quantity.IsZero():
		case b.Settings.UnknownNames == intake.SkipUnknown:
			b.Notef("The %s %s has no costs, and was left out.", noun, number.Quote(e.Name))
		case b.Settings.UnknownNames == intake.ZeroUnknown:
			b.Notef("The %s %s has no costs, so its lanes are closed.", noun, number.Quote(e.Name))
			p.lines, p.entries = append(p.lines, none), append(p.entries, e)
		default:
			return j.list.beside(j.key).place(e.at).Errorf("%s has a %s, but no costs", number.Quote(e.Name), quantity).
				SettledBy(intake.OptionUnknownNames, intake.SkipUnknown, intake.ZeroUnknown)
		}
	}
	return nil
}

// isMargin reports whether a line of one side is where the other side's quantities are.
func (c *candidate) isMargin(side, line int) bool {
	other := c.joins[1-side]
	return other.link == inMargin && other.list.across == line
}

func (p *pairing) inMargin(b *builder, c *candidate, side int) error {
	l, a := c.joins[side].list, c.matrix.axes[side]
	for _, line := range a.along {
		if !c.belongs(b, side, line) {
			continue
		}
		if a.down && c.table.sheet == l.sheet {
			if err := c.table.checkLength(line, max(l.across, c.costs().Last.Col)); err != nil {
				return err
			}
		}
		if !l.filled(line) {
			if err := p.addUnknown(b, a, side, line, l.place(line)); err != nil {
				return err
			}
			continue
		}
		b.taken[side] = append(b.taken[side], line)
		quantity, err := b.read(l.strip, line)
		if err = cmp.Or(err, p.add(a, line, entry{Line: solver.Line{Quantity: quantity}, at: line})); err != nil {
			return err
		}
	}
	return nil
}

// belongs reports whether a line of a tableau is a source or a destination, rather
// than a margin, a total or something written beyond the margin.
func (c *candidate) belongs(b *builder, side, line int) bool {
	l, a, other := c.joins[side].list, c.matrix.axes[side], c.joins[1-side]
	if c.isMargin(side, line) {
		return false
	}
	cells := c.matrix.line(side, line)
	priced := func(at int) bool { return at != l.across && cells.mayBeCost(at) }
	hasCosts := cells.has(priced)
	switch margin := other.list.across; {
	case a.word(line).Is(words.Dummy) && !hasCosts:
		b.noteDummy(a.name(line))
		return false
	case other.link == inMargin && a.costLines[0] < margin && margin < line:
		at, _ := slices.BinarySearch(a.along, line)
		from, _ := slices.BinarySearch(a.along, margin)
		touches := line-margin == at-from
		// Past the margin, a line counts only if it is whole and follows without a gap.
		whole := hasCosts && l.numeric(line) && a.filled(line)
		return touches && whole && (a.isCostLine(line) || !c.isTotal(l.approx(line)))
	case a.isCostLine(line):
		return true
	case l.numeric(line):
		return !c.isTotal(l.approx(line)) && (hasCosts || !a.word(line).Exact)
	}
	return false
}

// isTotal reports whether a number is the total of either side's quantities.
func (c *candidate) isTotal(value float64) bool {
	for side, j := range c.joins {
		along := j.list.entries()
		if j.link == inMargin {
			along = filter(c.matrix.axes[side].costLines, func(line int) bool { return !c.isMargin(side, line) })
		}
		if len(along) > 1 && near(value, j.list.over(along).approxSum()) {
			return true
		}
	}
	return false
}
