package scenario

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Outline is a problem without its lanes.
type Outline struct {
	Sense  solver.Sense
	Traits solver.Traits
	// Sites are as [solver.Problem.Sites] gives them.
	Sites []solver.Site
}

// OutlineOf returns a problem's outline.
func OutlineOf(p *solver.Problem) Outline { return Outline{p.Sense(), p.Traits(), p.Sites()} }

// Resolved is a list of changes whose names have been found in a problem.
type Resolved struct {
	// Outline is that of the changed problem, whose sites keep their positions. It may still have
	// a trait that the changes to lanes take away.
	Outline
	// Closed says for each site whether the changes take it out of use.
	Closed []bool

	wasTable  bool
	changes   Changes
	positions map[string]int
	laneEdits []laneEdit
}

// Resolve makes the changes to sites, and readies those to lanes. Its errors are faults, and one
// about a single change has a [ChangeError].
func Resolve(before Outline, changes Changes) (*Resolved, error) {
	if err := changes.Check(); err != nil {
		return nil, err
	}
	r := &Resolved{Outline: before, wasTable: !before.Traits.Sites, Closed: make([]bool, len(before.Sites)), changes: changes, positions: make(map[string]int, len(before.Sites))}
	r.Sites = slices.Clone(before.Sites)
	for k, site := range r.Sites {
		r.positions[site.Name] = k
	}
	for position, c := range changes {
		if _, err := r.measureOf(c.Field); err != nil {
			return nil, fault.Mark(fault.Invalid, &ChangeError{Position: position, Cause: err})
		}
		if err := r.resolve(position); err != nil {
			return nil, changes.errorAt(position, r.Sense, err)
		}
	}
	for k := range r.Sites {
		if r.Closed[k] {
			emptySite(&r.Sites[k])
		}
		r.noteTraitsOf(r.Sites[k])
	}
	r.Traits.Sites = r.Traits.Sites || !r.Traits.Direct() || r.Traits.Discrete()
	return r, nil
}

// measureOf returns the problem's own name for the measure that a field means, or "" if it is a usual field.
func (r *Resolved) measureOf(f Field) (string, error) {
	name, isMeasure := f.Measure()
	if !isMeasure {
		return "", nil
	}
	own, err := r.Traits.FindMeasure(name)
	if err != nil {
		return "", f.unknown(r.Traits.Measures)
	}
	return own, nil
}

func (r *Resolved) resolve(position int) error {
	c := r.changes[position]
	spec, _ := c.Field.spec()
	switch {
	case c.Field == MaxOpenSites:
		return r.resolveSiteLimit(c)
	case c.Site != "":
		return r.changeNamedSite(c, spec)
	}
	changedSites := 0
	if spec.ofSites && !c.namesLanes() && c.On != Lanes {
		for k := range r.Sites {
			if !spec.isMeantEverywhere(c, r.Sites[k]) {
				continue
			}
			if err := changeSite(&r.Sites[k], c); err != nil {
				return err
			}
			changedSites++
		}
	}
	if spec.ofLanes && c.On != Sites {
		return r.addLaneEdit(position, changedSites > 0)
	}
	switch {
	case changedSites > 0:
		return nil
	case c.Set != nil && spec.role == "":
		return fmt.Errorf("no site has a %s yet, so name the site that is to get one", spec.noun)
	default:
		return fmt.Errorf("no site has a %s", spec.noun)
	}
}

func (r *Resolved) resolveSiteLimit(c Change) error {
	if c.Set == nil && !r.Traits.SiteLimit {
		return errors.New("the problem has no limit on open sites")
	}
	if c.amount() != nil && !slices.ContainsFunc(r.Sites, func(site solver.Site) bool { return site.FixedCost != nil }) {
		return errors.New("the limit counts the sites that have a fixed cost, and none has")
	}
	r.Traits.SiteLimit = c.Set == nil || c.Set.Number != nil
	return nil
}

// isMeantEverywhere reports whether a change that names no place is for a site. A minimum or a
// fixed cost is only for those that have one, as it would change what the others are.
func (spec fieldSpec) isMeantEverywhere(c Change, site solver.Site) bool {
	switch {
	case spec.role != "" && site.Role() != spec.role:
		return false
	case c.Field == Minimum:
		return !site.Minimum.IsZero()
	case c.Field == FixedCost:
		return site.FixedCost != nil
	default:
		return c.Set != nil || hasNumber(site, c)
	}
}

// hasNumber reports whether a site has something for a change to add to or multiply.
func hasNumber(site solver.Site, c Change) bool {
	switch c.Field {
	case Capacity:
		return site.Capacity != nil
	case ShortageCost:
		return site.ShortageCost != nil
	case Latitude, Longitude:
		return site.Place != nil
	case FixedCost:
		return c.Plus != nil || site.FixedCost != nil
	default:
		return true
	}
}

func (r *Resolved) changeNamedSite(c Change, spec fieldSpec) error {
	k, err := r.find(c.Site, spec.role)
	if err != nil {
		return err
	}
	switch site := &r.Sites[k]; {
	case c.Field == Open:
		r.Closed[k] = !c.flag()
		return nil
	case spec.role != "" && site.Role() != spec.role:
		return fmt.Errorf("%s is a %s, and only a %s has a %s", site.Name, site.Role(), spec.role, spec.noun)
	case c.Set == nil && !hasNumber(*site, c), (c.Field == Latitude || c.Field == Longitude) && site.Place == nil:
		return fmt.Errorf("%s has no %s", site.Name, spec.noun)
	default:
		return changeSite(site, c)
	}
}

// find returns a site's position. A source and a destination of a plain table may share a name,
// which is then the source's unless a destination is wanted.
func (r *Resolved) find(name string, wanted solver.Role) (int, error) {
	k, found := r.positions[name]
	if !found {
		return 0, fmt.Errorf("there is no site named “%.100s”%s", name, r.suggestion(name))
	}
	if r.wasTable && wanted == solver.Destination && r.Sites[k].Role() == solver.Source {
		namesakes := []solver.Line{{Name: name}}
		if namesake, found := r.positions[solver.SitesOf(namesakes, namesakes)[1].Name]; found {
			return namesake, nil
		}
	}
	return k, nil
}

// suggestion offers the first site whose name has the given one in it, in any letter case.
func (r *Resolved) suggestion(name string) string {
	name = strings.ToLower(name)
	if k := slices.IndexFunc(r.Sites, func(site solver.Site) bool { return strings.Contains(strings.ToLower(site.Name), name) }); k >= 0 {
		return ", but there is “" + r.Sites[k].Name + "”"
	}
	return ""
}

// changeSite writes through none of the site's pointers, which it shares with the problem as it was.
func changeSite(site *solver.Site, c Change) error {
	var changed *decimal.Decimal
	update := func(number **decimal.Decimal) {
		*number = c.ofOptional(*number)
		changed = *number
	}
	switch c.Field {
	case Supply:
		update(&site.Supply)
	case Demand:
		update(&site.Demand)
	case Capacity:
		update(&site.Capacity)
	case FixedCost:
		if site.FixedCost == nil {
			site.FixedCost = &decimal.Decimal{}
		}
		update(&site.FixedCost)
	case Minimum:
		site.Minimum = c.of(site.Minimum)
		changed = &site.Minimum
	case ShortageCost:
		site.ShortageCost = c.ofOptional(site.ShortageCost)
	case UnitCost:
		site.UnitCost = c.of(site.UnitCost)
	case SingleSource:
		site.SingleSource = c.flag()
	case Latitude:
		site.Place = &solver.Place{Latitude: c.ofDegrees(site.Place.Latitude), Longitude: site.Place.Longitude}
	case Longitude:
		site.Place = &solver.Place{Latitude: site.Place.Latitude, Longitude: c.ofDegrees(site.Place.Longitude)}
	default:
	}
	if changed != nil && changed.Sign() < 0 {
		return fmt.Errorf("it makes the %s of %s %v, which cannot be negative", c.Field.Noun(solver.Minimize), site.Name, changed)
	}
	return nil
}

func (c *Change) ofDegrees(degrees float64) float64 {
	return c.of(decimal.MustParse(fmt.Sprint(degrees))).Float64()
}

// emptySite leaves a closed site nothing to send, pass on or take. Its supply then no longer counts
// towards the totals, so its loss shows as unmet demand, and not as a problem without a plan.
func emptySite(site *solver.Site) {
	site.Minimum = decimal.Decimal{}
	switch zero := new(decimal.Decimal); site.Role() {
	case solver.Source:
		site.Supply = zero
	case solver.Hub:
		site.Capacity = zero
	case solver.Destination:
		site.Demand = zero
	}
}

func (r *Resolved) noteTraitsOf(site solver.Site) {
	t := &r.Traits
	t.FixedCosts = t.FixedCosts || site.FixedCost != nil
	t.SingleSourcing = t.SingleSourcing || site.SingleSource
	t.Sites = t.Sites || !site.Minimum.IsZero() || !site.UnitCost.IsZero() || site.ShortageCost != nil
}

// ClosedNames returns the names of the sites that the changes take out of use.
func (r *Resolved) ClosedNames() (names []string) {
	for k, closed := range r.Closed {
		if closed {
			names = append(names, r.Sites[k].Name)
		}
	}
	return names
}
