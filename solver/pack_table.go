package solver

import (
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/cores"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// AddTable opens the lanes of a whole table, as [Builder.AddLane] would one by one. The slice has a row of
// so many destinations for each source, and Build refuses a last row that is short. A cost is its
// entry / 10^places, and an entry of [math.MaxInt32] leaves its lane closed.
//
// So that a hundred million costs need not be copied, Build may change the slice and keep it as
// the problem's own. Neither read nor write it afterwards.
func (b *Builder) AddTable(units []int32, destinations, places int) {
	if destinations <= 0 || len(units)%destinations != 0 {
		b.costs.badIndex = b.costs.badIndex || len(units) > 0
		return
	}
	b.listTable()
	b.whole = wholeTable{units, destinations, places}
}

// wholeTable is what [Builder.AddTable] was given.
type wholeTable struct {
	units        []int32
	cols, places int
}

// listTable adds the lanes of the whole table to the others.
func (b *Builder) listTable() {
	w := b.whole
	for at, units := range w.units {
		if units != table.ClosedNarrow {
			b.costs.add(at/w.cols, at%w.cols, decimal.New(int64(units), w.places))
		}
	}
	b.whole = wholeTable{}
}

// adoptTable makes the whole table's slice a plain table's costs, if [Problem.packCosts] would store the same.
func (p *Problem) adoptTable(b *Builder) (adopted bool) {
	// More places are left to the rules for rounding.
	const mostPlaces = 9
	t, w := &p.table, b.whole
	if w.cols != t.Cols || len(w.units) != t.Rows*t.Cols || w.places < 0 || w.places > mostPlaces || len(b.costs.blocks) > 0 {
		return false
	}
	all := extremesOf(w.units)
	largest := max(-all.lowest, all.highest)
	if !table.StaysDense(t.Rows, t.Cols, all.open) || largest > min(table.MaxNarrow, table.MaxCost(t.Rows, t.Cols)) {
		return false
	}
	divisor := int64(1)
	for ; w.places > 0 && areMultiples(w.units, 10*divisor); w.places-- {
		divisor = min(10*divisor, math.MaxInt32)
	}
	if p.header.Sense == Maximize {
		divisor = -divisor
	}
	for at := 0; divisor != 1 && at < len(w.units); at++ {
		if w.units[at] != table.ClosedNarrow {
			w.units[at] /= int32(divisor)
		}
	}
	t.Narrow, t.Open, t.CostScale = w.units, all.open, w.places
	t.Lowest, t.Highest = min(all.lowest/divisor, all.highest/divisor), max(all.lowest/divisor, all.highest/divisor)
	return true
}

func areMultiples(units []int32, of int64) bool {
	return !slices.ContainsFunc(units, func(u int32) bool { return u != table.ClosedNarrow && int64(u)%of != 0 })
}

// extremes are those of some open lanes' costs.
type extremes struct {
	open            int
	lowest, highest int64
}

func extremesOf(units []int32) extremes {
	const perTask = 1 << 20
	none := extremes{lowest: math.MaxInt32, highest: math.MinInt32}
	all := none
	for _, part := range cores.Map(units, perTask, func(units []int32) extremes {
		part := none
		for _, u := range units {
			if u != table.ClosedNarrow {
				part = extremes{part.open + 1, min(part.lowest, int64(u)), max(part.highest, int64(u))}
			}
		}
		return part
	}) {
		all = extremes{all.open + part.open, min(all.lowest, part.lowest), max(all.highest, part.highest)}
	}
	return all
}
