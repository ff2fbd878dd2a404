package start

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

// The long lines use up their buffers, the wide tables have columns read in batches, and
// the largest are read on several cores.
func TestRankingKeepsEachLinesFirstCells(t *testing.T) {
	for _, size := range [][3]int{{100, 6, 6}, {12, 4, 500}, {12, 500, 4}, {6, 200, 200}, {2, 1000, 1100}} {
		eachTableau(t, size[0], size[1], size[2], checkRanking)
	}
}

func checkRanking(t *testing.T, r *rand.Rand, tab *tableau) {
	depth, sign := 1+r.IntN(2), oneOf[int64](r, 1, -1)
	ranked := newRanking(tab, tab.lines, depth, sign < 0)
	for !tab.finished() {
		l := line(r.IntN(int(tab.lines)))
		if !tab.isOpen(l) {
			continue
		}
		want := plainCells(tab, l)
		slices.SortStableFunc(want, func(a, b plainCell) int { return cmp.Compare(sign*a.cost, sign*b.cost) })
		ranked.refresh(l)
		top, found := ranked.top(l)
		if found != (len(want) > 0) {
			t.Fatalf("line %d has %d open cells, but found is %v", l, len(want), found)
		}
		if !found {
			tab.take(l, tab.left[l])
			continue
		}
		_, second := ranked.costs(l)
		if got := decoded(tab, top)[0]; got != want[0] || second != want[min(depth, len(want))-1].cost {
			t.Fatalf("line %d has %v and then the cost %d, want %v", l, got, second, want[:min(depth, len(want))])
		}
		tab.fill(crossing(l, want[0].partner))
	}
}
