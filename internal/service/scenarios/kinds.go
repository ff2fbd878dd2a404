package scenarios

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Kind is an entry in a form's menu of changes.
type Kind struct {
	// Key is its value in the form.
	Key   string
	Label string
	// A kind takes a site, or the ends of lanes, or no place.
	Scope scenario.Scope
	// Offer says when the menu has it.
	Offer Offer

	field scenario.Field
	// flag is what it sets, if it takes no amount. One that also addsLane takes that lane's cost.
	flag     *bool
	addsLane bool
}

// Offer is a kind's place in the menu.
type Offer int

// The offers.
const (
	First      Offer = iota
	Further          // under "More"
	OnlyIfUsed       // by a change that was made through the API
)

// TakesAmount reports whether the kind needs a number.
func (k Kind) TakesAmount() bool { return k.flag == nil || k.addsLane }

// TakesHow reports whether the kind's amount is a percentage, a difference or the new number.
func (k Kind) TakesHow() bool { return k.flag == nil }

// Kinds returns the menu for a problem with these measures. It also has any other measure that a row is about.
func Kinds(sense solver.Sense, measures []string, row Row) []Kind {
	kinds := usualKinds(sense)
	for _, name := range measures {
		kinds = append(kinds, measureKind(name))
	}
	if kind, found := kindByKey(row.Kind); found && !slices.ContainsFunc(kinds, func(k Kind) bool { return k.Key == kind.Key }) {
		kinds = append(kinds, kind)
	}
	return kinds
}

const measureKeyPrefix = "measure-"

func measureKind(name string) Kind {
	return Kind{Key: measureKeyPrefix + name, Label: name + " of lanes", Scope: scenario.Lanes, field: scenario.MeasureField(name)}
}

func kindByKey(key string) (_ Kind, found bool) {
	if name, isMeasure := strings.CutPrefix(key, measureKeyPrefix); isMeasure {
		return measureKind(name), solver.CheckMeasureName(name) == nil
	}
	return kindWhere(func(k Kind) bool { return k.Key == key })
}

func usualKinds(sense solver.Sense) []Kind {
	const sites, lanes = scenario.Sites, scenario.Lanes
	yes, no := new(true), new(false)
	return []Kind{
		{Key: "demand", Label: "Demand", Scope: sites, field: scenario.Demand},
		{Key: "supply", Label: "Supply", Scope: sites, field: scenario.Supply},
		{Key: "cost", Label: "Lane " + scenario.Cost.Noun(sense) + "s", Scope: lanes, field: scenario.Cost},
		{Key: CloseSiteKind, Label: "Close a site", Scope: sites, field: scenario.Open, flag: no},
		{Key: CloseLanesKind, Label: "Close lanes", Scope: lanes, field: scenario.Open, flag: no},

		{"new-lane", "Open a new lane", lanes, Further, scenario.Open, yes, true},
		{"lane-capacity", "Capacity of lanes", lanes, Further, scenario.Capacity, nil, false},
		{"lane-minimum", "Minimum on lanes", lanes, Further, scenario.Minimum, nil, false},
		{"lane-fixed-cost", "Fixed cost of lanes", lanes, Further, scenario.FixedCost, nil, false},
		{"site-capacity", "Capacity of hubs", sites, Further, scenario.Capacity, nil, false},
		{"site-minimum", "Minimum at sites", sites, Further, scenario.Minimum, nil, false},
		{"unit-cost", "Unit cost at sites", sites, Further, scenario.UnitCost, nil, false},
		{"site-fixed-cost", "Fixed cost of sites", sites, Further, scenario.FixedCost, nil, false},
		{"shortage-cost", "Shortage cost", sites, Further, scenario.ShortageCost, nil, false},
		{"single-source", "Require a single source", sites, Further, scenario.SingleSource, yes, false},
		{"several-sources", "Allow several sources", sites, Further, scenario.SingleSource, no, false},
		{"max-open-sites", "Limit on open sites", "", Further, scenario.MaxOpenSites, nil, false},
		{"reopen-lanes", "Reopen lanes closed above", lanes, Further, scenario.Open, yes, false},

		{"reopen-site", "Reopen a site closed above", sites, OnlyIfUsed, scenario.Open, yes, false},
		{"capacity", "Every capacity", "", OnlyIfUsed, scenario.Capacity, nil, false},
		{"minimum", "Every minimum", "", OnlyIfUsed, scenario.Minimum, nil, false},
		{"fixed-cost", "Every fixed cost", "", OnlyIfUsed, scenario.FixedCost, nil, false},
		{"latitude", "Latitude", sites, OnlyIfUsed, scenario.Latitude, nil, false},
		{"longitude", "Longitude", sites, OnlyIfUsed, scenario.Longitude, nil, false},
	}
}

// The keys of the kinds that links ask for.
const (
	CloseSiteKind  = "close-site"
	CloseLanesKind = "close-lanes"
)

func kindWhere(matches func(Kind) bool) (_ Kind, found bool) {
	kinds := usualKinds(solver.Minimize)
	if at := slices.IndexFunc(kinds, matches); at >= 0 {
		return kinds[at], true
	}
	return Kind{}, false
}

// kindOf returns the kind of a change that has been checked.
func kindOf(c scenario.Change) Kind {
	if name, isMeasure := c.Field.Measure(); isMeasure {
		return measureKind(name)
	}
	scope := c.On
	if c.Site != "" {
		scope = scenario.Sites
	} else if c.From != "" || c.To != "" || c.LaneName != nil {
		scope = scenario.Lanes
	}
	does := func(k Kind) bool {
		return k.field == c.Field && k.addsLane == (c.Cost != nil) && (k.flag == nil || *k.flag == *c.Set.Flag)
	}
	if kind, found := kindWhere(func(k Kind) bool { return does(k) && k.Scope == scope }); found {
		return kind
	}
	kind, _ := kindWhere(does)
	return kind
}
