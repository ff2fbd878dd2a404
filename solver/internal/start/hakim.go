package start

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Hakim is [Vogel] with the gap between a line's largest and smallest costs.
func Hakim(ctx context.Context, task Task) (table.Plan, error) {
	return solve(ctx, task, byPenalty(scoring{
		width: true,
		score: func(n nomination) score { return score{high: n.own.width} },
	}, wholeRange, wholeRange))
}
