package solver_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

var dairy = netOf("Ash supply=60 unit=9", "Hub cap=40 unit=0.5", "Kew demand=20 short=50", "Lee demand=30 short=12",
	"Ash>Hub 1 min=5", "Hub>Kew 2 name=rail cap=15", "Hub>Kew 3 name=road", "Hub>Lee 1")

func TestANetworksTotalHasItsParts(t *testing.T) {
	result := dairy.solve(t)
	// The hub's 40 go first to Kew, whose shortage is dearer, and then to Lee, for 11.5 a unit against 12.
	if got, want := fmt.Sprint(*result.Objective, *result.Breakdown), "605 {105 380 120 0}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	var shipments []string
	for _, s := range result.Shipments {
		shipments = append(shipments, fmt.Sprint(s.Source, ">", s.Destination, s.LaneName, " ", s.Quantity))
	}
	if want := []string{"0>1 40", "1>2rail 15", "1>2road 5", "1>3 20"}; !slices.Equal(shipments, want) {
		t.Errorf("got %q, want %q", shipments, want)
	}
	if hub, unmet := result.Sites[1], result.UnmetDemand; fmt.Sprint(hub.Volume, hub.Cost, unmet) != "40 20 [{3 Lee 10}]" {
		t.Errorf("got the hub %+v, and unmet %v", hub, unmet)
	}
}

// Solve verifies each result by its duals or its cut, so a result without an error is proved.
func TestRandomNetworksAreProved(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(1, 2)), map[string]int{}
	for range 5000 {
		result := randomNet(random, false).solve(t)
		if b := result.Bottleneck; b != nil {
			seen[fmt.Sprint(b.Side, " full ", b.FullHubs != nil)]++
			seen[fmt.Sprint(b.Side, " minimum ", b.MinimumHubs != nil)]++
		}
		seen[string(result.Status)]++
	}
	if len(seen) != 10 || seen["optimal"] < 1500 {
		t.Errorf("the draw misses some kind of outcome: %v", seen)
	}
}

func TestDenseNetworksAreProvedFromAShortList(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(3, 4)), map[solver.Status]int{}
	for round := range 40 {
		var s netSketch
		for k := range 90 {
			site := randomSite(random, []solver.Role{solver.Source, solver.Hub, solver.Destination}[k%3], round%2 == 0)
			s.sites = append(s.sites, site)
		}
		// In some, only a few narrow lanes cross from the first half to the second.
		for from := range s.sites {
			for to := range s.sites {
				lane := solver.Lane{Source: from, Destination: to, Cost: *number(2 + random.IntN(100))}
				if lane.Limited = round%4 > 1 && from/45 != to/45; lane.Limited {
					lane.Capacity = *number(random.IntN(1000) / 999)
				}
				if from != to {
					s.lanes = append(s.lanes, lane)
				}
			}
		}
		seen[s.solve(t).Status]++
	}
	if seen[solver.Optimal] < 5 || seen[solver.Infeasible] < 2 {
		t.Errorf("the draw misses some kind of outcome: %v", seen)
	}
}

func TestEveryMethodRunsOnADirectNetwork(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 400 {
		s := randomNet(random, true)
		// An idle hub sends it to the method for networks, which shares nothing with restating.
		withHub := s.clone()
		withHub.sites = append(withHub.sites, solver.Site{})
		want := withHub.solve(t)
		for _, method := range solver.Methods() {
			got := s.solveWith(t, solver.Options{Method: method.ID, Trace: method.Traceable})
			if (got.Objective == nil) != (want.Objective == nil) || method.Exact && !sameTotal(got.Objective, want.Objective) {
				t.Fatalf("%v\n%s gives %v, and the optimum is %v", s, method.ID, got.Objective, want.Objective)
			}
			if steps := got.Steps; got.Objective != nil && steps != nil && !steps[len(steps)-1].Total.Equal(*got.Objective) {
				t.Fatalf("%v\n%s ends its steps at %v, but its total is %v", s, method.ID, steps[len(steps)-1].Total, got.Objective)
			}
		}
	}
}

func TestATableKeepsItsPlansWhenStatedWithSites(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 200 {
		plain := randomSketch(random).build(t)
		sources, _ := plain.Size()
		s := netSketch{sense: plain.Sense(), sites: plain.Sites()}
		for lane := range plain.Lanes() {
			lane.Destination += sources
			s.lanes = append(s.lanes, lane)
		}
		for _, method := range solver.Methods() {
			want, err := solver.Solve(t.Context(), plain, solver.Options{Method: method.ID})
			if err != nil {
				t.Fatal(err)
			}
			for k := range want.Shipments {
				want.Shipments[k].Destination += sources
			}
			if got := s.solveWith(t, solver.Options{Method: method.ID}); !reflect.DeepEqual(got.Shipments, want.Shipments) {
				t.Fatalf("%v\n%s ships %v, and on the table %v", s, method.ID, got.Shipments, want.Shipments)
			}
		}
	}
}

func TestAStartingRuleGoesOnlyAsShortAsItMust(t *testing.T) {
	s := netOf("A supply=5 unit=1", "X demand=4 short=9", "Y demand=4 short=2", "A>X 3 min=1", "A>Y 6")
	result := s.solveWith(t, solver.Options{Method: "modi", Params: solver.Params{"start": "nwc"}, Trace: true})
	first := result.Steps[0]
	want := "The lanes' minimums were shipped first: 1 on A → X. Each cell counts the unit costs of its two sites. The row of unmet demand has the shortage costs."
	if row := first.Rows[1]; !strings.HasPrefix(first.Why, want) || !row.Dummy || row.Quantity.String() != "3" || first.Cells[0][0].Cost.String() != "4" {
		t.Errorf("the first step is %+v", first)
	}
	// MODI then finds that Y is cheaper to leave unserved.
	if got := fmt.Sprint(result.Objective, result.UnmetDemand); got != "24 [{2 Y 4}]" {
		t.Errorf("got %s", got)
	}
}

func TestMethodsForTablesRefuseOtherNetworks(t *testing.T) {
	for cause, s := range map[string]netSketch{
		"hubs and parallel lanes": dairy,
		"passing on of goods":     netOf("A supply=2", "X demand=1", "Y demand=1", "A>X 1", "X>Y 1"),
		"single sourcing":         netOf("A supply=2", "X demand=1 single", "A>X 1"),
	} {
		for _, method := range []string{"dso-vam", "modi"} {
			_, err := solver.Solve(t.Context(), s.build(t), solver.Options{Method: method})
			wantErrorWith(t, err, "cannot hold this problem's "+cause+"; use optimal")
		}
	}
}

func TestABottleneckIsNamed(t *testing.T) {
	for want, s := range map[string]netSketch{
		"X and Y need 9. But only 7 can get there: the hub H passes at most 6, and the lane A → Y carries at most 1.": netOf(
			"A supply=20", "H cap=6", "X demand=4", "Y demand=5", "A>H 1", "H>X 1", "H>Y 1", "A>Y 1 cap=1"),
		"The lane A → X (rail) must carry 6. But only 4 of it has somewhere to go: X takes 4.": netOf(
			"A supply=20", "X demand=4", "A>X 1 min=6 name=rail"),
		"H has a minimum of 7. But only 4 of it has somewhere to go: X takes 4.": netOf(
			"A supply=20", "H min=7", "X demand=4", "A>H 1", "H>X 1"),
		"X needs 4, and Y has a minimum of 2, which makes 6. But only 5 can get there: A has 5.": netOf(
			"A supply=5", "X demand=4", "Y demand=3 min=2 short=1", "A>X 1", "A>Y 1"),
		"X needs 4. But no open lane leads there from a source.": netOf("A supply=5", "H", "X demand=4", "H>X 1"),
	} {
		if got := s.solve(t).Bottleneck.Explanation; got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestABadNetworkNamesThePlaceAndTheCause(t *testing.T) {
	base := []string{"A supply=5", "H", "X demand=4"}
	for _, c := range []struct {
		parts       []string
		field, want string
	}{
		{[]string{"B supply=1 demand=1"}, "demand", `site "B": it has both a supply and a demand`},
		{[]string{"B supply=1 min=2"}, "minimum", `site "B": the minimum of 2 is above the supply of 1`},
		{[]string{"B supply=1 cap=2"}, "capacity", "only a hub has a capacity"},
		{[]string{"B short=2"}, "shortage_cost", "only a destination"},
		{[]string{"B single"}, "single_source", "only a destination"},
		{[]string{"B cap=-1"}, "capacity", "cannot be negative"},
		{[]string{"B fixed=-1"}, "fixed_cost", "cannot be negative"},
		{[]string{"B demand=1 short=1e20"}, "shortage_cost", "make its minimum its demand"},
		{[]string{"H"}, "name", `sites 2 and 4 are both named "H"`},
		{[]string{"H>H 1"}, "to", `the lane from "H" to "H" leads back to where it starts`},
		{[]string{"A>H 1 min=3 cap=2"}, "minimum", "has the minimum 3, which is above its capacity of 2"},
		{[]string{"A>H 1e15 min=3"}, "minimum", `from "A" to "H" has a minimum, but its cost closes it`},
		{[]string{"A>H 1 fixed=-2"}, "fixed_cost", "cannot be negative"},
		{[]string{"A>H 1 name=a", "A>H 2 name=a"}, "name", `the lane "a" from "A" to "H" is given twice: parallel lanes must differ in name`},
		{[]string{"G unit=-3", "A>H 1", "G>X 0.5 name=sea", "X>H 1", "H>G 1"}, "cost", "the lanes H → G, G → X (sea) and X → H form a cycle that lowers the cost by 0.5"},
	} {
		_, err := netOf(slices.Concat(base, c.parts)...).builder().Build()
		wantErrorWith(t, err, c.want)
		if input, ok := errors.AsType[*solver.InputError](err); !ok || input.Field != c.field {
			t.Errorf("%q: got %#v, want the field %s", c.parts, err, c.field)
		}
	}
	_, err := netOf(append(base, "A>Nowhere 1")...).builder().Build()
	wantErrorWith(t, err, "negative or oversized index")
}

func TestACycleIsRefusedOnlyIfItPaysWithoutLimit(t *testing.T) {
	random, refused := rand.New(rand.NewPCG(9, 10)), 0
	for range 1000 {
		var s netSketch
		for range 5 {
			s.sites = append(s.sites, solver.Site{UnitCost: *number(random.IntN(3) - 1)})
		}
		for from := range s.sites {
			for to := range s.sites {
				if from != to && random.IntN(3) == 0 {
					s.lanes = append(s.lanes, solver.Lane{Source: from, Destination: to, Cost: *number(random.IntN(7) - 2)})
				}
			}
		}
		_, err := s.builder().Build()
		for k := range s.sites {
			s.sites[k].Capacity = number(1)
		}
		if pays := s.solve(t).Objective.Sign() < 0; pays != (err != nil) {
			t.Fatalf("%v\nwith capacities a cycle pays: %v; without them: %v", s, pays, err)
		} else if pays {
			refused++
		}
	}
	if refused < 100 || refused > 900 {
		t.Errorf("%d of the draws were refused", refused)
	}
}

func TestANetworkIsEncodedWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	for round := range 200 {
		s := randomNet(random, round%3 == 0)
		s.sites[0].FixedCost, s.sites[0].Place, s.maxOpen = number(0), &solver.Place{Latitude: 1.5}, new(round%2)
		if len(s.lanes) > 0 {
			s.lanes[0].FixedCost = decimal.MustParse("2.25")
		}
		var first, second bytes.Buffer
		p := s.build(t)
		slices.Reverse(s.lanes)
		if err := errors.Join(p.Encode(&first), s.build(t).Encode(&second)); err != nil || !bytes.Equal(first.Bytes(), second.Bytes()) {
			t.Fatalf("%v\nthe order of the lanes changes the bytes: %v", s, err)
		}
		back, err := solver.DecodeProblem(&first)
		if err != nil {
			t.Fatal(err)
		}
		most, _ := back.MaxOpenSites()
		lanes := slices.Collect(back.Lanes())
		sameLanes := len(lanes) == len(s.lanes) && !slices.ContainsFunc(s.lanes, func(lane solver.Lane) bool { return !slices.Contains(lanes, lane) })
		if !sameLanes || !reflect.DeepEqual(back.Sites(), p.Sites()) || !reflect.DeepEqual(back.Traits(), p.Traits()) || most != round%2 {
			t.Fatalf("%v\ncame back as %v, %v", s, back.Sites(), lanes)
		}
	}
}

func TestTheVerifierRefusesAWrongPlanOfANetwork(t *testing.T) {
	p := dairy.build(t)
	for want, spoil := range map[string]func(*solver.Result){
		`at hub "Hub", 39 arrives, but 40 leaves`:  func(r *solver.Result) { r.Shipments[0].Quantity = *number(39) },
		"carries 0, under its minimum of 5":        func(r *solver.Result) { r.Shipments = nil },
		`needs its lane_name, such as "rail"`:      func(r *solver.Result) { r.Shipments[1].LaneName = "" },
		"the plan's total is 605: lanes 105, site": func(r *solver.Result) { r.Objective = number(105) },
		"the breakdown is wrong":                   func(r *solver.Result) { r.Breakdown.Shortage = *number(1) },
		`wrong about site "Hub"`:                   func(r *solver.Result) { r.Sites[1].Volume = *number(1) },
		`hub "Hub" has a capacity of 40`: func(r *solver.Result) {
			r.Shipments[0].Quantity, r.Shipments[3].Quantity = *number(41), *number(21)
		},
		`passes through "Hub", which its duals`: func(r *solver.Result) {
			r.Shipments[0].Quantity, r.Shipments[3].Quantity = *number(39), *number(19)
			r.Objective, r.Breakdown, r.Sites, r.UnusedSupply, r.UnmetDemand = new(decimal.MustParse("605.5")), nil, nil, nil, nil
		},
		`the two duals of "Ash"`: func(r *solver.Result) { r.Duals.Destinations[0] = *number(99) },
		"proves nothing": func(r *solver.Result) {
			*r = solver.Result{Status: solver.Infeasible, Bottleneck: &solver.Bottleneck{Side: solver.Destinations, Lines: []int{2, 3}, FullHubs: []int{1}}}
		},
	} {
		result := dairy.solve(t)
		spoil(result)
		wantErrorWith(t, solver.Verify(p, result), want)
	}
}

func TestRoundingInANetworkIsSaidAndBounded(t *testing.T) {
	s := netOf("A supply=3 unit=0.12345678901234567891", "H", "X demand=3", "A>H 1000", "H>X 1")
	result := s.solve(t)
	off := result.Objective.Sub(decimal.MustParse("3003.37037036703703703673")).Abs()
	if off.IsZero() || off.Cmp(result.RoundingBound) > 0 || !strings.Contains(result.Notes[0], "Costs were rounded") {
		t.Errorf("the total is off by %v, with the bound %v and the notes %q", off, result.RoundingBound, result.Notes)
	}
}

func TestACycleThatGainsFillsItsCapacities(t *testing.T) {
	// The supply's digits leave no room for a capacity of 10, so they are the ones to go.
	s := netOf("A supply=0.333333333333333333", "G", "H fixed=1", "X demand=0.25", "A>X 4", "G>H -1 cap=10", "H>G 0")
	if result := s.solve(t); result.Objective.String() != "-8" || !strings.Contains(result.Notes[0], "Quantities were rounded") {
		t.Errorf("got %v, with the notes %q", result.Objective, result.Notes)
	}
	_, err := netOf("G", "H", "G>H -1 cap=4e18", "H>G 0").builder().Build()
	wantErrorWith(t, err, "give one of them a capacity under 1e15")
}

// With sweeps in one direction only, this takes a sweep for each hub, and the check gives up.
func TestALongChainOfGainsIsNoCycle(t *testing.T) {
	b := solver.Builder{Sites: make([]solver.Site, 40_000)}
	for k := range len(b.Sites) - 1 {
		b.AddLane(k, k+1, *number(2))
		b.AddLane(k+1, k, *number(-1))
	}
	if _, err := b.Build(); err != nil {
		t.Error(err)
	}
}
