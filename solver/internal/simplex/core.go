package simplex

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// core is the part of a graph that a [router] pivots on, with its last optimum.
type core struct {
	// stops starts with so many terminals. The others are ends of limited arcs.
	stops     []int32
	terminals int
	// place has each node's among the stops, or -1. The root's follows theirs.
	place  []int32
	routes []route
	// listed marks the real arcs that are a route whose flow has a limit, or that is permanent.
	listed []bool

	solved *Graph
	// These are by stop. potentials ends with the root's.
	potentials, unbalanced []int64
	onRoot                 []bool
}

// route is a path between two stops. Its arcs are numbered among the real ones.
type route struct {
	tail, head        int32
	cost, limit, flow int64
	arcs              []int32
	inTree, permanent bool
}

func newCore(g *Graph, terminals []int32) core {
	c := core{
		stops: terminals, terminals: len(terminals), onRoot: slices.Repeat([]bool{true}, len(terminals)),
		place: slices.Repeat([]int32{-1}, int(g.root)+1), listed: make([]bool, len(g.arcs)-int(g.root)),
	}
	for k, stop := range terminals {
		c.place[stop] = int32(k)
	}
	c.place[g.root] = int32(len(terminals))
	return c
}

// addRoute adds an empty route to a stop. If its tail is none yet, that hangs by it.
func (c *core) addRoute(added route) {
	if c.place[added.tail] < 0 {
		c.place[added.tail], added.inTree = int32(len(c.stops)), true
		c.stops, c.onRoot = append(c.stops, added.tail), append(c.onRoot, false)
	}
	if added.limit != table.Unlimited || added.permanent {
		c.listed[added.arcs[0]] = true
	}
	c.routes = append(c.routes, added)
}

// solveCore makes a graph of the core, and goes on from the last tree under the given ceilings.
func (r *router) solveCore(headroom int64) error {
	r.place[r.root] = int32(len(r.stops))
	var forest []ArcID
	supplies := make([]int64, len(r.stops))
	for k, stop := range r.stops {
		if supplies[k] = r.supplies[stop]; r.onRoot[k] {
			forest = append(forest, ArcID(k))
		}
	}
	g := NewGraph(r.ctx, r.report, supplies, r.bigM-1, len(r.routes))
	for _, route := range r.routes {
		if id := g.AddArc(r.place[route.tail], r.place[route.head], route.cost, route.limit); route.inTree {
			forest = append(forest, id)
		} else if route.flow > 0 {
			g.arcs[id] = g.arcs[id].reversed()
		}
	}
	g.plant(forest)
	r.potentials, r.unbalanced = make([]int64, g.root+1), make([]int64, g.root)
	g.setCeilings(r.potentials, headroom)

	g.pivots = r.pivots
	err := cmp.Or(g.Optimise(), g.checkpoint())
	r.solved, r.pivots = g, g.pivots

	g.Potentials(r.potentials)
	for k := range g.root {
		r.onRoot[k], r.unbalanced[k] = g.nodes[k].arc == k, g.Flow(ArcID(k))
	}
	for k := range r.routes {
		id := int(g.root) + k
		r.routes[k].flow, r.routes[k].inTree = g.Flow(ArcID(id)), g.inTree(id)
	}
	return err
}

// thin drops the stops that the plan and its tree do without, and the routes whose reduced cost is above a margin.
func (c *core) thin(margin int64) {
	g := c.solved
	needed := make([]bool, g.root+1)
	need := func(k int32) {
		for ; !needed[k]; k = g.nodes[k].parent {
			needed[k] = true
		}
	}
	need(g.root)
	for k := range c.terminals {
		need(int32(k))
	}
	for _, route := range c.routes {
		if route.flow > 0 {
			need(c.place[route.tail])
			need(c.place[route.head])
		}
	}

	c.routes = slices.DeleteFunc(c.routes, func(route route) bool {
		tail, head := c.place[route.tail], c.place[route.head]
		if route.permanent || needed[tail] && needed[head] && route.cost+c.potentials[tail]-c.potentials[head] <= margin {
			return false
		}
		if route.limit != table.Unlimited {
			c.listed[route.arcs[0]] = false
		}
		return true
	})
	kept := 0
	for k, stop := range c.stops {
		if c.place[stop] = -1; needed[k] {
			c.stops[kept], c.place[stop] = stop, int32(kept)
			c.potentials[kept], c.unbalanced[kept], c.onRoot[kept] = c.potentials[k], c.unbalanced[k], c.onRoot[k]
			kept++
		}
	}
	c.stops, c.potentials, c.onRoot = c.stops[:kept], append(c.potentials[:kept], 0), c.onRoot[:kept]
}
