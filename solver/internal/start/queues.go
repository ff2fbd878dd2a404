package start

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/prefetch"
)

// queues hands out each line's open cells in order of cost, rising or falling.
//
// A line has a buffer of its next cells, which a scan refills (refill.go). Most of them
// close before their turn, so a buffer is searched at first, and sorted only if it lasts.
type queues struct {
	*tableau
	// flip covers a key's cost in queues of the dearest cells. Keys are stored
	// with those bits inverted, so that the lowest comes first in either kind.
	flip    key
	buffers []buffer

	selectors []selector
	spare     []key     // memory for buffers
	loneScans [2]int    // by side, since all its lines were topped up
	helpers   []*queues // forks, which share the buffers
}

type buffer struct {
	// rest is the part of space that is yet to be handed out. Some of it may have closed.
	rest []key
	// searches is how often rest may yet be searched before it is sorted: 0 once it is.
	searches int
	// Every open cell up to last has been buffered; it is noKey once all have.
	last key
	// spacing is the mean distance between the keys that the last scan found, or 0 if it
	// found too few to tell.
	spacing uint64
	space   []key
}

// maxSearches is how many searches of a buffer cost about as much as sorting it.
const maxSearches = 5

func newQueues(tab *tableau, dearest bool) queues {
	q := queues{tableau: tab, flip: tab.key(-int64(count(dearest)), 0), buffers: make([]buffer, tab.lines)}
	for l := range q.buffers {
		q.buffers[l].last = belowAll
	}
	return q
}

// next takes an open line's next open cell, or returns noKey if there is none.
func (q *queues) next(l line) key {
	buf := &q.buffers[l]
	for {
		if buf.searches > 0 {
			q.bringForward(l)
		}
		for i, k := range buf.rest {
			if q.stillOpen(l, q.partner(k)) {
				buf.rest = buf.rest[i+1:]
				return k
			}
		}
		if buf.rest = nil; buf.last == noKey {
			return noKey
		}
		q.refill(l)
	}
}

// expect asks for the memory that a line's next cell will come from, so that the waits
// of many lines overlap.
func (q *queues) expect(l line) {
	const likely = 16 // keys read from a sorted buffer
	if buf := &q.buffers[l]; buf.searches > 0 || len(buf.rest) < likely {
		prefetch.Slice(buf.rest)
	} else {
		prefetch.Slice(buf.rest[:likely])
	}
}

// bringForward puts the lowest open key first in an unsorted buffer.
func (q *queues) bringForward(l line) {
	buf := &q.buffers[l]
	q.dropClosed(l)
	if buf.searches--; buf.searches == 0 || len(buf.rest) == 0 {
		q.sortRest(buf)
		return
	}
	at := slices.Index(buf.rest, slices.Min(buf.rest))
	buf.rest[0], buf.rest[at] = buf.rest[at], buf.rest[0]
}

func (q *queues) sortRest(buf *buffer) {
	q.sorter.sort(buf.rest)
	buf.searches = 0
}

func (q *queues) dropClosed(l line) {
	buf := &q.buffers[l]
	if q.full != nil {
		buf.rest = slices.DeleteFunc(buf.rest, func(k key) bool { return !q.stillOpen(l, q.partner(k)) })
		return
	}
	// This loop has no branch to mispredict, and keeps all it needs in registers.
	keys, kept, left, partnerMask := buf.rest, 0, q.left, q.key(1, 0)-1
	for _, k := range keys {
		keys[kept] = k
		kept += count(left[k&partnerMask] > 0)
	}
	buf.rest = keys[:kept]
}

// dropThrough drops a line's keys up to last.
func (q *queues) dropThrough(l line, last key) {
	buf := &q.buffers[l]
	if buf.searches > 0 {
		q.sortRest(buf)
	}
	for len(buf.rest) > 0 && buf.rest[0] <= last {
		buf.rest = buf.rest[1:]
	}
	buf.last = max(buf.last, last)
}

// tiedWith returns the keys next in a line's queue that cost the same as k, as far as
// they are at hand and in order. Some of them may have closed.
func (q *queues) tiedWith(l line, k key) []key {
	buf := &q.buffers[l]
	if buf.searches > 0 || len(buf.rest) == 0 || q.cost(buf.rest[0]) != q.cost(k) {
		return nil
	}
	end, _ := slices.BinarySearch(buf.rest, q.key(q.cost(k)+1, 0))
	return buf.rest[:end]
}
