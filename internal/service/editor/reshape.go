package editor

import (
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Revised is a changed problem, with the sentences that say how. It is zero if nothing changed.
type Revised struct {
	Saved
	Changes []string
}

// reshaping rebuilds a problem of any size with the changes that no scenario makes: to which
// sites it has, to their names and places, to its rate, and to which measures it has.
type reshaping struct {
	base Saved
	// before has the base's sites. In sites they keep their positions, and new ones follow.
	before, sites []solver.Site
	removed       []bool
	rate          *solver.Rate
	// change, if set, may change the numbers of each lane that stays.
	change func(*solver.Lane)
	added  []solver.Lane
}

func reshapingOf(base Saved) *reshaping {
	sites := base.Sites()
	return &reshaping{base: base, before: sites, sites: slices.Clone(sites), removed: make([]bool, len(sites)), rate: RateOf(base.Problem)}
}

func (r *reshaping) add(site solver.Site) (position int) {
	r.sites, r.removed = append(r.sites, site), append(r.removed, false)
	return len(r.sites) - 1
}

// build keeps a plain table one, unless it has got a hub.
func (r *reshaping) build(ctx context.Context) (Saved, error) {
	b := solver.Builder{Name: r.base.Name(), Sense: r.base.Sense(), Units: r.base.Units(), Rate: r.rate}
	if most, limited := r.base.MaxOpenSites(); limited {
		b.MaxOpenSites = &most
	}
	network := r.base.Traits().Sites || slices.ContainsFunc(r.sites, func(s solver.Site) bool { return s.Role() == solver.Hub })
	indices := r.placeSites(&b, network)
	add := func(lane solver.Lane) {
		lane.Source, lane.Destination = indices[lane.Source], indices[lane.Destination]
		b.Add(lane)
	}
	for lane := range LanesUntil(ctx, r.base.Problem) {
		if r.removed[lane.Source] || r.removed[lane.Destination] {
			continue
		}
		if r.change != nil {
			r.change(lane)
		}
		add(*lane)
	}
	if err := ctx.Err(); err != nil {
		return Saved{}, err
	}
	for _, lane := range r.added {
		add(lane)
	}
	p, err := b.Build()
	if err != nil {
		return Saved{}, fault.New(fault.Invalid, "after the changes, %w", err)
	}
	return Saved{p, r.keys(network)}, nil
}

// placeSites gives the builder the sites that stay, and returns the index that each has in a lane.
func (r *reshaping) placeSites(b *solver.Builder, network bool) []int {
	indices := make([]int, len(r.sites))
	lines := slices.Concat(r.base.Sources(), r.base.Destinations())
	for k, site := range r.sites {
		if r.removed[k] {
			continue
		}
		if network {
			indices[k], b.Sites = len(b.Sites), append(b.Sites, site)
			continue
		}
		// As a site, a destination that is named like a source has another name.
		if k < len(r.before) && site.Name == r.before[k].Name {
			site.Name = lines[k].Name
		}
		side := &b.Sources
		if site.Role() == solver.Destination {
			side = &b.Destinations
		}
		indices[k], *side = len(*side), append(*side, solver.Line{Name: site.Name, Quantity: *site.Limit(), Place: site.Place})
	}
	return indices
}

// keys returns those of the sites that stay, in the order of the built problem.
func (r *reshaping) keys(network bool) []string {
	old := r.base.keysAs(network)
	if old == nil {
		return nil
	}
	keyed := make([]Site, len(r.sites))
	for k, site := range r.sites {
		if keyed[k].Name = tidyName(site.Name); k < len(old) {
			keyed[k].Key = old[k]
		}
	}
	assignKeys(keyed, (*Site).identity)
	var keys, later []string
	for k, site := range keyed {
		switch {
		case r.removed[k]:
		case !network && r.sites[k].Role() == solver.Destination:
			later = append(later, site.Key)
		default:
			keys = append(keys, site.Key)
		}
	}
	return append(keys, later...)
}

// withSentences returns what an earlier problem has become.
func withSentences(before, after Saved, changes []string) Revised {
	if after.Traits().Sites && !before.Traits().Sites {
		changes = append([]string{turnedIntoNetwork}, changes...)
	}
	return Revised{after, shortened(changes)}
}
