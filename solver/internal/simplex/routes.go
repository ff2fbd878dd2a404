package simplex

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex/paths"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// router solves a graph in which goods only pass through most nodes, as in a map of roads. Nearly
// all of a simplex's pivots there move nothing, and only mend the shortest paths of idle nodes.
//
// So the simplex works on a core of stops and the routes between them (core.go), and a search for
// shortest paths finds the routes that would improve its plan. The search that finds none is the
// proof, and its distances are the potentials. This is column generation.
type router struct {
	*Graph
	core
	// ample is a limit that no plan needs to reach.
	ample int64
	// Searching in both directions finds twice as many routes in the same time.
	backwards, forwards *paths.Finder
}

// solveByRoutes starts with low ceilings, so that near stops trade first and routes stay short.
func (g *Graph) solveByRoutes(s survey) error {
	const (
		// Thinning could drop and find the same routes for ever, so it ends.
		thinningRounds = 64
		// Where each search finds only a few of the routes, the plain simplex is quicker.
		mostRounds = 128
	)
	r := newRouter(g, s)
	for round, found, headroom := 0, 0, s.costAt(0.5); round < mostRounds; round++ {
		if err := r.solveCore(headroom); err != nil {
			if flows, fit := r.flows(); fit && r.solved.Feasible() {
				r.adopt(flows, make([]int64, g.root+1))
			}
			return err
		}
		if round < thinningRounds && 8*found > len(r.stops) {
			r.thin(headroom)
		}
		found = r.addShortcuts()
		switch feasible := r.solved.Feasible(); {
		case found == 0 && (feasible || !r.solved.capped):
			return r.finish()
		case found == 0:
			headroom = min(4*headroom, g.bigM)
		case !feasible:
			headroom = min(headroom+headroom/3+1, g.bigM)
		}
	}
	return g.Optimise()
}

func newRouter(g *Graph, s survey) *router {
	r := &router{Graph: g, core: newCore(g, s.terminals), ample: int64(s.volume / 2)}
	for k, a := range g.arcs[g.root:] {
		if g.drawsGoods(a) {
			r.addRoute(route{tail: a.tail, head: a.head, cost: a.cost, limit: g.limits[int(g.root)+k], arcs: []int32{int32(k)}, permanent: true})
		}
	}
	inParallel(2, len(g.arcs), func(k int) {
		if finder := paths.NewFinder(g.root+1, g.realArcs(), k == 0, s.costAt(1.0/16)); k == 0 {
			r.backwards = finder
		} else {
			r.forwards = finder
		}
	})
	return r
}

// limitOf returns the limit of a real arc, by its place among them, or none if it is ample.
func (r *router) limitOf(k int32) int64 {
	if limit := r.limits[r.root+k]; limit < r.ample {
		return limit
	}
	return table.Unlimited
}

// addShortcuts adds improving paths to and from each stop, and counts them.
func (r *router) addShortcuts() (found int) {
	stops := append(slices.Clip(r.stops), r.root)
	negated := make([]int64, len(stops))
	for k, potential := range r.potentials {
		negated[k] = -potential
	}
	inParallel(2, len(r.arcs), func(k int) {
		if k == 0 {
			r.backwards.Search(stops, negated, r.listed)
		} else {
			r.forwards.Search(stops, r.potentials, r.listed)
		}
	})

	cheapest := map[[2]int32]int64{}
	for path := range r.backwards.Shortcuts() {
		r.addPath(path, cheapest)
		found++
	}
	for path := range r.forwards.Shortcuts() {
		slices.Reverse(path)
		r.addPath(path, cheapest)
		found++
	}
	return found
}

// addPath makes a route of each limited arc, and of each run of unlimited ones, which any number of
// routes may share. It goes backwards, so that each new stop can hang from the next.
func (r *router) addPath(path []int32, cheapest map[[2]int32]int64) {
	arcs := r.arcs[r.root:]
	for len(path) > 0 {
		first := len(path) - 1
		last := arcs[path[first]]
		next := route{head: last.head, cost: last.cost, limit: r.limitOf(path[first])}
		for ; next.limit == table.Unlimited && first > 0 && r.limitOf(path[first-1]) == table.Unlimited; first-- {
			next.cost += arcs[path[first-1]].cost
		}
		next.tail, next.arcs, path = arcs[path[first]].tail, path[first:], path[:first]

		if next.limit == table.Unlimited {
			ends := [2]int32{next.tail, next.head}
			if cost, known := cheapest[ends]; known && cost <= next.cost {
				continue
			}
			cheapest[ends] = next.cost
		} else if r.listed[next.arcs[0]] {
			continue
		}
		next.arcs = slices.Clone(next.arcs)
		r.addRoute(next)
	}
}

// flows returns the core's flow on each of the graph's arcs, and whether they all fit. Only goods
// that go round for nothing can overrun an ample limit.
func (r *router) flows() (flows []int64, fit bool) {
	flows = hugepage.Make[int64](len(r.arcs))
	for k, stop := range r.stops {
		flows[stop] = r.unbalanced[k]
	}
	for _, route := range r.routes {
		for k := 0; route.flow > 0 && k < len(route.arcs); k++ {
			flows[r.root+route.arcs[k]] += route.flow
		}
	}
	for id, flow := range flows {
		if flow > r.limits[id] {
			return nil, false
		}
	}
	return flows, true
}

// finish gives the graph the core's optimum.
func (r *router) finish() error {
	flows, fit := r.flows()
	if !fit {
		return r.Optimise()
	}
	potentials := make([]int64, r.root+1)
	for node := range r.root {
		potentials[node] = -r.backwards.Distance(node)
	}
	r.adopt(flows, potentials)
	return nil
}
