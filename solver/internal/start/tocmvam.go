package start

import (
	"context"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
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
		show: func(c cell, cost int64) (*decimal.Decimal, bool) {
			if tab.limit(tab.lane(c)) == 0 {
				return nil, false
			}
			return new(tab.log.Gap(opportunity(c, cost))), false
		},
	}
	return tab.run(byPenalty(vogelScoring)(tab))
}
