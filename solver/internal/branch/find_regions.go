package branch

import (
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

const (
	// A region grows to at most regionSites sites in use, and is kept if the ascent's average falls
	// short of it by leastShortfall of its unit.
	regionSites    = 10
	leastShortfall = 0.03
	// inUse is the least use of a site that counts.
	inUse = 0.01
	// maxSeeds is the most sites from which one round grows sets.
	maxSeeds = 500
)

// regionFinder looks for regions whose rule the last ascent's average breaks. From each site that
// is partly open, it grows a set by the site that shares most destinations with it.
type regionFinder struct {
	*ascent
	// served has each part's destinations, and servers each destination's parts.
	served, servers [][]share
	// fromSet has what the set brings each node, and affinity each part's share in the set's destinations.
	fromSet, affinity []float64
	destinations      []int32
}

// share is an amount on a lane, with its other end.
type share struct {
	other  int32
	amount float64
}

// findRegions returns new regions.
func (a *ascent) findRegions() (found []region) {
	if a.laneChoices || a.network.Minimum != nil {
		return nil
	}
	f := regionFinder{ascent: a, served: make([][]share, len(a.parts)), servers: make([][]share, a.root+1)}
	for k, p := range a.parts {
		for at := p.items.first; at < p.items.end; at++ {
			if it := a.items[at]; a.itemUse[at] > mul(inUse, it.room) && f.demand(it.head) > 0 {
				f.served[k], f.servers[it.head] = append(f.served[k], share{it.head, a.itemUse[at]}), append(f.servers[it.head], share{int32(k), a.itemUse[at]})
			}
		}
	}
	taken, seeds := make([]bool, len(a.parts)), 0
	for k, p := range a.parts {
		if use := a.siteUse[k]; !p.undecided || taken[k] || min(use, 1-use) < 5*inUse {
			continue
		}
		if seeds++; seeds > maxSeeds || a.ctx.Err() != nil {
			break
		}
		if parts, g := f.grow(int32(k)); parts != nil {
			for _, part := range parts {
				taken[part] = true
			}
			found = append(found, f.widen(g))
		}
	}
	return found
}

// demand returns what a node must get, if it is a destination that only receives.
func (m *model) demand(node int32) int64 {
	if node == m.root || m.siteAt[node] != none || m.network.Sites[node].Role != table.Destination {
		return 0
	}
	return m.network.Sites[node].Least()
}

// grow returns the set on the way that breaks its rule the most, if any does so enough.
func (f *regionFinder) grow(seed int32) (best []int32, broken region) {
	f.fromSet, f.affinity, f.destinations = cleared(f.fromSet, len(f.servers)), cleared(f.affinity, len(f.parts)), f.destinations[:0]
	most := leastShortfall
	for set, next := []int32(nil), seed; len(set) < regionSites; {
		set, f.affinity[next] = append(set, next), math.Inf(-1)
		for _, s := range f.served[next] {
			if f.fromSet[s.other] == 0 {
				f.destinations = append(f.destinations, s.other)
			}
			f.fromSet[s.other] += s.amount
			for _, rival := range f.servers[s.other] {
				f.affinity[rival.other] += min(s.amount, rival.amount)
			}
		}
		for _, part := range []float64{0.25, 0.5, 0.8} {
			if g, shortfall := f.weigh(set, seed, part); shortfall > most {
				best, broken, most = set, g, shortfall
			}
		}
		if next = int32(slices.Index(f.affinity, slices.Max(f.affinity))); f.affinity[next] <= 0 {
			break
		}
	}
	return best, broken
}

// weigh makes a region of a set and the destinations that get more than some part of their demand
// from it. It returns how far the average falls short of that, in units of the seed's limit.
func (f *regionFinder) weigh(set []int32, seed int32, part float64) (g region, shortfall float64) {
	var sites, destinations []int32
	var demand int64
	var others float64
	for _, node := range f.destinations {
		if needs := f.demand(node); f.fromSet[node] > mul(part, float64(needs)) {
			destinations, demand, others = append(destinations, node), demand+needs, others+max(float64(needs)-f.fromSet[node], 0)
		}
	}
	for _, k := range set {
		sites = append(sites, f.parts[k].site)
	}
	g = f.newRegion(sites, destinations, demand, max(f.arcs[f.sites[f.parts[seed].site].through].Most, 1))
	shortfall = g.required - others
	for i, k := range set {
		shortfall -= mul(g.weights[i], f.siteUse[k])
	}
	return g, shortfall / g.unit
}

// widen adds the idle sites that would serve the region if they opened. That makes the rule stricter.
func (f *regionFinder) widen(g region) region {
	inside := make([]bool, f.root+1)
	var demand int64
	for _, node := range g.destinations {
		inside[node], demand = true, demand+f.demand(node)
	}
	sites := g.sites
	for k := range f.parts {
		p := &f.parts[k]
		serves := func(t take) bool { return inside[f.items[t.item].head] }
		if p.undecided && f.siteUse[k] < 5*inUse && !slices.Contains(sites, p.site) && slices.ContainsFunc(f.takes[p.takes.first:p.takes.end], serves) {
			sites = append(sites, p.site)
		}
	}
	return f.newRegion(sites, g.destinations, demand, int64(g.unit))
}
