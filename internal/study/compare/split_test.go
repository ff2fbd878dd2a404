package compare_test

import (
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

func TestGeneratedProblemsSplitInNaturalOrder(t *testing.T) {
	var data compare.Data
	for i, spec := range []generate.Spec{
		{Sources: 20, Destinations: 5, Costs: generate.CostRange{Low: 1, High: 1000}, Surplus: 100, Seed: 10},
		{Sources: 5, Destinations: 20, Costs: generate.CostRange{Low: 1, High: 20}, Surplus: -5, Seed: 9, Lanes: 50},
		{Sources: 9, Destinations: 9, Seed: -1, FixedCosts: generate.OnLanes},
		{Sources: 9, Destinations: 9, Costs: generate.CostRange{Low: 1, High: 20}, Surplus: 20, Seed: 9},
	} {
		spec.Family = "plane"
		data.Problems = append(data.Problems, compare.Problem{
			Name: spec.String(), Sources: spec.Sources, Destinations: spec.Destinations,
			Supply: decimal.FromInt(int64(100 + spec.Surplus)), Demand: decimal.FromInt(100), Tags: []string{[]string{"week 10", "week 9"}[i%2]},
		})
	}
	expect := func(split compare.Split, want ...string) {
		t.Helper()
		var names []string
		for _, group := range data.Groups(split) {
			names = append(names, group.Name)
		}
		if !slices.Equal(names, want) {
			t.Errorf("by %s:\n got %q\nwant %q", split, names, want)
		}
	}
	expect(compare.BySize, "9 × 9", "5 × 20", "20 × 5")
	expect(compare.ByCostRange, "Costs 1 to 20", "Costs 1 to 1,000", "(no cost range)")
	expect(compare.ByImbalance, "5% more demand", "Balanced", "20% more supply", "100% more supply")
	expect(compare.BySeed, "Seed -1", "Seed 9", "Seed 10")
	expect(compare.ByTag, "week 9", "week 10")
	if band, found := data.Group(compare.ByImbalance, "Imbalance under 30%"); !found || len(band.Problems) != 3 {
		t.Errorf("the released band has %d problems", len(band.Problems))
	}

	// Once its supply is edited, its name no longer tells its imbalance.
	data.Problems[2].Supply = decimal.FromInt(500)
	expect(compare.ByImbalance, "Imbalance under 30%", "Imbalance of 30% or more")
}
