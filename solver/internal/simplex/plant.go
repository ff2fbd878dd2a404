package simplex

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/internal/unionfind"
)

// forest splits arcs into a forest, which has the first ones where there is a choice, and the rest.
func (g *Graph) forest(preferred []ArcID) (forest, spare []ArcID) {
	joined, forest := unionfind.New(g.root+1), preferred[:0]
	for _, id := range preferred {
		if a := g.arcs[id]; joined.Join(a.tail, a.head) {
			forest = append(forest, id)
		} else {
			spare = append(spare, id)
		}
	}
	return forest, spare
}

// plant makes a forest the tree. The other arcs stay empty, or full if they are turned round.
// Where an arc of the forest cannot carry what that leaves for it, an artificial arc takes its
// place. The potentials are stale afterwards.
func (g *Graph) plant(forest []ArcID) {
	p := planter{Graph: g, left: append(slices.Clone(g.supplies), 0), forks: make([]fork, g.root+1), hung: g.tailPath[:0]}
	for _, id := range forest {
		p.forks[g.arcs[id].tail].toggle(id, 1)
		p.forks[g.arcs[id].head].toggle(id, 1)
	}
	for id, a := range g.arcs {
		if a.tail != g.tails[id] {
			p.left[a.head] -= g.limits[id]
			p.left[a.tail] += g.limits[id]
		}
	}

	g.unhangAll()
	for start := range g.root {
		for leaf := start; leaf != g.root && p.forks[leaf].degree == 1; {
			leaf = p.hangLeaf(leaf)
		}
	}
	for at, f := range p.forks[:g.root] {
		if f.degree == 0 {
			p.hangFromRoot(int32(at))
		}
	}
	g.layOutTour(p.hung)
	g.stale = true
}

// planter builds a tree from its leaves inwards.
type planter struct {
	*Graph
	left  []int64 // what each node's subtree has to send on
	forks []fork
	hung  []int32 // children before their parents
}

// fork counts a node's arcs to nodes that do not hang yet, or is -1 once it hangs itself.
// It has the exclusive or of their ids, which at a leaf is that of its only arc.
type fork struct {
	degree int32
	arcs   ArcID
}

func (f *fork) toggle(id ArcID, change int32) { f.degree, f.arcs = f.degree+change, f.arcs^id }

// hangLeaf hangs a leaf by its arc if it can, and returns the arc's other end.
func (p *planter) hangLeaf(leaf int32) (other int32) {
	id := p.forks[leaf].arcs
	a, left := p.arcs[id], p.left[leaf]
	other = a.tail + a.head - leaf
	p.forks[other].toggle(id, -1)

	up, down := p.limits[id], int64(0)
	if a.tail != leaf {
		up, down = down, up
	}
	// In a strongly feasible tree, there is always room towards the root.
	if -down <= left && left < up {
		p.left[other] += left
		p.hang(leaf, node{parent: other, arc: int32(id), roomUp: up - left, roomDown: down + left})
		return other
	}
	carried := min(max(left, -down), up)
	if carried != 0 {
		p.arcs[id] = a.reversed()
	}
	p.left[leaf] -= carried
	p.left[other] += carried
	p.hangFromRoot(leaf)
	return other
}

// hangFromRoot turns a node's artificial arc the way that its subtree needs.
func (p *planter) hangFromRoot(at int32) {
	left := p.left[at]
	a, hung := arc{at, p.root, p.bigM}, node{parent: p.root, arc: at, roomUp: table.Unlimited - left, roomDown: left}
	if left < 0 {
		a.tail, a.head, hung.roomUp, hung.roomDown = p.root, at, -left, table.Unlimited+left
	}
	p.arcs[at], p.tails[at] = a, a.tail
	p.hang(at, hung)
}

func (p *planter) hang(at int32, hung node) {
	hung.size = p.nodes[at].size
	p.nodes[at] = hung
	p.nodes[hung.parent].size += hung.size
	p.forks[at].degree, p.hung = -1, append(p.hung, at)
}

// adopt takes on an optimal flow, by arc, and its potentials. Where the arcs that are neither
// empty nor full form cycles, which cost nothing, it moves flow round them until they form none.
func (g *Graph) adopt(flows, potentials []int64) {
	var between []ArcID
	for id, flow := range flows {
		if flow == g.limits[id] {
			g.arcs[id] = g.arcs[id].reversed()
		} else if flow > 0 {
			between = append(between, ArcID(id))
		}
	}
	forest, spare := g.forest(between)
	// A spare arc counts as full, at its flow, until a pivot empties it or takes it into the tree.
	limits := make([]int64, len(spare))
	for k, id := range spare {
		limits[k], g.limits[id], g.arcs[id] = g.limits[id], flows[id], g.arcs[id].reversed()
	}
	g.plant(forest)
	g.setCeilings(potentials, 0)
	g.Reprice()
	for k, id := range spare {
		g.Pivot(id)
		g.setLimit(id, limits[k])
	}
}

// setLimit changes the limit of an arc that is not full, and leaves its flow as it is.
func (g *Graph) setLimit(id ArcID, limit int64) {
	a, tail := g.arcs[id], g.tails[id]
	if n := &g.nodes[tail]; n.arc == int32(id) {
		n.roomUp = limit - n.roomDown
	} else if n := &g.nodes[a.tail+a.head-tail]; n.arc == int32(id) {
		n.roomDown = limit - n.roomUp
	}
	g.limits[id] = limit
}
