package solver_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func TestResolvingConfirmsANetworksSensitivity(t *testing.T) {
	random, hubs := rand.New(rand.NewPCG(13, 14)), 0
	for round := range 900 {
		s := randomNet(random, round%3 == 0)
		p, result := s.build(t), s.solve(t)
		if result.Status != solver.Optimal {
			continue
		}
		analysis, err := solver.Analyze(t.Context(), p, result)
		if err != nil {
			t.Fatal(err)
		}
		hubs += len(analysis.Hubs)
		for _, m := range slices.Concat(analysis.Sources, analysis.Hubs, analysis.Destinations) {
			k := slices.IndexFunc(p.Sites(), func(site solver.Site) bool { return site.Name == m.Name })
			confirmRate(t, s, result, k, 1, m.More, m.MoreUpTo)
			confirmRate(t, s, result, k, -1, m.Less, m.LessUpTo)
		}
		for _, lane := range analysis.Lanes {
			confirmLaneBound(t, s, result, lane, nudge.Neg(), lane.Low)
			confirmLaneBound(t, s, result, lane, nudge, lane.High)
		}
	}
	if hubs < 50 {
		t.Errorf("only %d hubs had a margin", hubs)
	}
}

// confirmRate checks that a rate holds as far as it is said to, and no further.
func confirmRate(t *testing.T, s netSketch, before *solver.Result, k, direction int, rate, upTo *decimal.Decimal) {
	t.Helper()
	// holds also reports whether the change has turned round which total is the larger.
	holds := func(units decimal.Decimal) (holds, planned, turned bool) {
		changed := s.clone()
		site := &changed.sites[k]
		for _, limit := range []**decimal.Decimal{&site.Supply, &site.Demand, &site.Capacity} {
			if *limit != nil {
				*limit = new((*limit).Add(units.Mul(*number(direction))))
			}
		}
		if site.Limit().Cmp(site.Minimum) < 0 {
			return false, false, false
		}
		order := func(s netSketch) int {
			supply, demand := s.build(t).Totals()
			return supply.Cmp(demand)
		}
		after := changed.solve(t).Objective
		return after != nil && rate != nil && after.Sub(*before.Objective).Equal(rate.Mul(units)), after != nil, order(s)*order(changed) < 0
	}
	near, planned, _ := holds(nudge)
	right := near || rate == nil && !planned
	switch {
	case rate == nil:
	case upTo == nil:
		far, _, _ := holds(*number(1000))
		right = right && far
	default:
		atEnd, _, _ := holds(*upTo)
		beyond, _, turned := holds(upTo.Add(nudge))
		right = right && atEnd && (!beyond || turned)
	}
	if !right {
		t.Fatalf("%v\nre-solving contradicts the rate %v up to %v, for site %d changed by %d", s, rate, upTo, k, direction)
	}
}

func confirmLaneBound(t *testing.T, s netSketch, result *solver.Result, lane solver.CostRange, outwards decimal.Decimal, bound *decimal.Decimal) {
	t.Helper()
	stays := func(change decimal.Decimal) bool {
		changed := s.clone()
		k := slices.IndexFunc(s.lanes, func(l solver.Lane) bool {
			return l.Source == lane.Source && l.Destination == lane.Destination && l.Name == lane.LaneName
		})
		changed.lanes[k].Cost = lane.Cost.Add(change)
		return changed.solve(t).Objective.Equal(result.Objective.Add(change.Mul(lane.Quantity)))
	}
	reach := outwards.Shift(6)
	if bound != nil {
		reach = bound.Sub(lane.Cost)
	}
	if !stays(reach) || bound != nil && stays(reach.Add(outwards)) {
		t.Fatalf("%v\nre-solving contradicts the bound %v of %+v", s, bound, lane)
	}
}

func TestAHubsCapacityHasAWorthAndARange(t *testing.T) {
	analysis, err := solver.Analyze(t.Context(), dairy.build(t), dairy.solve(t))
	if err != nil {
		t.Fatal(err)
	}
	// Lee lacks 10 and gets 20, and each unit that it gets saves 0.5.
	if m := analysis.Hubs[0]; fmt.Sprint(m.More, m.MoreUpTo, m.Less, m.LessUpTo) != "-0.5 10 0.5 20" {
		t.Errorf("got %v up to %v, and %v up to %v", m.More, m.MoreUpTo, m.Less, m.LessUpTo)
	}
}
