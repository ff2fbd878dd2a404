package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Solve runs a method on a problem and returns a result that has passed [Verify].
// A problem without a plan is no error: its result is [Infeasible]. If ctx ends
// first, Solve returns ctx's error.
//
// The same problem, method and parameters give the same plan on any machine.
func Solve(ctx context.Context, p *Problem, options Options) (*Result, error) {
	method, err := FindMethod(options.Method)
	if err != nil {
		return nil, err
	}
	params, err := method.Resolve(options.Params)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(method.CheckTraits(p.Traits()), method.CheckSize(params, p.OpenLanes())); err != nil {
		return nil, err
	}
	t := task{problem: p, params: params}
	if options.Trace {
		if err := method.CheckTrace(p.Size()); err != nil {
			return nil, err
		}
		t.log = narrate.New(p.Sense() == Maximize)
		t.beginStage(method.Name)
	}

	limited := ctx
	if options.TimeLimit > 0 {
		var stop context.CancelFunc
		limited, stop = context.WithTimeout(ctx, options.TimeLimit)
		defer stop()
	}
	progress := progressThrottle{listener: options.Progress, started: time.Now()}
	if t.report = progress.report; p.network != nil {
		t.network = p.flowNetwork()
	}
	plan, err := method.solve(limited, t)
	elapsed := time.Since(progress.started)

	timedOut := errors.Is(err, context.DeadlineExceeded)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case timedOut && plan.Status != table.Feasible:
		return nil, ErrTimeLimit
	case err != nil && !timedOut:
		return nil, fmt.Errorf("method %s: %w", method.ID, err)
	}

	result := p.resultOf(plan)
	result.Method, result.Params, result.SolveSeconds = method.ID, params, elapsed.Seconds()
	if method.Exact {
		result.Pivots = &plan.Pivots
	}
	if t.log != nil {
		result.Steps = t.log.Steps
	}
	if timedOut {
		result.TimedOut = true
		result.Notes = append(result.Notes, fmt.Sprintf("The time limit of %v was reached. The plan is valid, but may not be the best.", options.TimeLimit))
	}
	progress.report(table.Phase(Verifying), plan.Pivots)
	if err := Verify(p, result); err != nil {
		return nil, fmt.Errorf("method %s gave a result that fails verification, which is a bug: %w", method.ID, err)
	}
	return result, nil
}

// Options choose how to solve. The zero value finds the optimum.
type Options struct {
	// Method is the id of one of [Methods]; Params sets some of its parameters.
	Method string
	Params Params
	// TimeLimit stops the method, if positive. A plan that it has by then is
	// returned as Feasible; without one, Solve returns [ErrTimeLimit].
	TimeLimit time.Duration
	// Progress, if set, is called on Solve's goroutine at each new phase and about
	// ten times a second. It must be quick.
	Progress func(Progress)
	// Trace asks for the result's Steps, whose making counts in its SolveSeconds. It
	// is an error where [Method.CheckTrace] gives one.
	Trace bool
}

// Version identifies the solver's behaviour. It changes whenever a method could
// give another plan for the same input, so results of one version can be reused.
const Version = "1"

// ErrTimeLimit is returned when the time limit passes before there is any plan.
var ErrTimeLimit = errors.New("the time limit was reached before there was a plan")
