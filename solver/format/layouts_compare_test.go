package format_test

import (
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// isTruth says whether p is the problem that was written, whatever its names. Lines
// without names are known only by their order, so that must be kept.
func (c *layoutCase) isTruth(p *solver.Problem) bool {
	ordered := c.naming == nameless
	if p.Sense() != c.truth.Sense() || !slices.Equal(fingerprint(p, ordered), fingerprint(c.truth, ordered)) {
		return false
	}
	if _, limited := p.MaxOpenSites(); limited {
		return false
	}
	// A site's unit cost may fairly be added to its lanes, if the optimum stays the same.
	if slices.ContainsFunc(c.sites, func(s solver.Site) bool { return !s.UnitCost.IsZero() }) {
		return fmt.Sprint(optimum(c.t, p)) == fmt.Sprint(optimum(c.t, c.truth))
	}
	return true
}

var fingerprintSeed = maphash.MakeSeed()

// fingerprint is the same for problems that differ only in names, in whether a unit cost
// is a site's or its lanes', and, unless ordered, in the order of their sites. It is colour
// refinement: each round hashes a site with its lanes and the sites at their other ends.
func fingerprint(p *solver.Problem, ordered bool) []uint64 {
	hash := func(values ...any) uint64 { return maphash.String(fingerprintSeed, fmt.Sprintln(values...)) }
	sites := p.Sites()
	colours, seen := make([]uint64, len(sites)), map[solver.Role]int{}
	for i, s := range sites {
		if ordered {
			seen[s.Role()]++
		}
		var fixedCost decimal.Decimal
		if s.FixedCost != nil {
			fixedCost = *s.FixedCost
		}
		colours[i] = hash(s.Role(), seen[s.Role()], s.Limit(), s.Minimum, fixedCost, s.ShortageCost, s.SingleSource)
	}

	lanes := slices.Collect(p.Lanes())
	terms := make([]uint64, len(lanes))
	for k := range lanes {
		lane := &lanes[k]
		if !p.Traits().Sites {
			sources, _ := p.Size()
			lane.Destination += sources
		}
		cost := lane.Cost.Add(sites[lane.Source].UnitCost)
		if to := sites[lane.Destination]; to.Role() == solver.Destination {
			cost = cost.Add(to.UnitCost)
		}
		terms[k] = hash(cost, lane.Limited, lane.Capacity, lane.Minimum, lane.FixedCost)
	}

	for range 3 {
		next := slices.Clone(colours)
		for k, lane := range lanes {
			next[lane.Source] += maphash.Comparable(fingerprintSeed, [3]uint64{0, terms[k], colours[lane.Destination]})
			next[lane.Destination] += maphash.Comparable(fingerprintSeed, [3]uint64{1, terms[k], colours[lane.Source]})
		}
		colours = next
	}
	slices.Sort(colours)
	return colours
}
