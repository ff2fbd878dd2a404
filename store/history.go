package store

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// RunFilter chooses among a team's runs. Each field that is not zero must match.
type RunFilter struct {
	Problem ProblemID
	// Set matches the runs of the problems that are in it now.
	Set SetID
	// Experiment matches the runs that it queued or reused.
	Experiment ExperimentID
	Method     string
	// Params must all be among the run's. Numbers match by value.
	Params solver.Params
	// Person is the email address of whoever asked for the run.
	Person string
	State  State
	// Since and Until bound the time at which the run was queued; Until is too late.
	Since, Until time.Time
}

// RunSearch asks for one page of history.
type RunSearch struct {
	RunFilter
	Order RunOrder
	// After is another page's Next, and Before its Previous. The first page has neither.
	After, Before string
	Limit         int
}

// RunPage is a page of history.
type RunPage struct {
	Runs []Run
	// Previous and Next lead to the neighbouring pages, and are "" if there is none.
	Previous, Next string
}

// History returns a page of the team's runs. A page begins where its neighbour ends, so
// runs that arrive meanwhile shift nothing, and a late page is as quick as the first.
func (s *Store) History(ctx context.Context, m Member, search RunSearch) (RunPage, error) {
	if err := s.checkFilter(ctx, m, search.RunFilter); err != nil {
		return RunPage{}, err
	}
	if err := s.checkMethod(ctx, m, search.Method); err != nil {
		return RunPage{}, err
	}
	order, from, backwards := search.Order, search.After, search.Before != ""
	if backwards {
		order.Descending, from = !order.Descending, search.Before
	}
	runs, err := s.runsBeyond(ctx, m, search.RunFilter, order, from, search.Limit+1)
	if err != nil || len(runs) == 0 {
		return RunPage{}, err
	}

	page := RunPage{Runs: runs[:min(len(runs), search.Limit)]}
	if from != "" {
		page.Previous = order.By.cursor(runs[0])
	}
	if len(runs) > search.Limit {
		page.Next = order.By.cursor(runs[search.Limit-1])
	}
	if backwards {
		slices.Reverse(page.Runs)
		page.Previous, page.Next = page.Next, page.Previous
	}
	return page, nil
}

func (s *Store) runsBeyond(ctx context.Context, m Member, filter RunFilter, order RunOrder, cursor string, limit int) ([]Run, error) {
	where, err := s.runConditions(ctx, m, filter, order.By)
	if err != nil {
		return nil, err
	}
	if err := order.resume(where, cursor); err != nil {
		return nil, err
	}
	ids := fmt.Sprintf(`ARRAY(SELECT id FROM runs r WHERE %s ORDER BY %s LIMIT %d)`, where, order.sql(), limit)
	// The team's id is the first of the conditions' arguments.
	return s.runsAmong(ctx, m, ids, where.args[1:]...)
}
