package jobs

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Stop makes one of the team's runs Done, with the best plan and the bound that its search has
// stored. A worker that has the run stops within a second. A run that failed or was cancelled
// still has its plan, and can be ended so too.
//
// It reports false for a run that is already Done. A run without such a plan is a Conflict.
func (q *Queue) Stop(ctx context.Context, m store.Member, id store.RunID) (stopped bool, err error) {
	err = q.store.InTx(ctx, func(tx store.Tx) error {
		state, err := tx.LockRun(ctx, m, id)
		if err != nil || state == store.Done {
			return err
		}
		if stopped, err = endWithKeptPlan(ctx, tx, id, "The search was stopped on request."); err == nil && !stopped {
			return fault.New(fault.Conflict, "the run has no plan to keep: only a search or a frontier that has found one can be stopped")
		}
		return err
	})
	return stopped && err == nil, err
}

// endWithKeptPlan makes a locked run Done if it has a kept plan, and reports whether it had.
func endWithKeptPlan(ctx context.Context, tx store.Tx, id store.RunID, why string) (ended bool, err error) {
	kept, err := tx.KeptSearch(ctx, id)
	if err != nil || kept.Plan == nil {
		return false, err
	}
	return true, tx.StopSearch(ctx, id, resultOfSearch(kept, why))
}

// resultOfSearch returns a search's plan with its latest bound, and a note on why it ended there.
func resultOfSearch(search store.Search, why string) *solver.Result {
	result, standing := *search.Plan, search.Standing()
	if result.Corners != nil {
		// A frontier's own notes say that it was cut short.
		return &result
	}
	result.Bound, result.Milestones, result.SolveSeconds = standing.Bound, search.Milestones, standing.Seconds
	if result.Bound != nil && result.Bound.Equal(*result.Objective) {
		result.Status = solver.Optimal
	} else {
		why += " The plan is valid, but may not be the best."
	}
	result.Notes = append(slices.Clone(result.Notes), why)
	return &result
}

// withEarlierAttempts turns the outcome of a search that was taken up again into the run's.
func (k *searchKeeper) withEarlierAttempts(problem *solver.Problem, limit time.Duration, last *solver.Result, err error) (*solver.Result, error) {
	why := "The search was interrupted and began again. This is the best plan of all its attempts."
	timedOut := errors.Is(err, solver.ErrTimeLimit) || err == nil && last.TimedOut
	if timedOut {
		why = fmt.Sprintf("The search was interrupted, began again, and reached the time limit of %s. This is the best plan of all its attempts.", numfmt.Duration(limit))
	}

	switch {
	case err != nil && (!timedOut || k.found.Plan == nil):
		return nil, err
	case err != nil:
		k.advance(limit.Seconds(), nil, nil)
	case last.Status == solver.Feasible:
		// The solver's note on its time limit gives way to ours.
		plan := *last
		plan.Notes = problem.Notes()
		k.advance(last.SolveSeconds, &plan, last.Bound)
	default:
		return last, k.checkProof(last)
	}
	result := resultOfSearch(k.found, why)
	result.TimedOut = timedOut && result.Status != solver.Optimal
	if err := solver.Verify(problem, result); err != nil {
		return nil, fmt.Errorf("the attempts of a search contradict each other, which is a bug: %w", err)
	}
	return result, nil
}

// checkProof returns an error if an earlier attempt's plan refutes a search that has finished.
func (k *searchKeeper) checkProof(finished *solver.Result) error {
	if kept := k.earlier.Best; kept != nil && (finished.Objective == nil || better(k.sense, *kept, *finished.Objective)) {
		return fmt.Errorf("a search ended as %s without matching the kept total of %v, which is a bug", finished.Status, kept)
	}
	return nil
}
