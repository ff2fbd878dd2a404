package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Solve runs a method on a problem and returns a result that has passed [Verify].
// A problem without a plan is no error: its result is [Infeasible]. If ctx ends
// first, Solve returns ctx's error; a search that has a plan by then returns that too.
//
// The same problem, method and parameters give the same plan on any machine, unless the
// time limit ends the solve.
func Solve(ctx context.Context, p *Problem, options Options) (*Result, error) {
	s, err := newSolve(p, options)
	if err != nil {
		return nil, err
	}
	limited := ctx
	if s.TimeLimit > 0 {
		var stop context.CancelFunc
		limited, stop = context.WithTimeout(ctx, s.TimeLimit)
		defer stop()
	}
	plan, err := s.run(limited)

	timedOut := errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil
	switch {
	case ctx.Err() != nil && s.search != nil && plan.Status == table.Feasible:
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case timedOut && plan.Status != table.Feasible:
		return nil, ErrTimeLimit
	case err != nil && !timedOut:
		return nil, fmt.Errorf("method %s: %w", s.method.ID, err)
	}

	result := s.resultOf(plan)
	if timedOut && result.Status != Optimal {
		result.TimedOut = true
		result.Notes = append(result.Notes, fmt.Sprintf("The time limit of %v was reached. The plan is valid, but may not be the best.", s.TimeLimit))
	}
	s.report(table.Phase(Verifying), plan.Pivots)
	if err := s.weighed.verify(result); err != nil {
		return nil, fmt.Errorf("method %s gave a result that fails verification, which is a bug: %w", s.method.ID, err)
	}
	if s.search != nil {
		return result, ctx.Err()
	}
	return result, nil
}

// solve is one call of Solve.
type solve struct {
	Options
	task
	method   Method
	weighed  weighed
	progress progressThrottle
}

func newSolve(p *Problem, options Options) (*solve, error) {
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
	s := &solve{Options: options, method: method, progress: progressThrottle{listener: options.Progress}}
	if s.weighed, err = p.weighBy(params); err != nil {
		return nil, err
	}
	if options.From != nil {
		if !method.Continues() {
			return nil, fmt.Errorf("method %s cannot continue from a plan; %s can", method.ID, modiMethod.ID)
		}
		maps.DeleteFunc(params, func(name, _ string) bool { return !isCriterionParam(name) })
	}
	if p.Traits().Uncertain {
		params[rankingParam] = cmp.Or(params[rankingParam], defaultRanking)
	}
	s.task = task{problem: s.weighed.Problem, params: params, from: options.From, report: s.progress.report}
	if options.Trace {
		if err := method.CheckTrace(p.Size()); err != nil {
			return nil, err
		}
		s.beginSteps()
	}
	if p.Traits().SearchedBy(method.ID) {
		s.prepareSearch()
	}
	return s, nil
}

func (s *solve) prepareSearch() {
	if s.TimeLimit <= 0 {
		s.TimeLimit = DefaultSearchTime
	}
	for _, param := range s.method.Params {
		s.params[param.Name] = cmp.Or(s.params[param.Name], param.Default)
	}
	s.search = &search{problem: s.problem, progress: &s.progress, forUsers: s.weighed.forUsers()}
	if s.Improved != nil {
		s.search.improved = func(plan table.Plan) {
			if result := s.resultOf(plan); s.weighed.verify(result) == nil {
				s.Improved(result)
			}
		}
	}
}

func (s *solve) run(ctx context.Context) (table.Plan, error) {
	s.progress.started = time.Now()
	if s.problem.network != nil {
		s.network = s.problem.flowNetwork()
	}
	return s.method.solve(ctx, s.task)
}

// resultOf is the problem's, with what the method adds.
func (s *solve) resultOf(plan table.Plan) *Result {
	elapsed := time.Since(s.progress.started)
	result := s.problem.resultOf(plan)
	result.Method, result.Params, result.SolveSeconds = s.method.ID, s.params, elapsed.Seconds()
	if s.method.Exact {
		result.Pivots = &plan.Pivots
	}
	if s.search != nil {
		s.search.complete(result)
	}
	s.weighed.complete(result)
	if s.log != nil {
		result.Steps = s.log.Steps
		s.concludeSteps(result)
	}
	return result
}

// Options choose how to solve. The zero value finds the optimum.
type Options struct {
	// Method is the id of one of [Methods]; Params sets some of its parameters.
	Method string
	Params Params
	// TimeLimit stops the method, if positive. A plan that it has by then is
	// returned as Feasible; without one, Solve returns [ErrTimeLimit]. A search
	// always has a limit: see [DefaultSearchTime].
	TimeLimit time.Duration
	// Progress, if set, is called on Solve's goroutine at each new phase and about
	// ten times a second. It must be quick.
	Progress func(Progress)
	// Improved, if set, is called on Solve's goroutine with each better plan that a search finds
	// while it has more to do, verified and with the bound at that time. The search waits meanwhile.
	Improved func(*Result)
	// Trace asks for the result's Steps, whose making counts in its SolveSeconds. It
	// is an error where [Method.CheckTrace] gives one.
	Trace bool
	// From, if set, is a plan from elsewhere that the method "modi" begins from, in place of its start's.
	// Of a shipment, only the lane and the quantity count.
	From []Shipment
}

// Version identifies the solver's behaviour. It changes whenever a method could
// give another plan for the same input, so results of one version can be reused.
const Version = "2"

// ErrTimeLimit is returned when the time limit passes before there is any plan.
var ErrTimeLimit = errors.New("the time limit was reached before there was a plan")
