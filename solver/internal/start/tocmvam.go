package start

import (
	"context"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// TotalOpportunityVogel is [Vogel] on the total opportunity cost matrix (TOCM):
// (c - row minimum) + (c - column minimum). The minima are taken once, over the
// whole balanced table.
func TotalOpportunityVogel(ctx context.Context, task Task) (table.Plan, error) {
	tab := newTableau(ctx, task)
	least := slices.Repeat([]int64{math.MaxInt64}, int(tab.lines))
	for row := line(0); row < tab.rows && tab.spend(tab.slots(row)); row++ {
		for slot := range tab.slots(row) {
			col, lane := tab.slot(row, slot)
			if cost, open := tab.realCost(lane); open && !tab.isFull(lane) {
				least[row], least[col] = min(least[row], cost), min(least[col], cost)
			}
		}
	}
	opportunity := func(c cell, cost int64) int64 { return 2*cost - least[c.row] - least[c.col] }
	tab.derived = &derivedCosts{
		label: "total opportunity cost",
		cost:  opportunity,
		show: func(c cell, cost int64) (narrate.Number, bool) {
			if tab.limit(tab.lane(c)) == 0 {
				return narrate.Number{}, false
			}
			return tab.log.Gap(opportunity(c, cost)), true
		},
		work: func(c cell, cost int64) (string, []narrate.Number) {
			return "(# − #) + (# − #)", append(tab.log.Difference(cost, least[c.row]), tab.log.Difference(cost, least[c.col])...)
		},
	}
	if tab.log != nil {
		tab.derived.formula = tab.log.BySense("(cost − row minimum) + (cost − column minimum)", "(row maximum − profit) + (column maximum − profit)")
	}
	return tab.run(byPenalty(vogelScoring, twoSmallest, twoSmallest)(tab))
}
