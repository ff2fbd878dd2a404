package start

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// RevisedVogel is [Vogel] with the gap between a line's two smallest distinct costs,
// or 0 if all are equal.
func RevisedVogel(ctx context.Context, task Task) (table.Plan, error) {
	revised := vogelScoring
	revised.distinct = true
	return solve(ctx, task, byPenalty(revised, twoDistinct, twoDistinct))
}
