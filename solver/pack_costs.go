package solver

import (
	"fmt"
	"iter"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/cores"
	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// packCosts chooses the table's scale, width and layout, and fills in its costs.
func (p *Problem) packCosts(costs *laneValues) error {
	t := &p.table
	summary := summariseCosts(costs, p.header.Sense)
	largest := slices.MaxFunc([]decimal.Decimal{summary.lowest.Abs(), summary.highest.Abs()}, decimal.Decimal.Cmp)
	var scale scaler
	if p.network == nil {
		scale = newScaler(summary.places, largest, table.MaxCost(t.Rows, t.Cols))
	} else {
		scale = p.network.costScaler(summary.places, largest)
	}
	t.Open, t.CostScale = summary.open, scale.scale
	t.Lowest, t.Highest = scale.units(summary.lowest), scale.units(summary.highest)

	lanes := t.Rows * t.Cols
	if !table.StaysDense(t.Rows, t.Cols, t.Open) {
		lanes = t.Open
		layOutSparse(t, costs, summary)
	}
	var err error
	if max(-t.Lowest, t.Highest) <= table.MaxNarrow {
		t.Narrow = repeated[int32](table.ClosedNarrow, lanes)
		err = fillCosts(p, t.Narrow, costs, summary, &scale)
	} else {
		t.Wide = repeated[int64](table.ClosedWide, lanes)
		err = fillCosts(p, t.Wide, costs, summary, &scale)
	}

	if summary.bigMs > 0 {
		p.header.Notes = append(p.header.Notes, bigMNote(summary))
	}
	p.header.Notes = append(p.header.Notes, scale.notes("Costs")...)
	p.header.CostError = scale.maxError
	return err
}

// repeated is [slices.Repeat] for a number for each lane. All cores fill it, as new memory is slow to come by.
func repeated[T table.Cost](value T, lanes int) []T {
	const perTask = 1 << 20
	all := hugepage.Make[T](lanes)
	cores.Share((lanes+perTask-1)/perTask, func(task int) {
		part := all[task*perTask : min((task+1)*perTask, lanes)]
		for i := range part {
			part[i] = value
		}
	})
	return all
}

// bigM is the cost from which a lane counts as closed.
var bigM = decimal.FromInt(1e15)

// costSummary is what a first pass learns of the costs, with profits negated.
type costSummary struct {
	sense           Sense
	open, bigMs     int
	places          int
	lowest, highest decimal.Decimal
}

// oriented returns a given cost as the table holds it, unless it is a big M.
func (s *costSummary) oriented(cost decimal.Decimal) (_ decimal.Decimal, open bool) {
	if s.sense == Maximize {
		cost = cost.Neg()
	}
	if units, fits := cost.Units(cost.Places()); fits && units < 1e15 {
		return cost, true
	}
	return cost, cost.Cmp(bigM) < 0
}

func (s *costSummary) include(cost decimal.Decimal, lanes int) {
	cost, open := s.oriented(cost)
	if !open {
		s.bigMs += lanes
		return
	}
	if s.open == 0 || cost.Cmp(s.lowest) < 0 {
		s.lowest = cost
	}
	if s.open == 0 || cost.Cmp(s.highest) > 0 {
		s.highest = cost
	}
	s.open += lanes
	s.places = max(s.places, cost.Places())
}

func summariseCosts(costs *laneValues, sense Sense) *costSummary {
	s := &costSummary{sense: sense}
	for _, b := range costs.blocks {
		b.rescale()
		if places, ok := b.sharedPlaces(); ok {
			least, most := b.low[0], b.low[0]
			for _, units := range b.low {
				least, most = min(least, units), max(most, units)
			}
			s.include(decimal.New(int64(least), places), len(b.low))
			s.include(decimal.New(int64(most), places), 0)
			s.places = max(s.places, places)
			continue
		}
		for at := range b.low {
			s.include(b.value(at), 1)
		}
	}
	return s
}

func bigMNote(s *costSummary) string {
	threshold := "a cost of 1e15 or more"
	if s.sense == Maximize {
		threshold = "a profit of -1e15 or less"
	}
	if s.bigMs == 1 {
		return fmt.Sprintf("1 lane with %s was read as closed.", threshold)
	}
	return fmt.Sprintf("%d lanes with %s were read as closed.", s.bigMs, threshold)
}

// layOutSparse sets RowStart and Col by a counting sort of the open lanes.
func layOutSparse(t *table.Table, costs *laneValues, summary *costSummary) {
	t.RowStart, t.Col = make([]int, t.Rows+1), hugepage.Make[int32](t.Open)
	lane, last, areInOrder := 0, cell{}, true
	for c := range summary.openCells(costs) {
		t.RowStart[c.row+1]++
		t.Col[lane], areInOrder = int32(c.col), areInOrder && (c.row > last.row || c.row == last.row && c.col >= last.col)
		lane, last = lane+1, c
	}
	for row := range t.Rows {
		t.RowStart[row+1] += t.RowStart[row]
	}
	if areInOrder {
		return
	}
	next := slices.Clone(t.RowStart)
	for c := range summary.openCells(costs) {
		t.Col[next[c.row]] = int32(c.col)
		next[c.row]++
	}
	for row := range t.Rows {
		slices.Sort(t.Col[t.RowStart[row]:t.RowStart[row+1]])
	}
}

// openCells yields the cells of the costs that are no big M.
func (s *costSummary) openCells(costs *laneValues) iter.Seq[cell] {
	return func(yield func(cell) bool) {
		for _, b := range costs.blocks {
			areSmall := b.high == nil && b.outliers == nil
			for run, low := range b.runs() {
				for i := range low {
					open := areSmall
					if !open {
						_, open = s.oriented(b.value(int(run.first) + i))
					}
					if open && !yield(b.cellAt(run, i)) {
						return
					}
				}
			}
		}
	}
}

// fillCosts writes the costs over the closed markers in stored.
func fillCosts[C table.Cost](p *Problem, stored []C, costs *laneValues, summary *costSummary, scale *scaler) error {
	if len(stored) == 0 {
		return nil
	}
	finder, closed := p.laneFinder(), stored[0]
	for _, b := range costs.blocks {
		if factor, ok := plainFactor(b, summary, scale); ok {
			if err := copyCosts(p, stored, closed, b, C(factor)); err != nil {
				return err
			}
			continue
		}
		for c, cost := range b.all {
			cost, open := summary.oriented(cost)
			if !open {
				continue
			}
			lane, _ := finder.find(c)
			if stored[lane] != closed {
				return p.givenTwice(c)
			}
			stored[lane] = C(scale.units(cost))
		}
	}
	return nil
}

func (p *Problem) givenTwice(c cell) error {
	cause := "is given twice"
	if p.network != nil {
		cause += ": parallel lanes must differ in name"
	}
	return p.laneError(p.endsOf(c), "name", cause)
}

// plainFactor returns what turns a block's low into stored costs, if that needs no rounding.
func plainFactor(b *block, summary *costSummary, scale *scaler) (factor int64, ok bool) {
	places, ok := b.sharedPlaces()
	if !ok {
		return 0, false
	}
	unit, _ := summary.oriented(decimal.New(1, places))
	return unit.Units(scale.scale)
}

// copyCosts is the quick way into the table.
func copyCosts[C table.Cost](p *Problem, stored []C, closed C, b *block, factor C) error {
	finder, isSparse := p.laneFinder(), p.table.Sparse()
	for s, low := range b.runs() {
		first := int(s.row) * p.table.Cols
		for i, units := range low {
			c := b.cellAt(s, i)
			lane := first + c.col
			if isSparse {
				lane, _ = finder.find(c)
			}
			if stored[lane] != closed {
				return p.givenTwice(c)
			}
			stored[lane] = C(units) * factor
		}
	}
	return nil
}

// laneFinder is [Problem.openLane] for many cells. It spares the search where they come in the table's order.
type laneFinder struct {
	table *table.Table
	last  int
}

func (p *Problem) laneFinder() *laneFinder { return &laneFinder{table: &p.table} }

func (f *laneFinder) find(c cell) (lane int, open bool) {
	if !c.placed() {
		return 0, false
	}
	t, next := f.table, f.last+1
	// Of a lane that is given twice, it must find the first place.
	if t.Sparse() && t.RowStart[c.row] < next && next < t.RowStart[c.row+1] && int(t.Col[next]) == c.col && int(t.Col[f.last]) != c.col {
		f.last = next
		return next, true
	}
	f.last, open = t.Find(c.row, c.col)
	return f.last, open
}
