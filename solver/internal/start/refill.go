package start

import (
	"math"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/hitchcock-solver/hitchcock/solver/internal/cores"
)

// This file fills the queues' buffers. They start short, since most lines close after a
// few cells, and grow for the lines that use them up, to a fixed share of the line: so a
// line is scanned a bounded number of times, however long it is.

const (
	// A line's first buffer takes one in firstShare of its cells, or firstBuffer.
	firstBuffer = 32
	firstShare  = 96
	// Each later one is bufferGrowth times as long, up to one in largestShare. Where a scan
	// can skip costs in bulk, it is cheaper than new memory, and bulkShare holds instead.
	bufferGrowth = 4
	largestShare = 10
	bulkShare    = 48
	// A line of up to shortLine cells uses most of its buffer, which is sorted at once.
	shortLine = 4 * firstBuffer
	// A buffer is topped up once no more than one in dueShare of its space is in use.
	dueShare = 3
	// One in so many lines of a side is scanned alone before all are topped up. Rows
	// then share only the cores, but columns also share the memory that they read.
	loneRowShare    = 16
	loneColumnShare = 128
	// cellsPerCore is the least to scan that repays waking a core.
	cellsPerCore = 200_000
)

// refill scans for a line whose buffer has run out. Lines are quicker to scan together,
// so once enough of a side have been scanned alone, it tops up the whole side.
func (q *queues) refill(l line) {
	side := q.side(l)
	first, end := q.span(side)
	var loneScans int
	switch {
	case q.table.Sparse(), q.isRow(l) && q.usefulCores() <= 1:
		loneScans = math.MaxInt // they have nothing to share
	case q.isRow(l):
		loneScans = int(end-first) / loneRowShare
	default:
		loneScans = int(end-first) / loneColumnShare
	}
	if q.loneScans[side]++; q.loneScans[side] <= loneScans {
		q.topUpAlone(l, l+1)
		return
	}
	q.loneScans[side] = 0
	q.topUp(first, end)
}

func (q *queues) usefulCores() int { return q.table.Cells() / cellsPerCore }

// topUp refills the buffers that run low, among a range of one side's lines. What a
// buffer gets does not depend on the core that fills it.
func (q *queues) topUp(first, end line) {
	parts := int(end-first+runLength-1) / runLength
	team := min(parts, q.usefulCores())
	if team <= 1 {
		q.topUpAlone(first, end)
		return
	}
	team = min(team, runtime.GOMAXPROCS(0), runtime.NumCPU())
	for len(q.helpers) < team {
		q.helpers = append(q.helpers, &queues{tableau: q.fork(), flip: q.flip, buffers: q.buffers})
	}
	var taken atomic.Int32
	cores.Share(team, func(member int) {
		helper := q.helpers[member]
		helper.openLines = q.openLines
		for part := line(taken.Add(1)) - 1; int(part) < parts; part = line(taken.Add(1)) - 1 {
			from := first + part*runLength
			helper.topUpAlone(from, min(from+runLength, end))
		}
	})
	q.check()
}

func (q *queues) topUpAlone(first, end line) {
	for l := first; l < end; {
		for batchEnd := min(q.batchEnd(l), end); l < batchEnd; l++ {
			buf := &q.buffers[l]
			if !q.isOpen(l) || buf.last == noKey {
				continue
			}
			if q.dropClosed(l); len(buf.rest) <= len(buf.space)/dueShare {
				q.makeRoom(l, int(end-l))
				room := buf.rest[len(buf.rest):]
				q.selectors = append(q.selectors, selector{line: l, flip: q.flip, after: buf.last, bound: buf.reach(cap(room)), keys: room})
			}
		}
		q.runSelectors()
	}
}

// makeRoom moves what is left in a line's buffer to the start of its space, which may
// grow. New memory is taken for up to the given number of lines at once.
func (q *queues) makeRoom(l line, lines int) {
	buf := &q.buffers[l]
	if size := q.bufferSize(l); size > len(buf.space) {
		const chunk = 1 << 15
		if len(q.spare) < size {
			q.spare = make([]key, max(size, min(size*lines, chunk)))
		}
		buf.space, q.spare = q.spare[:size:size], q.spare[size:]
	}
	buf.rest = buf.space[:copy(buf.space, buf.rest)]
}

func (q *queues) bufferSize(l line) int {
	slots, size := q.slots(l), len(q.buffers[l].space)
	if size == 0 {
		return min(slots, max(slots/firstShare, firstBuffer))
	}
	share := bulkShare
	if q.table.Sparse() || q.derived != nil {
		share = largestShare
	}
	return min(size*bufferGrowth, slots/share, q.openLines[1-q.side(l)])
}

// runSelectors fills the buffers of the selectors' lines.
func (q *queues) runSelectors() {
	if len(q.selectors) > 0 {
		q.selectLowest(q.selectors)
	}
	for i := range q.selectors {
		filled := &q.selectors[i]
		buf := &q.buffers[filled.line]
		buf.rest = buf.space[:len(buf.rest)+len(filled.keys)]
		buf.last, buf.spacing = filled.bound, filled.spacing()
		if q.slots(filled.line) <= shortLine {
			q.sortRest(buf)
		} else {
			buf.searches = maxSearches * count(!slices.IsSorted(buf.rest))
		}
		q.spend(stepWork + 8*len(filled.keys))
	}
	q.selectors = q.selectors[:0]
}

// reach returns a bound that should fill most of the room, if the keys go on as they
// were spaced. It is noKey if there is no telling.
func (b *buffer) reach(room int) key {
	wanted := uint64(room*3/4 + 1)
	if b.spacing == 0 || b.spacing >= uint64(noKey-b.last)/wanted {
		return noKey
	}
	return b.last + key(b.spacing*wanted)
}
