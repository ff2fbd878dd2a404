package start

import (
	"context"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// Vogel is Vogel's approximation method (VAM): the line with the largest penalty
// fills its cheapest cell, and a penalty is the gap between the two smallest costs.
func Vogel(ctx context.Context, task Task) (table.Plan, error) {
	return solve(ctx, task, byPenalty(vogelScoring, twoSmallest, twoSmallest))
}

var vogelScoring = scoring{
	lowGap: true,
	score:  func(n nomination) score { return score{high: n.own.lowGap} },
}

// penalties is a nominating rule in which a score is the nominating line's penalty.
type penalties struct {
	*nominatingRule
	gaps [2]gap // by side
}

// byPenalty takes the gaps that the scores of rows and of columns are, for a trace to write out.
func byPenalty(by scoring, rows, columns gap) func(*tableau) rule {
	return func(tab *tableau) rule { return penalties{newNominatingRule(tab, by), [...]gap{rows, columns}} }
}

func (r penalties) explain(step *trace.Step, winner candidate) (why string, candidates []candidate) {
	candidates = r.allCandidates()
	r.workGaps(step, "Penalties", "penalty", r.gaps, candidates, func(l line) bool { return l == winner.nominator })
	return fmt.Sprintf("%s has the largest penalty, %v, and its %s open lane is %s.",
		r.lineName(step, winner.nominator), r.log.Gap(winner.score.high), r.bestWord(), r.laneName(winner.cell)), candidates
}
