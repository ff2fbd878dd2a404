package jsonfile

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// site reads one of "sites". A name alone is a hub.
func (p *parser) site(k int) (err error) {
	var site solver.Site
	if p.peek() == '"' {
		site.Name, err = p.name()
	} else {
		site, err = p.siteObject(at("sites[%d]", k), "")
	}
	p.draft.Settings.Memory.HoldSite(&site)
	p.sites = append(p.sites, site)
	return cmp.Or(err, p.draft.Settings.CheckSites(at("sites"), len(p.sites)))
}

var siteSynonyms = map[string]field{
	"lat": fieldLatitude, "lon": fieldLongitude, "lng": fieldLongitude, "long": fieldLongitude,
	"unitcost": fieldUnitCost, "shortagecost": fieldShortageCost, "fixedcost": fieldFixedCost, "singlesource": fieldSingleSource,
}

// siteObject reads a site or a line. For a line, quantity is what the key "quantity" stands for.
func (p *parser) siteObject(place intake.Place, quantity field) (site solver.Site, err error) {
	var latitude, longitude decimal.Decimal
	var seen []field
	err = p.object(func(key string) (err error) {
		plain := intake.Key(key)
		f := cmp.Or(siteSynonyms[plain], field(plain))
		if f == "quantity" {
			f = quantity
		}
		within := func() intake.Place { return at("%s.%s", place.Within, f) }
		switch {
		case !slices.Contains(siteFields, f):
			return p.unknown(key, siteFields)
		case slices.Contains(seen, f):
			return place.Errorf("%q is given twice", f)
		case p.null():
			return nil
		case f == fieldName:
			site.Name, err = p.name()
		case f == fieldSingleSource:
			site.SingleSource, err = p.boolean(within)
		case f == fieldLatitude:
			latitude, err = p.number(within)
		case f == fieldLongitude:
			longitude, err = p.number(within)
		default:
			err = p.siteNumber(&site, f, within)
		}
		seen = append(seen, f)
		return err
	})
	switch placed := slices.Contains(seen, fieldLatitude); {
	case err == nil && placed != slices.Contains(seen, fieldLongitude):
		err = place.Errorf("a place needs both a latitude and a longitude")
	case err == nil && placed:
		site.Place, err = intake.NewPlace(latitude, longitude, place)
	}
	return site, err
}

func (p *parser) siteNumber(site *solver.Site, f field, place func() intake.Place) error {
	e, err := p.entry(place)
	if e.filled {
		intake.SetSiteNumber(site, words.Term(f), e.value)
	} else if err == nil && f != fieldCapacity {
		err = place().Errorf("%s is not a number", number.Quote(e.text))
	}
	return err
}

func (p *parser) boolean(place func() intake.Place) (bool, error) {
	word, err := p.word()
	if text := string(word); err == nil && (text == "true" || text == "false") {
		return text == "true", nil
	}
	return false, cmp.Or[error](p.failure(), place().Errorf("true or false should be here"))
}

func (p *parser) maxOpenSites() error {
	place := at("%s", fieldMaxOpenSites)
	most, err := p.number(func() intake.Place { return place })
	if err != nil {
		return err
	}
	return p.draft.SetMaxOpenSites(most, place)
}

// finishSites is for the sites form.
func (p *parser) finishSites() error {
	for _, f := range []field{fieldSources, fieldDestinations, fieldSupply, fieldDemand} {
		if p.seen[f] {
			return intake.Place{}.Errorf(`there are both "sites" and %q, but a problem takes one of them`, f)
		}
	}
	err := p.draft.SetSites(p.sites, func(site int, f words.Term) intake.Place { return at("sites[%d].%s", site, f) })
	if err != nil {
		return err
	}
	return p.lanes.resolveSites(&p.draft)
}

// linesToSites makes a network of the table form, with the sources first.
func (p *parser) linesToSites() error {
	d := &p.draft
	sites, sources := solver.SitesOf(d.Sources, d.Destinations), len(d.Sources)
	for k := range sites {
		extra, found := p.sources.extras[k]
		if k >= sources {
			extra, found = p.destinations.extras[k-sources]
		}
		if site := &sites[k]; found {
			extra.Name, extra.Supply, extra.Demand = site.Name, cmp.Or(site.Supply, extra.Supply), cmp.Or(site.Demand, extra.Demand)
			*site = extra
		} else {
			d.Settings.Memory.HoldSite(site)
		}
	}
	for lane := range p.lanes.lanes.All() {
		lane.Destination += int32(sources)
	}
	return d.SetSites(sites, func(site int, f words.Term) intake.Place {
		if site < sources {
			return at("sources[%d].%s", site, f)
		}
		return at("destinations[%d].%s", site-sources, f)
	})
}
