package start

import "slices"

// ranking keeps each line's one or two cheapest open cells, or its dearest. They are
// the line's front.
//
// Behind the front, a line has a sorted buffer of the next cells. A scan refills the
// buffer when it runs out. Buffers start short, since most lines close after a few
// cells, and grow for the lines that use them up, to a fixed share of the line: so
// no line is scanned more than a few dozen times, nor sorted further than it is used.
type ranking struct {
	*tableau
	depth int
	// flip covers a key's cost in a ranking of the dearest cells. Keys are stored
	// with those bits inverted, so that the lowest comes first in either kind.
	flip key

	queues     []queue
	buffers    []buffer
	dependents *dependents // nil unless asked for
	spare      []key       // memory for first buffers
	selectors  []selector
}

// queue is the part of a line's state that each step needs.
type queue struct {
	front [2]key // noKey where there is no such cell
	rest  []key  // what is left in the buffer; some of it may have closed
}

type buffer struct {
	space []key
	// Every open cell up to last has been buffered; it is noKey once all have.
	last key
	// lastCount is how many cells the last scan left in it.
	lastCount int
	// refills counts, on a batch's first buffer, those since all were refilled.
	refills int
}

const (
	// A line's first buffer takes one in firstShare of its cells, or firstBuffer.
	firstBuffer = 32
	firstShare  = 96
	// Each later one is bufferGrowth times as long, up to one in largestShare.
	bufferGrowth = 4
	largestShare = 10
	// Scanning one in loneShare of a batch's columns alone costs as much as scanning all.
	loneShare = 64
)

func newRanking(tab *tableau, depth int, dearest bool) *ranking {
	r := &ranking{
		tableau: tab, depth: depth, flip: tab.key(-int64(count(dearest)), 0),
		queues: make([]queue, tab.lines), buffers: make([]buffer, tab.lines),
	}
	for l := range tab.lines {
		r.queues[l].front, r.buffers[l].last = [2]key{noKey, noKey}, belowAll
	}
	return r
}

// trackDependents makes the ranking keep dependents.
func (r *ranking) trackDependents() *ranking {
	r.dependents = newDependents(r.lines, r.depth)
	return r
}

// top returns a line's first cell, unless it has no open ones.
func (r *ranking) top(l line) (k key, found bool) {
	k = r.queues[l].front[0]
	return k ^ r.flip, k != noKey
}

// costs returns the first two costs of a line, or the first twice if it has only
// one in its front.
func (r *ranking) costs(l line) (first, second int64) {
	front := r.queues[l].front
	if front[1] == noKey {
		front[1] = front[0]
	}
	return r.cost(front[0] ^ r.flip), r.cost(front[1] ^ r.flip)
}

// refresh brings an open line's front up to date.
func (r *ranking) refresh(l line) {
	front := &r.queues[l].front
	if front[1] != noKey && !r.stillOpen(l, r.partner(front[1])) {
		front[1] = noKey
	}
	if front[0] != noKey && !r.stillOpen(l, r.partner(front[0])) {
		front[0], front[1] = front[1], noKey
	}
	if front[0] == noKey {
		front[0] = r.next(l)
	}
	if front[1] == noKey && r.depth > 1 {
		front[1] = r.next(l)
	}
}

// next takes a line's next open cell from its buffer, and notes that the line now
// depends on that cell's partner.
func (r *ranking) next(l line) key {
	q := &r.queues[l]
	for {
		for i, k := range q.rest {
			if partner := r.partner(k); r.stillOpen(l, partner) {
				q.rest = q.rest[i+1:]
				if r.dependents != nil {
					r.dependents.add(partner, l)
				}
				return k
			}
		}
		if q.rest = nil; r.buffers[l].last == noKey {
			return noKey
		}
		r.refill(l)
	}
}

// skipPast drops a line's cells up to the given cost from a ranking of the one
// cheapest cell.
func (r *ranking) skipPast(l line, cost int64) {
	q, last := &r.queues[l], r.key(cost+1, 0)-1
	if q.front[0] <= last {
		q.front[0] = noKey
	}
	for len(q.rest) > 0 && q.rest[0] <= last {
		q.rest = q.rest[1:]
	}
	r.buffers[l].last = max(r.buffers[l].last, last)
}

// refill scans for a line, and for those in its batch that will soon need it. A column
// is many times dearer to scan alone than with its batch, so once the batch has
// paid for enough such scans, all its columns are refilled.
func (r *ranking) refill(l line) {
	first, end := r.batch(l)
	r.buffers[first].refills++
	all := r.buffers[first].refills*loneShare > int(end-first)
	if all {
		r.buffers[first].refills = 0
	}
	for other := first; other < end; other++ {
		q, buf := &r.queues[other], &r.buffers[other]
		hasMore := r.isOpen(other) && buf.last != noKey
		due := all || len(q.rest) < buf.lastCount/2
		if other != l && (!hasMore || !due) {
			continue
		}
		q.rest = slices.DeleteFunc(q.rest, func(k key) bool { return !r.stillOpen(other, r.partner(k)) })
		size := min(len(buf.space)*bufferGrowth, r.slots(other)/largestShare, r.openLines[1-r.side(other)])
		if size > len(buf.space) {
			buf.space = make([]key, size)
		}
		if len(q.rest) < len(buf.space)/2 || other == l {
			r.addSelector(other)
		}
	}
	r.fillBuffers()
}

// fillFirst gives the open lines below end their first buffers.
func (r *ranking) fillFirst(end line) {
	for l := line(0); l < end; {
		for _, batchEnd := r.batch(l); l < batchEnd; l++ {
			if r.isOpen(l) {
				r.buffers[l].space = r.firstSpace(l)
				r.addSelector(l)
			}
		}
		r.fillBuffers()
	}
}

func (r *ranking) firstSpace(l line) (space []key) {
	const chunk = 1 << 15
	size := min(r.slots(l), max(r.slots(l)/firstShare, firstBuffer))
	if len(r.spare) < size {
		r.spare = make([]key, max(size, min(size*int(r.lines-l), chunk)))
	}
	space, r.spare = r.spare[:size:size], r.spare[size:]
	return space
}

// addSelector moves what is left in a line's buffer to its start, and adds a selector
// that will put the cells that follow in the space behind.
func (r *ranking) addSelector(l line) {
	q, buf := &r.queues[l], &r.buffers[l]
	q.rest = buf.space[:copy(buf.space, q.rest)]
	r.selectors = append(r.selectors, selector{line: l, flip: r.flip, after: buf.last, bound: noKey, keys: q.rest[len(q.rest):]})
}

// fillBuffers runs the selectors that have been added, which fills their lines' buffers.
func (r *ranking) fillBuffers() {
	if len(r.selectors) > 0 {
		r.selectLowest(r.selectors)
	}
	for _, filled := range r.selectors {
		q, buf := &r.queues[filled.line], &r.buffers[filled.line]
		q.rest = buf.space[:len(q.rest)+len(filled.keys)]
		buf.last, buf.lastCount = filled.bound, len(q.rest)
	}
	r.selectors = r.selectors[:0]
}
