package store_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestBlocksAverageTheirOpenLanes(t *testing.T) {
	// Each of the 48 bands has two sources, and one lane of the first is closed.
	costs := make([][]float64, 96)
	for i := range costs {
		costs[i] = []float64{float64(i) - 0.5, math.Inf(1)}
	}
	costs[1][0] = math.Inf(1)
	p, err := solver.NewProblem(make([]float64, len(costs)), []float64{0, 0}, costs)
	if err != nil {
		t.Fatal(err)
	}

	m := store.CostBlocksOf(p)
	if len(m.Means) != 48 || len(m.Means[0]) != 2 {
		t.Fatalf("the map is %d x %d", len(m.Means), len(m.Means[0]))
	}
	if *m.Means[0][0] != -0.5 || *m.Means[1][0] != 2 || m.Means[1][1] != nil {
		t.Errorf("the first blocks are %v, %v and %v", *m.Means[0][0], *m.Means[1][0], m.Means[1][1])
	}
	if least, greatest := m.Range(); least != -0.5 || greatest != 94 {
		t.Errorf("the means run from %v to %v", least, greatest)
	}
	if m.Lowest.String() != "-0.5" || m.Highest.String() != "94.5" {
		t.Errorf("the costs run from %v to %v", m.Lowest, m.Highest)
	}
}

func TestANetworksBlocksGoByRole(t *testing.T) {
	// The roles are mixed in the list, and no lane leaves the destination.
	one := new(decimal.FromInt(1))
	b := solver.Builder{Sites: append([]solver.Site{{Demand: one}, {FixedCost: one}, {Supply: one}}, make([]solver.Site, 99)...)}
	b.AddLane(2, 1, decimal.FromInt(3))
	b.AddLane(2, 101, decimal.FromInt(-2))
	b.Add(solver.Lane{Source: 101, Destination: 0, Cost: decimal.FromInt(5), Minimum: *one})
	p, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}

	m := store.CostBlocksOf(p)
	if len(m.Means) != 1+24 || len(m.Means[0]) != 24+1 {
		t.Fatalf("the map is %d x %d", len(m.Means), len(m.Means[0]))
	}
	if *m.Means[0][0] != 3 || *m.Means[0][23] != -2 || *m.Means[24][24] != 5 {
		t.Errorf("the blocks are %v, %v and %v", *m.Means[0][0], *m.Means[0][23], *m.Means[24][24])
	}
	const want = "&{[{source 1 0 0 0 0 0 0} {hub 100 0 0 0 0 1 0} {destination 1 0 0 0 0 0 0}] " +
		"[{source hub 2 -2 3 0 0 0} {hub destination 1 5 5 0 1 0}] <nil>}"
	if got := fmt.Sprint(m.Network); got != want {
		t.Errorf("the outline is\n%s, want\n%s", got, want)
	}
}
