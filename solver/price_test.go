package solver_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testnet"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func shipped(source, destination int, quantity string) solver.Shipment {
	return solver.Shipment{Source: source, Destination: destination, Quantity: decimal.MustParse(quantity)}
}

func faultsOf(t *testing.T, p *solver.Problem, shipments ...solver.Shipment) (*solver.PlanError, []string) {
	t.Helper()
	_, err := solver.Price(p, shipments, nil)
	refusal, infeasible := errors.AsType[*solver.PlanError](err)
	if !infeasible {
		t.Fatalf("got %v, want the plan's faults", err)
	}
	var faults []string
	for _, f := range refusal.Faults {
		faults = append(faults, fmt.Sprintf("%s %s>%s%s %v/%v", f.Kind, f.SourceName, f.DestinationName, f.HubName, f.Quantity, f.Limit))
	}
	return refusal, faults
}

func TestPriceReportsEveryFault(t *testing.T) {
	t.Parallel()
	table := sketchOf("5 4", "3 3", "2 4/2", "- 1").build(t)
	refusal, got := faultsOf(t, table, shipped(0, 1, "2.5"), shipped(1, 0, "3"), shipped(1, 1, "2"))
	want := []string{"too_much S1>D2 2.5/2", "no_lane S2>D1 3/0", "too_much S2> 5/4", "too_much >D2 4.5/3"}
	if !slices.Equal(got, want) || refusal.OfLanes != 2 || !strings.Contains(refusal.Error(), "add up to 4.5, which is 1.5 too much") {
		t.Errorf("got %q, worded as %q; want %q", got, refusal, want)
	}

	n := testnet.N
	b := solver.Builder{MaxOpenSites: new(1), Sites: []solver.Site{
		{Name: "Ash", Supply: n(9), FixedCost: n(1)}, {Name: "Hub", FixedCost: n(1)}, {Name: "Kew", Demand: n(5), SingleSource: true},
	}}
	b.Add(solver.Lane{Source: 0, Destination: 1})
	b.Add(solver.Lane{Source: 1, Destination: 2, Minimum: *n(3)})
	b.Add(solver.Lane{Source: 0, Destination: 2})
	network, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	_, got = faultsOf(t, network, shipped(0, 1, "3"), shipped(1, 2, "2"), shipped(0, 2, "2"))
	want = []string{"too_little Hub>Kew 2/3", "unbalanced >Hub 2/3", "too_little >Kew 4/5", "single_source >Kew 2/1", "open_sites > 2/1"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}

	wide := sketchOf("200", strings.Repeat("1 ", 150), strings.Repeat("1 ", 150)).build(t)
	if refusal, got = faultsOf(t, wide); len(got) != 100 || refusal.Count != 150 || !strings.HasSuffix(refusal.Error(), "and 145 more faults") {
		t.Errorf("got %d of %d faults: %v", len(got), refusal.Count, refusal)
	}
}

// A blend of two plans is feasible, is seldom basic, and has more decimal places than its problem.
func TestMODIContinuesFromAnyPlan(t *testing.T) {
	t.Parallel()
	random, fractional := rand.New(rand.NewPCG(17, 1)), 0
	for range 1500 {
		p := randomSketch(random).build(t)
		if random.IntN(2) == 0 {
			p = randomNet(random, true).build(t)
		}
		corner, err := solver.Solve(t.Context(), p, solver.Options{Method: "nwc"})
		if err != nil || corner.Objective == nil {
			continue
		}
		best := testnet.Solve(t, p)
		quantities, share := map[laneKey]solver.Shipment{}, decimal.New(int64(random.IntN(101)), 2)
		for _, plan := range []*solver.Result{corner, best} {
			for _, s := range plan.Shipments {
				key := laneKey{s.Source, s.Destination, s.LaneName}
				s.Quantity = s.Quantity.Mul(share).Add(quantities[key].Quantity)
				quantities[key] = s
			}
			share = decimal.FromInt(1).Sub(share)
		}
		blend := []solver.Shipment{}
		for _, s := range quantities {
			blend, fractional = append(blend, s), fractional+min(s.Quantity.Places(), 1)
		}
		priced, err := solver.Price(p, blend, nil)
		if err == nil {
			err = solver.Verify(p, priced)
		}
		if err != nil {
			t.Fatal(err)
		}
		continued, err := solver.Solve(t.Context(), p, solver.Options{Method: "modi", From: blend, Trace: true})
		if err != nil || !continued.Objective.Equal(*best.Objective) || !continued.Steps[0].Total.Equal(*priced.Objective) {
			t.Fatalf("from %v at %v: got %+v and %v, want %v", blend, priced.Objective, continued, err, best.Objective)
		}
	}
	if fractional < 500 {
		t.Errorf("only %d quantities had decimals", fractional)
	}
}

func TestMODIRefusesAPlanThatItCannotTake(t *testing.T) {
	t.Parallel()
	p := sketchOf("1 1", "1", "1", "2").build(t)
	_, err := solver.Solve(t.Context(), p, solver.Options{Method: "modi", From: []solver.Shipment{}})
	wantErrorWith(t, err, "the plan to begin from is infeasible")
	fine := []solver.Shipment{shipped(0, 0, "0.99999999999999999999"), shipped(1, 0, "1e-20")}
	_, err = solver.Solve(t.Context(), p, solver.Options{Method: "modi", From: fine})
	wantErrorWith(t, err, "round them")
}
