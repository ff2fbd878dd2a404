package branch

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
)

// relocator looks for better plans near the best, by closing a site, opening one, or both, and
// solving the flow again. It accepts a slightly worse plan now and then, as an annealer does. That
// finds what rounding misses where sites' limits are tight.
type relocator struct {
	flow   flow
	random *rand.Rand
	// arriving has the lanes to each node from optional sites, cheapest first.
	arriving [][]int32

	// from is the plan that the present walk began at, or the best since.
	from  *plan
	moves int
	// The walk is at these choices, with these arcs in use and roughly this total.
	choices choices
	used    []usedArc
	total   float64
	heat    float64
}

// A walk goes back to the best plan after movesPerSite moves for each site, and its heat is
// relocationHeat times the mean fixed cost of the open sites.
const movesPerSite, relocationHeat = 20, 0.02

func newRelocator(ctx context.Context, m *model, scale costScale, seed uint64) *relocator {
	r := &relocator{flow: flow{model: m, ctx: ctx, costScale: scale}, random: rand.New(rand.NewPCG(seed, seed)), arriving: make([][]int32, m.root+1)}
	for _, s := range m.sites {
		for at := s.through + 1; at < s.end && s.optional; at++ {
			r.arriving[m.arcs[at].Head] = append(r.arriving[m.arcs[at].Head], at)
		}
	}
	for _, lanes := range r.arriving {
		slices.SortStableFunc(lanes, func(a, b int32) int { return cmp.Compare(m.arcs[a].Cost, m.arcs[b].Cost) })
	}
	return r
}

func (r *relocator) improve(best *plan, work int) *plan {
	f := &r.flow
	for work > 0 && f.ctx.Err() == nil {
		if r.from != best || r.moves > movesPerSite*len(f.sites) {
			r.start(best)
		}
		r.moves, work = r.moves+1, work-len(f.sites)-100
		c := r.neighbour()
		if c == nil || !f.settle(c) {
			continue
		}
		before := f.allPivots()
		feasible, _ := f.solve(c)
		if work -= f.workSince(before); !feasible {
			continue
		}
		if total, _ := f.estimate(f.used); total <= r.total+mul(r.heat, exponential(r.random.Uint32())) {
			r.moveTo(f.used)
			best = f.improvement(f.used, best)
			r.from = best
		}
	}
	return best
}

func (r *relocator) start(best *plan) {
	r.from, r.moves = best, 0
	r.moveTo(best.used)
	var charges, sites float64
	for _, u := range r.used {
		if a := &r.flow.arcs[u.arc]; a.charge > 0 {
			charges, sites = charges+a.charge, sites+1
		}
	}
	r.heat = mul(relocationHeat, charges) / max(sites, 1)
}

// moveTo opens just the sites that some flows use.
func (r *relocator) moveTo(used []usedArc) {
	m := r.flow.model
	r.used, r.choices = append(r.used[:0], used...), cleared(r.choices, len(m.sites))
	r.total, _ = m.estimate(used)
	for k, s := range m.sites {
		if r.choices[k] = open; s.optional {
			r.choices[k] = closed
		}
	}
	for _, u := range used {
		if k := m.siteOfThroughput(&m.arcs[u.arc]); k != none {
			r.choices[k] = open
		}
	}
}

// neighbour draws a lane in use. It closes the site that the lane leaves, or opens another that
// is near where the lane goes, or does both. It returns nil if the draw gives no move.
func (r *relocator) neighbour() choices {
	m := r.flow.model
	if len(r.used) == 0 {
		return nil
	}
	lane := &m.arcs[r.used[r.random.IntN(len(r.used))].arc]
	if lane.lane.Row == none {
		return nil
	}
	const closeOnly, openOnly, kinds = 0, 1, 6
	kind, c := r.random.IntN(kinds), slices.Clone(r.choices)
	if from := m.siteBefore(lane); kind != openOnly && m.sites[from].optional {
		c[from] = closed
	}
	for _, at := range r.arriving[lane.Head] {
		if rival := m.siteBefore(&m.arcs[at]); kind != closeOnly && r.choices[rival] == closed && r.random.IntN(3) == 0 {
			c[rival] = open
			break
		}
	}
	if slices.Equal(c, r.choices) {
		return nil
	}
	return c
}
