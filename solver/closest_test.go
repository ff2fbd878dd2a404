package solver_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

type laneKey struct {
	from, to int
	name     string
}

func quantitiesOf(shipments []solver.Shipment) map[laneKey]decimal.Decimal {
	quantities := map[laneKey]decimal.Decimal{}
	for _, s := range shipments {
		key := laneKey{s.Source, s.Destination, s.LaneName}
		quantities[key] = quantities[key].Add(s.Quantity)
	}
	return quantities
}

// unitsMoved adds up how far two plans differ on each lane.
func unitsMoved(before, after []solver.Shipment) (moved decimal.Decimal) {
	differences := quantitiesOf(before)
	for key, quantity := range quantitiesOf(after) {
		differences[key] = differences[key].Sub(quantity)
	}
	for _, difference := range differences {
		moved = moved.Add(difference.Abs())
	}
	return moved
}

// fewestMoves finds the closest optimal plan by one plain solve. Each lane is split into the part that
// the earlier plan used and the rest, and a unit on the first is a little cheaper.
func fewestMoves(t *testing.T, s netSketch, earlier []solver.Shipment) decimal.Decimal {
	nudge, used := decimal.New(1, 4), quantitiesOf(earlier)
	if s.sense == solver.Maximize {
		nudge = nudge.Neg()
	}
	split := s.clone()
	split.lanes = nil
	for _, lane := range s.lanes {
		kept, rest := lane, lane
		if quantity := used[laneKey{lane.Source, lane.Destination, lane.Name}]; !lane.Limited || quantity.Cmp(lane.Capacity) < 0 {
			kept.Capacity = quantity
		}
		kept.Name, kept.Cost, kept.Limited = "k"+lane.Name, lane.Cost.Sub(nudge), true
		rest.Name, rest.Cost, rest.Capacity = "r"+lane.Name, lane.Cost.Add(nudge), lane.Capacity.Sub(kept.Capacity)
		split.lanes = append(split.lanes, kept, rest)
	}
	shipments := split.solve(t).Shipments
	for k := range shipments {
		shipments[k].LaneName = shipments[k].LaneName[1:]
	}
	return unitsMoved(earlier, shipments)
}

func TestClosestMovesTheFewestUnits(t *testing.T) {
	t.Parallel()
	random, spared := rand.New(rand.NewPCG(16, 1)), 0
	for range 6000 {
		s := randomNet(random, random.IntN(2) == 0)
		if len(s.lanes) == 0 {
			continue
		}
		for k := range s.lanes {
			s.lanes[k].Minimum, s.lanes[k].Cost = decimal.Decimal{}, *number(random.IntN(3))
		}
		earlier := s.solve(t).Shipments
		switch k := random.IntN(len(s.lanes)); random.IntN(3) {
		case 0:
			s.lanes = slices.Delete(s.lanes, k, k+1)
		case 1:
			s.lanes[k].Cost = *number(random.IntN(3))
		default:
			if limit := s.sites[s.lanes[k].Source].Limit(); limit != nil {
				*limit = limit.Add(*number(2))
			}
		}
		p, best := s.build(t), s.solve(t)
		closest, err := solver.Closest(t.Context(), p, best, earlier)
		if err == nil {
			err = solver.Verify(p, closest)
		}
		if err != nil || closest.Status != best.Status || !sameTotal(closest.Objective, best.Objective) {
			t.Fatalf("%v\nthe closest plan is %+v, %v", s, closest, err)
		}
		if best.Objective == nil {
			continue
		}
		moved := unitsMoved(earlier, closest.Shipments)
		if fewest := fewestMoves(t, s, earlier); !moved.Equal(fewest) {
			t.Fatalf("%v\nfrom %v, %v units move, and %v would do", s, earlier, moved, fewest)
		}
		if moved.Cmp(unitsMoved(earlier, best.Shipments)) < 0 {
			spared++
		}
	}
	if spared < 50 {
		t.Errorf("only %d cases had needless moves to spare", spared)
	}
}

func TestClosestKeepsAnEarlierPlanThatIsNoWorse(t *testing.T) {
	t.Parallel()
	ship := func(from, to int, quantity string) solver.Shipment {
		return solver.Shipment{Source: from, Destination: to, Quantity: decimal.MustParse(quantity)}
	}
	for name, c := range map[string]struct {
		net     netSketch
		earlier []solver.Shipment
		kept    bool
	}{
		"with more digits than the problem":   {netOf("A supply=9", "B supply=9", "X demand=5", "A>X 1", "B>X 1"), []solver.Shipment{ship(1, 2, "2.75"), ship(0, 2, "2.25")}, true},
		"among sites to open, the first":      {netOf("A supply=9 fixed=3", "B supply=9 fixed=3", "X demand=5", "A>X 1", "B>X 1"), []solver.Shipment{ship(0, 2, "5")}, true},
		"among sites to open, the second":     {netOf("A supply=9 fixed=3", "B supply=9 fixed=3", "X demand=5", "A>X 1", "B>X 1"), []solver.Shipment{ship(1, 2, "5")}, true},
		"but not a dearer one":                {netOf("A supply=9 fixed=3", "B supply=9 fixed=4", "X demand=5", "A>X 1", "B>X 1"), []solver.Shipment{ship(1, 2, "5")}, false},
		"nor a cheaper one that falls short":  {netOf("A supply=9 fixed=3", "X demand=5", "A>X 1"), []solver.Shipment{ship(0, 1, "4")}, false},
		"nor one on lanes that are not there": {netOf("A supply=9", "X demand=5", "A>X 1"), []solver.Shipment{ship(0, 1, "5"), ship(7, -1, "1")}, false},
	} {
		best := c.net.solve(t)
		closest, err := solver.Closest(t.Context(), c.net.build(t), best, c.earlier)
		if err != nil || closest.Status != solver.Optimal || !closest.Objective.Equal(*best.Objective) || unitsMoved(c.earlier, closest.Shipments).IsZero() != c.kept {
			t.Errorf("%s: %+v, %v", name, closest, err)
		}
	}
}

// Here every plan is optimal, and the tied lanes are too many to weigh them all.
func TestClosestOnATableOfEqualCosts(t *testing.T) {
	t.Parallel()
	const size = 400
	p, err := solver.NewProblem(slices.Repeat([]int{3}, size), slices.Repeat([]int{2}, size), slices.Repeat([][]int{slices.Repeat([]int{1}, size)}, size))
	if err != nil {
		t.Fatal(err)
	}
	var earlier []solver.Shipment
	for k := range size {
		earlier = append(earlier, solver.Shipment{Source: k, Destination: (7 * k) % size, Quantity: *number(2)})
	}
	destinations := p.Destinations()
	destinations[5].Quantity = decimal.MustParse("2.5")
	if p, err = p.WithLines(p.Sources(), destinations); err != nil {
		t.Fatal(err)
	}
	best, err := solver.Solve(t.Context(), p, solver.Options{})
	if err == nil {
		best, err = solver.Closest(t.Context(), p, best, earlier)
	}
	if err != nil || unitsMoved(earlier, best.Shipments).String() != "0.5" {
		t.Errorf("%v units move, %v", unitsMoved(earlier, best.Shipments), err)
	}
}
