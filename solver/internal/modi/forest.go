package modi

import "slices"

// forest is the basis, by line.
type forest struct {
	basicLanes [][]int32

	// Set by computeDuals.
	parentLane []int32 // none at a root
	depth      []int32 // from 1 at a root
	duals      []int64
	queue      []int32
}

func newForest(lines int32) forest {
	return forest{
		basicLanes: make([][]int32, lines), parentLane: make([]int32, lines),
		depth: make([]int32, lines), duals: make([]int64, lines), queue: make([]int32, 0, lines),
	}
}

func (l *lane) other(line int32) int32 { return l.row + l.col - line }

func (b *tableau) link(at int32) {
	l := &b.lanes[at]
	l.state = basic
	b.basicLanes[l.row] = append(b.basicLanes[l.row], at)
	b.basicLanes[l.col] = append(b.basicLanes[l.col], at)
}

// unlink takes a lane that is empty or full out of the basis.
func (b *tableau) unlink(at int32) {
	l := &b.lanes[at]
	if l.state = empty; b.flows[at] > 0 {
		l.state = full
	}
	for _, line := range [...]int32{l.row, l.col} {
		i := slices.Index(b.basicLanes[line], at)
		b.basicLanes[line] = slices.Delete(b.basicLanes[line], i, i+1)
	}
}

// computeDuals works out the duals, and each line's way to its root. A root has the
// dual 0: it is the dummy line, or else the first line of its tree.
func (b *tableau) computeDuals() {
	clear(b.depth)
	if b.dummy != none {
		b.computeDualsFrom(b.dummy)
	}
	for line := range b.lines {
		if b.depth[line] == 0 {
			b.computeDualsFrom(line)
		}
	}
}

func (b *tableau) computeDualsFrom(root int32) {
	b.parentLane[root], b.depth[root], b.duals[root] = none, 1, 0
	b.queue = append(b.queue[:0], root)
	for i := 0; i < len(b.queue); i++ {
		line := b.queue[i]
		for _, at := range b.basicLanes[line] {
			if at != b.parentLane[line] {
				child := b.lanes[at].other(line)
				b.parentLane[child], b.depth[child], b.duals[child] = at, b.depth[line]+1, b.lanes[at].cost-b.duals[line]
				b.queue = append(b.queue, child)
			}
		}
	}
}

// appendLoop appends the loop that a lane closes in its tree: the lane itself, with
// the given sign, and then the way from its row to its column, in alternating signs.
func (b *tableau) appendLoop(loop []corner, entering int32, sign int8) []corner {
	row, col := b.lanes[entering].row, b.lanes[entering].col
	parent := func(line int32) int32 { return b.lanes[b.parentLane[line]].other(line) }
	apex := row
	for other := col; apex != other; {
		if b.depth[apex] < b.depth[other] {
			apex, other = other, apex
		}
		apex = parent(apex)
	}
	climb := func(line int32) {
		for s := -sign; line != apex; line, s = parent(line), -s {
			loop = append(loop, corner{lane: b.parentLane[line], sign: s})
		}
	}
	loop = append(loop, corner{lane: entering, sign: sign})
	climb(row)
	descent := len(loop)
	climb(col)
	slices.Reverse(loop[descent:])
	return loop
}
