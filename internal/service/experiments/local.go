package experiments

import (
	"context"
	"errors"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// RunHere solves a problem with each variant, in this process and with no database.
// The solves take turns, so that they do not disturb each other's timings.
func RunHere(ctx context.Context, p *solver.Problem, design compare.Design, variants []compare.Variant) (compare.Problem, error) {
	row := compare.Problem{Name: p.Name(), Sense: p.Sense(), Outcomes: make([]compare.Outcome, len(variants))}
	row.Sources, row.Destinations = p.Size()
	row.Supply, row.Demand = p.Totals()
	row.Shape = compare.Shape{OpenLanes: p.OpenLanes(), Traits: p.Traits()}
	for i, v := range variants {
		o := &row.Outcomes[i]
		if ending, refuses := v.Refuses(row.Shape); refuses {
			o.Ending = ending
			continue
		}
		result, err := solver.Solve(ctx, p, design.Options(i, v, row.Shape))
		if errors.Is(err, solver.ErrTimeLimit) {
			o.Ending = compare.Failed
			continue
		}
		if err != nil {
			return row, err
		}
		o.Ending, o.Seconds, o.TimedOut = compare.EndingOf(result.Status), result.SolveSeconds, result.TimedOut
		if result.Objective != nil {
			_, unmet := result.Demand()
			o.Total, o.Unmet = *result.Objective, &unmet
		}
		if result.Pivots != nil {
			o.Pivots = *result.Pivots
		}
	}
	return row, nil
}
