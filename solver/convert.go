package solver

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// resultOf states a method's plan in the user's names and units.
func (p *Problem) resultOf(plan table.Plan) *Result {
	result := &Result{
		Status: Feasible, Sense: p.header.Sense, SolverVersion: Version,
		Shipments: []Shipment{}, Notes: p.Notes(),
	}
	if plan.Status == table.Infeasible {
		result.Status = Infeasible
		switch {
		case p.network == nil:
			result.Bottleneck = p.bottleneck(plan.Bottleneck)
		case plan.Cut != nil:
			result.Bottleneck = p.bottleneckOfCut(plan.Cut)
		default:
			result.Bottleneck = p.bottleneckOfChoices()
		}
		return result
	}

	p.addShipments(result, p.shipmentsOf(plan.Flows))
	if plan.Status == table.Optimal {
		result.Status, result.Duals = Optimal, p.duals(plan)
	}
	if plan.Rerouted {
		result.Notes = append(result.Notes, "The rule ran into a dead end, so shipments were rerouted to complete the plan.")
	}
	if result.RoundingBound = p.roundingBound(); !result.RoundingBound.IsZero() {
		result.Notes = append(result.Notes, "Rounding moves the total by at most "+result.RoundingBound.String()+".")
	}
	return result
}

func (p *Problem) shipmentsOf(flows []table.Flow) []Shipment {
	slices.SortFunc(flows, func(a, b table.Flow) int {
		return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Col, b.Col))
	})
	shipments := make([]Shipment, len(flows))
	for k, flow := range flows {
		at, _ := p.table.Find(int(flow.Row), int(flow.Col))
		shipments[k] = p.shipmentOn(p.laneAt(int(flow.Row), at), p.quantity(flow.Quantity))
	}
	return shipments
}

func (p *Problem) shipmentOn(lane Lane, quantity decimal.Decimal) Shipment {
	from, to := p.endNames(lane.Source, lane.Destination)
	return Shipment{
		Source: lane.Source, SourceName: from, Destination: lane.Destination, DestinationName: to,
		LaneName: lane.Name, Quantity: quantity, UnitCost: lane.Cost, FixedCost: lane.FixedCost,
	}
}

// addShipments sets the shipments and what follows from them, in place of any that the result had.
func (p *Problem) addShipments(result *Result, shipments []Shipment) {
	result.Shipments, result.UnusedSupply, result.UnmetDemand = shipments, nil, nil
	sites, firstDestination := p.siteList()
	uses, parts := make([]SiteUse, len(sites)), &Breakdown{}
	for _, s := range shipments {
		from, to := &uses[s.Source], &uses[firstDestination+s.Destination]
		parts.Lanes, parts.Fixed = parts.Lanes.Add(s.Cost()), parts.Fixed.Add(s.FixedCost)
		from.Leaves, to.Arrives = from.Leaves.Add(s.Quantity), to.Arrives.Add(s.Quantity)
	}
	if p.Traits().Discrete() {
		result.OpenSites = []string{}
	}
	for k, site := range sites {
		use := &uses[k]
		left := use.complete(site, parts)
		switch {
		case left.IsZero():
		case use.Role == Source:
			result.UnusedSupply = append(result.UnusedSupply, Leftover{Index: k, Name: site.Name, Quantity: left})
		case use.Role == Destination:
			result.UnmetDemand = append(result.UnmetDemand, Leftover{Index: k - firstDestination, Name: site.Name, Quantity: left})
		}
		if use.Open() && site.FixedCost != nil {
			result.OpenSites = append(result.OpenSites, site.Name)
		}
	}
	if p.network != nil {
		result.Sites = uses
	}
	charges := parts.Sites.Add(parts.Shortage).Add(parts.Fixed)
	result.Breakdown, result.Objective = parts, new(parts.Lanes.Add(p.oriented(charges)))
}

// complete fills in a use whose lanes are added up, and adds its costs to a breakdown. It returns
// what the volume leaves of the site's limit.
func (u *SiteUse) complete(site Site, parts *Breakdown) (left decimal.Decimal) {
	u.Name, u.Role, u.Limit, u.FixedCost = site.Name, site.Role(), cloned(site.Limit()), cloned(site.FixedCost)
	u.Volume = u.Role.volume(u.Arrives, u.Leaves)
	left = orZero(u.Limit).Sub(u.Volume)
	pay := func(part *decimal.Decimal, cost decimal.Decimal) {
		if !cost.IsZero() {
			*part, u.Cost = part.Add(cost), u.Cost.Add(cost)
		}
	}
	pay(&parts.Sites, u.Volume.Mul(site.UnitCost))
	pay(&parts.Shortage, left.Mul(orZero(site.ShortageCost)))
	if u.Open() {
		pay(&parts.Fixed, orZero(site.FixedCost))
	}
	return left
}

// duals fixes the first source's dual at 0, as textbooks do, unless a dummy line
// already holds that place.
func (p *Problem) duals(plan table.Plan) *Duals {
	if p.network != nil {
		duals := &Duals{}
		for k, site := range p.flowNetwork().Sites {
			duals.Sources = append(duals.Sources, p.cost(-plan.Prices[site.Out]))
			duals.Destinations = append(duals.Destinations, p.cost(plan.Prices[k]))
		}
		return duals
	}
	var offset int64
	if p.table.Surplus() == 0 {
		offset = plan.U[0]
	}
	shifted := func(stored []int64, by int64) []decimal.Decimal {
		duals := make([]decimal.Decimal, len(stored))
		for i, dual := range stored {
			duals[i] = p.cost(dual + by)
		}
		return duals
	}
	return &Duals{Sources: shifted(plan.U, -offset), Destinations: shifted(plan.V, offset)}
}

// planOf returns a verified result's shipments and duals as a plan of n, the problem's network.
// It fails if they have digits that the table's scales lack.
func (p *Problem) planOf(n *table.Network, result *Result) (plan table.Plan, ok bool) {
	for _, s := range result.Shipments {
		quantity, fits := s.Quantity.Units(p.table.QuantityScale)
		if !fits {
			return table.Plan{}, false
		}
		if c, _, _ := p.findLane(s.Source, s.Destination, s.LaneName); quantity > 0 {
			plan.Flows = append(plan.Flows, table.Flow{Row: int32(c.row), Col: int32(c.col), Quantity: quantity})
		}
	}
	if result.Duals == nil {
		return plan, true
	}
	leaving, reaching := p.storedDuals(result.Duals.Sources), p.storedDuals(result.Duals.Destinations)
	plan.Prices = make([]int64, n.Root+1)
	for k, dual := range leaving {
		plan.Prices[n.Sites[k].Out] = -dual
	}
	copy(plan.Prices[len(n.Sites)-len(reaching):], reaching)
	return plan, leaving != nil && reaching != nil
}

// storedDuals returns duals in the table's units and sense, or nil unless all fit
// with room to form a reduced cost.
func (p *Problem) storedDuals(duals []decimal.Decimal) []int64 {
	const limit = 3 << 60
	stored := make([]int64, len(duals))
	for i, dual := range duals {
		units, fits := p.oriented(dual).Units(p.table.CostScale)
		if !fits || units > limit || units < -limit {
			return nil
		}
		stored[i] = units
	}
	return stored
}
