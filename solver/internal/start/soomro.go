package start

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Soomro is [Vogel], but a row's penalty is the gap between its two largest costs.
func Soomro(ctx context.Context, task Task) (table.Plan, error) {
	return solve(ctx, task, byPenalty(scoring{
		lowGap: true, highGap: true,
		score: func(n nomination) score {
			if n.byRow {
				return score{high: n.own.highGap}
			}
			return score{high: n.own.lowGap}
		},
	}, twoLargest, twoSmallest))
}
