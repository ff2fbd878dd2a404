package simplex

import (
	"iter"
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex/anneal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex/quick"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// largeGraph is the number of arcs from which a start near the optimum repays its cost.
const largeGraph = 4000

// Solve is [Graph.Optimise] for a graph that has all its arcs and no flow yet. It reprices
// the artificial arcs, so the flow can only be read afterwards.
//
// Left to itself, the simplex makes several pivots for each node of a large graph, and they get
// dearer as it grows. So where goods start or end at most nodes, it starts from an estimate of
// the potentials. Where they only pass through most, it works on the others alone (routes.go).
func (g *Graph) Solve() error {
	arcs := len(g.arcs) - int(g.root)
	if arcs < largeGraph {
		return g.Optimise()
	}
	switch s := g.survey(); {
	case s.volume == 0 || s.volume > table.MaxTotal/float64(arcs):
		// Nothing moves, or flows that do not balance yet could overflow.
		return g.Optimise()
	case 2*len(s.terminals) < int(g.root) && !s.gainsFreely:
		return g.solveByRoutes(s)
	default:
		return g.solveFromEstimate(s)
	}
}

// realArcs yields the arcs that were added, while none is turned round.
func (g *Graph) realArcs() iter.Seq[table.Arc] {
	return func(yield func(table.Arc) bool) {
		limits := g.limits[g.root:]
		for k, a := range g.arcs[g.root:] {
			if !yield(table.Arc{Tail: a.tail, Head: a.head, Cost: a.cost, Most: limits[k]}) {
				return
			}
		}
	}
}

// solveFromEstimate plants the tree that an estimate suggests, and then holds the potentials under
// ceilings that rise, as [search.converge] does.
func (g *Graph) solveFromEstimate(s survey) error {
	const growth = 4
	// A few prohibitive costs are no reason to start hotter.
	estimate, err := anneal.Run(g.ctx, g.suppliesWithRoot(), g.realArcs(), s.volume, float64(s.costAt(0.97))/4)
	if err != nil {
		return err
	}
	forest, _ := g.forest(g.likeliest(estimate, int64(s.volume)))
	g.plant(forest)
	g.boundArtificialArcs()

	potentials, bound := make([]int64, g.root+1), g.bigM/2
	for node, potential := range estimate.Potentials {
		potentials[node] = int64(math.Round(min(max(potential, -float64(bound)), float64(bound))))
	}
	for headroom := growth * int64(estimate.Temperature+1); ; headroom *= growth {
		g.setCeilings(potentials, headroom)
		g.Reprice()
		if err := g.pivotToOptimum(headroom / growth); err != nil || g.Feasible() || !g.capped {
			return err
		}
		g.Potentials(potentials)
		for node, potential := range potentials {
			potentials[node] = min(max(potential, -bound), bound)
		}
	}
}

// likeliest fills the arcs that look full, unless their limit is ample, and returns those that may
// be in the optimal tree. It sorts them roughly, by counting, with the freest first.
func (g *Graph) likeliest(estimate *anneal.Estimate, ample int64) []ArcID {
	const perDoubling, usual, unlikely = 4, 128, 160
	var starts [unlikely + 1]int32
	buckets := make([]uint8, 0, len(g.arcs))
	for a := range g.realArcs() {
		freedom, full := estimate.Freedom(a)
		if id := int(g.root) + len(buckets); full && a.Most <= ample {
			g.arcs[id] = g.arcs[id].reversed()
		}
		bucket := uint8(min(max(usual-float64(perDoubling*freedom), 0), unlikely))
		buckets = append(buckets, bucket)
		starts[bucket]++
	}
	order := make([]ArcID, quick.Accumulate(starts[:unlikely]))
	for k, bucket := range buckets {
		if bucket < unlikely {
			order[starts[bucket]] = ArcID(g.root) + ArcID(k)
			starts[bucket]++
		}
	}
	return order
}

// boundArtificialArcs limits them to about what they have to carry. Under ceilings from a poor
// estimate, a cycle through two of them may gain without end.
func (g *Graph) boundArtificialArcs() {
	for at, supply := range g.supplies {
		flow := g.Flow(ArcID(at))
		g.setLimit(ArcID(at), max(flow, supply, -supply)+1)
	}
}

// setCeilings prices the artificial arcs so that no potential goes further than a headroom from
// the given one, on the side that the node's arc guards. A large headroom lifts them all.
func (g *Graph) setCeilings(around []int64, headroom int64) {
	g.capped = headroom <= g.bigM/2
	for at := range g.root {
		switch {
		case !g.capped:
			g.SetCost(ArcID(at), g.bigM)
		case g.tails[at] == at:
			g.SetCost(ArcID(at), headroom-around[at])
		default:
			g.SetCost(ArcID(at), headroom+around[at])
		}
	}
}
