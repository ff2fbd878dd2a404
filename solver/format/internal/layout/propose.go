package layout

import (
	"cmp"
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// propose reads a candidate's lines, and says which cells it would use.
func (f *finder) propose(c *candidate) *proposal.Proposal {
	p := &proposal.Proposal{Sheet: c.table.sheet, Subject: c.word, Title: c.title(), Whole: c.complete(), Flaw: f.explain(c)}
	b := &builder{}
	if p.Whole {
		b = f.newBuilder(c)
	}
	if p.Flaw == nil {
		p.Flaw = b.readLines(c)
	}
	p.Maximize = cmp.Or(f.settings.Sense, b.Sense) == solver.Maximize
	if b.multiplies {
		p.Rate = b.rate.Float64()
	}
	p.Read = func(ctx context.Context) (*solver.Problem, number.Mark, error) { return b.finish(ctx, c) }

	switch format := p.Sheet.Format; {
	case c.matrix != nil:
		m := cmp.Or(b.paired, c.withoutMargins())
		p.Layout, p.Ranges.Costs = format+" tableau", f.rangeAddress(p.Sheet, m.bounds())
		m.addTo(p, words.TermCost)
		if b.capacities.addTo(p, words.TermCapacity); b.capacities != nil {
			p.Add(words.TermName, b.capacities.axes[0].block())
			p.Add(words.TermName, b.capacities.axes[1].block())
		}
	case c.lanes != nil:
		p.Layout, p.Ranges.Costs = format+" lane list", f.rangeAddress(p.Sheet, c.costs())
		cmp.Or(b.lanesRead(), c.lanes).addTo(p, c.table)
	default:
		p.Layout = format + " places"
	}
	for side, address := range []*string{&p.Ranges.Supply, &p.Ranges.Demand} {
		if j := c.joins[side]; j.rank > 0 {
			cells := b.quantitiesOf(c, side, p.Flaw == nil)
			p.Add([]words.Term{words.TermSupply, words.TermDemand}[side], cells.block())
			p.Add(words.TermName, cells.beside(j.key).block())
			if j.link != inMargin || c.matrix == nil {
				cells = j.list.over(j.list.entries())
			}
			if len(cells.along) > 0 {
				*address = f.address(cells)
			}
		}
	}
	for _, field := range b.fields {
		p.Add(field.term, field.over(slices.Sorted(slices.Values(field.along))).block())
	}
	for _, t := range b.placed {
		latitudes, longitudes, _ := t.coordinates()
		for _, key := range t.keys(t.cols[0]) {
			p.Add(words.TermName, t.column(key).block())
		}
		p.Add(words.TermLatitude, t.column(latitudes).block())
		p.Add(words.TermLongitude, t.column(longitudes).block())
	}
	p.Origins = p.Ranges
	p.Origins.Costs = cmp.Or(p.Origins.Costs, "the distances between places")
	return p
}

// title returns the text that says most nearly what a candidate's costs are.
func (c *candidate) title() string {
	t := c.table
	switch corner := t.sheet.Text(t.headings().cell(t.cols[0])); {
	case c.lanes != nil:
		return t.headings().name(c.lanes.cost)
	case c.matrix == nil:
		return ""
	case len(t.labels) > 0 && t.labels[0] == t.cols[0] && words.TermOf(corner).Binds():
		return corner
	}
	return t.title
}

// quantitiesOf returns the cells of one side's quantities: those that were read, or else those
// that would have been.
func (b *builder) quantitiesOf(c *candidate, side int, wereRead bool) strip {
	j := c.joins[side]
	switch {
	case wereRead && rises(b.taken[side]):
		return j.list.over(b.taken[side])
	case wereRead:
		return j.list.over(slices.Compact(slices.Sorted(slices.Values(b.taken[side]))))
	case j.link == inMargin && c.matrix != nil:
		return j.list.over(c.withoutMargins().axes[side].costLines)
	case side == demandSide && j.list == c.joins[supplySide].list:
		return j.list.over(nil)
	}
	return j.list.over(j.list.entries())
}

func rises(lines []int) bool {
	for i := 1; i < len(lines); i++ {
		if lines[i] <= lines[i-1] {
			return false
		}
	}
	return true
}

// withoutMargins returns the matrix without the lines that were taken for margins.
func (c *candidate) withoutMargins() *matrix {
	m := *c.matrix
	for side := range m.axes {
		isLine := func(line int) bool { return c.joins[1-side].rank == 0 || !c.isMargin(side, line) }
		if lines := filter(m.axes[side].costLines, isLine); len(lines) > 0 {
			m.axes[side].costLines = lines
		}
	}
	return &m
}

func (m *matrix) addTo(p *proposal.Proposal, as words.Term) {
	if m == nil {
		return
	}
	rows, cols := m.rowsAndColumns()
	p.Add(as, proposal.Block{Sheet: rows.sheet, Rows: rows.costLines, Cols: cols.costLines})
	p.Add(words.TermName, rows.over(rows.costLines).block())
	p.Add(words.TermName, cols.over(cols.costLines).block())
}

// lanesRead returns nil unless the lanes' ends were read.
func (b *builder) lanesRead() *laneList {
	if b.ends[demandSide] == nil {
		return nil
	}
	return &b.lanes
}

func (l *laneList) addTo(p *proposal.Proposal, t *table) {
	p.Add(words.TermCost, t.column(l.cost).over(l.rows).block())
	p.Add(words.TermCapacity, t.column(l.capacity).over(l.rows).block())
	for _, col := range l.parts.Columns() {
		p.Add(words.TermCostPart, t.column(col).over(l.rows).block())
	}
	for _, end := range l.ends {
		p.Add(words.TermName, t.column(end).over(l.rows).block())
	}
}

func (s strip) block() proposal.Block {
	if s.down {
		return proposal.Block{Sheet: s.sheet, Rows: s.along, Cols: []int{s.across}}
	}
	return proposal.Block{Sheet: s.sheet, Rows: []int{s.across}, Cols: s.along}
}
