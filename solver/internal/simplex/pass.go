package simplex

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex/vector"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// pricer makes pricing passes over a whole table, to pick the lanes with the lowest
// reduced costs in each row and column.
type pricer struct {
	reducer
	bands  [bandCount]band
	passes int
	bound  int32 // of the last pass, squeezed
}

// passSpec says what a pass is to do.
type passSpec struct {
	// perRow and perCol are how many lanes to pick, of those with a reduced cost below bound.
	perRow, perCol int
	bound          int64
	// fitRow, if set, is given the highest dual that a row's lanes allow, and may
	// change the row's dual before they are picked.
	fitRow func(row int32, highest int64)
	// Lines with no supply or demand are left out.
	supply, demand []int64
}

// band is one thread's share of a pass at a time.
type band struct {
	rows []int32
	// best and bestRow have each column's lowest reduced cost in the band.
	best, bestRow []int32
	picked        []lane
	buffer        []int32
	found         [32]int32
}

// bandCount is how many bands the rows are dealt into. It is fixed, so that the
// outcome does not depend on the number of threads.
const bandCount = 8

// lanesPerRun is about how many consecutive lanes go to one band.
const lanesPerRun = 1 << 14

// lane is an open lane that a pass has picked.
type lane struct {
	row, col int32
	cost     int64
}

func newPricer(t *table.Table) *pricer {
	p := &pricer{reducer: reducer{table: t, v: make([]int64, t.Cols), narrowV: make([]int32, t.Cols)}}
	// Memory streams fastest in long runs, but like rows should be in different bands.
	run := max(min(lanesPerRun*t.Rows/t.Open, t.Rows/(4*bandCount)), 1)
	for row := range t.Rows {
		b := &p.bands[scatter(row/run, bandCount)]
		b.rows = append(b.rows, int32(row))
	}
	for k := range p.bands {
		b := &p.bands[k]
		b.best, b.bestRow, b.buffer = make([]int32, t.Cols), make([]int32, t.Cols), make([]int32, t.Cols)
	}
	return p
}

// pass looks at every lane between lines with quantity.
func (p *pricer) pass(ctx context.Context, u, v []int64, spec passSpec) error {
	p.reset(u, v, spec.demand)
	p.passes++
	p.bound = vector.Squeeze(spec.bound, p.shift)
	inParallel(bandCount, p.table.Open, func(k int) {
		b := &p.bands[k]
		b.picked = slices.Grow(b.picked[:0], spec.perRow*len(b.rows)+spec.perCol*(len(b.best)/bandCount+1))
		for col := range b.best {
			b.best[col] = p.bound
		}
		for _, row := range b.rows {
			if spec.supply[row] > 0 && ctx.Err() == nil {
				p.priceRow(b, int(row), &spec)
			}
		}
	})
	if err := ctx.Err(); err != nil || spec.perCol == 0 {
		return err
	}
	inParallel(bandCount, 100*p.table.Cols, func(k int) {
		b := &p.bands[k]
		before := len(b.picked)
		for col := k * p.table.Cols / bandCount; col < (k+1)*p.table.Cols/bandCount; col++ {
			p.pickInColumn(b, col, spec.perCol)
		}
		p.lookUpCosts(b.picked[before:])
	})
	return nil
}

func (p *pricer) priceRow(b *band, row int, spec *passSpec) {
	var minima vector.Minima
	reduced := p.reduce(row, b.buffer, &minima)
	if lowest := slices.Min(minima[:]); spec.fitRow != nil && lowest != vector.Closed {
		spec.fitRow(int32(row), p.u[row]+int64(lowest)<<p.shift)
		p.reduce(row, b.buffer, &minima)
	}
	if slices.Min(minima[:]) >= p.bound {
		return
	}

	// Near the optimum few lanes are below the bound, and the columns need see no others.
	bound := p.bound
	if found := vector.Below(b.found[:0], reduced, 0, bound); len(found) < cap(found) {
		p.lowerColumns(b, row, reduced, found)
	} else {
		p.lowerAllColumns(b, row, reduced)
		bound = min(bound-1, kthSmallest(minima[:], spec.perRow)) + 1
	}
	if spec.perRow > 0 {
		p.pickInRow(b, row, reduced, spec.perRow, bound)
	}
}

func (p *pricer) lowerColumns(b *band, row int, reduced, positions []int32) {
	first, _ := p.table.RowLanes(row)
	for _, at := range positions {
		b.lowerColumn(row, p.table.ColOf(row, first+int(at)), reduced[at])
	}
}

func (p *pricer) lowerAllColumns(b *band, row int, reduced []int32) {
	if !p.table.Sparse() {
		vector.Lower(b.best, b.bestRow, reduced, int32(row))
		return
	}
	for at, col := range p.table.Col[p.table.RowStart[row]:][:len(reduced)] {
		b.lowerColumn(row, int(col), reduced[at])
	}
}

func (b *band) lowerColumn(row, col int, reduced int32) {
	if reduced < b.best[col] {
		b.best[col], b.bestRow[col] = reduced, int32(row)
	}
}

// pickInRow picks a row's best lanes. Each row starts looking at another place, so
// that tied lanes spread over the columns.
func (p *pricer) pickInRow(b *band, row int, reduced []int32, count int, bound int32) {
	best, start := topK{size: count, bound: bound}, scatter(row+p.passes*p.table.Rows, len(reduced))
	best.addFrom(reduced, start, b.found[:0])
	best.addFrom(reduced[:start], 0, b.found[:0])
	first, _ := p.table.RowLanes(row)
	for _, at := range best.entries[:best.count] {
		if col := p.table.ColOf(row, first+int(at)); p.demand[col] > 0 {
			cost, _ := p.table.Cost(first + int(at))
			b.picked = append(b.picked, lane{int32(row), int32(col), cost})
		}
	}
}

// pickInColumn picks the best of the bands' best lanes in a column.
func (p *pricer) pickInColumn(b *band, col, count int) {
	if p.demand[col] == 0 {
		return
	}
	// A key has a band's reduced cost, and then its turn, which spreads ties over the bands.
	var keys [bandCount]int64
	for turn := range keys {
		keys[turn] = int64(p.bands[(turn+col)%bandCount].best[col])*bandCount + int64(turn)
	}
	for range count {
		lowest := slices.Min(keys[:])
		if lowest >= int64(p.bound)*bandCount {
			return
		}
		turn := int(lowest & (bandCount - 1))
		b.picked = append(b.picked, lane{row: p.bands[(turn+col)%bandCount].bestRow[col], col: int32(col)})
		keys[turn] = math.MaxInt64
	}
}

// lookUpCosts is a loop of its own so that its cache misses overlap.
func (p *pricer) lookUpCosts(lanes []lane) {
	t := p.table
	for k, l := range lanes {
		index := int(l.row)*t.Cols + int(l.col)
		if t.Sparse() {
			index, _ = t.Find(int(l.row), int(l.col))
		}
		lanes[k].cost, _ = t.Cost(index)
	}
}

// picks yields the lanes that the last pass picked, some of them twice.
func (p *pricer) picks() iter.Seq[lane] {
	return func(yield func(lane) bool) {
		for k := range p.bands {
			for _, picked := range p.bands[k].picked {
				if !yield(picked) {
					return
				}
			}
		}
	}
}

// lowestInColumn returns the lowest reduced cost that the last pass found in a column,
// rounded down, if there was one below its bound.
func (p *pricer) lowestInColumn(col int) (lowest int64, found bool) {
	squeezed := p.bound
	for k := range p.bands {
		squeezed = min(squeezed, p.bands[k].best[col])
	}
	return int64(squeezed) << p.shift, squeezed < p.bound && p.demand[col] > 0
}
