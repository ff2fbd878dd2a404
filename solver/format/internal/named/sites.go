package named

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

func (r *reader) isNetwork() bool { return r.from == r.to }

// placeSites lists the sites with their quantities, and turns the costs to run from source to destination.
func (r *reader) placeSites() error {
	r.turnAsModelled()
	r.from = r.axisOf(r.supply, 0, nil)
	r.to = r.axisOf(r.demand, 1, r.from)
	supply, err := r.quantities(r.supply, r.from)
	if err != nil {
		return err
	}
	demand, err := r.quantities(r.demand, r.to)
	if err != nil {
		return err
	}
	if r.needsNetwork(supply, demand) {
		return r.placeNetwork(supply, demand)
	}
	if err := r.orient(r.costs[0]); err != nil {
		return err
	}
	if err := r.addSide(solver.Sources, r.from, r.supply, supply); err != nil {
		return err
	}
	r.to.first = len(r.sites)
	return r.addSide(solver.Destinations, r.to, r.demand, demand)
}

func (r *reader) turnAsModelled() {
	if model := r.data.Model; model != nil {
		for _, p := range r.data.Params {
			if p.Rank == 2 && model.Turned[p.Name] {
				p.turn()
			}
		}
	}
}

// axisOf returns the sites that a quantity is given for. They are the given index of the costs,
// unless those are the other way round.
func (r *reader) axisOf(p *param, index int, other *axis) *axis {
	costs, count := r.costs[0], p.Length[0]
	switch {
	case p.Rank == 0 && costs.Length[index] > 0:
		count = costs.Length[index]
	case p.Rank == 0:
		return newAxis(costs.labels(index))
	case count == 0:
		return newAxis(p.labels(0))
	}
	if names := r.namesFor(p, count, index, other); names != nil {
		return newAxis(names)
	}
	if costs.Length[index] == 0 && slices.ContainsFunc(costs.Entries, func(e Entry) bool { return e.Key[0] == "0" || e.Key[1] == "0" }) {
		return positions(count, 0)
	}
	return positions(count, 1)
}

// namesFor returns the set that names a list's positions: the one that it is declared over, or
// else one of its length. Among several, the sets' own names tell, then the costs' labels, then the order.
func (r *reader) namesFor(p *param, count, index int, other *axis) []string {
	var byKind, byCosts, byOrder, shared []string
	for _, set := range r.sets {
		if set.Rank != 1 || len(set.Members) != count {
			continue
		}
		labels, tier := set.labels(), words.Of(set.Name).Tier
		ofSources, ofDestinations := tier == words.From || tier == words.Maker, tier >= words.Buyer
		switch costs := r.costs[0]; {
		case set.Name == p.Over[0]:
			return labels
		case is(set.Name, severalStem), index == 0 && ofDestinations, index == 1 && ofSources:
		case ofSources || ofDestinations:
			byKind = labels
		case other != nil && slices.Equal(other.labels, labels):
			if tier == 0 {
				shared = labels
			}
		case costs.Length[index] == 0 && newAxis(labels).fits(costs.Param, index):
			byCosts = labels
		case byOrder == nil:
			byOrder = labels
		}
	}
	for _, labels := range [][]string{byKind, byCosts, byOrder} {
		if labels != nil {
			return labels
		}
	}
	return shared
}

// quantities returns a list's number for each site of its own axis.
func (r *reader) quantities(p *param, sites *axis) ([]decimal.Decimal, error) {
	if err := r.draft.Settings.CheckSites(intake.Line(p.Line), len(sites.labels)); err != nil {
		return nil, err
	}
	if p.Rank == 1 && len(p.Entries) != len(sites.labels) {
		return nil, p.errorf("%v gives a site twice", p)
	}
	values := make([]decimal.Decimal, len(sites.labels))
	for k := range values {
		e := p.sole()
		if p.Rank == 1 {
			e = &p.Entries[k]
		}
		if e == nil {
			return nil, p.errorf("%v has no value", p)
		}
		if e.Text != "" {
			return nil, p.at(e.Key).Errorf("%s is not a number", number.Quote(e.Text))
		}
		values[k] = e.Value
	}
	return values, nil
}

// needsNetwork reports whether goods may pass through sites. One label on both sides is otherwise
// two places, as when sources and destinations are both numbered from 1.
func (r *reader) needsNetwork(supply, demand []decimal.Decimal) bool {
	costs := r.costs[0]
	if model := r.data.Model; model != nil {
		return model.Network
	}
	if r.supply == r.demand || len(r.costs) > 1 {
		return true
	}
	shared, both, neither := 0, 0, 0
	for i, label := range r.from.labels {
		if j, found := r.to.index.Find(label); found {
			shared++
			if supply[i].IsZero() && demand[j].IsZero() {
				neither++
			} else if !supply[i].IsZero() && !demand[j].IsZero() {
				both++
			}
		}
	}
	sameSites := shared == len(supply) && shared == len(demand)
	switch {
	case costs.Length != [2]int{}:
		return sameSites && both == 0 && shared > 1
	case neither > 0, shared > 1 && both == 0:
		return true
	case sameSites:
		return !slices.ContainsFunc(costs.Entries, func(e Entry) bool { return e.Key[0] == e.Key[1] }) && shared > 1
	case r.from.fits(costs.Param, 0) && r.to.fits(costs.Param, 1), r.from.fits(costs.Param, 1) && r.to.fits(costs.Param, 0):
		return false
	}
	return both == 0 && slices.ContainsFunc(costs.labels(0), newAxis(costs.labels(1)).has)
}

// orient turns a table that has a row for each destination.
func (r *reader) orient(p *param) error {
	straight := r.from.fits(p.Param, 0) && r.to.fits(p.Param, 1)
	turned := !r.isNetwork() && r.data.Model == nil && r.from.fits(p.Param, 1) && r.to.fits(p.Param, 0)
	switch {
	case straight && turned && p.Over[0] != p.Over[1] && p.Over[0] != "":
		turned = r.isOf(p.Over[0], r.demand, r.to) && !r.isOf(p.Over[0], r.supply, r.from) || words.Of(p.Over[0]).Tier > words.Of(p.Over[1]).Tier && words.Of(p.Over[1]).Tier > 0
	case straight && turned:
		if turned = false; len(r.from.labels) > 1 && len(r.from.labels) == len(r.to.labels) {
			r.draft.Notef("%v is square, and its rows were taken for the sources.", p)
		}
	case !straight && !turned && p.Length != [2]int{}:
		return p.errorf("%v is %s, but there are %s and %s", p, phrase.Size(len(p.labels(0)), len(p.labels(1))),
			phrase.Count(len(r.from.labels), "source"), phrase.Count(len(r.to.labels), "destination"))
	case !straight && !turned && len(p.Entries) > 0 && !r.isNetwork() && r.data.Model == nil:
		// Some label is unknown, which is reported as it is met.
		first := p.Entries[0].Key
		turned = !r.from.has(first[0]) && !r.to.has(first[1]) && (r.to.has(first[0]) || r.from.has(first[1]))
	}
	if turned {
		p.turn()
		r.draft.Notef("%v has a row for each destination, and was turned round.", p)
	}
	return nil
}

// isOf reports whether a set is that of a quantity's sites.
func (r *reader) isOf(name string, quantity *param, sites *axis) bool {
	return name == quantity.Over[0] || slices.ContainsFunc(r.sets, func(set *Set) bool {
		return set.Name == name && !sites.unnamed && slices.Equal(set.labels(), sites.labels)
	})
}

// addSide adds a plain table's sources or destinations, with any that only the costs name.
func (r *reader) addSide(side solver.Side, sites *axis, p *param, values []decimal.Decimal) error {
	field, index, costs := words.TermSupply, 0, r.costs[0]
	if side == solver.Destinations {
		field, index = words.TermDemand, 1
	}
	for _, label := range costs.labels(index) {
		if costs.Length[index] > 0 || sites.has(label) {
			continue
		}
		value, keep := decimal.Decimal{}, p.Default != nil && p.Default.Text == ""
		var err error
		if keep {
			value = p.Default.Value
		} else if keep, err = r.draft.SettleUnknown(side, label, func() intake.Place { return intake.Line(costs.Line) }); err != nil {
			return err
		}
		if keep {
			sites.add(label)
			values = append(values, value)
		}
	}
	if len(values) == 0 {
		return p.errorf("%v is empty", p)
	}
	for k, value := range values {
		intake.SetSiteNumber(r.addSite(sites, k), field, value)
	}
	return nil
}

func (r *reader) addSite(sites *axis, k int) *solver.Site {
	site := solver.Site{Name: sites.labels[k]}
	if sites.unnamed && !r.isNetwork() {
		site.Name = ""
	}
	r.draft.Settings.Memory.HoldSite(&site)
	r.sites = append(r.sites, site)
	return &r.sites[len(r.sites)-1]
}

// placeNetwork makes one list of the sources, the destinations and the hubs between them.
func (r *reader) placeNetwork(supply, demand []decimal.Decimal) error {
	for _, p := range []*param{r.supply, r.demand} {
		if p.Rank == 0 || p.Default != nil && (!p.Default.Value.IsZero() || p.Default.Text != "") {
			return p.errorf("%v has one value for many sites, so hubs cannot be told from the others", p)
		}
	}
	if r.supply == r.demand {
		r.to = r.from
		if err := r.splitBalance(supply, demand); err != nil {
			return err
		}
	}
	sources, destinations, nodes := r.from, r.to, newAxis(r.from.labels)
	for _, label := range destinations.labels {
		if !nodes.has(label) {
			nodes.add(label)
		}
	}
	r.from, r.to = nodes, nodes
	if err := r.addHubs(nodes); err != nil {
		return err
	}
	for k, label := range nodes.labels {
		site := r.addSite(nodes, k)
		if i, found := sources.index.Find(label); found && !supply[i].IsZero() {
			site.Supply = &supply[i]
		}
		if j, found := destinations.index.Find(label); found && !demand[j].IsZero() {
			site.Demand = &demand[j]
		}
		if site.Supply != nil && site.Demand != nil {
			return r.demand.errorf("%s has both a supply and a demand, but a site of a network has one of them", number.Quote(label))
		}
	}
	for _, p := range r.costs {
		if err := r.orient(p); err != nil {
			return err
		}
	}
	return nil
}

// laneEnds returns the labels that lanes leave, and those that they reach.
func (r *reader) laneEnds() (left, reached *axis) {
	var ends [2][]string
	for _, p := range r.costs {
		for index := range ends {
			if p.Length[index] == 0 {
				ends[index] = append(ends[index], p.labels(index)...)
			}
		}
	}
	return newAxis(ends[0]), newAxis(ends[1])
}

// addHubs adds the labels that have no quantity, if lanes both reach and leave them.
func (r *reader) addHubs(nodes *axis) error {
	left, reached := r.laneEnds()
	hasDefault := cmp.Or(r.supply.Default, r.demand.Default) != nil
	for _, label := range slices.Concat(left.labels, reached.labels) {
		if nodes.has(label) {
			continue
		}
		if hasDefault || left.has(label) && reached.has(label) {
			nodes.add(label)
		} else if err := r.draft.UnknownSite(label, intake.Line(r.costs[0].Line)); err != nil {
			return err
		}
	}
	return nil
}

// splitBalance keeps each sign of a signed list for one side. The list's name says which sign is a
// supply, or else the sites that lanes only leave or only reach do.
func (r *reader) splitBalance(supply, demand []decimal.Decimal) error {
	p, signs := r.supply, map[int]bool{}
	if p.role == words.TermSupply || p.role == words.TermDemand {
		signs[map[words.Term]int{words.TermSupply: 1, words.TermDemand: -1}[p.role]] = true
	}
	left, reached := r.laneEnds()
	for k, label := range r.from.labels {
		switch sign := supply[k].Sign(); {
		case sign == 0 || p.stated || left.has(label) == reached.has(label):
		case left.has(label):
			signs[sign] = true
		default:
			signs[-sign] = true
		}
	}
	if len(signs) != 1 {
		return p.errorf("%v has both signs, and its name and the lanes do not settle which is a supply. Say what its positive numbers are", p).
			SettledBy(intake.OptionColumns, p.FullName()+"=supply", p.FullName()+"=demand")
	}
	for k, value := range supply {
		supply[k], demand[k] = value.Abs(), decimal.Decimal{}
		if !signs[value.Sign()] {
			supply[k], demand[k] = demand[k], supply[k]
		}
	}
	r.draft.Notef("In %v, the %s numbers were taken for supplies.", p, map[bool]string{true: "positive", false: "negative"}[signs[1]])
	return nil
}
