package store

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// A page of history is found in one of two ways. Usually Postgres walks the index of the
// order, which holds every column that a filter tests, until the page is full. But where
// a filter can name its runs in advance, it fetches those and sorts them.

const (
	// mostCandidates runs take as long to fetch as an index of a million takes to walk half way.
	mostCandidates = 25_000
	// mostBoundedKeys is how many sets of parameters it pays to find the first and last run of.
	mostBoundedKeys = 1000
)

// runConditions tests only columns that the key's index holds.
func (s *Store) runConditions(ctx context.Context, m Member, f RunFilter, key RunKey) (*conditions, error) {
	where := &conditions{}
	where.add(`team_id = ?`, m.TeamID)
	where.addUnless(f.Problem == 0, `problem_id = ?`, f.Problem)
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
	if f.Experiment != 0 {
		where.limitTo(`ARRAY(SELECT run_id FROM experiment_runs WHERE experiment_id = ?)`, f.Experiment)
	}
	if f.Set != 0 {
		problems, err := s.numbers(ctx, `SELECT problem_id FROM set_problems WHERE set_id = $1`, f.Set)
		if err != nil {
			return nil, err
		}
		where.addAmong(`problem_id`, problems)
	}
	if len(f.Params) == 0 {
		return where, nil
	}
	keys, err := s.paramsKeys(ctx, m, f.Params)
	where.add(unindexed(`params_key = ANY (?)`), keys)
	if narrow := f.Problem != 0 || f.Experiment != 0; narrow || err != nil {
		return where, err
	}
	return where, s.narrowByParams(ctx, m, where, keys)
}

// paramsKeys returns the keys of the team's sets of parameters that include the given ones.
func (s *Store) paramsKeys(ctx context.Context, m Member, params solver.Params) ([]int64, error) {
	wanted := solver.Params{}
	for name, value := range params {
		wanted[storable(name)] = storable(value)
	}
	return s.numbers(ctx, `SELECT DISTINCT params_key FROM used_params WHERE team_id = $1 AND params @> $2`, m.TeamID, wanted)
}

// narrowByParams spares the walk from testing each run against a list of keys, which
// takes three times as long as a test that the index can make itself.
func (s *Store) narrowByParams(ctx context.Context, m Member, where *conditions, keys []int64) error {
	// With the team as a range and not a constant, only runs_by_params has this order.
	const withKey = `SELECT id FROM runs WHERE params_key = key AND team_id BETWEEN $1 AND $1`
	const ascending, descending = ` ORDER BY team_id, id`, ` ORDER BY team_id DESC, id DESC`
	const eachKey = ` FROM unnest($2::bigint[]) key`
	runs, err := s.numbers(ctx, `SELECT id`+eachKey+`, LATERAL (`+withKey+ascending+` LIMIT $3) r LIMIT $3`, m.TeamID, keys, mostCandidates+1)
	if err != nil || len(runs) <= mostCandidates {
		where.limitTo(`?`, runs)
		return err
	}
	if len(keys) > mostBoundedKeys {
		return nil
	}
	// Runs with the same parameters are mostly queued together, so the walk can pass over
	// the others by their ids.
	ends, err := s.numbers(ctx, `
		SELECT unnest(ARRAY[min((`+withKey+ascending+` LIMIT 1)), max((`+withKey+descending+` LIMIT 1))])`+eachKey, m.TeamID, keys)
	if len(ends) == 2 { // or they have just been deleted
		where.add(`id BETWEEN ? AND ?`, ends[0], ends[1])
	}
	return err
}

// numbers returns a query's one column. Lists are fetched first, since Postgres tests
// quickly only against one that it has in hand when it plans.
func (s *Store) numbers(ctx context.Context, query string, args ...any) (numbers []int64, err error) {
	err = s.db.QueryRow(ctx, `SELECT array_remove(ARRAY(`+query+`), NULL)`, append([]any{planAfresh}, args...)...).Scan(&numbers)
	return numbers, err
}

// conditions builds a WHERE clause, numbering each ? as the next argument.
type conditions struct {
	terms []string
	args  []any
	// candidates, if set, is an array with the ids of all the runs that may match.
	candidates string
}

func (c *conditions) bind(text string, args ...any) string {
	for _, arg := range args {
		c.args = append(c.args, arg)
		text = strings.Replace(text, "?", "$"+strconv.Itoa(len(c.args)), 1)
	}
	return text
}

func (c *conditions) add(term string, args ...any) { c.terms = append(c.terms, c.bind(term, args...)) }

func (c *conditions) addUnless(unset bool, term string, arg any) {
	if !unset {
		c.add(term, arg)
	}
}

func (c *conditions) addAmong(column string, values []int64) {
	if len(values) == 0 {
		c.add(`false`)
		return
	}
	// Unlike a list, a range is tested inside the index.
	c.add(column+` BETWEEN ? AND ?`, slices.Min(values), slices.Max(values))
	c.add(column+` = ANY (?)`, values)
}

func (c *conditions) limitTo(array string, args ...any) { c.candidates = c.bind(array, args...) }

func (c *conditions) String() string {
	all := strings.Join(c.terms, " AND ")
	if c.candidates == "" {
		return all
	}
	return `id = ANY (` + c.candidates + `) AND ` + unindexed(all)
}
