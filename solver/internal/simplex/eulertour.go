package simplex

import "math/bits"

// eulerTour keeps the potentials of a spanning tree's nodes, so that moving a subtree
// and shifting all its potentials takes about √n steps instead of n.
//
// An Euler tour walks round the tree and crosses each arc twice, down and up, so a
// subtree is one stretch of it. The crossings are numbered in walking order, and the
// numbers are cut into pieces. A pivot cuts a few pieces and relinks them, and
// adds the change of potential to each piece's offset, not to each node. When the
// pieces have become too many, renumber starts afresh.
//
// Only differences of potentials mean anything, so they may wrap round.
type eulerTour struct {
	visits  []visit // by node
	pieceAt []int32 // by crossing
	pieces  []piece
	offsets []int64 // by piece
	effort  int     // pieces visited since renumber
}

// visit is a node's place in the tour. Its potential is base plus the offset of the
// piece that has its down crossing.
type visit struct {
	base     int64
	down, up int32
}

// piece is the crossings from first to end-1, in a circular list.
type piece struct{ first, end, prev, next int32 }

func (t *eulerTour) potential(node int32) int64 {
	v := &t.visits[node]
	return v.base + t.offsets[t.pieceAt[v.down]]
}

// cutEvenly makes pieces of equal length from crossings that are in walking order.
func (t *eulerTour) cutEvenly() {
	crossings := int32(len(t.pieceAt))
	length := int32(1) << (bits.Len32(uint32(crossings)) / 2)
	count := (crossings + length - 1) / length
	t.pieces, t.offsets, t.effort = t.pieces[:0], t.offsets[:0], 0
	for p := range count {
		t.pieces = append(t.pieces, piece{p * length, min((p+1)*length, crossings), p - 1, p + 1})
		t.offsets = append(t.offsets, 0)
		t.label(p)
	}
	t.join(count-1, 0)
}

// renumberIfDue renumbers once the many pieces have cost as much time as that takes.
func (t *eulerTour) renumberIfDue() {
	if t.effort > 2*len(t.visits)+32 {
		t.renumber()
	}
}

// renumber puts the crossings back in walking order, starting from the root's,
// and leaves each node's whole potential in its base.
func (t *eulerTour) renumber() {
	// Each piece's end is reused for how far its crossings move.
	for p, at := t.pieceAt[0], int32(0); int(at) < len(t.pieceAt); p = t.pieces[p].next {
		piece := &t.pieces[p]
		piece.end, at = at-piece.first, at+piece.end-piece.first
	}
	pieceAt, pieces, offsets := t.pieceAt, t.pieces, t.offsets
	for node := range t.visits {
		v := &t.visits[node]
		p := pieceAt[v.down]
		v.base += offsets[p]
		v.down += pieces[p].end
		v.up += pieces[pieceAt[v.up]].end
	}
	t.cutEvenly()
}

func (t *eulerTour) label(p int32) {
	labels := t.pieceAt[t.pieces[p].first:t.pieces[p].end]
	for at := range labels {
		labels[at] = p
	}
}

func (t *eulerTour) join(left, right int32) {
	t.pieces[left].next, t.pieces[right].prev = right, left
}

// cutBefore makes a crossing the first of its piece. The shorter part is relabelled.
func (t *eulerTour) cutBefore(at int32) {
	if int(at) == len(t.pieceAt) {
		return
	}
	p, added := t.pieceAt[at], int32(len(t.pieces))
	old := t.pieces[p]
	switch {
	case at == old.first:
		return
	case at-old.first < old.end-at:
		t.pieces = append(t.pieces, piece{old.first, at, old.prev, p})
		t.pieces[old.prev].next = added
		t.pieces[p].first, t.pieces[p].prev = at, added
	default:
		t.pieces = append(t.pieces, piece{at, old.end, p, old.next})
		t.pieces[old.next].prev = added
		t.pieces[p].end, t.pieces[p].next = at, added
	}
	t.offsets = append(t.offsets, t.offsets[p])
	t.label(added)
	t.effort += 4
}

// move takes the pieces from first to last out, and puts them behind another.
func (t *eulerTour) move(first, last, behind int32) {
	t.join(t.pieces[first].prev, t.pieces[last].next)
	t.join(last, t.pieces[behind].next)
	t.join(behind, first)
}

// moveSubtree hangs a subtree from a new parent. The stem leads from the subtree's new
// root up to its old one. The subtree's potentials rise by delta; if it is the
// larger part of the tree, all others fall instead.
func (t *eulerTour) moveSubtree(stem []int32, parent int32, delta int64, larger bool) {
	top, root := t.visits[stem[len(stem)-1]], t.visits[stem[0]]
	for _, at := range [...]int32{top.down, top.down + 1, top.up, top.up + 1, root.down + 1, t.visits[parent].down + 1} {
		t.cutBefore(at)
	}
	// The leaving arc's two crossings become the entering arc's.
	down, up := t.pieceAt[top.down], t.pieceAt[top.up]
	if arrival := t.pieceAt[root.down]; arrival != down && t.pieces[arrival].next != up {
		t.move(t.pieces[arrival].next, t.pieces[up].prev, down)
	}
	t.move(down, up, t.pieceAt[t.visits[parent].down])

	for _, node := range stem {
		v := &t.visits[node]
		v.base += t.offsets[t.pieceAt[v.down]] - t.offsets[t.pieceAt[top.down]]
		v.down, v.up, top.down, top.up = top.down, top.up, v.up, v.down
	}
	if larger {
		t.shift(t.pieces[up].next, t.pieces[down].prev, -delta)
	} else {
		t.shift(down, up, delta)
	}
}

// shift adds delta to the pieces from first to last. It works from both ends, so
// that the processor can follow two links at a time.
func (t *eulerTour) shift(first, last int32, delta int64) {
	pieces, offsets, steps := t.pieces, t.offsets, 0
	for ; first != last; steps++ {
		offsets[first] += delta
		if first = pieces[first].next; first == last {
			break
		}
		offsets[last] += delta
		last = pieces[last].prev
	}
	offsets[first] += delta
	t.effort += steps
}
