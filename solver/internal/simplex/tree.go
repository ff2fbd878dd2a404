package simplex

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// tree is a list of arcs with a spanning tree among them: a basis of the simplex. Its last
// node is the root, and its first arcs join each other node to the root.
type tree struct {
	root int32
	arcs []arc
	// limits has each arc's capacity, or is nil if none has one.
	limits []int64

	nodes []node
	tour  eulerTour
	mark  uint32
	graft graft // of the last pivot
	// The two sides of a pivot's cycle, each from the entering arc upwards.
	tailPath, headPath []int32
	// scratch has room for a number on each of the tour's crossings.
	scratch []int64
}

// arc points the way in which its flow can change while it is outside the tree: a
// full lane is turned round, and its cost negated. So any arc with a negative
// reduced cost improves the plan.
type arc struct {
	tail, head int32
	cost       int64
}

func (a arc) reversed() arc { return arc{a.head, a.tail, -a.cost} }

// node is a place in the tree, with the arc to its parent.
type node struct {
	parent int32
	size   int32 // of its subtree
	arc    int32
	mark   uint32 // left by the last climb through it
	// How much more can flow to the parent, and from it.
	roomUp, roomDown int64
}

// newTree returns a tree for so many nodes besides the root, with room for so many further arcs.
// It has no tour yet.
func newTree(nodes, arcs int) tree {
	paths := make([]int32, 2*nodes+2)
	return tree{
		root:     int32(nodes),
		arcs:     hugepage.Make[arc](nodes + arcs)[:nodes],
		nodes:    hugepage.Make[node](nodes + 1),
		tailPath: paths[:nodes+1], headPath: paths[nodes+1:],
	}
}

// makeRoomForTour is for all but a [smallSolve].
func (n *tree) makeRoomForTour() {
	n.tour = eulerTour{visits: make([]visit, n.root+1), pieceAt: make([]int32, 2*n.root+2)}
	n.scratch = make([]int64, 2*n.root+2)
}

// unhangAll makes the root every node's parent, its own too.
func (n *tree) unhangAll() {
	for line := range n.nodes {
		n.nodes[line] = node{parent: n.root, size: 1, arc: -1}
	}
}

func (n *tree) inTree(index int) bool {
	a := n.arcs[index]
	return int(n.nodes[a.tail].arc) == index || int(n.nodes[a.head].arc) == index
}

func (n *tree) limit(index int32) int64 {
	if n.limits == nil {
		return table.Unlimited
	}
	return n.limits[index]
}

func (n *tree) reducedCost(a arc) int64 {
	return a.cost + n.tour.potential(a.tail) - n.tour.potential(a.head)
}

// layOutTour numbers the tour's crossings, given the lines with children first.
func (n *tree) layOutTour(lines []int32) {
	// A node's up crossing starts next to its down crossing, and each child pushes it on.
	visits := n.tour.visits
	visits[n.root] = visit{down: 0, up: 1}
	for _, line := range slices.Backward(lines) {
		parent := &visits[n.nodes[line].parent]
		visits[line] = visit{down: parent.up, up: parent.up + 1}
		parent.up += 2 * n.nodes[line].size
	}
	n.tour.cutEvenly()
}

// recomputePotentials brings the potentials in line with the costs of the tree's arcs.
func (n *tree) recomputePotentials() {
	// A potential is the sum of the costs crossed on the way round the tree.
	n.tour.renumber()
	sums := n.scratch
	clear(sums)
	for line, v := range n.tour.visits[:n.root] {
		a := n.arcs[n.nodes[line].arc]
		if int(a.head) != line {
			a = a.reversed()
		}
		sums[v.down], sums[v.up] = a.cost, -a.cost
	}
	for at := 1; at < len(sums); at++ {
		sums[at] += sums[at-1]
	}
	for node := range n.tour.visits {
		n.tour.visits[node].base = sums[n.tour.visits[node].down]
	}
}
