package start

import (
	"context"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// HighestCostDifference is Khan's method. A line's pointer is the gap between its
// two largest costs, and of the three lines with the highest pointers, the one with
// the cheapest nomination wins. The tie rule settles both rounds.
func HighestCostDifference(ctx context.Context, task Task) (table.Plan, error) {
	return solve(ctx, task, func(tab *tableau) rule {
		return &pointers{nominatingRule: newNominatingRule(tab, scoring{
			highGap: true,
			score:   func(n nomination) score { return score{high: n.own.highGap} },
		})}
	})
}

const shortlistSize = 3

type pointers struct {
	*nominatingRule
	shortlist []candidate // scored by cost
}

func (r *pointers) pick() (winner candidate, found bool) {
	for r.shortlist = r.shortlist[:0]; len(r.shortlist) < shortlistSize; {
		c, found := r.nominatingRule.pick()
		if !found {
			break
		}
		r.withdraw(c.nominator)
		c.score = score{high: -c.cost}
		r.shortlist = append(r.shortlist, c)
	}
	for _, c := range r.shortlist {
		r.renominate(c.nominator)
	}
	return r.ties.best(r.shortlist)
}

func (r *pointers) explain(step *trace.Step, winner candidate) (why string, candidates []candidate) {
	var names, leftOut []string
	listed := map[line]bool{}
	for _, c := range r.shortlist {
		names, listed[c.nominator] = append(names, r.lineName(step, c.nominator)), true
	}
	lowest := r.spreads[r.shortlist[len(r.shortlist)-1].nominator].highGap
	all := r.allCandidates()
	r.workGaps(step, "Pointers", "pointer", [...]gap{twoLargest, twoLargest}, all, func(l line) bool { return listed[l] })
	r.workShortlist(step, winner)
	for _, c := range all {
		if c.score.high == lowest && !listed[c.nominator] {
			leftOut = append(leftOut, r.lineName(step, c.nominator))
		}
	}
	why = phrase.Listed(names) + " have the highest pointers"
	if len(leftOut) > 0 {
		why += fmt.Sprintf(" (the tie rule leaves out %s, also at %v)", phrase.Listed(leftOut), r.log.Gap(lowest))
	}
	return fmt.Sprintf("%s, and the %s of their open lanes is %s.", why, r.bestWord(), r.laneName(winner.cell)), r.shortlist
}

func (r *pointers) workShortlist(step *trace.Step, winner candidate) {
	var nominations []string
	var costs []narrate.Number
	for _, c := range r.shortlist {
		nominations, costs = append(nominations, r.lineName(step, c.nominator)+" nominates "+r.laneName(c.cell)), append(costs, r.log.Cost(c.cost))
	}
	best := narrate.Equate(r.laneName(winner.cell), "", r.log.Cost(winner.cost), narrate.Call(r.log.BySense("min", "max"), "#", len(costs)), costs...)
	narrate.Work(step, trace.Calculation{
		Title: "The " + r.bestWord() + " nomination", Note: phrase.Listed(nominations) + ".", Equations: []trace.Equation{best},
	})
}
