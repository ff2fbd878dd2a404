package simplex

import (
	"iter"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex/paths"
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
		g.forgetCeilings(into)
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

// forgetCeilings replaces potentials that dwarf the tree's costs, as a ceiling may have set them,
// by the highest up to 0 that the real arcs allow. It then puts the root's back at 0.
func (g *Graph) forgetCeilings(potentials []int64) {
	const modest = 4
	var dearest int64
	for _, n := range g.nodes[:g.root] {
		if cost := g.arcs[n.arc].cost; n.arc >= g.root {
			dearest = max(dearest, cost, -cost)
		}
	}
	lowest, highest := slices.Min(potentials), slices.Max(potentials)
	if max(highest, -lowest) <= modest*dearest {
		return
	}

	// These are shortest paths by reduced cost from a new node. A second one bounds the search.
	source, bound, spread := g.root+1, g.root+2, highest-lowest
	finder := paths.NewFinder(g.root+3, func(yield func(table.Arc) bool) {
		for node, potential := range potentials {
			yield(table.Arc{Tail: source, Head: int32(node), Cost: highest - potential})
		}
		g.eachWayWithRoom(func(tail, head int32, cost int64) {
			if reduced := cost + potentials[tail] - potentials[head]; reduced < spread {
				yield(table.Arc{Tail: tail, Head: head, Cost: reduced})
			}
		})
	}, false, 1)
	finder.Search([]int32{source, bound}, []int64{0, spread}, nil)
	for node := range potentials {
		potentials[node] += finder.Distance(int32(node)) - finder.Distance(g.root)
	}
}
