package export

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/spreadsheet"
)

// networkSheets lays a network out as a table of sites, and then its lanes: as a list, or as
// a matrix for each of their numbers.
type networkSheets struct {
	p     *solver.Problem
	sites []solver.Site
	// names are the sites', escaped.
	names    []string
	named    bool
	numbers  []laneNumber
	asMatrix bool
}

func newNetworkSheets(p *solver.Problem, maxColumns int) *networkSheets {
	used := usedBy(p)
	_, destinations := p.Size()
	n := &networkSheets{p: p, sites: p.Sites(), named: used.name, asMatrix: denseNetwork(p) && !used.name && destinations < maxColumns}
	for _, site := range n.sites {
		n.names = append(n.names, words.Escape(site.Name))
	}
	n.numbers = []laneNumber{{priceHeading(p), priceHeading(p) + "s", cost}}
	if used.minimum {
		n.numbers = append(n.numbers, laneNumber{"Minimum", "Lane minimums", minimum})
	}
	if p.HasCapacities() {
		n.numbers = append(n.numbers, laneNumber{"Capacity", words.LaneCapacities, capacity})
	}
	if used.fixedCost {
		n.numbers = append(n.numbers, laneNumber{"Fixed cost", "Lane fixed costs", fixedCost})
	}
	return n
}

// size returns the rows of the longest table, and about how many cells all have.
func (n *networkSheets) size() (rows, cells int) {
	const cellsPerSite, endsPerLane = 4, 2
	cells = cellsPerSite * len(n.sites)
	numbers := len(n.numbers) + len(n.p.Traits().Measures)
	if sources, destinations := n.p.Size(); n.asMatrix {
		return len(n.sites) + 1, cells + numbers*sources*destinations
	}
	return max(len(n.sites), n.p.OpenLanes()) + 1, cells + (endsPerLane+numbers)*n.p.OpenLanes()
}

func (n *networkSheets) tables() []spreadsheet.Table {
	tables := []spreadsheet.Table{n.siteList()}
	if n.asMatrix {
		for _, number := range n.numbers {
			tables = append(tables, number.matrix(n.p, number.title, n.names, n.names))
		}
		tables = append(tables, measureMatrices(n.p, n.names, n.names)...)
	} else {
		tables = append(tables, n.laneList())
	}
	return append(tables, about(n.p)...)
}

func (n *networkSheets) siteList() spreadsheet.Table {
	type site = solver.Site
	numberOf := func(field words.Term) func(site) spreadsheet.Cell {
		return func(s site) spreadsheet.Cell { return optionalNumber(intake.SiteNumber(&s, field)) }
	}
	degrees := func(of func(*solver.Place) float64) func(site) spreadsheet.Cell {
		return func(s site) spreadsheet.Cell {
			if s.Place == nil {
				return spreadsheet.Cell{}
			}
			return floatCell(of(s.Place))
		}
	}
	sites := slices.Values(n.sites)
	return listTable("Sites", sites, append([]column[site]{
		{"Site", func(s site) spreadsheet.Cell { return spreadsheet.Text(words.Escape(s.Name)) }},
		{"Supply", numberOf(words.TermSupply)},
		{"Demand", numberOf(words.TermDemand)},
	}, filledColumns(sites, []column[site]{
		{"Capacity", numberOf(words.TermCapacity)},
		{"Minimum", numberOf(words.TermMinimum)},
		{"Unit cost", numberOf(words.TermUnitCost)},
		{"Shortage cost", numberOf(words.TermShortageCost)},
		{"Fixed cost", numberOf(words.TermFixedCost)},
		{"Single source", func(s site) spreadsheet.Cell { return optionalText(map[bool]string{true: "yes"}[s.SingleSource]) }},
		{"Latitude", degrees(func(at *solver.Place) float64 { return at.Latitude })},
		{"Longitude", degrees(func(at *solver.Place) float64 { return at.Longitude })},
	})...))
}

func (n *networkSheets) laneList() spreadsheet.Table {
	columns := []column[solver.Lane]{
		{"From", func(lane solver.Lane) spreadsheet.Cell { return spreadsheet.Text(n.names[lane.Source]) }},
		{"To", func(lane solver.Lane) spreadsheet.Cell { return spreadsheet.Text(n.names[lane.Destination]) }},
	}
	for _, number := range slices.Concat(n.numbers, measureNumbers(n.p)) {
		columns = append(columns, column[solver.Lane]{number.heading, func(lane solver.Lane) spreadsheet.Cell { return number.field(&lane).cell() }})
	}
	if n.named {
		columns = append(columns, column[solver.Lane]{"Lane name", func(lane solver.Lane) spreadsheet.Cell { return optionalText(words.Escape(lane.Name)) }})
	}
	return listTable("Lanes", n.p.Lanes(), columns)
}
