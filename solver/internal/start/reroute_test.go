package start

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// plainBottleneck tries every set of the lines that must be met in full, and returns
// the smallest with the largest shortfall. By Gale's theorem a plan exists if no set
// falls short.
func plainBottleneck(t *table.Table) (lines []int) {
	needs, has, find := t.Demand, t.Supply, func(own, other int) (int, bool) { return t.Find(other, own) }
	if t.Surplus() < 0 {
		needs, has, find = t.Supply, t.Demand, t.Find
	}
	var largest int64
	for set := range 1 << len(needs) { // a set comes before those that contain it
		var members []int
		var shortfall int64
		for own, quantity := range needs {
			if set>>own&1 == 1 {
				members, shortfall = append(members, own), shortfall+quantity
			}
		}
		for other, quantity := range has {
			var reach int64
			for _, own := range members {
				if lane, open := find(own, other); open {
					reach += min(t.Limit(lane), quantity)
				}
			}
			shortfall -= min(reach, quantity)
		}
		if shortfall > largest {
			lines, largest = members, shortfall
		}
	}
	return lines
}

func TestRerouteCompletesThePlanOrFindsTheBottleneck(t *testing.T) {
	var completed, infeasible int
	eachTableau(t, 600, 6, 6, func(t *testing.T, r *rand.Rand, tab *tableau) {
		for c, found := randomCell(r, tab); found; c, found = randomCell(r, tab) {
			tab.fill(c)
		}
		if tab.finished() {
			return
		}
		got, want := slices.Sorted(slices.Values(reroute(tab))), plainBottleneck(tab.table)
		if !slices.Equal(got, want) {
			t.Fatalf("the bottleneck is %v, want %v", got, want)
		}
		if want != nil {
			infeasible++
			return
		}
		completed++
		checkPlan(t, tab)
	})
	if !t.Failed() && min(completed, infeasible) < 20 {
		t.Errorf("%d plans were completed and %d tables infeasible, want many of each", completed, infeasible)
	}
}

func checkPlan(t *testing.T, tab *tableau) {
	shipped := make([]int64, tab.lines)
	for _, flow := range tab.flows {
		c := cell{line(flow.Row), tab.rows + line(flow.Col)}
		if _, open := tab.realCost(tab.lane(c)); !open || flow.Quantity < 0 || flow.Quantity > tab.limit(tab.lane(c)) {
			t.Fatalf("its lane cannot carry %+v", flow)
		}
		shipped[c.row] += flow.Quantity
		shipped[c.col] += flow.Quantity
	}
	for l := range tab.lines {
		if shipped[l] != tab.quantity(l) {
			t.Fatalf("line %d ships %d, want %d", l, shipped[l], tab.quantity(l))
		}
	}
}
