package solvermodel

import (
	"math/big"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// draft turns a balanced network into a problem.
type draft struct {
	intake.Draft
	*network
}

func (n *network) build(settings intake.Settings) (*solver.Problem, error) {
	d := &draft{Draft: intake.Draft{Settings: settings}, network: n}
	d.Sense = n.sense
	if err := settings.CheckLanes(n.objective.place(), int64(len(n.lanes)), len(n.nodes)); err != nil {
		return nil, err
	}
	sites, lanes := d.sites(), d.openLanes()
	d.addNotes(sites)
	add := d.addNetwork
	if n.bipartite() && n.openSites == nil && !slices.ContainsFunc(sites, needsNetwork) && !slices.ContainsFunc(lanes, laneNeedsNetwork) {
		add = d.addTable
	}
	if err := add(sites, lanes); err != nil {
		return nil, err
	}
	return d.Finish()
}

func needsNetwork(s solver.Site) bool {
	return !s.Minimum.IsZero() || s.ShortageCost != nil || s.FixedCost != nil
}

func laneNeedsNetwork(l solver.Lane) bool {
	return l.Name != "" || !l.Minimum.IsZero() || !l.FixedCost.IsZero()
}

// sites returns a site for each node. Our model serves the smaller side in full. Where the
// limits say otherwise, minimums state them, and shortage costs of 0 lift that rule.
func (d *draft) sites() []solver.Site {
	sent, received := d.totals()
	excess := sent.high.Cmp(received.high)
	sourcesFull, destinationsFull := excess <= 0 && sent.fixed(), excess >= 0 && received.fixed()
	sites := make([]solver.Site, len(d.nodes))
	for i, k := range d.nodes {
		site, volume, implied := &sites[i], k.net, d.unbalanced
		switch k.role() {
		case solver.Source:
			site.Supply, implied = d.optional(volume.high), implied || sourcesFull
		case solver.Destination:
			volume = volume.times(minusOne)
			site.Demand, implied = d.optional(volume.high), implied || destinationsFull
			if !implied && !sourcesFull && !volume.fixed() {
				site.ShortageCost = &decimal.Decimal{}
			}
		default:
			if implied = false; k.through != nil {
				volume, site.Capacity = k.through.interval, d.optional(k.through.high)
			}
		}
		if !implied && positive(volume.low) {
			site.Minimum = d.decimal(volume.low)
		}
		if k.opener != nil {
			site.FixedCost = d.optional(d.loss(k.opener))
		}
		if k.label.sheet != nil {
			site.Name = words.Unescape(k.label.text())
		}
	}
	return sites
}

// openLanes returns the lanes that are not closed, between positions among the nodes.
// Parallel ones are named by their cells.
func (d *draft) openLanes() (lanes []solver.Lane) {
	position, parallel := map[*node]int{}, map[[2]*node]int{}
	for i, k := range d.nodes {
		position[k] = i
	}
	open := slices.DeleteFunc(slices.Clone(d.lanes), (*lane).closed)
	for _, l := range open {
		parallel[[2]*node{l.from, l.to}]++
	}
	for _, l := range open {
		made := solver.Lane{Source: position[l.from], Destination: position[l.to], Cost: d.decimal(l.price), Minimum: d.decimal(l.low)}
		if made.Limited = l.high != nil && l.stated || l.binds(); made.Limited {
			made.Capacity = d.decimal(l.high)
		}
		if l.opener != nil {
			made.FixedCost = d.decimal(d.loss(l.opener))
		}
		if parallel[[2]*node{l.from, l.to}] > 1 {
			made.Name = l.at.String()
		}
		lanes = append(lanes, made)
	}
	return lanes
}

func (d *draft) addTable(sites []solver.Site, lanes []solver.Lane) error {
	line := make([]int, len(sites))
	for _, side := range []solver.Side{solver.Sources, solver.Destinations} {
		var places []intake.Place
		lines, taken := d.Lines(side), map[string]bool{}
		for i, site := range sites {
			if (site.Supply != nil) == (side == solver.Sources) {
				line[i], places = len(*lines), append(places, d.nodes[i].at.place())
				*lines = append(*lines, solver.Line{Name: d.uniqueName(i, site.Name, taken), Quantity: *site.Limit()})
			}
		}
		at := func(line int) intake.Place { return places[line] }
		if err := d.CheckLines(side, at, at); err != nil {
			return err
		}
	}
	for _, l := range lanes {
		l.Source, l.Destination = line[l.Source], line[l.Destination]
		d.Add(l)
	}
	return nil
}

func (d *draft) addNetwork(sites []solver.Site, lanes []solver.Lane) error {
	taken := map[string]bool{}
	for i := range sites {
		sites[i].Name = d.uniqueName(i, sites[i].Name, taken)
	}
	if err := d.SetSites(sites, func(site int, _ words.Term) intake.Place { return d.nodes[site].at.place() }); err != nil {
		return err
	}
	for _, l := range lanes {
		d.Add(l)
	}
	d.LocateLanes(func(wanted solver.Lane, _ words.Term) (intake.Place, bool) {
		for _, l := range d.nodes[wanted.Source].out {
			if l.to == d.nodes[wanted.Destination] && (wanted.Name == "" || wanted.Name == l.at.String()) {
				return l.at.place(), true
			}
		}
		return intake.Place{}, false
	})
	if r := d.openSites; r != nil && r.high != nil {
		return d.SetMaxOpenSites(d.decimal(r.high), r.at.place())
	}
	return nil
}

// uniqueName tells a node from others of its name by its constraint's cell. The model keeps
// them apart, so a repeated name is no fault.
func (d *draft) uniqueName(node int, name string, taken map[string]bool) string {
	for name != "" && taken[name] {
		name += " (" + d.nodes[node].at.String() + ")"
	}
	taken[name] = true
	return name
}

func (d *draft) addNotes(sites []solver.Site) {
	if d.sense == solver.Maximize && d.Settings.Sense == "" {
		d.Notef("The total is maximised, as the Solver model asks (%s).", d.objective.place().Within)
	}
	if sent, received := d.totals(); d.unbalanced {
		d.Notef("The Solver model has no plan, as the supplies total %v and the demands %v. The smaller side is served in full instead.",
			d.decimal(sent.high), d.decimal(received.high))
	}
	if d.capped != nil {
		d.Notef("Where the Solver model's signs set a site no upper limit (the first at %s), its supply or demand is the most that it could be, and any lower limit is its minimum.",
			d.capped.at.place().Within)
	}
	if slices.ContainsFunc(sites, func(s solver.Site) bool { return s.ShortageCost != nil }) {
		d.Notef("The Solver model's signs let some destinations receive less than their demand, so those have a shortage cost of 0.")
	}
	var closed, free []*lane
	for _, l := range d.lanes {
		switch from := l.priceFrom; {
		case l.closed():
			closed = append(closed, l)
		case from != nil && from.left == nil && from.at.kind() == worksheet.Empty:
			free = append(free, l)
		}
	}
	d.noteLanes("The Solver model closes %s (the first at %s).", closed)
	d.noteLanes("An empty cost counts as 0 in the Solver model, and so it does here for %s (the first at %s).", free)
}

func (d *draft) noteLanes(format string, lanes []*lane) {
	if len(lanes) > 0 {
		d.Notef(format, phrase.Count(len(lanes), "lane"), lanes[0].at.place().Within)
	}
}

func (d *draft) optional(r *big.Rat) *decimal.Decimal {
	if r == nil {
		return nil
	}
	return new(d.decimal(r))
}

func (d *draft) decimal(r *big.Rat) decimal.Decimal {
	number, exact := toDecimal(r)
	if !exact {
		d.Notef("Where a division in the Solver model does not end, it was rounded to %d digits.", significantDigits)
	}
	return number
}

// significantDigits are as many as a spreadsheet keeps.
const significantDigits = 15

func toDecimal(r *big.Rat) (number decimal.Decimal, exact bool) {
	if places, exact := r.FloatPrec(); exact {
		units := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil)
		return decimal.FromBig(units.Quo(units.Mul(units, r.Num()), r.Denom()), places), true
	}
	return decimal.MustParse(new(big.Float).SetRat(r).Text('e', significantDigits-1)), false
}
