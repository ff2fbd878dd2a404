package layout

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// checkUnread refuses a row or a column that has what only a network can hold, such as fixed
// costs, or money that is paid beside the costs. The total would be wrong without it.
func (f *finder) checkUnread(c *candidate) error {
	if f.settings.UnknownNames == intake.SkipUnknown {
		return nil
	}
	for _, t := range []*table{c.table, c.joins[supplySide].list.table, c.joins[demandSide].list.table} {
		if t == nil {
			continue
		}
		for _, col := range t.values {
			isCosts := t == c.table && c.lanes != nil && col == c.lanes.cost
			if err := c.checkLine(t.headings(), col, t.column(col).over(t.body)); err != nil && !isCosts {
				return err
			}
		}
		for i := 0; i < len(t.body) && len(t.labels) > 0 && (c.lanes == nil || t != c.table); i++ {
			if err := c.checkLine(t.column(t.labels[0]), t.body[i], t.row(t.body[i]).over(t.values)); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkLine looks at the cells of a row or a column, whose label is among labels.
func (c *candidate) checkLine(labels strip, at int, cells strip) error {
	text := labels.sheet.Text(labels.cell(at))
	if !labels.isText(at) || labels.word(at).Exactly(words.Remark) {
		return nil
	}
	isCostBesideCosts := c.matrix != nil && cells.down && labels.across == c.table.header && labels.sheet == c.table.sheet &&
		inSorted(c.table.values, at) && c.table.hasMarginRow() && words.TermOf(text) == words.TermCost
	if !words.IsExtra(text) && !isCostBesideCosts {
		return nil
	}
	isRead := func(j join) bool {
		return j.list.sheet == cells.sheet && j.list.down == cells.down && j.list.across == cells.across
	}
	// One number below a table is an answer, such as "Min, 240", unless it touches the table under a longer word.
	isAnswer := !cells.down && count(cells.along, cells.numeric) == 1 && words.TermOf(text) == words.TermMinimum &&
		(cells.sheet.Row(at-1).Len() == 0 || words.IsBareMin(text))
	if slices.ContainsFunc(c.joins[:], isRead) || isAnswer {
		return nil
	}
	if c.names(labels.name(at)) || !cells.has(func(at int) bool { return cells.approx(at) != 0 }) {
		return nil
	}
	return labels.place(at).Errorf("%s cannot be read in this layout, and the total would be wrong without it: give a table of sites and a table of lanes, as in the template", number.Quote(text)).
		SettledBy(intake.OptionUnknownNames, intake.SkipUnknown)
}

// names reports whether a text names a line that has a supply or a demand.
func (c *candidate) names(text string) bool {
	for side, j := range c.joins {
		names := j.list.beside(j.key)
		if j.link == inMargin && c.matrix != nil {
			names = c.matrix.axes[side].strip
		}
		if j.list.has(func(at int) bool { return j.list.numeric(at) && names.name(at) == text }) {
			return true
		}
	}
	return false
}

// hasOnlySiteFields reports whether a matrix's columns are only those of a table of sites, such as
// the template's. They are empty or 0, or the table would have been read as a network's.
func (t *table) hasOnlySiteFields(m *matrix) bool {
	cols := m.axes[demandSide]
	return !cols.over(cols.costLines).has(func(col int) bool {
		term := words.TermOf(cols.name(col))
		return !term.NeedsNetwork() && (term != words.TermCost || len(t.lists) < 2)
	})
}

// checkNoHub refuses a place with 0 for both supply and demand that lanes reach and leave. It is
// a hub in a list whose headings were not known, and a plain table would send nothing through it.
func (b *builder) checkNoHub(c *candidate) error {
	supply, demand := c.joins[supplySide], c.joins[demandSide]
	if supply.list.table != demand.list.table || supply.list.table == c.table || supply.key != demand.key {
		return nil
	}
	leaving, reached := keysOf(namesOf(c.table.column(c.lanes.ends[supplySide]))), keysOf(namesOf(c.table.column(c.lanes.ends[demandSide])))
	names := supply.list.beside(supply.key)
	for _, at := range b.entries[supplySide] {
		isZero := supply.list.approx(at) == 0 && demand.list.approx(at) == 0
		if key := intake.Key(names.name(at)); isZero && leaving[key] && reached[key] {
			return names.place(at).Errorf(`%s is a hub, but the tables were not recognised as a network's: head the lanes "From", "To" and "Cost", and the sites "Site", "Supply" and "Demand"`, number.Quote(names.name(at)))
		}
	}
	return nil
}
