package simplex

import (
	"context"
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Graph is a minimum-cost flow problem with arcs between any nodes, and a flow on it. Arcs may
// be added, and costs changed, between calls of [Graph.Optimise], which goes on from where it was.
//
// Each node has an artificial arc to or from the root, dearer than any path, which carries what
// the real arcs do not. No cycle of unlimited arcs may have a negative cost.
type Graph struct {
	pivoter
	supplies []int64
	// tails has each arc's tail as it was given, since the tree turns arcs round.
	tails []int32
	// bigM is the cost of an artificial arc.
	bigM int64
	// stale says that the cost of an arc in the tree has changed.
	stale bool
	// capped says that the artificial arcs are ceilings, which cost less than bigM.
	capped bool
}

// ArcID identifies an arc of a [Graph].
type ArcID int32

// NewGraph returns a graph in which each node but the root, which comes last, has to send on
// its supply, or take it in if that is negative. No path of real arcs may cost more than
// dearestPath, forwards or backwards. It keeps the supplies, and has room for so many arcs before it
// has to grow.
func NewGraph(ctx context.Context, report table.Report, supplies []int64, dearestPath int64, arcs int) *Graph {
	g := &Graph{pivoter: newPivoter(ctx, report, len(supplies), arcs), supplies: supplies, bigM: dearestPath + 1}
	g.limits, g.tails = hugepage.Make[int64](cap(g.arcs))[:len(supplies)], make([]int32, len(supplies), cap(g.arcs))
	g.makeRoomForTour()
	g.unhangAll()
	order := make([]int32, len(supplies))
	for k, supply := range supplies {
		// An empty arc points towards the root, so the tree is strongly feasible.
		at, hung := int32(k), &g.nodes[k]
		g.arcs[k], hung.roomUp, hung.roomDown = arc{at, g.root, g.bigM}, table.Unlimited-supply, supply
		if supply < 0 {
			g.arcs[k], hung.roomUp, hung.roomDown = arc{g.root, at, g.bigM}, -supply, table.Unlimited+supply
		}
		hung.arc, order[k], g.limits[k], g.tails[k] = at, at, table.Unlimited, g.arcs[k].tail
	}
	g.nodes[g.root].size = g.root + 1
	g.layOutTour(order)
	g.recomputePotentials()
	return g
}

// AddArc adds an empty arc between two different nodes. Its limit is positive, or [table.Unlimited].
func (g *Graph) AddArc(tail, head int32, cost, limit int64) ArcID {
	g.arcs, g.limits, g.tails = append(g.arcs, arc{tail, head, cost}), append(g.limits, limit), append(g.tails, tail)
	return ArcID(len(g.arcs) - 1)
}

// SetCost changes an arc's cost.
func (g *Graph) SetCost(id ArcID, cost int64) {
	a := &g.arcs[id]
	if a.tail != g.tails[id] {
		cost = -cost
	}
	if a.cost != cost {
		a.cost, g.stale = cost, g.stale || g.inTree(int(id))
	}
}

// Optimise pivots until the flow is the cheapest. If the graph's context ends first, it
// returns that error.
func (g *Graph) Optimise() error {
	g.Reprice()
	return g.pivotToOptimum(math.MaxInt64)
}

// Reprice brings the potentials in line with the costs, and leaves the flow as it is.
func (g *Graph) Reprice() {
	if g.stale {
		g.recomputePotentials()
		g.stale = false
	}
}

// Pivots counts the pivots so far.
func (g *Graph) Pivots() int64 { return g.pivots }

// Flow returns an arc's flow.
func (g *Graph) Flow(id ArcID) int64 {
	a, tail := g.arcs[id], g.tails[id]
	head := a.tail + a.head - tail
	switch {
	case g.nodes[tail].arc == int32(id):
		return g.nodes[tail].roomDown
	case g.nodes[head].arc == int32(id):
		return g.nodes[head].roomUp
	case a.tail != tail:
		return g.limits[id]
	default:
		return 0
	}
}

// Unbalanced returns the part of a node's supply that the real arcs do not carry. It is negative
// where they bring too little.
func (g *Graph) Unbalanced(node int32) int64 {
	if g.tails[node] == g.root {
		return -g.Flow(ArcID(node))
	}
	return g.Flow(ArcID(node))
}

// Feasible reports whether the real arcs carry all the supplies.
func (g *Graph) Feasible() bool {
	for node := range g.root {
		if g.Unbalanced(node) != 0 {
			return false
		}
	}
	return true
}

// Potentials writes each node's potential, with the root's at 0. After Optimise, an arc's cost
// plus its tail's potential less its head's is at least 0 if it has room, and at most 0 if it
// is used. The potentials below an artificial arc include its cost.
func (g *Graph) Potentials(into []int64) {
	origin := g.tour.potential(g.root)
	for node := range g.root + 1 {
		into[node] = g.tour.potential(node) - origin
	}
}
