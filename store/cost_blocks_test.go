package store_test

import (
	"math"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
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
