package editor

import (
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// NewSite is a site to be added to a problem of any size, as it is typed.
type NewSite struct {
	Role solver.Role
	// Limit is its supply, its demand or a hub's capacity.
	Name, Limit, Latitude, Longitude string
	// WithoutLanes leaves the lanes to be added one by one.
	WithoutLanes bool
	// Rate is for a problem that has none.
	Rate string
	Per  solver.Length
}

// The fields of a [NewSite] that remarks are about, beside those of [SiteColumns].
const (
	NewSiteRole  Kind = "role"
	NewSiteLimit Kind = "limit"
	NewSiteRate  Kind = "rate"
)

var limitKinds = map[solver.Role]Kind{solver.Source: siteSupply, solver.Destination: siteDemand, solver.Hub: siteCapacity}

// check returns the site in standard form, or the mistakes that it has in any problem.
func (n NewSite) check() (Site, []Remark) {
	limitKind, known := limitKinds[n.Role]
	if !known {
		return Site{}, []Remark{{Field: Field{Kind: NewSiteRole}, Message: "Choose what the site is."}}
	}
	c := listChecker{list: SiteList}
	cells := Cells{siteName: n.Name, limitKind: n.Limit, siteLatitude: n.Latitude, siteLongitude: n.Longitude}
	for _, column := range SiteList.Columns(solver.Minimize, nil) {
		var err error
		if cells[column.Kind], err = column.standard(cells[column.Kind]); err != nil {
			c.failAt(column.Kind, "The %s: %v.", column.Noun, err)
		}
	}
	site := rowOf(cells, SiteColumns)
	if c.mistakes == nil {
		c.checkSite(site, n.Role)
	}
	for k := range c.mistakes {
		if kind := &c.mistakes[k].Field.Kind; *kind == limitKind {
			*kind = NewSiteLimit
		}
	}
	return site, c.mistakes
}

// AddSite returns the problem with one more site, or else remarks. A site with coordinates gets
// its lanes from the rate, in a problem that suits one.
func AddSite(ctx context.Context, base Saved, typed NewSite) (Revised, []Remark, error) {
	site, mistakes := typed.check()
	if mistakes != nil {
		return Revised{}, mistakes, nil
	}
	r, list := reshapingOf(base), mistakeList{}
	if slices.ContainsFunc(r.sites, func(s solver.Site) bool { return tidyName(s.Name) == site.Name }) {
		list.fail(Field{Kind: siteName}, "Another site is named “%s”.", site.Name)
	}
	rateTyped := tidyName(typed.Rate) != ""
	getsLanes := !typed.WithoutLanes && site.place() != nil && (rateTyped || SuitsRate(base.Problem, r.sites))
	if getsLanes || rateTyped {
		r.takeRate(typed, &list)
	}
	if list.mistakes != nil {
		return Revised{}, list.mistakes, nil
	}

	position := r.add(new(numberReader).site(site))
	changes := append(rateChanges(RateOf(base.Problem), r.rate), networkChanges(Network{}, Network{Sites: []Site{site}})...)
	changes = append(changes, placeChanges(site.Name, nil, site.place())...)
	if getsLanes {
		changes = append(changes, r.connect(position)...)
	}
	if len(r.added) == 0 {
		changes = append(changes, site.Name+" has no lanes yet.")
	}
	changed, err := r.build(ctx)
	if err != nil {
		return Revised{}, nil, err
	}
	return withSentences(base, changed, changes), nil, nil
}

// takeRate makes sure of a rate. It never replaces one, which would leave the lanes behind.
func (r *reshaping) takeRate(typed NewSite, list *mistakeList) {
	field, isTyped := Field{Kind: NewSiteRate}, tidyName(typed.Rate) != ""
	switch rate, err := ParseRate(typed.Rate, typed.Per); {
	case !isTyped && r.rate != nil:
	case !isTyped:
		list.fail(field, "Give the rate that prices its lanes, or add it without lanes.")
	case err != nil:
		list.fail(field, "%s", sentence(err.Error()))
	case r.rate != nil && !SameRate(rate, r.rate):
		list.fail(field, "The problem has meanwhile got the rate %s. Save again to use that one.", RateWords(r.rate))
	default:
		r.rate = rate
	}
}
