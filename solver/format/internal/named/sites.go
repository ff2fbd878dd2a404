package named

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// placeSites lists the sites with their quantities, and turns the costs to run from source to destination.
func (r *reader) placeSites() error {
	r.turnAsModelled()
	r.turnForScalar()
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

// turnForScalar turns the costs if one side has a single quantity for all, and the other's list fits
// only the wrong index.
func (r *reader) turnForScalar() {
	costs := r.costs[0]
	for index, p := range []*param{r.supply, r.demand} {
		if p.Rank == 0 || r.supply.Rank+r.demand.Rank != 1 || r.data.Model != nil {
			continue
		}
		if sites := r.axisOf(p, index, nil); !sites.fits(costs.Param, index) && sites.fits(costs.Param, 1-index) {
			r.turn(costs)
		}
	}
}

func (r *reader) turn(p *param) {
	p.turn()
	r.draft.Notef("%v has a row for each destination, and was turned round.", p)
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
		return r.inOrderOfSet(newAxis(p.labels(0)))
	}
	if names := r.namesFor(p, count, index, other); names != nil {
		return newAxis(names)
	}
	if costs.Length[index] == 0 && slices.ContainsFunc(costs.Entries, func(e Entry) bool { return e.Key[0] == "0" || e.Key[1] == "0" }) {
		return positions(count, 0)
	}
	return positions(count, 1)
}

// inOrderOfSet puts labels in the order of a set that has just these, as a table's positions follow that.
func (r *reader) inOrderOfSet(sites *axis) *axis {
	for _, set := range r.sets {
		if set.Rank != 1 || len(set.Members) != len(sites.labels) {
			continue
		}
		if labels := set.labels(); slices.Equal(slices.Sorted(slices.Values(labels)), slices.Sorted(slices.Values(sites.labels))) {
			return newAxis(labels)
		}
	}
	return sites
}

// namesFor returns the set that names a list's positions: the one that it is declared over, or
// else one of its length. Among several, the sets' own names tell, then the costs' labels, then the order.
func (r *reader) namesFor(p *param, count, index int, other *axis) []string {
	var byKind, byCosts, byOrder, shared []string
	for _, set := range r.sets {
		if set.Rank != 1 || len(set.Members) != count {
			continue
		}
		labels, word := set.labels(), words.Of(set.Name)
		ofSources := word.Tier == words.From || word.Tier == words.Maker || word.Is(words.Supply)
		ofDestinations := word.Tier >= words.Buyer || word.Is(words.Demand)
		switch costs := r.costs[0]; {
		case set.Name == p.Over[0]:
			return labels
		case is(set.Name, severalName), index == 0 && ofDestinations, index == 1 && ofSources:
		case ofSources || ofDestinations:
			byKind = labels
		case other != nil && slices.Equal(other.labels, labels):
			if word.Tier == 0 {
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
		e, site := p.sole(), k
		if p.Rank == 1 {
			e = &p.Entries[k]
			site, _ = sites.find(p.Param, 0, e.Key)
		}
		if e == nil {
			return nil, p.errorf("%v has no value", p)
		}
		if e.Text != "" {
			return nil, p.at(e.Key).Errorf("%s is not a number", number.Quote(e.Text))
		}
		values[site] = e.Value
	}
	return values, nil
}

// orient turns a table that has a row for each destination.
func (r *reader) orient(p *param) error {
	straight := r.from.fits(p.Param, 0) && r.to.fits(p.Param, 1)
	turned := !r.isNetwork() && r.data.Model == nil && r.from.fits(p.Param, 1) && r.to.fits(p.Param, 0)
	switch {
	case straight && turned && p.Over[0] != p.Over[1] && p.Over[0] != "":
		turned = r.isOf(p.Over[0], r.demand, r.to) && !r.isOf(p.Over[0], r.supply, r.from) || p.runsUpstream()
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
		r.turn(p)
	}
	return nil
}

// runsUpstream reports whether the names of a table's index sets put the destinations first.
func (p *Param) runsUpstream() bool {
	first, second := words.Of(p.Over[0]).Tier, words.Of(p.Over[1]).Tier
	return first > second && second > 0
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
	if p.Rank == 0 {
		noun, _ := intake.Words(side)
		r.draft.Notef("%v gives each %s the same %s, %v.", p, noun, field, values[0])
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
