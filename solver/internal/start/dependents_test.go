package start

import (
	"slices"
	"testing"
)

func TestDependentsForgetClosedLines(t *testing.T) {
	d, left := newDependents(4, 1), []int64{1, 1, 1, 1}
	expect := func(when string, want ...line) {
		t.Helper()
		if got := slices.Sorted(d.of(0, left)); !slices.Equal(got, want) {
			t.Fatalf("%s, the dependents are %v, want %v", when, got, want)
		}
	}
	for l := line(1); l < 4; l++ {
		d.add(0, l)
	}
	expect("at first", 1, 2, 3)
	left[2] = 0
	expect("once one has closed", 1, 3)
	left[0] = 0
	expect("once the line itself has closed", 1, 3)
	expect("after that")

	nodes := len(d.nodes)
	for range 3 {
		d.add(1, 3)
	}
	if len(d.nodes) != nodes {
		t.Errorf("the lists grew from %d nodes to %d, though three were free", nodes, len(d.nodes))
	}
}
