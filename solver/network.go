package solver

import (
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// network is what a problem that is stated with sites has beside its table of lanes.
//
// That table has a row for each source, and for each other site that a lane leaves. It has a
// column for each destination, and for each other site that a lane reaches; where the lanes to
// a site differ in name, a column for each name. So no two lanes share a cell, and a network
// is stored as flat or as sparse as a plain table with the same lanes.
type network struct {
	Sites        []Site `json:"sites"`
	MaxOpenSites *int   `json:"max_open_sites,omitempty"`
	// From has each row's site and To each column's, both ascending.
	From []int32 `json:"from"`
	To   []int32 `json:"to"`
	// LaneNames is nil, or has each column's name, ascending among those of one site.
	LaneNames []string `json:"lane_names,omitempty"`
	// A stored fixed cost f stands for f / 10^FixedScale, which is off by at most FixedError.
	FixedScale int             `json:"fixed_scale"`
	FixedError decimal.Decimal `json:"fixed_error,omitzero"`

	// These are nil, or have a number for each of the table's lanes.
	minimums, fixedCosts []int64

	traits Traits
}

// Traits say how a problem goes beyond a plain table, which has none of them.
type Traits struct {
	// Sites says that the problem is stated with [Builder.Sites]. The indices of its lanes,
	// shipments, leftovers and duals are then positions in [Problem.Sites].
	Sites bool `json:"sites,omitempty"`
	Hubs  int  `json:"hubs,omitempty"`
	// PassingOn says that a lane reaches a source or leaves a destination.
	PassingOn     bool `json:"passing_on,omitempty"`
	ParallelLanes bool `json:"parallel_lanes,omitempty"`
	// FixedCosts says that a site or a lane has one.
	FixedCosts     bool `json:"fixed_costs,omitempty"`
	SingleSourcing bool `json:"single_sourcing,omitempty"`
	// SiteLimit says that the problem has a [Builder.MaxOpenSites].
	SiteLimit bool `json:"site_limit,omitempty"`
	// Uncertain says that some lane's cost is.
	Uncertain bool `json:"uncertain,omitempty"`
	// Measures names the lanes' further numbers, in alphabetical order.
	Measures []string `json:"measures,omitempty"`
}

// Direct reports whether each lane runs from a source to a destination and no other lane
// joins the same two, so that the lanes can be drawn as a tableau.
func (t Traits) Direct() bool { return t.Hubs == 0 && !t.PassingOn && !t.ParallelLanes }

// Discrete reports whether the problem has choices of yes or no. Its optimum is then
// proved by a search and its [Result.Bound], and not by duals.
func (t Traits) Discrete() bool { return t.FixedCosts || t.SingleSourcing || t.SiteLimit }

// SearchedBy reports whether a method, given by its id, solves the problem by a search. A search
// may take long, and may end with a plan that is not proved.
func (t Traits) SearchedBy(method string) bool { return method == DefaultMethod && t.Discrete() }

// Traits returns how the problem goes beyond a plain table.
func (p *Problem) Traits() (traits Traits) {
	if p.network != nil {
		traits = p.network.traits
	}
	traits.Uncertain, traits.Measures = p.measures.Corners != nil, p.measures.names()
	return traits
}

// MaxOpenSites returns how many of the sites with a fixed cost may be open, if that is limited.
func (p *Problem) MaxOpenSites() (most int, limited bool) {
	if !p.Traits().SiteLimit {
		return 0, false
	}
	return *p.network.MaxOpenSites, true
}

// Sites returns a copy of the sites. Those of a plain table are its sources and then its
// destinations, named as by [SitesOf].
func (p *Problem) Sites() []Site {
	if p.network == nil {
		return SitesOf(p.header.Sources, p.header.Destinations)
	}
	sites := make([]Site, len(p.network.Sites))
	for k, site := range p.network.Sites {
		sites[k] = site.clone()
	}
	return sites
}

// SitesOf returns a table's sources and then its destinations as sites. No two sites share
// a name, so a destination that is named like a source gets " (destination)" after its name.
func SitesOf(sources, destinations []Line) []Site {
	sites := make([]Site, 0, len(sources)+len(destinations))
	roleOf := make(map[string]Role, cap(sites))
	for _, line := range destinations {
		roleOf[line.Name] = Destination
	}
	for _, line := range sources {
		roleOf[line.Name] = Source
		sites = append(sites, Site{Name: line.Name, Supply: new(line.Quantity), Place: cloned(line.Place)})
	}
	for _, line := range destinations {
		name := line.Name
		if name != "" && roleOf[name] == Source {
			name += " (destination)"
			for n := 2; roleOf[name] != ""; n++ {
				name = line.Name + " (destination " + strconv.Itoa(n) + ")"
			}
		}
		sites = append(sites, Site{Name: name, Demand: new(line.Quantity), Place: cloned(line.Place)})
	}
	return sites
}

// siteList returns the sites to be read, with a plain table's lines under their own names. A
// lane's destination is firstDestination further on in the list than its index says.
func (p *Problem) siteList() (sites []Site, firstDestination int) {
	if p.network != nil {
		return p.network.Sites, 0
	}
	sources, destinations := p.header.Sources, p.header.Destinations
	sites = make([]Site, 0, len(sources)+len(destinations))
	for i := range sources {
		sites = append(sites, Site{Name: sources[i].Name, Supply: &sources[i].Quantity})
	}
	for j := range destinations {
		sites = append(sites, Site{Name: destinations[j].Name, Demand: &destinations[j].Quantity})
	}
	return sites, len(sources)
}

// lines returns the sites of one role as lines.
func (n *network) lines(role Role) []Line {
	count := 0
	for k := range n.Sites {
		if n.Sites[k].Role() == role {
			count++
		}
	}
	lines := slices.Grow([]Line(nil), count)
	for k := range n.Sites {
		if site := &n.Sites[k]; site.Role() == role {
			lines = append(lines, Line{Name: site.Name, Quantity: *site.Limit(), Place: site.Place})
		}
	}
	return lines
}

func (n *network) laneName(col int) string {
	if n.LaneNames == nil {
		return ""
	}
	return n.LaneNames[col]
}

// row returns the row of the lanes that leave a site.
func (n *network) row(site int) (row int, found bool) {
	return slices.BinarySearch(n.From, int32(site))
}

// columns returns the half-open range of the columns of the lanes that reach a site.
func (n *network) columns(site int) (first, end int) {
	first, _ = slices.BinarySearch(n.To, int32(site))
	end, _ = slices.BinarySearch(n.To, int32(site)+1)
	return first, end
}

// namedCell returns the cell of the lane that has this name, open or not.
func (n *network) namedCell(from, to int, name string) (_ cell, found bool) {
	row, leaves := n.row(from)
	first, end := n.columns(to)
	offset, named := 0, name == "" && first < end
	if n.LaneNames != nil {
		offset, named = slices.BinarySearch(n.LaneNames[first:end], name)
	}
	return cell{row, first + offset}, leaves && named
}

// findTraits works out the traits, and the lines, once the table is filled.
func (p *Problem) findTraits() {
	n := p.network
	p.header.Sources, p.header.Destinations = n.lines(Source), n.lines(Destination)
	has := func(role Role) func(int32) bool {
		return func(site int32) bool { return n.Sites[site].Role() == role }
	}
	n.traits = Traits{
		Sites:          true,
		Hubs:           len(n.Sites) - len(p.header.Sources) - len(p.header.Destinations),
		PassingOn:      slices.ContainsFunc(n.From, has(Destination)) || slices.ContainsFunc(n.To, has(Source)),
		ParallelLanes:  n.LaneNames != nil && p.hasParallelLanes(),
		FixedCosts:     n.fixedCosts != nil || slices.ContainsFunc(n.Sites, func(s Site) bool { return s.FixedCost != nil }),
		SingleSourcing: slices.ContainsFunc(n.Sites, func(s Site) bool { return s.SingleSource }),
		SiteLimit:      n.MaxOpenSites != nil,
	}
}

func (p *Problem) hasParallelLanes() bool {
	t := &p.table
	for row := range t.Rows {
		last := int32(-1)
		for at, end := t.RowLanes(row); at < end; at++ {
			if _, open := t.Cost(at); !open {
				continue
			}
			site := p.network.To[t.ColOf(row, at)]
			if site == last {
				return true
			}
			last = site
		}
	}
	return false
}

// memoryBytes estimates what the network adds to its table and its lines.
func (n *network) memoryBytes() int {
	const perSite, perName = 200, 16
	bytes := perSite*len(n.Sites) + 4*(len(n.From)+len(n.To)) + 8*(len(n.minimums)+len(n.fixedCosts))
	for _, site := range n.Sites {
		if site.Role() == Hub {
			bytes += len(site.Name)
		}
	}
	for _, name := range n.LaneNames {
		bytes += perName + len(name)
	}
	return bytes
}
