package branch

import (
	"context"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// flow solves the problem under some choices as a minimum-cost flow, with each undecided fixed
// cost spread over the most that its arc can carry. Where nothing in use is undecided, that is exact.
//
// It keeps its graph while it can. An arc that has since been closed then costs more than any path.
type flow struct {
	*model
	ctx context.Context
	costScale

	graph *simplex.Graph
	// idOf has each arc's id in the graph, or none. listed has the arcs that are there, in order of id.
	idOf   []simplex.ArcID
	listed []int32
	// costs has each arc's in the graph, or barred.
	costs []int64
	// lastResort makes an undecided site dear enough to be used only where it must be.
	lastResort bool

	used       []usedArc
	potentials []int64
	// pivots counts those of earlier graphs.
	pivots int64
}

const barred = math.MaxInt64

// costScale makes room in the graph's integer costs for fractions of fixed costs.
type costScale struct {
	factor, dearest int64
	// reusable says that a path of closed arcs cannot overflow.
	reusable bool
}

func costScaleOf(m *model) costScale {
	const budget, finest = 1 << 59, 1 << 30
	var cost int64
	var rate float64
	for k := range m.arcs {
		a := &m.arcs[k]
		cost, rate = max(cost, a.Cost, -a.Cost), max(rate, a.charge/float64(max(a.Most, 1)))
	}
	nodes := int64(m.root) + 1
	s := costScale{factor: 1, dearest: budget / nodes / nodes}
	if s.reusable = float64(cost)+rate < float64(s.dearest); !s.reusable {
		s.dearest = max(budget/nodes, cost)
	}
	for s.factor < finest && mul(float64(cost)+rate, float64(2*s.factor)) < float64(s.dearest) {
		s.factor *= 2
	}
	return s
}

// spread returns an arc's cost with a fixed cost spread over it.
func (s costScale) spread(a *arc, charge float64) int64 {
	cost := a.Cost * s.factor
	if charge == 0 {
		return cost
	}
	// It must not be rounded up.
	return cost + int64(min(mul(charge/float64(a.Most), float64(s.factor)*(1-0x1p-50)), float64((s.dearest-cost)/2*2)))
}

// forget drops the graph, so that the next solve depends on no earlier one.
func (f *flow) forget() {
	if f.graph != nil {
		f.pivots += f.graph.Pivots()
	}
	f.graph = nil
}

func (f *flow) allPivots() int64 {
	if f.graph == nil {
		return f.pivots
	}
	return f.pivots + f.graph.Pivots()
}

// workSince returns the work of a solve, given the count of pivots before it.
func (f *flow) workSince(pivots int64) int { return 6*len(f.arcs) + 200*int(f.allPivots()-pivots) }

// solve reports whether the choices allow a flow, and if so leaves the cheapest in used.
func (f *flow) solve(c choices) (feasible bool, err error) {
	live, possible := f.setCosts(c)
	if !possible {
		return false, nil
	}
	return f.optimise(live)
}

// setCosts counts the arcs that are not barred, and reports false if one with a minimum is.
func (f *flow) setCosts(c choices) (live int, possible bool) {
	f.costs, possible = slices.Grow(f.costs[:0], len(f.arcs))[:len(f.arcs)], true
	set := func(at int32, choice choice) {
		switch a := &f.arcs[at]; {
		case choice == closed || a.Least == a.Most:
			f.costs[at], possible = barred, possible && (choice != closed || a.Least == 0)
		case choice == open:
			f.costs[at], live = a.Cost*f.factor, live+1
		default:
			f.costs[at], live = f.spread(a, a.charge), live+1
		}
	}
	for k, s := range f.sites {
		if set(s.through, c[k]); f.lastResort && c[k] == undecided && f.costs[s.through] != barred {
			f.costs[s.through] = f.spread(&f.arcs[s.through], math.Inf(1))
		}
		for at := s.through + 1; at < s.end; at++ {
			if c[k] == closed {
				set(at, closed)
			} else {
				set(at, f.ofLane(c, at))
			}
		}
	}
	for at := f.rootArcs; int(at) < len(f.arcs); at++ {
		set(at, open)
	}
	return live, possible
}

// optimise solves the flow with the costs as they are set.
func (f *flow) optimise(live int) (feasible bool, err error) {
	if f.graph == nil || !f.reusable || len(f.listed) > 2*live+int(f.root) {
		f.newGraph(live)
	}
	for at, cost := range f.costs {
		switch id := f.idOf[at]; {
		case id != none && cost == barred:
			f.graph.SetCost(id, f.graph.Prohibitive())
		case id != none:
			f.graph.SetCost(id, cost)
		case cost != barred:
			a := &f.arcs[at]
			f.idOf[at], f.listed = f.graph.AddArc(a.Tail, a.Head, cost, a.Room()), append(f.listed, int32(at))
		}
	}
	if err := f.graph.Optimise(); err != nil {
		return false, err
	}
	return f.graph.Feasible() && f.readFlows(), nil
}

func (f *flow) newGraph(arcs int) {
	f.forget()
	supplies := make([]int64, f.root+1)
	f.idOf, f.listed, f.potentials = cleared(f.idOf, len(f.arcs)), f.listed[:0], cleared(f.potentials, len(supplies))
	for at := range f.arcs {
		a := &f.arcs[at]
		supplies[a.Tail] -= a.Least
		supplies[a.Head] += a.Least
		f.idOf[at] = none
	}
	f.graph = simplex.NewGraph(f.ctx, func(table.Phase, int64) {}, supplies[:f.root], f.dearest*int64(f.root), arcs)
}

// readFlows sets used, and reports false if a closed arc is among them.
func (f *flow) readFlows() bool {
	f.used = f.used[:0]
	for at, id := range f.idOf {
		var extra int64
		if id != none {
			extra = f.graph.Flow(id)
		}
		if extra > 0 && f.costs[at] == barred {
			return false
		}
		if amount := extra + f.arcs[at].Least; amount > 0 {
			f.used = append(f.used, usedArc{int32(at), amount})
		}
	}
	return true
}

// readPrices writes the duals of the last flow as prices for the relaxation.
func (f *flow) readPrices(prices []float64) {
	f.graph.Prices(f.potentials, nil)
	for node := range f.network.Sites {
		prices[node] = float64(f.potentials[node]) / float64(f.factor)
	}
}
