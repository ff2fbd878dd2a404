package intake

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// SitePlacer returns where a site's field stands in the input.
type SitePlacer func(site int, field words.Term) Place

// LanePlacer returns where a lane's field stands, if it knows the lane.
type LanePlacer func(lane solver.Lane, field words.Term) (at Place, found bool)

// SiteNumbers are the fields that [SetSiteNumber] takes.
var SiteNumbers = []words.Term{
	words.TermSupply, words.TermDemand, words.TermCapacity, words.TermMinimum,
	words.TermUnitCost, words.TermShortageCost, words.TermFixedCost,
}

// SetSiteNumber sets one of [SiteNumbers].
func SetSiteNumber(site *solver.Site, field words.Term, value decimal.Decimal) {
	switch field {
	case words.TermSupply:
		site.Supply = new(value)
	case words.TermDemand:
		site.Demand = new(value)
	case words.TermCapacity:
		site.Capacity = new(value)
	case words.TermMinimum:
		site.Minimum = value
	case words.TermUnitCost:
		site.UnitCost = value
	case words.TermShortageCost:
		site.ShortageCost = new(value)
	default:
		site.FixedCost = new(value)
	}
}

// SiteNumber returns one of [SiteNumbers], or nil if the site goes without it.
func SiteNumber(site *solver.Site, field words.Term) *decimal.Decimal {
	unlessZero := func(value *decimal.Decimal) *decimal.Decimal {
		if value.IsZero() {
			return nil
		}
		return value
	}
	switch field {
	case words.TermSupply:
		return site.Supply
	case words.TermDemand:
		return site.Demand
	case words.TermCapacity:
		return site.Capacity
	case words.TermMinimum:
		return unlessZero(&site.Minimum)
	case words.TermUnitCost:
		return unlessZero(&site.UnitCost)
	case words.TermShortageCost:
		return site.ShortageCost
	default:
		return site.FixedCost
	}
}

// HoldSite counts a site, with its name and its numbers.
func (s *Share) HoldSite(site *solver.Site) {
	const bytesPerSite = 700 // it is held twice, with its line and in two indexes
	s.Hold(bytesPerSite)
	s.HoldText(len(site.Name))
	for _, field := range SiteNumbers {
		if value := SiteNumber(site, field); value != nil {
			s.HoldNumber(*value)
		}
	}
}

// CheckSites refuses a list of sites that is over the limit, whatever their roles.
func (s *Settings) CheckSites(at Place, count int) error {
	const roles = 3
	return s.CheckLines(at, "sites of one kind", (count+roles-1)/roles)
}

// SetSites makes the draft a network. It names the unnamed sites, so that lanes can refer to them,
// and applies the limits. All else is checked by [Draft.Finish].
func (d *Draft) SetSites(sites []solver.Site, at SitePlacer) error {
	if len(sites) == 0 {
		return Place{}.Errorf("there are no sites")
	}
	d.Sites, d.siteAt, d.Sources, d.Destinations = sites, at, nil, nil
	count := map[solver.Role]int{}
	for k := range sites {
		site, role := &sites[k], sites[k].Role()
		if count[role]++; site.Name == "" {
			site.Name = strings.ToUpper(string(role[:1])) + strconv.Itoa(count[role])
		}
		if err := d.Settings.CheckLines(Place{}, solver.Side(role+"s"), count[role]); err != nil {
			return err
		}
		if err := CheckName(site.Name); err != nil {
			return at(k, words.TermName).Errorf("%v", err)
		}
		for _, field := range SiteNumbers {
			if value := SiteNumber(site, field); value != nil && CheckNumber(*value) != nil {
				return at(k, field).Errorf("%v", CheckNumber(*value))
			}
		}
	}
	return nil
}

// SetMaxOpenSites limits the open sites.
func (d *Draft) SetMaxOpenSites(value decimal.Decimal, at Place) error {
	most, fits := value.Units(0)
	if !fits || value.Places() > 0 || most < 0 || most > math.MaxInt32 {
		return at.Errorf("at most %s sites may be open, but that must be a whole number, and not negative", Abridge(value.String()))
	}
	d.MaxOpenSites = new(int(most))
	return nil
}

// Ends returns the index that lanes give to each source, or to each destination.
func (d *Draft) Ends(side solver.Side) []int {
	var ends []int
	for i := range *d.Lines(side) {
		ends = append(ends, i)
	}
	for k, site := range d.Sites {
		if solver.Side(site.Role()+"s") == side {
			ends = append(ends, k)
		}
	}
	return ends
}

// lineAt returns the name and the place of one of [Draft.Ends].
func (d *Draft) lineAt(side solver.Side, end int) solver.Line {
	if d.Sites != nil {
		return solver.Line{Name: d.Sites[end].Name, Place: d.Sites[end].Place}
	}
	return (*d.Lines(side))[end]
}

// UnknownSite settles a lane's end that names no site. Unless it fails, the lane is left out.
func (d *Draft) UnknownSite(name string, at Place) error {
	if d.Settings.UnknownNames != SkipUnknown {
		return at.Errorf("there is no site named %s", number.Quote(name)).SettledBy(OptionUnknownNames, SkipUnknown)
	}
	d.leftOut = true
	d.Notef("There is no site named %s, and its lanes were left out.", number.Quote(name))
	return nil
}

// LocateLanes adds a way to find the place of a network's lane that the builder refuses.
func (d *Draft) LocateLanes(at LanePlacer) { d.lanePlacers = append(d.lanePlacers, at) }

// placeOf returns the place of what the builder refused, as far as it has one.
func (d *Draft) placeOf(err error) Place {
	fault, ok := errors.AsType[*solver.InputError](err)
	if !ok {
		return Place{}
	}
	if fault.Site >= 0 {
		return d.siteAt(fault.Site, words.Term(fault.Field))
	}
	for _, placer := range d.lanePlacers {
		if at, found := placer(fault.Lane, words.Term(fault.Field)); found {
			return at
		}
	}
	return Place{}
}
