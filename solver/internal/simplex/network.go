package simplex

import (
	"context"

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
	// The tree's arcs start with each line's arc to or from the root. The listed lanes follow.
	pivoter
	table *table.Table
	level
	sides
}

// sides says which of a table's sides sends.
type sides struct {
	rows     int32
	surplus  int64 // what the senders have beyond the receivers' needs
	mirrored bool  // the columns are the senders
}

func sidesOf(t *table.Table) sides {
	surplus := t.Surplus()
	return sides{rows: int32(t.Rows), surplus: max(surplus, -surplus), mirrored: surplus < 0}
}

// listRoom is about the longest that the list gets. Beyond it, it has to be copied.
func listRoom(t *table.Table) int {
	perLine := 12
	if isSmall(t) {
		perLine = 3
	} else if max(t.Rows, t.Cols) > 4*lopsided*min(t.Rows, t.Cols) {
		perLine = 6
	}
	return min(t.Open, perLine*(t.Rows+t.Cols))
}

// row returns the row of a lane's arc.
func (a arc) row() int32 { return min(a.tail, a.head) }

func newNetwork(ctx context.Context, t *table.Table, report table.Report) network {
	n := network{pivoter: newPivoter(ctx, report, t.Rows+t.Cols, listRoom(t)), table: t, sides: sidesOf(t)}
	n.reset(newLevel(t.Supply, t.Demand, 1))
	return n
}

// reset starts a level with no lanes.
func (n *network) reset(l level) {
	n.level, n.arcs, n.limits = l, n.arcs[:n.root], n.limits[:0]
	n.unhangAll()
}

func (s *sides) sends(line int32) bool { return (line < s.rows) != s.mirrored }

// laneArc returns the arc of an empty lane.
func (s *sides) laneArc(row, col int32, cost int64) arc {
	if s.mirrored {
		return arc{s.rows + col, row, cost}
	}
	return arc{row, s.rows + col, cost}
}

// cell returns the row and column of a lane's arc.
func (n *network) cell(a arc) (row, col int32) {
	return a.row(), max(a.tail, a.head) - n.rows
}

// full reports whether a lane's arc is outside the tree and at its capacity.
func (n *network) full(index int) bool {
	return !n.sends(n.arcs[index].tail) && !n.inTree(index)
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
	n.recomputePotentials()
}
