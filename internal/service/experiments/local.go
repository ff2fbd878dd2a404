package experiments

import (
	"context"
	"errors"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Planner gets a brought-in variant's plan for a problem, verified and priced. Its error is
// that run's failure, unless ctx has ended. Unless timedHere, the plan's seconds are the method's own claim.
type Planner func(ctx context.Context, p *solver.Problem, v compare.Variant) (plan *solver.Result, timedHere bool, err error)

// RunHere solves a problem with each variant, in this process and with no database. Only
// brought-in variants need the planner. The solves take turns, so that they do not disturb
// each other's timings.
func RunHere(ctx context.Context, p *solver.Problem, design compare.Design, variants []compare.Variant, planner Planner) (compare.Problem, error) {
	row := compare.Problem{Name: p.Name(), Sense: p.Sense(), Currency: p.Units().Currency, Outcomes: make([]compare.Outcome, len(variants))}
	row.Sources, row.Destinations = p.Size()
	row.Supply, row.Demand = p.Totals()
	row.Shape = compare.Shape{OpenLanes: p.OpenLanes(), Traits: p.Traits()}
	brought := map[int]*solver.Result{}
	for i, v := range variants {
		var (
			result    *solver.Result
			timedHere bool
			err       error
		)
		ending, refuses := v.Refuses(row.Shape)
		switch options := design.Options(v, row.Shape); {
		case refuses, v.From != 0 && brought[v.From] == nil:
		case v.BroughtIn:
			result, timedHere, err = planner(ctx, p, v)
			brought[i] = result
		case v.From != 0:
			options.From = brought[v.From].Shipments
			fallthrough
		default:
			result, err = solver.Solve(ctx, p, options)
		}

		o := compare.Outcome{Ending: ending}
		switch foreign := v.BroughtIn || v.From != 0; {
		case ctx.Err() != nil:
			return row, ctx.Err()
		case errors.Is(err, solver.ErrTimeLimit):
			o.Ending = compare.Failed
		case err != nil && foreign:
			o.Ending, o.Failure = compare.Failed, err.Error()
		case err != nil:
			return row, err
		case result != nil:
			o = outcomeOf(result)
			o.TimedHere = timedHere
		}
		row.Outcomes[i] = design.Judge(v, o)
	}
	return row, nil
}

func outcomeOf(result *solver.Result) compare.Outcome {
	o := compare.Outcome{Ending: compare.EndingOf(result.Status), Seconds: result.SolveSeconds, TimedOut: result.TimedOut}
	if result.Objective != nil {
		_, unmet := result.Demand()
		o.Total, o.Unmet = *result.Objective, &unmet
	}
	if result.Pivots != nil {
		o.Pivots = *result.Pivots
	}
	return o
}
