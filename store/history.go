package store

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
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
	// The team's id is the first of the conditions' arguments.
	return s.runsAmong(ctx, m, fmt.Sprintf(`ARRAY(SELECT id FROM runs r WHERE %s ORDER BY %s LIMIT %d)`, where, order.sql(), limit), where.args[1:]...)
}

// runConditions tests only columns that the key's index holds.
func (s *Store) runConditions(ctx context.Context, m Member, f RunFilter, key RunKey) (where *conditions, err error) {
	where = &conditions{}
	where.add(`team_id = ?`, m.TeamID)
	where.addUnless(f.Problem == 0, `problem_id = ?`, f.Problem)
	where.addUnless(f.Experiment == 0, `id = ANY (ARRAY(SELECT run_id FROM experiment_runs WHERE experiment_id = ?))`, f.Experiment)
	where.addUnless(f.Method == "", `method = ?`, storable(f.Method))
	where.addUnless(f.Person == "", `created_by = (SELECT id FROM users WHERE lower(email) = lower(?))`, storable(f.Person))
	where.addUnless(f.Since.IsZero(), `created_at >= ?`, f.Since)
	where.addUnless(f.Until.IsZero(), `created_at < ?`, f.Until)
	if key.OnlyDone() {
		where.add(key.column() + ` IS NOT NULL`)
		where.addUnless(f.State == "", `? = 'done'`, f.State)
	} else {
		where.addUnless(f.State == "", `state = ?`, f.State)
	}

	// Lists are fetched first, since Postgres tests quickly only against one that it has
	// in hand when it plans.
	among := func(column, query string, args ...any) error {
		var values []int64
		err := s.db.QueryRow(ctx, `SELECT ARRAY(`+query+`)`, args...).Scan(&values)
		if len(values) == 0 {
			where.add(`false`)
		} else {
			// A range is tested inside the index, at a third of a list's cost.
			where.add(column+` BETWEEN ? AND ?`, slices.Min(values), slices.Max(values))
			where.add(column+` = ANY (?)`, values)
		}
		return err
	}
	if f.Set != 0 {
		err = among(`problem_id`, `SELECT problem_id FROM set_problems WHERE set_id = $1`, f.Set)
	}
	if len(f.Params) > 0 && err == nil {
		wanted := solver.Params{}
		for name, value := range f.Params {
			wanted[storable(name)] = storable(value)
		}
		err = among(`params_key`, `SELECT params_key FROM used_params WHERE team_id = $1 AND params @> $2`, m.TeamID, wanted)
	}
	return where, err
}

// conditions builds a WHERE clause, numbering each ? as the next argument.
type conditions struct {
	terms []string
	args  []any
}

func (c *conditions) add(term string, args ...any) {
	for _, arg := range args {
		c.args = append(c.args, arg)
		term = strings.Replace(term, "?", "$"+strconv.Itoa(len(c.args)), 1)
	}
	c.terms = append(c.terms, term)
}

func (c *conditions) addUnless(unset bool, term string, arg any) {
	if !unset {
		c.add(term, arg)
	}
}

func (c *conditions) String() string { return strings.Join(c.terms, " AND ") }
