package simplex

import (
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// network is a table as a flow network, with the lanes listed so far and a spanning
// tree over them. Its nodes are the rows, then the columns, then a root.
//
// Flow runs from the side that may have quantity left over, the senders, to the
// side that must be met in full, the receivers. The root takes what the senders
// keep, which makes it the dummy line. Its arcs to the receivers are artificial: they
// bring what the lanes do not.
type network struct {
	table *table.Table
	level
	rows     int32
	root     int32
	surplus  int64 // what the senders have beyond the receivers' needs
	mirrored bool  // the columns are the senders

	// arcs starts with each line's arc to or from the root. The listed lanes follow.
	arcs []arc
	// limits has each arc's capacity, or is nil if the table has none.
	limits []int64

	nodes []node
	tour  eulerTour
	mark  uint32
	// The two sides of a pivot's cycle, each from the entering arc upwards.
	tailPath, headPath []int32
	// scratch has room for a number on each of the tour's crossings.
	scratch []int64
}

// listedPerLine is about the longest that the list gets. Beyond it, it has to be copied.
const listedPerLine = 12

// arc points the way in which its flow can change while it is outside the tree: a
// full lane is turned round, and its cost negated. So any arc with a negative
// reduced cost improves the plan.
type arc struct {
	tail, head int32
	cost       int64
}

// row returns the row of a lane's arc.
func (a arc) row() int32 { return min(a.tail, a.head) }

func (a arc) reversed() arc { return arc{a.head, a.tail, -a.cost} }

// node is a line in the tree, with the arc to its parent.
type node struct {
	parent int32
	size   int32 // of its subtree
	arc    int32
	mark   uint32 // left by the last climb through it
	// How much more can flow to the parent, and from it.
	roomUp, roomDown int64
}

func newNetwork(t *table.Table) network {
	lines, surplus := t.Rows+t.Cols, t.Surplus()
	paths := make([]int32, 2*lines+2)
	n := network{
		table: t, rows: int32(t.Rows), root: int32(lines),
		surplus: max(surplus, -surplus), mirrored: surplus < 0,
		arcs:     make([]arc, lines, lines+min(t.Open, listedPerLine*lines)),
		nodes:    make([]node, lines+1),
		tour:     eulerTour{visits: make([]visit, lines+1), pieceAt: make([]int32, 2*lines+2)},
		tailPath: paths[:lines+1], headPath: paths[lines+1:],
		scratch: make([]int64, 2*lines+2),
	}
	n.reset(newLevel(t.Supply, t.Demand, 1))
	return n
}

// reset starts a level with no lanes. Every node's parent is the root, its own too.
func (n *network) reset(l level) {
	n.level, n.arcs, n.limits = l, n.arcs[:n.root], n.limits[:0]
	for line := range n.nodes {
		n.nodes[line] = node{parent: n.root, size: 1, arc: -1}
	}
}

func (n *network) sends(line int32) bool { return (line < n.rows) != n.mirrored }

// laneArc returns the arc of an empty lane.
func (n *network) laneArc(row, col int32, cost int64) arc {
	if n.mirrored {
		return arc{n.rows + col, row, cost}
	}
	return arc{row, n.rows + col, cost}
}

// cell returns the row and column of a lane's arc.
func (n *network) cell(a arc) (row, col int32) {
	return a.row(), max(a.tail, a.head) - n.rows
}

// full reports whether a lane's arc is outside the tree and at its capacity.
func (n *network) full(index int) bool {
	return !n.sends(n.arcs[index].tail) && !n.inTree(index)
}

func (n *network) inTree(index int) bool {
	a := n.arcs[index]
	return int(n.nodes[a.tail].arc) == index || int(n.nodes[a.head].arc) == index
}

func (n *network) limit(index int32) int64 {
	if n.limits == nil {
		return table.Unlimited
	}
	return n.limits[index]
}

// flow returns the flow on the arc between a line and its parent.
func (n *network) flow(line int32) int64 {
	if n.sends(line) {
		return n.nodes[line].roomDown
	}
	return n.nodes[line].roomUp
}

// leftOver reports whether the lanes leave some of a line's quantity to the root.
func (n *network) leftOver(line int32) bool {
	return n.nodes[line].parent == n.root && n.flow(line) > 0
}

// usesArtificialArcs reports whether any receiver still depends on the root.
func (n *network) usesArtificialArcs() bool {
	for line := range n.root {
		if !n.sends(line) && n.leftOver(line) {
			return true
		}
	}
	return false
}

func (n *network) reducedCost(a arc) int64 {
	return a.cost + n.tour.potential(a.tail) - n.tour.potential(a.head)
}

// readDuals writes each line's dual, with the root's at 0.
func (n *network) readDuals(duals []int64) {
	origin := n.tour.potential(n.root)
	for line := range n.root {
		duals[line] = n.tour.potential(line) - origin
		if n.sends(line) {
			duals[line] = -duals[line]
		}
	}
}

// setCeilings prices the root's arcs, which caps each line's dual at that price,
// and recomputes the potentials.
func (n *network) setCeilings(ceiling func(line int32) int64) {
	for line := range n.root {
		n.arcs[line] = arc{n.root, line, ceiling(line)}
		if n.sends(line) {
			n.arcs[line].tail, n.arcs[line].head = line, n.root
		}
	}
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
