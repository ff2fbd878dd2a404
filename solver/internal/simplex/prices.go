package simplex

import (
	"iter"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Prohibitive returns the cost of an artificial arc. An arc at that cost is as good as closed.
func (g *Graph) Prohibitive() int64 { return g.bigM }

// Prices writes the potentials of an optimal flow that uses no prohibitive arc, rid of those
// arcs' costs. If unlisted is not nil, they also hold for the empty arcs that it yields.
//
// A prohibitive arc in the tree is then empty and leads towards the root, so the nodes below it are
// too low by its cost, and no other arc with room leads from them to a node above it. They rise
// together, as far as the arcs that reach them allow.
func (g *Graph) Prices(into []int64, unlisted iter.Seq[table.Arc]) {
	g.Potentials(into)
	if g.capped {
		return
	}
	depths := g.prohibitiveDepths()
	for node, depth := range depths {
		into[node] += depth * g.bigM
	}
	for depth := int64(1); depth <= slices.Max(depths); depth++ {
		var lowest int64
		allow := func(tail, head int32, cost int64) {
			if depths[head] == depth && depths[tail] < depth {
				lowest = min(lowest, cost+into[tail]-into[head])
			}
		}
		for _, a := range g.arcs {
			allow(a.tail, a.head, a.cost)
		}
		if unlisted != nil {
			for a := range unlisted {
				allow(a.Tail, a.Head, a.Cost)
			}
		}
		for node := range depths {
			if depths[node] == depth {
				into[node] += lowest
			}
		}
	}
}

// prohibitiveDepths counts the prohibitive arcs between each node and the root.
func (g *Graph) prohibitiveDepths() []int64 {
	g.tour.renumber()
	// The tour's order puts each node after its parent.
	order := g.scratch
	clear(order)
	for node, v := range g.tour.visits[:g.root] {
		order[v.down] = int64(node) + 1
	}
	depths := make([]int64, g.root+1)
	for _, numbered := range order {
		if node := numbered - 1; node >= 0 {
			cost := g.arcs[g.nodes[node].arc].cost
			if depths[node] = depths[g.nodes[node].parent]; max(cost, -cost) == g.bigM {
				depths[node]++
			}
		}
	}
	return depths
}
