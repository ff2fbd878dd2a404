package solver

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Frontier finds every corner of the trade-off between two measures: the plans that are best for some
// weighted sum of the two, with none that is dominated or lies on the line between two others.
//
// The result is that of the first corner, with them all as its Corners. They begin with the cheapest plan
// or, if neither measure is the cost, with the best by the first. The cost counts in the problem's
// sense, and any other measure is kept low.
//
// Of the options, Params (see [Traits.ResolveFrontier]), TimeLimit and Progress count, and Improved
// gets the frontier so far after each pass over the curve. If the time limit
// or ctx ends the work once both ends are known, the result has the corners so far, which are
// spread over the whole curve, and ctx's error comes with it.
//
// It is the method of Aneja and Nair (1979): solve along the normal of the line between two
// neighbouring corners, and keep the plan if it lies strictly below that line. So it takes two
// solves for each corner.
func Frontier(ctx context.Context, p *Problem, options Options) (*Result, error) {
	params, err := p.Traits().ResolveFrontier(options.Params)
	if err != nil {
		return nil, err
	}
	t, err := newTracer(p, params, options)
	if err != nil {
		return nil, err
	}
	first, err := t.solve(ctx, one, decimal.Decimal{})
	if err != nil {
		return nil, err
	}
	if first.Status == Infeasible {
		return t.asFrontier(first), nil
	}
	last, err := t.solve(ctx, decimal.Decimal{}, one)
	if err != nil {
		return nil, err
	}
	plan := quantities{}
	points := []point{t.pointOf(first, plan), t.pointOf(last, plan)}
	for err == nil && slices.ContainsFunc(points[1:], func(p point) bool { return !p.settled }) {
		t.offer(points, options.Improved)
		points, err = t.refine(ctx, points)
	}
	if err != nil && ctx.Err() == nil && !errors.Is(err, ErrTimeLimit) {
		return nil, err
	}
	result, err := t.resultOf(lowerHull(points), err != nil)
	if err != nil {
		return nil, err
	}
	return result, ctx.Err()
}

// frontierSearches is for how many whole searches a frontier has time, unless it is given a limit.
const frontierSearches = 10

// tracer is one call of Frontier.
type tracer struct {
	problem *Problem
	params  Params
	// measures has the problem's own names for the two, and ranking that of the parameters.
	measures [2]string
	ranking  ranking
	// deadline is zero if there is none.
	deadline time.Time
	progress progressThrottle
	found    int64
	// approximate says that some solve which found nothing new was not exact.
	approximate bool
}

func newTracer(p *Problem, params Params, options Options) (*tracer, error) {
	c, err := p.Traits().criterionOf(params)
	t := &tracer{
		problem: p, params: params, measures: FrontierMeasures(params), ranking: c.ranking,
		progress: progressThrottle{listener: options.Progress, started: time.Now()},
	}
	limit := options.TimeLimit
	if limit <= 0 && p.Traits().Discrete() {
		limit = frontierSearches * DefaultSearchTime
	}
	if limit > 0 {
		t.deadline = t.progress.started.Add(limit)
	}
	return t, err
}

// locate returns a result's point, without its plan.
func (t *tracer) locate(result *Result) point {
	total := func(name string) *big.Rat {
		if name != CostMeasure {
			return result.Totals[name].Rat()
		}
		if u := result.UncertainTotal; u != nil {
			return new(big.Rat).Quo(t.problem.oriented(t.ranking.of(*u)).Rat(), t.ranking.factor().Rat())
		}
		return t.problem.oriented(result.Totals[name]).Rat()
	}
	_, unmet := result.Demand()
	return point{x: total(t.measures[0]), y: total(t.measures[1]), corner: FrontierCorner{Totals: result.Totals, UnmetDemand: unmet}}
}

// pointOf moves a plan on to a result's, and returns that as a point.
func (t *tracer) pointOf(result *Result, plan quantities) point {
	p := t.locate(result)
	p.corner.Changes = plan.changesTo(quantitiesOf(result.Shipments))
	plan.apply(p.corner.Changes)
	t.found++
	return p
}

// refine looks once between each pair of neighbours that is not settled. Going over the whole curve
// like this holds only one plan at a time, and leaves an even outline if the work is cut short.
func (t *tracer) refine(ctx context.Context, points []point) (refined []point, err error) {
	plan := quantities{}
	plan.apply(points[0].corner.Changes)
	refined = append(refined, points[0])
	for _, right := range points[1:] {
		left := refined[len(refined)-1]
		var between *Result
		var found bool
		if !right.settled && err == nil {
			between, found, err = t.below(ctx, left, right)
			right.settled = !found
		}
		if found {
			target := plan.with(right.corner.Changes)
			refined = append(refined, t.pointOf(between, plan))
			right.corner.Changes = plan.changesTo(target)
		}
		plan.apply(right.corner.Changes)
		refined = append(refined, right)
	}
	return refined, err
}

// below returns a plan that lies strictly below the line between two points, if there is one.
func (t *tracer) below(ctx context.Context, left, right point) (_ *Result, found bool, err error) {
	if left.dominates(right) || right.dominates(left) {
		return nil, false, nil
	}
	x, y, exact := weightsOf(slope(left, right))
	result, err := t.solve(ctx, x, y)
	if err != nil {
		return nil, false, err
	}
	p := t.locate(result)
	// Only after a solve that was rounded or not proved can a plan lie beyond the two.
	isBetween := p.x.Cmp(left.x) >= 0 && p.y.Cmp(right.y) >= 0
	if (isBetween || p.dominates(left) || p.dominates(right)) && liesBelow(left, p, right) {
		return result, true, nil
	}
	t.approximate = t.approximate || !exact || result.Status != Optimal || !result.RoundingBound.IsZero()
	return nil, false, nil
}

// solve finds the best plan by a weighted sum of the two measures, each in the sense in which less is better.
func (t *tracer) solve(ctx context.Context, x, y decimal.Decimal) (*Result, error) {
	weights := []measured{{t.measures[0], x}, {t.measures[1], y}}
	for k, weight := range weights {
		if weight.name != CostMeasure {
			weights[k].value = t.problem.oriented(weight.value)
		}
	}
	options := Options{Params: Params{weightsParam: weightsText(weights)}}
	maps.Copy(options.Params, t.params.Criterion())
	if !t.deadline.IsZero() {
		if options.TimeLimit = time.Until(t.deadline); options.TimeLimit <= 0 {
			return nil, ErrTimeLimit
		}
		if t.problem.Traits().Discrete() {
			// One hard search must not take the time of all the others.
			options.TimeLimit = min(options.TimeLimit, t.deadline.Sub(t.progress.started)/frontierSearches)
		}
	}
	t.progress.send(Progress{Phase: Tracing, Steps: t.found})
	result, err := Solve(ctx, t.problem, options)
	switch {
	case err != nil:
		return nil, err
	case result.TimedOut && !t.problem.Traits().Discrete():
		return nil, ErrTimeLimit
	}
	t.approximate = t.approximate || result.Status == Feasible
	return result, nil
}

// offer gives a listener, if there is one, the frontier so far.
func (t *tracer) offer(points []point, listener func(*Result)) {
	if listener == nil {
		return
	}
	if result, err := t.resultOf(lowerHull(points), true); err == nil {
		listener(result)
	}
}

func (t *tracer) resultOf(hull []point, cutShort bool) (*Result, error) {
	frontier := Result{Params: t.params}
	for k, p := range hull {
		if k+1 < len(hull) {
			p.corner.Rate = new(rounded(slope(p, hull[k+1]), quotientPlaces))
		}
		frontier.Corners = append(frontier.Corners, p.corner)
	}
	result, err := frontier.CornerPlan(t.problem, 0)
	if err != nil {
		return nil, fmt.Errorf("the frontier's first plan fails verification, which is a bug: %w", err)
	}
	result.Corners, result.TimedOut = frontier.Corners, cutShort && !t.deadline.IsZero() && !time.Now().Before(t.deadline)
	say := func(applies bool, note string) {
		if applies {
			result.Notes = append(result.Notes, note)
		}
	}
	say(cutShort, "The work was cut short, so there may be more corners between these.")
	say(t.approximate, "Some solves were rounded or not proved, so a corner may be missing, or lie a little above the true frontier.")
	say(t.problem.Traits().Discrete(), "With choices of yes or no, the lines between the corners are not plans, and plans that no weighted sum favours are left out.")
	return t.asFrontier(result), nil
}

// asFrontier makes a result the frontier's.
func (t *tracer) asFrontier(result *Result) *Result {
	result.Method, result.Params, result.Pivots = FrontierMethod, t.params, nil
	result.SolveSeconds = time.Since(t.progress.started).Seconds()
	return result
}
