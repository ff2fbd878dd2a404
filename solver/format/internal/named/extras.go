package named

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// addExtras gives the sites and the lanes their further numbers. A parameter whose meaning is in
// any doubt stays behind, for [reader.accountForParams] to ask about.
func (r *reader) addExtras() error {
	hasFixedCosts := len(r.where(func(p *param) bool { return p.role == words.TermFixedCost })) > 0
	var ofLanes, ofSites []words.Term
	for _, p := range slices.Clone(r.params) {
		if p.Rank == 1 && p.role == words.TermCost && strings.Contains(intake.Key(p.Name), "unit") {
			p.role = words.TermUnitCost
		}
		var err error
		switch sites := r.sitesFor(p); {
		case p.role == words.TermMinimum && hasFixedCosts && !p.stated:
			// It may hold only for what is open, and ours always holds.
		case isOfLanes(p) && !slices.Contains(ofLanes, p.role):
			ofLanes, err = append(ofLanes, p.role), r.addToLanes(p)
		case sites != nil && (p.stated || !slices.Contains(ofSites, p.role)):
			ofSites, err = append(ofSites, p.role), r.addToSites(p, sites)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func isOfLanes(p *param) bool {
	isLimit := p.role == words.TermCapacity || p.role == words.TermMinimum
	if p.Rank == 0 {
		return p.sole() != nil && isLimit && (p.stated || words.Of(p.Name).Is(words.LaneCapacity))
	}
	return p.Rank == 2 && (isLimit || p.role == words.TermFixedCost)
}

func (r *reader) addToLanes(p *param) error {
	cells, otherwise := grid{}, p.sole()
	if err := r.use(p, p.role); err != nil {
		return err
	}
	if p.Rank == 2 {
		err := r.orient(p)
		fits := r.from.fits(p.Param, 0) && r.to.fits(p.Param, 1)
		if err == nil && !fits && r.draft.Settings.UnknownNames != intake.SkipUnknown {
			err = p.errorf("%v has an entry that is no lane between the sites", p)
		}
		if err != nil {
			return err
		}
		if cells, err = r.gridOf(p); err != nil {
			return err
		}
		otherwise = p.Default
	}
	for lane := range r.lanes.All() {
		at := ends{int(lane.Source), int(lane.Destination)}
		e := cells[at]
		if delete(cells, at); e == nil {
			e = otherwise
		}
		if e != nil && e.Text == "" {
			r.setLaneNumber(lane, p.role, e)
		}
	}
	for _, e := range cells {
		if p.role == words.TermMinimum && e.Value.Sign() > 0 {
			return p.errorf("%v has a minimum for a lane that is closed", p)
		}
	}
	r.draft.Notef("%v gives each lane's %s.", p, spoken(p.role))
	return nil
}

func (r *reader) setLaneNumber(lane *intake.Lane, field words.Term, e *Entry) {
	var extra intake.LaneExtra
	if lane.Extra != nil {
		extra = *lane.Extra
	}
	switch field {
	case words.TermCapacity:
		lane.Capacity, lane.Limited = e.Value, true
		return
	case words.TermMinimum:
		extra.Minimum = e.Value
	default:
		extra.FixedCost = e.Value
	}
	lane.Extra = extra.Keep(r.draft.Settings.Memory)
	r.hasExtras = r.hasExtras || lane.Extra.NeedsNetwork()
}

func spoken(role words.Term) string { return strings.ReplaceAll(string(role), "_", " ") }

// sitesFor returns the sites that a list has a further number for, or nil if it is no such list.
func (r *reader) sitesFor(p *param) *axis {
	isField := p.role.NeedsNetwork() && p.role != words.TermSingleSource || p.role == words.TermCapacity
	if !isField || p.Rank > 1 || p.Rank == 0 && (!p.stated || r.isNetwork() || p.sole() == nil) {
		return nil
	}
	ofSources, ofDestinations := r.from.fits(p.Param, 0), r.to.fits(p.Param, 0)
	if ofDestinations && len(p.Entries) == len(r.to.labels) && len(p.Entries) < len(r.from.labels) {
		ofSources = false // the labels are numbers, which both sides have
	}
	switch word := words.Of(p.FullName()); {
	case p.role == words.TermCapacity:
		if r.isNetwork() && ofSources && r.isOfHubs(p) {
			return r.from
		}
	case p.role == words.TermMinimum && !p.stated && (ofDestinations || word.Is(words.Demand)):
		// A least demand makes the demand a most, which need not be met as ours must.
	case p.role == words.TermShortageCost:
		if ofDestinations {
			return r.to
		}
	case ofSources && (!ofDestinations || r.isNetwork() || word.Tier < words.Buyer):
		return r.from
	case ofDestinations && (p.stated || p.role == words.TermUnitCost):
		return r.to
	}
	return nil
}

func (r *reader) isOfHubs(p *param) bool {
	return p.Default == nil && !slices.ContainsFunc(p.Entries, func(e Entry) bool {
		site, _ := r.from.find(p.Param, 0, e.Key)
		return r.sites[site].Role() != solver.Hub
	})
}

func (r *reader) addToSites(p *param, sites *axis) error {
	if err := r.use(p, p.role); err != nil {
		return err
	}
	given := map[int]*Entry{}
	otherwise := p.sole()
	if p.Rank == 1 {
		otherwise = p.Default
		for k, e := range p.Entries {
			site, _ := sites.find(p.Param, 0, e.Key)
			if given[site] != nil {
				return p.at(e.Key).Errorf("the site is given twice")
			}
			given[site] = &p.Entries[k]
		}
	}
	for k := sites.first; k < sites.first+len(sites.labels); k++ {
		e := given[k]
		if e == nil {
			e = otherwise
		}
		switch {
		case e == nil:
		case e.Text != "":
			return p.at(e.Key).Errorf("%s is not a number", number.Quote(e.Text))
		case intake.SiteNumber(&r.sites[k], p.role) != nil:
			return p.at(e.Key).Errorf("the site already has a %s", spoken(p.role))
		default:
			intake.SetSiteNumber(&r.sites[k], p.role, e.Value)
		}
	}
	r.hasExtras = true
	r.draft.Notef("%v gives each %s's %s.", p, r.nounFor(sites), spoken(p.role))
	return nil
}

func (r *reader) nounFor(sites *axis) string {
	switch {
	case r.isNetwork():
		return "site"
	case sites == r.from:
		return "source"
	}
	return "destination"
}
