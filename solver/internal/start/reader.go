package start

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/prefetch"
	"github.com/hitchcock-solver/hitchcock/solver/internal/start/inrange"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// cellReader reads every stride-th open cell of some lines into their selectors. The
// lines are of one batch, in order.
type cellReader func(selectors []selector, stride int)

func newCellReader(tab *tableau) cellReader {
	switch t := tab.table; {
	case t.Sparse():
		return tab.readSlots
	case t.Wide != nil:
		return (&denseReader[int64]{tableau: tab, costs: t.Wide}).readCells
	default:
		return (&denseReader[int32]{tableau: tab, costs: t.Narrow}).readCells
	}
}

const (
	// runLength is the most costs that are marked at a time, and so the most columns in a
	// batch. Their buffers then stay in the cache while they fill.
	runLength = 8 * inrange.Word
	// runsAhead is how early a run is asked for, so that it has arrived when it is due.
	runsAhead = 4
	// Reading straight through memory costs less than picking from it, as long as
	// one cost in so many is wanted.
	straightShare = 64
	// Columns that are picked from go in step, tileRows at a time, so that each can
	// reuse the cache lines that the one before has fetched.
	tileRows = 128
)

// batchEnd returns the end of a batch: the lines from l on that are best scanned together.
func (tab *tableau) batchEnd(l line) line {
	if tab.table.Sparse() || tab.isRow(l) || l == tab.dummy {
		return l + 1
	}
	return min(l+runLength, tab.rows+line(tab.table.Cols))
}

func (tab *tableau) readSlots(selectors []selector, stride int) {
	for k := range tab.openCells(selectors[0].line, stride/2, stride) {
		selectors[0].add(k, &tab.sorter)
	}
}

// denseReader reads a dense table, which is where a large solve spends most of its time.
// Its loops only skip costs that a selector cannot want, and leave the rest to it.
type denseReader[C table.Cost] struct {
	*tableau
	costs  []C
	marks  [runLength / inrange.Word]uint64
	places [runLength + 2]uint16

	// By column of a batch.
	lows, highs []C
	selectorAt  []int32
}

func (d *denseReader[C]) readCells(selectors []selector, stride int) {
	first, last := selectors[0].line, selectors[len(selectors)-1].line
	if first == d.dummy {
		d.readSlots(selectors, stride)
		return
	}
	switch isRow := d.isRow(first); {
	case isRow && d.openLines[1]*straightShare > d.table.Cols:
		d.readRow(&selectors[0], stride > 1)
	case isRow:
		d.gather(&selectors[0], d.costs[int(first)*d.table.Cols:], 1, d.everyOpen(1, stride))
	case len(selectors)*straightShare > int(last-first)+2*inrange.Word:
		d.readColumns(selectors, d.everyOpen(0, stride))
	default:
		for rows := range slices.Chunk(d.everyOpen(0, stride), tileRows) {
			for i := range selectors {
				d.gather(&selectors[i], d.costs[selectors[i].line-d.rows:], d.table.Cols, rows)
			}
		}
	}
	if d.meetsDummy(first) && d.isOpen(d.dummy) {
		for i := range selectors {
			d.addLane(&selectors[i], d.dummy, 0)
		}
	}
}

// sampleMarks has the bits of every sampleStride-th cost. That pattern begins one bit
// later in each word than in the one before.
const sampleMarks = 1 | 1<<sampleStride | 1<<(2*sampleStride) | 1<<(3*sampleStride) | 1<<(4*sampleStride)

func (d *denseReader[C]) readRow(s *selector, sample bool) {
	row := d.costs[int(s.line)*d.table.Cols:][:d.table.Cols]
	runs := func(first, count int) []C { return row[min(first, len(row)):min(first+count*runLength, len(row))] }
	prefetch.Slice(runs(0, runsAhead))
	for first := 0; first < len(row) && d.spend(runLength/4); first += runLength {
		low, high := d.bounds(s, d.rows+line(first))
		if low > high {
			return
		}
		prefetch.Slice(runs(first+runsAhead*runLength, 1))
		marks := inrange.Mark(d.marks[:], runs(first, 1), low, high)
		for i := range marks {
			w := first/inrange.Word + i
			if marks[i] &= d.openCols[w]; sample {
				marks[i] &= sampleMarks << (w % sampleStride)
			}
		}
		for _, at := range inrange.Places(d.places[:], marks) {
			col := first + int(at)
			d.addLane(s, d.rows+line(col), row[col])
		}
	}
}

// readColumns goes row by row, with empty bounds for the columns in between.
func (d *denseReader[C]) readColumns(selectors []selector, rows []line) {
	first := selectors[0].line
	width := int(selectors[len(selectors)-1].line-first) + 1
	if len(d.lows) < width {
		d.lows, d.highs, d.selectorAt = make([]C, width), make([]C, width), make([]int32, width)
	}
	for at := range width {
		d.lows[at], d.highs[at] = 1, 0
	}
	for i := range selectors {
		at := selectors[i].line - first
		d.lows[at], d.highs[at] = d.bounds(&selectors[i], 0)
		d.selectorAt[at] = int32(i)
	}
	run := func(row line) []C { return d.costs[d.denseLane(cell{row, first}):][:width] }
	wanting := len(selectors)
	for i, row := range rows {
		if wanting == 0 || !d.spend(width/2) {
			return
		}
		if i+runsAhead < len(rows) {
			prefetch.Slice(run(rows[i+runsAhead]))
		}
		costs := run(row)
		for _, at := range inrange.Places(d.places[:], inrange.MarkEach(d.marks[:], costs, d.lows, d.highs)) {
			if s := &selectors[d.selectorAt[at]]; !d.addLane(s, row, costs[at]) {
				d.lows[at], d.highs[at] = d.bounds(s, row)
				wanting -= count(d.lows[at] > d.highs[at])
			}
		}
	}
}

// gather reads some of a line's costs, which lie step apart. It fetches them all
// before it looks at any, so that the waits for memory overlap.
func (d *denseReader[C]) gather(s *selector, costs []C, step int, partners []line) {
	var fetched [tileRows]C
	origin, _ := d.span(1 - d.side(s.line))
	for partners := range slices.Chunk(partners, tileRows) {
		low, high := d.bounds(s, partners[0])
		if low > high || !d.spend(4*len(partners)) {
			return
		}
		for i, partner := range partners {
			fetched[i] = costs[int(partner-origin)*step]
		}
		for _, at := range inrange.Places(d.places[:], inrange.Mark(d.marks[:], fetched[:len(partners)], low, high)) {
			d.addLane(s, partners[at], fetched[at])
		}
	}
}

// addLane gives a selector the lane to an open partner, unless the lane is full. It
// returns false if the selector's bounds may have narrowed.
func (d *denseReader[C]) addLane(s *selector, partner line, cost C) bool {
	k := d.key(int64(cost), partner)
	if d.full != nil && !d.hasRoom(s.line, partner) {
		return true
	}
	if d.derived != nil {
		s.add(d.derive(s.line, k), &d.sorter)
		return true
	}
	return s.add(k, &d.sorter)
}

// bounds returns the range of costs that a selector may want, from a partner on. It
// never includes the marker of a closed lane.
func (d *denseReader[C]) bounds(s *selector, from line) (low, high C) {
	t := d.table
	if d.derived != nil {
		return C(t.Lowest), C(t.Highest)
	}
	// Past the bound's own partner, a cost equal to the bound's is too much.
	least, most := d.cost(s.after+1), d.cost(s.bound-key(from))
	if s.flip != 0 {
		least, most = ^most, ^least
	}
	if least, most = max(least, t.Lowest), min(most, t.Highest); least > most {
		return 1, 0
	}
	return C(least), C(most)
}
