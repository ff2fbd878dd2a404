package start

import (
	"context"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// HighestCostDifference is Khan's method. A line's pointer is the gap between its
// two largest costs, and of the three lines with the highest pointers, the one with
// the cheapest nomination wins. The tie rule settles both rounds.
func HighestCostDifference(ctx context.Context, task Task) (table.Plan, error) {
	return solve(ctx, task, func(b *board) rule {
		return &pointers{auction: newAuction(b, terms{
			highGap: true,
			score:   func(n nomination) score { return score{high: n.own.highGap} },
		})}
	})
}

const shortlistSize = 3

type pointers struct {
	*auction
	shortlist []bid // scored by cost
}

func (r *pointers) pick() (winner bid, found bool) {
	for r.shortlist = r.shortlist[:0]; len(r.shortlist) < shortlistSize; {
		b, found := r.auction.pick()
		if !found {
			break
		}
		r.withdraw(b.bidder)
		b.score = score{high: -b.cost}
		r.shortlist = append(r.shortlist, b)
	}
	for _, b := range r.shortlist {
		r.rebid(b.bidder)
	}
	return r.ties.best(r.shortlist)
}

func (r *pointers) explain(step *trace.Step, winner bid) (why string, candidates []bid) {
	var names, leftOut []string
	listed := map[line]bool{}
	for _, b := range r.shortlist {
		names, listed[b.bidder] = append(names, r.lineIn(step, b.bidder).Name), true
	}
	lowest := r.spreads[r.shortlist[len(r.shortlist)-1].bidder].highGap
	for _, b := range r.allBids() {
		r.addFigure(step, b.bidder, "pointer", r.log.Gap(b.score.high))
		if b.score.high == lowest && !listed[b.bidder] {
			leftOut = append(leftOut, r.lineIn(step, b.bidder).Name)
		}
	}
	why = phrase.Listed(names) + " have the highest pointers"
	if len(leftOut) > 0 {
		why += fmt.Sprintf(" (the tie rule leaves out %s, also at %v)", phrase.Listed(leftOut), r.log.Gap(lowest))
	}
	return fmt.Sprintf("%s, and the %s of their open lanes is %s.", why, r.bestWord(), r.laneName(winner.cell)), r.shortlist
}
