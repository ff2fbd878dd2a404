package layout

import (
	"cmp"
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
)

// readMatrix reads the lanes of a matrix.
func (b *builder) readMatrix(ctx context.Context, c *candidate) error {
	m := b.paired
	if err := b.Settings.CheckTable(c.table.sheet.RangePlace(m.bounds()), len(m.axes[supplySide].costLines), len(m.axes[demandSide].costLines)); err != nil {
		return err
	}
	if err := b.readCapacities(m, b.capacities); err != nil {
		return err
	}
	if err := b.readFields(); err != nil {
		return err
	}
	rows, cols := m.rowsAndColumns()
	last := cols.costLines[len(cols.costLines)-1]
	for _, j := range c.joins {
		if j.link == inMargin && j.list.down {
			last = max(last, j.list.across)
		}
	}
	if b.takeTable(c.table, last) {
		return ctx.Err()
	}
	for i, row := range rows.costLines {
		if err := cmp.Or(ctx.Err(), c.table.checkLength(row, last)); err != nil {
			return err
		}
		cells := cols.beside(row).over(cols.costLines)
		if err := b.readCosts(cells, i, !m.axes[supplySide].down); err != nil {
			return err
		}
		cells.sheet.Release(row)
	}
	return nil
}

// takeTable reads all the costs at once, unless any needs more than that. Each row must reach a column.
func (b *builder) takeTable(t *table, last int) (taken bool) {
	rows, cols := b.paired.rowsAndColumns()
	sources, destinations := len(b.paired.axes[supplySide].costLines), len(b.paired.axes[demandSide].costLines)
	isWhole := b.fields == nil && sources == len(b.Sources) && destinations == len(b.Destinations)
	isRagged := slices.ContainsFunc(rows.costLines, func(row int) bool { return t.checkLength(row, last) != nil })
	if !isWhole || isRagged || b.multiplies || !b.TakesPlainCosts() || !t.sheet.TakesShortcuts() {
		return false
	}
	costs := t.sheet.TableAt(rows.costLines, cols.costLines)
	if costs == nil || !costs.IsPlain(b.numbers) {
		return false
	}
	for at := range costs.Closed() {
		b.noteClosed(t.column(at.Col), at.Row)
	}
	units := costs.Take()
	if !b.paired.axes[supplySide].down {
		units = transposed(units, sources)
	}
	b.AddTable(units, destinations, costs.Places)
	return true
}

// transposed turns a table with rows of a width. It goes by bands of rows, which stay in the cache.
func transposed(units []int32, width int) []int32 {
	const band = 64
	turned, height := hugepage.Make[int32](len(units)), len(units)/width
	for top := 0; top < height; top += band {
		for col := range width {
			for row := top; row < min(top+band, height); row++ {
				turned[col*height+row] = units[row*width+col]
			}
		}
	}
	return turned
}

// readCosts reads a source's costs, or if transposed a destination's.
func (b *builder) readCosts(cells strip, line int, transposed bool) error {
	row, mark, plainly := cells.sheet.Row(cells.across), b.numbers.Mark(cells.sheet), !b.multiplies && b.TakesPlainCosts()
	for other, col := range cells.along {
		source, destination := line, b.firstDestination+other
		if transposed {
			source, destination = other, b.firstDestination+line
		}
		if cost, isPlain := row.At(col).Value(mark); isPlain && plainly {
			b.Builder.AddLane(source, destination, cost) // a plain number needs none of the draft's checks
			continue
		}
		cost, open, err := b.cost(cells, col)
		if err != nil {
			return err
		}
		if mark = b.numbers.Mark(cells.sheet); open {
			b.AddCost(source, destination, cost)
		}
	}
	return nil
}

// capacitiesFor returns the matrix that is captioned as the lanes' capacities, turned
// as the costs are, or nil.
func (f *finder) capacitiesFor(c *candidate) *matrix {
	for _, t := range f.tables {
		isList := slices.ContainsFunc(c.joins[:], func(j join) bool { return j.list.table == t })
		if t == c.table || isList || t.hasAside() || !t.description().Exactly(words.Capacity) {
			continue
		}
		m := matrixOf(t)
		if m == nil {
			continue
		}
		// A single row or column of capacities is the sources', unless it says otherwise.
		oneLine := (len(m.axes[0].along) == 1) != (len(m.axes[1].along) == 1)
		if oneLine && !t.description().Is(words.LaneCapacity) {
			continue
		}
		lines := c.matrix.axes[supplySide].strip
		sources := keysOf(namesOf(lines.over(filter(lines.along, func(at int) bool { return !lines.word(at).Exactly(words.Aside) }))))
		shared := func(a axis) int {
			return count(a.along, func(at int) bool { return a.filled(at) && sources.Has(a.name(at)) })
		}
		if down, along := shared(m.axes[0]), shared(m.axes[1]); along > down || along == down && !c.matrix.axes[supplySide].down {
			m = m.transposed()
		}
		return m
	}
	return nil
}

func (b *builder) readCapacities(costs, capacities *matrix) error {
	if capacities == nil {
		return nil
	}
	var lines [2][]int
	for side, a := range capacities.axes {
		index := intake.NewIndex(*b.Lines(sides[side]))
		if a.across == none && len(a.costLines) != len(costs.axes[side].costLines) {
			return a.sheet.RangePlace(capacities.bounds()).Errorf("the table of capacities is not the size of that of the costs")
		}
		for i, at := range a.costLines {
			line, found := index.Find(a.name(at))
			if a.across == none {
				line = i
			} else if noun, _ := intake.Words(sides[side]); !found {
				return a.place(at).Errorf("the capacities name %s, which is no %s", number.Quote(a.name(at)), noun)
			}
			lines[side] = append(lines[side], line)
		}
	}
	for i, source := range capacities.axes[supplySide].costLines {
		cells := capacities.line(supplySide, source)
		for j, at := range cells.along {
			capacity, limited, err := b.capacity(cells, at)
			if err != nil {
				return err
			}
			if limited {
				b.LimitLane(lines[supplySide][i], b.firstDestination+lines[demandSide][j], capacity)
			}
		}
	}
	b.Notef("The lanes' capacities were read from %s.", capacities.axes[0].sheet.RangePlace(capacities.bounds()).Within)
	return nil
}

// strips returns a matrix's rows.
func (m *matrix) strips() []strip {
	rows, cols := m.rowsAndColumns()
	strips := make([]strip, len(rows.along))
	for i, row := range rows.along {
		strips[i] = cols.beside(row)
	}
	return strips
}
