package results

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Network words the result of a problem that is stated with sites.
type Network struct {
	Style  Style
	Result *solver.Result
	Traits solver.Traits
	// Sites are the problem's.
	Sites []solver.Site
}

// Breakdown lists the parts of the total that the problem has, signed so that they add up to it.
// It has no rows if the lanes are all there is.
func (n Network) Breakdown() datatable.Table {
	type part struct {
		name   string
		amount decimal.Decimal
	}
	var parts []part
	sense, b := n.Result.Sense, n.Result.Breakdown
	charge := func(name string, amount decimal.Decimal, applies bool) {
		if applies {
			parts = append(parts, part{name, InTotal(sense, amount)})
		}
	}
	if b != nil {
		charge("Unit costs at sites", b.Sites, slices.ContainsFunc(n.Sites, func(s solver.Site) bool { return !s.UnitCost.IsZero() }))
		charge("Shortage costs", b.Shortage, hasShortageCosts(n.Sites))
		charge("Fixed costs", b.Fixed, n.Traits.FixedCosts)
	}
	if parts != nil {
		parts = slices.Insert(parts, 0, part{"Shipping " + n.Style.Terms(sense).Noun + "s", b.Lanes})
	}
	return tableOf("The total in parts", "", parts,
		textField("Part", func(p part) string { return p.name }),
		moneyField(n.Style, "Amount", parts, func(p part) *decimal.Decimal { return &p.amount }))
}

// InTotal is what a cost of a site, or a fixed cost, adds to the total.
func InTotal(sense solver.Sense, cost decimal.Decimal) decimal.Decimal {
	if sense == solver.Maximize {
		return cost.Neg()
	}
	return cost
}

func hasShortageCosts(sites []solver.Site) bool {
	return slices.ContainsFunc(sites, func(s solver.Site) bool { return s.ShortageCost != nil })
}

// Bottleneck lists the sites that rule a plan out and match the query, first the hubs on the bottleneck's edge.
func (n Network) Bottleneck(query string) datatable.Table {
	type member struct {
		*solver.Site
		part string
	}
	var members []member
	add := func(positions []int, part string) {
		for _, k := range positions {
			members = append(members, member{&n.Sites[k], part})
		}
	}
	b := n.Result.Bottleneck
	note := "Together, the sites inside need more than can reach them."
	if b.Side == solver.Sources {
		note = "Together, the sites inside must get rid of more than can leave them."
	}
	add(b.FullHubs, "On the edge, and full")
	add(b.MinimumHubs, "On the edge, with a minimum")
	add(b.Lines, "Inside")
	members = Search(members, query, func(m member) (string, string) { return m.Name, "" })
	limit := func(heading string, of func(member) *decimal.Decimal) field[member] {
		return figureField(n.Style.Heading(heading), members, of).unsummed().ifAny(members)
	}
	return tableOf("Sites of the bottleneck", note, members,
		textField("Site", func(m member) string { return m.Name }),
		textField("Role", func(m member) string { return string(m.Role()) }),
		textField("Where", func(m member) string { return m.part }),
		limit("Supply", func(m member) *decimal.Decimal { return m.Supply }),
		limit("Capacity", func(m member) *decimal.Decimal { return m.Capacity }),
		limit("Demand", func(m member) *decimal.Decimal { return m.Demand }),
		limit("Minimum", func(m member) *decimal.Decimal { return unlessZero(m.Minimum) }))
}

// Matrix is [Matrix] for a network that is [solver.Traits.Direct].
func (n Network) Matrix() datatable.Table {
	lines := map[solver.Role][]solver.Line{}
	index := make([]int, len(n.Sites))
	for k, site := range n.Sites {
		index[k] = len(lines[site.Role()])
		lines[site.Role()] = append(lines[site.Role()], solver.Line{Name: site.Name})
	}
	shipments := slices.Clone(n.Result.Shipments)
	for k, s := range shipments {
		shipments[k].Source, shipments[k].Destination = index[s.Source], index[s.Destination]
	}
	return Matrix(lines[solver.Source], lines[solver.Destination], shipments)
}
