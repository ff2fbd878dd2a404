package simplex

import (
	"math"
	"slices"
)

// pivot brings an improving arc into the tree, and updates the potentials.
func (n *tree) pivot(entering int32) {
	reduced := n.reducedCost(n.arcs[entering])
	if g := &n.graft; n.swapIn(entering) {
		n.tour.moveSubtree(g.stem, g.parent, g.sign*reduced, g.size > n.root/2)
	}
}

// graft is a subtree that a pivot has hung from a new parent.
type graft struct {
	// stem leads from its new root up to its old one.
	stem         []int32
	parent, size int32
	// The nodes in left were above it, and those in joined now are.
	left, joined []int32
	// Its potentials rise by sign times the entering arc's reduced cost.
	sign int64
}

// swapIn sends flow round the cycle that an improving arc closes, and swaps the arc for one
// that then blocks the cycle. Unless that is the arc itself, it sets the graft and reports true.
//
// Of several blocking arcs it takes the last from the cycle's apex. That keeps the
// tree strongly feasible (each node can send flow to the root), which rules out
// cycling.
func (n *tree) swapIn(entering int32) (grafted bool) {
	a, limit := n.arcs[entering], n.limit(entering)
	tail, head := n.cycle(a)
	amount := min(tail.room, limit, head.room)
	if amount > 0 {
		n.push(tail.path, -amount)
		n.push(head.path, amount)
	}
	switch amount {
	case head.room:
		n.exchange(&head, &tail, node{parent: a.tail, arc: entering, roomUp: amount, roomDown: limit - amount}, 1)
	case limit:
		n.arcs[entering] = a.reversed()
		return false
	default:
		n.exchange(&tail, &head, node{parent: a.head, arc: entering, roomUp: limit - amount, roomDown: amount}, -1)
	}
	return true
}

// side is one half of a cycle, from an end of the entering arc to below the apex.
type side struct {
	path []int32
	// room is the most that the side lets through. The arc above path[blocking] sets it.
	room     int64
	blocking int
}

// cycle finds the cycle that an arc closes. Flow runs down the tail's side, and up the head's.
func (n *tree) cycle(a arc) (tail, head side) {
	tail.path, head.path = n.climb(a.tail, a.head)
	nodes := n.nodes
	room, blocking := int64(math.MaxInt64), 0
	for k, line := range tail.path {
		if down := nodes[line].roomDown; down < room {
			room, blocking = down, k
		}
	}
	tail.room, tail.blocking = room, blocking
	room = math.MaxInt64
	for k, line := range head.path {
		if up := nodes[line].roomUp; up <= room {
			room, blocking = up, k
		}
	}
	head.room, head.blocking = room, blocking
	return tail, head
}

// climb goes up from two nodes until one meets the other's mark, and returns their
// paths to below that apex. They climb in step: one overshoots, but the processor
// follows both at once, and has no turns to guess.
func (n *tree) climb(from, to int32) (tail, head []int32) {
	if n.mark += 2; n.mark == 0 {
		n.mark = 2
		for line := range n.nodes {
			n.nodes[line].mark = 0
		}
	}
	nodes, tailMark, headMark := n.nodes, n.mark, n.mark+1
	tail, head = n.tailPath, n.headPath[:len(n.tailPath)]
	for k := 0; ; k++ {
		f, t := &nodes[from], &nodes[to]
		if f.mark == headMark {
			return tail[:k], head[:slices.Index(head, from)]
		}
		f.mark, tail[k], from = tailMark, from, f.parent
		if t.mark == tailMark {
			return tail[:slices.Index(tail, to)], head[:k]
		}
		t.mark, head[k], to = headMark, to, t.parent
	}
}

// push sends an amount up a path.
func (n *tree) push(path []int32, amount int64) {
	nodes := n.nodes
	for _, line := range path {
		nodes[line].roomUp -= amount
		nodes[line].roomDown += amount
	}
}

// exchange cuts the blocking arc of one side, and hangs what was below it from the
// other side. hung is the entering arc as the subtree's new root will hold it.
func (n *tree) exchange(cut, other *side, hung node, sign int64) {
	nodes, stem := n.nodes, cut.path[:cut.blocking+1]
	top := stem[cut.blocking]
	if leaving := &n.arcs[nodes[top].arc]; (leaving.tail == top) == (nodes[top].roomUp == 0) {
		*leaving = leaving.reversed()
	}

	moved := nodes[top].size
	for _, line := range cut.path[len(stem):] {
		nodes[line].size -= moved
	}
	for _, line := range other.path {
		nodes[line].size += moved
	}
	g := &n.graft
	g.stem, g.left, g.joined, g.parent, g.size, g.sign = stem, cut.path[len(stem):], other.path, hung.parent, moved, sign

	hung.size = moved
	for _, line := range stem {
		old := nodes[line]
		nodes[line] = hung
		hung = node{parent: line, size: moved - old.size, arc: old.arc, roomUp: old.roomDown, roomDown: old.roomUp}
	}
}
