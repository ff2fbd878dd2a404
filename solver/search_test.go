package solver_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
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

// Sources that must ship all, on few lanes, leave their knapsacks no room to spare.
func TestTheSearchAgreesWithEnumerationWhenSupplyIsShort(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 22))
	for range 600 {
		var parts []string
		for k := range 3 {
			parts = append(parts, fmt.Sprintf("S%d supply=%d unit=%d", k, 1+random.IntN(6), random.IntN(2)), fmt.Sprintf("D%d demand=%d", k, 1+random.IntN(9)))
		}
		for lane := range 9 {
			if random.IntN(3) > 0 {
				parts = append(parts, fmt.Sprintf("S%d>D%d %d fixed=%d", lane/3, lane%3, random.IntN(6), random.IntN(2)*random.IntN(15)))
			}
		}
		s := netOf(parts...)
		if want, _ := enumerate(t, s); !sameTotal(s.solve(t).Objective, want) {
			t.Fatalf("%v\ngot %v, want %v", s, s.solve(t).Objective, want)
		}
	}
}

// Here a few sites must cover each cluster of customers, so the search adds rules for regions and moves sites.
func TestTheSearchAgreesWithEnumerationOnClusters(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 20))
	for range 40 {
		var parts []string
		for i := range 9 {
			parts = append(parts, fmt.Sprintf("S%d supply=%d fixed=%d", i, 60+random.IntN(25), 300+random.IntN(200)))
		}
		for j := range 30 {
			parts = append(parts, fmt.Sprintf("D%d demand=%d", j, 1+random.IntN(20)))
			for i := range 9 {
				if far := (i%3 - j%3 + 3) % 3; far < 2 {
					parts = append(parts, fmt.Sprintf("S%d>D%d %d", i, j, 1+random.IntN(5)+15*far))
				}
			}
		}
		s := netOf(parts...)
		if want, _ := enumerate(t, s); !sameTotal(s.solve(t).Objective, want) {
			t.Fatalf("%v\ngot %v, want %v", s, s.solve(t).Objective, want)
		}
	}
}

func generated(t *testing.T, spec generate.Spec) *solver.Problem {
	t.Helper()
	p, err := generate.Problem(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// endless is a problem whose bound stays far from its plans.
var endless = generate.Spec{Family: "tied", Sources: 30, Destinations: 40, FixedCosts: generate.OnLanes}

func TestASearchTakesTheSameCourseOnAnyNumberOfProcessors(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, spec := range []generate.Spec{
		{Family: "tied", Sources: 20, Destinations: 40, FixedCosts: generate.OnSites},
		{Family: "tied", Sources: 8, Destinations: 30, FixedCosts: generate.OnSites, SingleSource: true, Surplus: 40},
		{Family: "tied", Sources: 6, Destinations: 8, FixedCosts: generate.OnLanes},
	} {
		var courses []string
		for _, processors := range []int{1, 2, 7} {
			runtime.GOMAXPROCS(processors)
			result, err := solver.Solve(t.Context(), generated(t, spec), solver.Options{})
			if err != nil || result.Status != solver.Optimal {
				t.Fatalf("%v: %v, %v", spec, result, err)
			}
			courses = append(courses, fmt.Sprint(*result.Pivots, result.Shipments))
		}
		if len(slices.Compact(courses)) > 1 {
			t.Errorf("%v: got the courses %q", spec, courses)
		}
	}
}

func TestASearchStopsAtItsGap(t *testing.T) {
	var totals []decimal.Decimal
	result, err := solver.Solve(t.Context(), generated(t, endless), solver.Options{
		Params:   solver.Params{"gap": "0.25"},
		Improved: func(better *solver.Result) { totals = append(totals, *better.Objective) },
	})
	if err != nil {
		t.Fatal(err)
	}
	gap, _ := result.Gap()
	if result.Status != solver.Feasible || result.TimedOut || gap.Sign() <= 0 || gap.Cmp(decimal.MustParse("0.25")) > 0 {
		t.Errorf("got %s with the gap %v", result.Status, gap)
	}
	falling := slices.IsSortedFunc(totals, func(a, b decimal.Decimal) int { return b.Cmp(a) })
	if len(totals) == 0 || !falling || !totals[len(totals)-1].Equal(*result.Objective) {
		t.Errorf("the plans on the way to %v were %v", result.Objective, totals)
	}
}

func TestASearchKeepsItsPlanAtTheTimeLimit(t *testing.T) {
	// The bubble's clock stands still until the search has a plan, and then jumps past the default limit.
	synctest.Test(t, func(t *testing.T) {
		result, err := solver.Solve(t.Context(), generated(t, endless), solver.Options{
			Improved: func(*solver.Result) { <-time.After(solver.DefaultSearchTime + time.Second) },
		})
		if err != nil || result.Status != solver.Feasible || !result.TimedOut || result.Bound.Cmp(*result.Objective) >= 0 {
			t.Errorf("got %+v, %v", result, err)
		}
	})
}

// Floats cannot tell these totals apart, so only the exact arithmetic can find the optimum.
func TestRoundingNeverPrunesTheOptimum(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 18))
	for range 150 {
		var parts []string
		for i := range 4 {
			parts = append(parts, fmt.Sprintf("S%d supply=%d fixed=1000000000000000.00%d", i, 4+random.IntN(3), random.IntN(10)))
		}
		for j := range 3 {
			parts = append(parts, fmt.Sprintf("D%d demand=%d", j, 2+random.IntN(3)))
			for i := range 4 {
				parts = append(parts, fmt.Sprintf("S%d>D%d 1000000000.0000%d", i, j, random.IntN(100)))
			}
		}
		s := netOf(parts...)
		if want, _ := enumerate(t, s); !sameTotal(s.solve(t).Objective, want) {
			t.Fatalf("%v\ngot %v, want %v", s, s.solve(t).Objective, want)
		}
	}
}

var depots = netOf("Ash supply=10 fixed=100", "Elm supply=10 fixed=30", "Oak supply=10 fixed=500", "Kew demand=6", "Lee demand=6",
	"Ash>Kew 1", "Ash>Lee 2", "Elm>Kew 6", "Elm>Lee 3 fixed=7", "Oak>Kew 0", "Oak>Lee 0")

func TestAPlanSaysWhichSitesOpen(t *testing.T) {
	result := depots.solve(t)
	if got, want := fmt.Sprint(result.Objective, result.Bound, result.OpenSites, result.Breakdown.Fixed, result.Params), "157 157 [Ash Elm] 137 gap=0"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	// MODI sees no fixed costs, takes Oak's free lanes, and pays for that.
	if start := depots.solveWith(t, solver.Options{Method: "modi"}); start.Status != solver.Feasible || start.Breakdown.Fixed.Cmp(*number(500)) < 0 {
		t.Errorf("modi gives %s with %+v", start.Status, start.Breakdown)
	}

	p := depots.build(t)
	for want, spoil := range map[string]func(*solver.Result){
		"no bound that meets its total": func(r *solver.Result) { r.Bound = number(150) },
		"the plan itself does better":   func(r *solver.Result) { r.Bound = number(160) },
		"the open sites are given as":   func(r *solver.Result) { r.OpenSites = []string{"Ash"} },
		"and fixed 137":                 func(r *solver.Result) { r.Objective = number(20) },
	} {
		spoilt := depots.solve(t)
		spoil(spoilt)
		wantErrorWith(t, solver.Verify(p, spoilt), want)
	}
	wantErrorWith(t, solver.Verify(p, &solver.Result{Status: solver.Infeasible, Bottleneck: &solver.Bottleneck{}}), "the bottleneck's side")
	stricter := depots.clone()
	stricter.maxOpen = new(1)
	wantErrorWith(t, solver.Verify(stricter.build(t), result), "opens 2 of the sites with a fixed cost, and at most 1")
	if got := stricter.solve(t).Bottleneck.Explanation; !strings.HasSuffix(got, "none in which at most 1 of the sites with a fixed cost is open.") {
		t.Errorf("got %q", got)
	}
	stricter.maxOpen, stricter.sites[4].SingleSource = nil, true
	wantErrorWith(t, solver.Verify(stricter.build(t), result), `"Lee" must have a single source`)
	stricter.sites[4].Demand = number(11)
	if got, want := stricter.solve(t).Bottleneck.Explanation, "Lee must have a single source, but no one lane can bring all that it needs."; got != want {
		t.Errorf("got %q", got)
	}
}

func TestSensitivityHoldsTheChoices(t *testing.T) {
	analysis, err := solver.Analyze(t.Context(), depots.build(t), depots.solve(t))
	if err != nil {
		t.Fatal(err)
	}
	// One more for Kew comes from Ash, which sends Lee one less, which Elm makes up: 1 - 2 + 3. Oak stays closed.
	kew, fromOak := analysis.Destinations[0], analysis.Lanes[4]
	if got := fmt.Sprint(analysis.ChoicesHeld, kew.More, kew.MoreUpTo, fromOak.ToEnter); got != "true 2 4 <nil>" {
		t.Errorf("got %s", got)
	}
}

func TestACancelledSearchStillGivesItsPlan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	result, err := solver.Solve(ctx, generated(t, endless), solver.Options{Improved: func(*solver.Result) { cancel() }})
	if !errors.Is(err, context.Canceled) || result.Status != solver.Feasible || result.TimedOut || result.Bound == nil {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestStepsOwnUpToFixedCosts(t *testing.T) {
	result := depots.solveWith(t, solver.Options{Method: "modi", Trace: true})
	want := fmt.Sprintf("With its fixed costs, the plan's total is %v, and another plan may be better.", result.Objective)
	if got := result.Steps[len(result.Steps)-1].Why; !strings.HasSuffix(got, want) {
		t.Errorf("the last step says %q", got)
	}
}

// All would crowd into the cheapest source if overloading it cost less than its room is worth.
func TestTightSingleSourcingHasAPlanAfterItsFirstAscent(t *testing.T) {
	const destinations = 10_000
	random, total := rand.New(rand.NewPCG(23, 24)), 0
	b := solver.Builder{Sites: make([]solver.Site, 3, 3+destinations)}
	for j := range destinations {
		demand := 1 + random.IntN(100)
		total += demand
		b.Sites = append(b.Sites, solver.Site{Demand: number(demand), SingleSource: true})
		for i := range 3 {
			b.AddLane(i, 3+j, *number(60*i + random.IntN(60)))
		}
	}
	for i := range 3 {
		b.Sites[i].Supply = number(total/3 + 10)
	}
	p, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.Solve(t.Context(), p, solver.Options{Params: solver.Params{"gap": "0.01"}})
	if err != nil || len(result.Milestones) > 3 {
		t.Errorf("the search went on for more than three rounds, or failed: %v", err)
	}
}
