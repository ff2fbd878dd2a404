// Package flowmodel spells out what a network leaves implicit, for the writers of formats
// that have only variables and bounds.
package flowmodel

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Volumes knows which of a network's sites are served in full.
type Volumes struct {
	Sites          []solver.Site
	Supply, Demand decimal.Decimal
	shortages      bool
}

// VolumesOf adds up the sites.
func VolumesOf(sites []solver.Site) Volumes {
	v := Volumes{Sites: sites}
	for _, site := range sites {
		if site.Supply != nil {
			v.Supply = v.Supply.Add(*site.Supply)
		} else if site.Demand != nil {
			v.Demand = v.Demand.Add(*site.Demand)
		}
		v.shortages = v.shortages || site.ShortageCost != nil
	}
	return v
}

// LeastVolume returns a site's minimum or, if it is served in full, its supply or demand.
func (v Volumes) LeastVolume(site solver.Site) decimal.Decimal {
	full := solver.Destination
	if v.Supply.Cmp(v.Demand) < 0 && !v.shortages {
		full = solver.Source
	}
	if site.Role() == full && site.ShortageCost == nil {
		return *site.Limit()
	}
	return site.Minimum
}

// MostFlow returns a quantity that some best plan exceeds on no lane and at no hub.
//
// A plan is made of paths from sources to destinations, which together carry no more than
// the smaller total, and of cycles. Taking a cycle away opens nothing, so a best plan needs only
// those that a minimum forces, and those that pay. Each of the latter has a capacity on it, or
// the problem would have been refused.
func MostFlow(p *solver.Problem) decimal.Decimal {
	supply, demand := p.Totals()
	paths := slices.MinFunc([]decimal.Decimal{supply, demand}, decimal.Decimal.Cmp)
	if p.Traits().Hubs == 0 && !p.Traits().PassingOn {
		return paths
	}
	var minimums, capacities decimal.Decimal
	mayPay := false
	for lane := range p.Lanes() {
		minimums, capacities = minimums.Add(lane.Minimum), capacities.Add(lane.Capacity)
		mayPay = mayPay || Cost(p, lane).Sign() < 0
	}
	for _, site := range p.Sites() {
		if site.Role() != solver.Hub {
			continue
		}
		minimums, mayPay = minimums.Add(site.Minimum), mayPay || site.UnitCost.Sign() < 0
		if site.Capacity != nil {
			capacities = capacities.Add(*site.Capacity)
		}
	}
	if !mayPay {
		return paths.Add(minimums)
	}
	return paths.Add(minimums).Add(capacities)
}

// Cost returns a lane's cost, or its profit negated.
func Cost(p *solver.Problem, lane solver.Lane) decimal.Decimal {
	if p.Sense() == solver.Maximize {
		return lane.Cost.Neg()
	}
	return lane.Cost
}
