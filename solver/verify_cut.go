package solver

import (
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// measureCut measures a network's bottleneck, by Hoffman's condition: what must leave a set of
// sites cannot exceed what can reach it, nor the reverse.
func measureCut(p *Problem, b *Bottleneck) (required, available decimal.Decimal, err error) {
	sites, inFull := p.network.Sites, servedInFull(p, p.network.Sites)
	// Goods are followed towards the side's sites: forwards to destinations, or back to sources.
	// A site's near end is where they come in on that way, and its far end where they go on.
	near, far := make([]bool, len(sites)), make([]bool, len(sites))
	for _, part := range []struct {
		members   []int
		near, far bool
	}{{b.Lines, true, true}, {b.FullHubs, false, true}, {b.MinimumHubs, true, false}} {
		for _, k := range part.members {
			if k < 0 || k >= len(sites) || near[k] || far[k] || part.near != part.far && sites[k].Role() != Hub {
				return required, available, fmt.Errorf("the bottleneck's site %d is repeated, not in the problem, or not a hub", k)
			}
			near[k], far[k] = part.near, part.far
		}
	}

	for k, site := range sites {
		onSide := site.Role() != Hub && (site.Role() == Source) == (b.Side == Sources)
		switch {
		case !near[k] && !far[k], site.Role() == Hub && near[k] && far[k]:
		case onSide && inFull(site):
			required = required.Add(*site.Limit())
		case onSide || !far[k]:
			required = required.Add(site.Minimum)
		case site.Limit() == nil:
			return required, available, fmt.Errorf("the bottleneck proves nothing: the hub %q has no capacity", site.Name)
		default:
			available = available.Add(*site.Limit())
		}
	}
	forced, allowed, err := measureCutLanes(p, b.Side, near, far)
	return required.Add(forced), available.Add(allowed), err
}

// measureCutLanes adds up the minimums of the lanes that lead out of a cut, and the capacities of
// those that lead in.
func measureCutLanes(p *Problem, side Side, near, far []bool) (forced, allowed decimal.Decimal, err error) {
	for lane := range p.Lanes() {
		from, to := lane.Source, lane.Destination
		if side == Sources {
			from, to = to, from
		}
		switch {
		case far[from] == near[to]:
		case far[from]:
			forced = forced.Add(lane.Minimum)
		case lane.Limited:
			allowed = allowed.Add(lane.Capacity)
		default:
			return forced, allowed, fmt.Errorf("the bottleneck proves nothing: %s has no capacity", p.describe(lane))
		}
	}
	return forced, allowed, nil
}
