package dimacs

import (
	"cmp"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/flowmodel"
)

// siteArcs is how a network's sites are stated as nodes and arcs. Site k is node k+1.
//
// A source or a destination has its supply or demand as its flow. If it need not be served in
// full, an arc to or from one spare node carries what it leaves. A hub with a limit or a cost
// gets a second node, from which its lanes leave, and the arc between the two has its volume.
type siteArcs struct {
	// flows has each node's flow, in order.
	flows []decimal.Decimal
	// exits has, for each site, the node that its lanes leave.
	exits []int
	arcs  []arc
	// constant is what the total has beside the arcs' costs.
	constant decimal.Decimal
}

func newSiteArcs(sites []solver.Site, unlimited decimal.Decimal) *siteArcs {
	volumes := flowmodel.VolumesOf(sites)
	spare := len(sites) + 1
	s := &siteArcs{flows: make([]decimal.Decimal, spare), exits: make([]int, len(sites))}
	s.flows[spare-1] = volumes.Demand.Sub(volumes.Supply)
	for k, site := range sites {
		s.exits[k] = k + 1
		if site.Role() == solver.Hub {
			s.addHub(k, site, unlimited)
			continue
		}
		limit := *site.Limit()
		left := arc{from: k + 1, to: spare, capacity: limit.Sub(volumes.LeastVolume(site)), cost: site.UnitCost.Neg()}
		s.flows[k], s.constant = limit, s.constant.Add(limit.Mul(site.UnitCost))
		if site.Role() == solver.Destination {
			s.flows[k], left.from, left.to = limit.Neg(), spare, k+1
		}
		if site.ShortageCost != nil {
			left.cost = left.cost.Add(*site.ShortageCost)
		}
		if !left.capacity.IsZero() {
			s.arcs = append(s.arcs, left)
		}
	}
	return s
}

func (s *siteArcs) addHub(k int, hub solver.Site, unlimited decimal.Decimal) {
	if hub.Capacity == nil && hub.Minimum.IsZero() && hub.UnitCost.IsZero() {
		return
	}
	s.flows = append(s.flows, decimal.Decimal{})
	s.exits[k] = len(s.flows)
	s.arcs = append(s.arcs, arc{from: k + 1, to: s.exits[k], low: hub.Minimum, capacity: *cmp.Or(hub.Capacity, &unlimited), cost: hub.UnitCost})
}
