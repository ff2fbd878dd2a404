package start

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTournamentFindsTheBestCandidate(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for _, lines := range []int{1, 2, fanOut - 1, fanOut, fanOut + 1, fanOut * fanOut, 150} {
		ties := oneOf(r, First, Cheapest, Largest)
		tree, placed := newTournament(ties, line(lines)), map[line]candidate{}
		for step := range 2000 {
			c := randomCandidate(r, lines)
			if r.IntN(3) == 0 {
				tree.withdraw(c.nominator)
				delete(placed, c.nominator)
			} else {
				tree.place(&c)
				placed[c.nominator] = c
			}
			if r.IntN(3) > 0 {
				continue // so that undecided matches pile up
			}
			got := tree.best()
			if (got == nil) != (len(placed) == 0) {
				t.Fatalf("%d lines, step %d: the best of %d candidates is %+v", lines, step, len(placed), got)
			}
			if got == nil {
				continue
			}
			if want := slices.MinFunc(slices.Collect(maps.Values(placed)), plainOrder(ties)); *got != want {
				t.Fatalf("%d lines, step %d: the best is %+v, want %+v", lines, step, *got, want)
			}
		}
	}
}
