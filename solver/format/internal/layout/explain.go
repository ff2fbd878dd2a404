package layout

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// explain returns why a candidate cannot be read, or nil if it can.
func (f *finder) explain(c *candidate) error {
	for side, j := range c.joins {
		_, quantity := intake.Words(sides[side])
		if j.rank == 0 {
			return f.missing(c, side)
		}
		if j.rival != nil {
			ours, theirs := j.list.over(j.list.entries()), j.rival.over(j.rival.entries())
			return theirs.sheet.RangePlace(theirs.bounds()).Errorf("both this and %s could be the %s", f.address(ours), quantity).
				SettledBy(sideOptions[side], f.address(ours), f.address(theirs))
		}
	}
	return nil
}

// missing says that one side has no list that fits, and why the nearest does not.
func (f *finder) missing(c *candidate, side int) error {
	noun, quantity := intake.Words(sides[side])
	if c.matrix == nil && c.lanes == nil {
		err := intake.Place{File: c.table.sheet.File}.Errorf("there are places, but no %s: head a column %q", quantity, quantity)
		err.Incomplete = true
		return err.SettledBy(sideOptions[side])
	}
	at := c.table.sheet.RangePlace(c.costs())
	err := at.Errorf("no %s was found for these costs", quantity)
	if c.matrix != nil {
		if ragged := c.table.raggedRow(); ragged != nil {
			return ragged
		}
		if tooLarge := f.settings.CheckTable(at, len(c.matrix.axes[0].costLines)-1, len(c.matrix.axes[1].costLines)-1); tooLarge != nil {
			return tooLarge
		}
	}
	for _, l := range f.lists[side] {
		entries := l.over(l.entries())
		if l.claims[side] < captioned || len(entries.along) == 0 {
			continue
		}
		where := l.sheet.RangePlace(entries.bounds())
		if c.matrix != nil && len(entries.along) != len(c.matrix.axes[side].costLines) {
			err = where.Errorf("the %s has %s, but the costs at %s have %s", quantity, phrase.Count(len(entries.along), "value"),
				f.rangeAddress(c.table.sheet, c.costs()), phrase.Count(len(c.matrix.axes[side].costLines), noun))
		} else {
			err = where.Errorf("the %s has none of the names that the costs at %s have", quantity, f.rangeAddress(c.table.sheet, c.costs()))
		}
		break
	}
	err.Incomplete = true
	return err.SettledBy(sideOptions[side])
}

// raggedRow refuses the first row whose length differs from that of the first. The
// last may be shorter, as a margin is.
func (t *table) raggedRow() error {
	rows := filter(t.body, t.hasNumber)
	if !t.sheet.Delimited || len(rows) < 3 {
		return nil
	}
	width := t.sheet.Row(rows[0]).Written()
	for _, row := range rows[1 : len(rows)-1] {
		if cells := t.sheet.Row(row).Written(); cells != width && !t.label(row).Is(words.Aside) {
			return t.sheet.RowPlace(row).Errorf("the row has %s, but the first row of numbers has %s", phrase.Count(cells, "cell"), phrase.Int(width))
		}
	}
	return nil
}

func (f *finder) noCosts() error {
	err := intake.Place{}.Errorf("no table of costs was found").SettledBy(intake.OptionCosts)
	if len(f.tables) == 0 {
		err = intake.Place{}.Errorf("there are no numbers to read")
		if !slices.ContainsFunc(f.pages, func(p *Page) bool { _, cols := p.sheet.Size(); return cols > 0 }) {
			err = intake.Place{}.Errorf("the file is empty")
		}
		return err
	}
	err.Incomplete = true
	return err
}

// address writes a strip's range as an option takes it.
func (f *finder) address(s strip) string { return f.rangeAddress(s.sheet, s.bounds()) }

func (f *finder) rangeAddress(sheet *worksheet.Sheet, cells worksheet.Range) string {
	return sheet.Address(cells, len(f.pages) > 1)
}
