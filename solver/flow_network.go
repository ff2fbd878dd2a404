package solver

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/branch"
	"github.com/hitchcock-solver/hitchcock/solver/internal/restate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

var tableRoles = map[Role]table.Role{Source: table.Source, Hub: table.Hub, Destination: table.Destination}

// flowNetwork returns any problem as the methods for networks see it. It shares the lanes' memory.
func (p *Problem) flowNetwork() *table.Network {
	n := p.network
	if n == nil {
		n = p.tableAsNetwork()
	}
	flows := &table.Network{
		Table: &p.table, Minimum: n.minimums, FixedCost: n.fixedCosts, FixedScale: n.FixedScale,
		From: n.From, To: n.To, Sites: make([]table.Site, len(n.Sites)), MaxOpen: len(n.Sites),
	}
	if n.MaxOpenSites != nil {
		flows.MaxOpen = min(*n.MaxOpenSites, len(n.Sites))
	}
	units := func(number decimal.Decimal, scale int) int64 {
		units, _ := number.Units(scale)
		return units
	}
	t := &p.table
	for k, site := range n.Sites {
		stored := table.Site{
			Role: tableRoles[site.Role()], Limit: table.Unlimited, Minimum: units(site.Minimum, t.QuantityScale),
			UnitCost: units(site.UnitCost, t.CostScale), SingleSource: site.SingleSource,
			MayGoShort: site.ShortageCost != nil, ShortageCost: units(orZero(site.ShortageCost), t.CostScale),
			Optional: site.FixedCost != nil, FixedCost: units(orZero(site.FixedCost), n.FixedScale),
		}
		if limit := site.Limit(); limit != nil {
			stored.Limit = units(*limit, t.QuantityScale)
		}
		flows.Sites[k] = stored
	}
	flows.Connect()
	return flows
}

// tableAsNetwork returns a plain table's lines as sites.
func (p *Problem) tableAsNetwork() *network {
	positions := make([]int32, p.table.Rows+p.table.Cols)
	for k := range positions {
		positions[k] = int32(k)
	}
	sites, firstDestination := p.siteList()
	return &network{Sites: sites, From: positions[:firstDestination], To: positions[firstDestination:]}
}

// workingBytes estimates what the methods make of a network that is in proportion to its lanes.
func (p *Problem) workingBytes() int {
	if p.Traits().Discrete() {
		return branch.MemoryBytes(len(p.network.Sites), p.table.Open)
	}
	return p.restatedBytes()
}

// restatedBytes estimates what the plain table takes that a direct network is restated as.
func (p *Problem) restatedBytes() int {
	if !p.Traits().Direct() || restate.SharesLanes(p.flowNetwork()) {
		return 0
	}
	t := &p.table
	bytes := 4*(len(t.Narrow)+len(t.Col)) + 8*len(t.Wide)
	if t.Capacity != nil || slices.ContainsFunc(p.network.Sites, func(s Site) bool { return !s.Minimum.IsZero() }) {
		bytes += 8 * t.Cells()
	}
	return bytes
}
