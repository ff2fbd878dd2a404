package store

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// NetworkOutline summarises a network by the roles of its sites. Its lists leave out what
// is empty, and run from sources through hubs to destinations.
type NetworkOutline struct {
	Sites        []SiteGroup `json:"sites"`
	Lanes        []LaneGroup `json:"lanes"`
	MaxOpenSites *int        `json:"max_open_sites,omitempty"`
}

// SiteGroup counts the sites of one role, and those of them that have each optional field.
type SiteGroup struct {
	Role          solver.Role `json:"role"`
	Count         int         `json:"count"`
	Capacities    int         `json:"capacities,omitempty"`
	Minimums      int         `json:"minimums,omitempty"`
	UnitCosts     int         `json:"unit_costs,omitempty"`
	ShortageCosts int         `json:"shortage_costs,omitempty"`
	FixedCosts    int         `json:"fixed_costs,omitempty"`
	SingleSourced int         `json:"single_sourced,omitempty"`
}

// LaneGroup counts the lanes from one role to another in the same way, with the extremes
// of their costs.
type LaneGroup struct {
	From       solver.Role     `json:"from"`
	To         solver.Role     `json:"to"`
	Count      int             `json:"count"`
	Lowest     decimal.Decimal `json:"lowest"`
	Highest    decimal.Decimal `json:"highest"`
	Capacities int             `json:"capacities,omitempty"`
	Minimums   int             `json:"minimums,omitempty"`
	FixedCosts int             `json:"fixed_costs,omitempty"`
}

var rolesInOrder = [...]solver.Role{solver.Source, solver.Hub, solver.Destination}

func outlineOf(p *solver.Problem, sites []solver.Site) *NetworkOutline {
	var siteGroups [len(rolesInOrder)]SiteGroup
	var laneGroups [len(rolesInOrder)][len(rolesInOrder)]LaneGroup
	groupOf := make([]int, len(sites))
	for k, site := range sites {
		groupOf[k] = slices.Index(rolesInOrder[:], site.Role())
		siteGroups[groupOf[k]].add(site)
	}
	for lane := range p.Lanes() {
		laneGroups[groupOf[lane.Source]][groupOf[lane.Destination]].add(lane)
	}

	outline := &NetworkOutline{}
	if most, limited := p.MaxOpenSites(); limited {
		outline.MaxOpenSites = &most
	}
	for from, group := range siteGroups {
		if group.Count > 0 {
			outline.Sites = append(outline.Sites, group)
		}
		for to, lanes := range laneGroups[from] {
			if lanes.Count > 0 {
				lanes.From, lanes.To = rolesInOrder[from], rolesInOrder[to]
				outline.Lanes = append(outline.Lanes, lanes)
			}
		}
	}
	return outline
}

func (g *SiteGroup) add(site solver.Site) {
	g.Role = site.Role()
	g.Count++
	g.Capacities += oneIf(site.Capacity != nil)
	g.Minimums += oneIf(!site.Minimum.IsZero())
	g.UnitCosts += oneIf(!site.UnitCost.IsZero())
	g.ShortageCosts += oneIf(site.ShortageCost != nil)
	g.FixedCosts += oneIf(site.FixedCost != nil)
	g.SingleSourced += oneIf(site.SingleSource)
}

func (g *LaneGroup) add(lane solver.Lane) {
	if g.Count == 0 || lane.Cost.Cmp(g.Lowest) < 0 {
		g.Lowest = lane.Cost
	}
	if g.Count == 0 || lane.Cost.Cmp(g.Highest) > 0 {
		g.Highest = lane.Cost
	}
	g.Count++
	g.Capacities += oneIf(lane.Limited)
	g.Minimums += oneIf(!lane.Minimum.IsZero())
	g.FixedCosts += oneIf(!lane.FixedCost.IsZero())
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// Origins returns the sites of each role that some lane leaves: the rows of the network's [CostBlocks].
func (o *NetworkOutline) Origins() []SiteGroup {
	return o.sitesAt(func(lanes LaneGroup) solver.Role { return lanes.From })
}

// Targets returns the sites of each role that some lane reaches: the columns of the network's [CostBlocks].
func (o *NetworkOutline) Targets() []SiteGroup {
	return o.sitesAt(func(lanes LaneGroup) solver.Role { return lanes.To })
}

func (o *NetworkOutline) sitesAt(end func(LaneGroup) solver.Role) []SiteGroup {
	return slices.DeleteFunc(slices.Clone(o.Sites), func(sites SiteGroup) bool {
		return !slices.ContainsFunc(o.Lanes, func(lanes LaneGroup) bool { return end(lanes) == sites.Role })
	})
}
