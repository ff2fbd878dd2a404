package tune

import (
	"math/rand/v2"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

// Split parts problems at random, into the given percentage to hold out and the rest to train on.
// Both keep their order. Twins (see [compare.Draws]) stay on one side, or the test would be on
// near-copies of what the search saw, so the percentage may be met only roughly. Some are
// held out and some are not, unless all are twins: then none is held out.
func Split[T any](problems []T, name func(T) string, heldOutPercent int, seed uint64) (training, heldOut []T) {
	groups := twinGroups(problems, name)
	shuffled := make([][]int, len(groups))
	for group, place := range rand.New(rand.NewPCG(seed, 0)).Perm(len(groups)) {
		shuffled[place] = groups[group]
	}
	wanted := (len(problems)*heldOutPercent + 50) / 100
	held := map[int]bool{}
	for _, group := range shuffled[:max(0, len(shuffled)-1)] {
		if comesCloser := len(group) < 2*(wanted-len(held)); len(held) > 0 && !comesCloser {
			break
		}
		for _, i := range group {
			held[i] = true
		}
	}
	for i, p := range problems {
		if held[i] {
			heldOut = append(heldOut, p)
		} else {
			training = append(training, p)
		}
	}
	return training, heldOut
}

// twinGroups gathers the positions of twins, in order. Any other problem is a group by itself.
func twinGroups[T any](problems []T, name func(T) string) (groups [][]int) {
	places := map[string]int{}
	for i, p := range problems {
		draws := compare.Draws(name(p))
		if _, known := places[draws]; !known || draws == "" {
			places[draws], groups = len(groups), append(groups, nil)
		}
		groups[places[draws]] = append(groups[places[draws]], i)
	}
	return groups
}
