package solver_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// withChoices gives some of a network's sites and lanes fixed costs and single sources.
func withChoices(random *rand.Rand, s netSketch) netSketch {
	kinds := 1 + random.IntN(15)
	for k := range s.sites {
		site := &s.sites[k]
		if kinds&1 != 0 && random.IntN(3) > 0 && (site.Demand == nil || random.IntN(4) == 0) {
			site.FixedCost = new(decimal.New(int64(random.IntN(5)*random.IntN(40)), 1))
		}
		site.SingleSource = kinds&2 != 0 && site.Demand != nil && random.IntN(3) > 0
	}
	for range min(len(s.lanes), kinds&4) {
		s.lanes[random.IntN(len(s.lanes))].FixedCost = *number(random.IntN(15))
	}
	if kinds&8 != 0 {
		s.maxOpen = new(1 + random.IntN(3))
	}
	return s
}

// enumerate tries every way to open sites and lanes, each as a plain flow. It gives up on too many.
func enumerate(t *testing.T, s netSketch) (best *decimal.Decimal, done bool) {
	t.Helper()
	var sites, lanes []int
	for k, site := range s.sites {
		if site.FixedCost != nil {
			sites = append(sites, k)
		}
	}
	for k, lane := range s.lanes {
		if !lane.FixedCost.IsZero() || s.sites[lane.Destination].SingleSource {
			lanes = append(lanes, k)
		}
	}
	if len(sites)+len(lanes) > 10 {
		return nil, false
	}
	for set := range 1 << (len(sites) + len(lanes)) {
		siteOpen := func(k int) bool { at := slices.Index(sites, k); return at < 0 || set>>at&1 != 0 }
		laneOpen := func(k int) bool { at := slices.Index(lanes, k); return at < 0 || set>>(len(sites)+at)&1 != 0 }
		plain, fixed, allowed := restrict(s, siteOpen, laneOpen)
		if !allowed {
			continue
		}
		if total := plain.solve(t).Objective; total != nil {
			if s.sense == solver.Maximize {
				fixed = fixed.Neg()
			}
			if sum := total.Add(fixed); best == nil || sum.Cmp(*best) < 0 == (s.sense != solver.Maximize) {
				best = &sum
			}
		}
	}
	return best, true
}

// restrict returns the plain network that is left of some choices, and what they cost.
func restrict(s netSketch, siteOpen, laneOpen func(int) bool) (plain netSketch, fixed decimal.Decimal, allowed bool) {
	plain, arriving, open := netSketch{sense: s.sense, sites: slices.Clone(s.sites)}, map[int]int{}, 0
	for k, site := range s.sites {
		if site.FixedCost != nil && siteOpen(k) {
			fixed, open = fixed.Add(*site.FixedCost), open+1
		}
		plain.sites[k].FixedCost, plain.sites[k].SingleSource = nil, false
	}
	for k, lane := range s.lanes {
		if !laneOpen(k) || !siteOpen(lane.Source) || !siteOpen(lane.Destination) {
			if !lane.Minimum.IsZero() {
				return plain, fixed, false
			}
			continue
		}
		if arriving[lane.Destination]++; arriving[lane.Destination] > 1 && s.sites[lane.Destination].SingleSource {
			return plain, fixed, false
		}
		fixed, lane.FixedCost = fixed.Add(lane.FixedCost), decimal.Decimal{}
		plain.lanes = append(plain.lanes, lane)
	}
	return plain, fixed, s.maxOpen == nil || open <= *s.maxOpen
}

func TestTheSearchAgreesWithEnumeration(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(15, 16)), map[bool]int{}
	for round := range 2500 {
		s := withChoices(random, randomNet(random, round%3 == 0))
		want, done := enumerate(t, s)
		if !done {
			continue
		}
		got := s.solve(t)
		if !sameTotal(got.Objective, want) || want != nil && got.Status != solver.Optimal {
			t.Fatalf("%v\ngot %s %v, want %v", s, got.Status, got.Objective, want)
		}
		for _, m := range got.Milestones {
			if m.Bound != nil && m.Bound.Cmp(*want) == map[solver.Sense]int{solver.Minimize: 1, solver.Maximize: -1}[s.sense] {
				t.Fatalf("%v\nthe bound %v rules out the optimum %v", s, m.Bound, want)
			}
		}
		seen[want != nil]++
	}
	if seen[true] < 500 || seen[false] < 100 {
		t.Errorf("too few problems with and without a plan: %v", seen)
	}
}
