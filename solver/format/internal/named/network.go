package named

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

func (r *reader) isNetwork() bool { return r.from == r.to }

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
	return r.checkNetwork(sources)
}

func (r *reader) checkNetwork(sources *axis) error {
	for _, p := range r.costs {
		if err := r.orient(p); err != nil {
			return err
		}
	}
	if _, reached := r.laneEnds(); r.supply.role == words.TermCapacity && slices.ContainsFunc(sources.labels, reached.has) {
		return r.supply.errorf("%v has sites that lanes reach, so it may hold supplies or the limits of hubs", r.supply).
			SettledBy(intake.OptionSupply, r.supply.FullName())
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
