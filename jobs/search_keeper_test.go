package jobs

import (
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func TestKeeperHoldsTheBestOfEachInEitherSense(t *testing.T) {
	for sense, sign := range map[solver.Sense]int64{solver.Minimize: 1, solver.Maximize: -1} {
		total := func(n int64) *decimal.Decimal { return new(decimal.FromInt(sign * n)) }
		k, best := &searchKeeper{sense: sense}, &solver.Result{Status: solver.Feasible, Objective: total(100)}
		k.advance(1, &solver.Result{Objective: total(120)}, total(90))
		k.advance(2, best, total(80))
		for second := range 3 * chartSteps {
			k.advance(float64(3+second), &solver.Result{Objective: total(110)}, nil)
		}
		all, now := k.found.Milestones, k.found.Standing()
		if k.found.Plan != best || !now.Best.Equal(*total(100)) || !now.Bound.Equal(*total(90)) {
			t.Errorf("%s: it holds %v and %v", sense, now.Best, now.Bound)
		}
		if len(all) != chartSteps || all[0].Seconds != 1 || now.Seconds != 2+3*chartSteps {
			t.Errorf("%s: %d milestones span %v to %v", sense, len(all), all[0].Seconds, now.Seconds)
		}

		before := resultOfSearch(k.found, "Stopped.").Status
		k.advance(1000, nil, total(100))
		if after := resultOfSearch(k.found, "Stopped.").Status; before != solver.Feasible || after != solver.Optimal {
			t.Errorf("%s: the plan is %s before the bound meets it, and %s after", sense, before, after)
		}
	}
}
