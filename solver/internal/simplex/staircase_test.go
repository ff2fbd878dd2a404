package simplex_test

import (
	"math/rand/v2"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func TestOrderedCostsNeedNoPivot(t *testing.T) {
	product := func(a, b int64) int64 { return a * b }
	for name, c := range map[string]struct {
		cost             func(a, b int64) int64
		sense            solver.Sense
		balanced, pivots bool
	}{
		"products":                     {cost: product, balanced: true},
		"products as profits":          {cost: product, balanced: true, sense: solver.Maximize},
		"products, totals unequal":     {cost: product},
		"products of either sign":      {cost: func(a, b int64) int64 { return (a - 300) * (b - 600) }},
		"distances along a road":       {cost: func(a, b int64) int64 { return max(a-b, b-a) }, balanced: true},
		"squares beyond 32 bits":       {cost: func(a, b int64) int64 { return (a - b) * (a - b) << 20 }, balanced: true},
		"products with a random noise": {cost: func(a, b int64) int64 { return a*b*100 + (a*31+b*17)*(a^b)%2000 }, balanced: true, pivots: true},
	} {
		for seed := range uint64(4) {
			r, s := rand.New(rand.NewPCG(seed, 0)), shape{largest: 9, zero: 0.1}
			supply, demand := s.quantities(r, 150+r.IntN(100)), s.quantities(r, 150+r.IntN(100))
			if c.balanced {
				balance(r, supply, demand)
			}
			b := solver.Builder{Sense: c.sense, Sources: lines(supply), Destinations: lines(demand)}
			places := shape{largest: 1000}.quantities(r, len(supply)+len(demand))
			for row := range supply {
				for col := range demand {
					b.AddLane(row, col, decimal.FromInt(c.cost(places[row], places[len(supply)+col])))
				}
			}
			if result := solved(t, &b, name); result.Status != solver.Optimal || *result.Pivots > 0 != c.pivots {
				t.Errorf("%s, seed %d: %s after %d pivots", name, seed, result.Status, *result.Pivots)
			}
		}
	}
}

func solved(t *testing.T, b *solver.Builder, label string) *solver.Result {
	t.Helper()
	p, err := b.Build()
	if err != nil {
		t.Fatalf("%s: %v", label, err)
	}
	result, err := solver.Solve(t.Context(), p, solver.Options{})
	if err != nil {
		t.Fatalf("%s: %v", label, err)
	}
	return result
}
