package start

import (
	"context"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// LeastCost has the rows nominate, and fills the cheapest nomination.
func LeastCost(ctx context.Context, task Task) (table.Plan, error) {
	return solve(ctx, task, newLeastCost)
}

type leastCost struct{ *nominatingRule }

func newLeastCost(tab *tableau) rule {
	return leastCost{newNominatingRule(tab, scoring{
		rowsOnly: true,
		score:    func(n nomination) score { return score{high: -n.cost} },
	})}
}

func (r leastCost) explain(step *trace.Step, winner candidate) (why string, candidates []candidate) {
	cost := narrate.CostOf(r.cellIn(step, winner.cell))
	return fmt.Sprintf("%s is the %s open lane, at %v.", r.laneName(winner.cell), r.bestWord(), cost), r.allCandidates()
}
