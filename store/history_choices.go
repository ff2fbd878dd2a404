package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// checkFilter fails unless all that the filter gives by id is the team's.
func (s *Store) checkFilter(ctx context.Context, m Member, f RunFilter) error {
	if f.Problem == 0 && f.Set == 0 && f.Experiment == 0 {
		return nil
	}
	var missing string
	err := s.db.QueryRow(ctx, `
		SELECT CASE
			WHEN $2::bigint <> 0 AND NOT EXISTS (SELECT FROM problems WHERE team_id = $1 AND id = $2) THEN 'problem'
			WHEN $3::bigint <> 0 AND NOT EXISTS (SELECT FROM sets WHERE team_id = $1 AND id = $3) THEN 'set'
			WHEN $4::bigint <> 0 AND NOT EXISTS (SELECT FROM experiments WHERE team_id = $1 AND id = $4) THEN 'experiment'
			ELSE '' END`,
		m.TeamID, f.Problem, f.Set, f.Experiment).Scan(&missing)
	if err == nil && missing != "" {
		return fault.New(fault.NotFound, "there is no such %s", missing)
	}
	return err
}

// checkMethod refuses a method that is neither ours nor that of a plan which the team has brought in.
func (s *Store) checkMethod(ctx context.Context, m Member, method string) error {
	_, unknown := solver.FindMethod(method)
	if unknown == nil || method == solver.FrontierMethod {
		return nil
	}
	used, err := s.numbers(ctx, `SELECT id FROM runs WHERE team_id = $1 AND method = $2 AND brought_in LIMIT 1`, m.TeamID, storable(method))
	if err == nil && len(used) == 0 {
		return fault.Mark(fault.Invalid, unknown)
	}
	return err
}

// FilterChoice is a problem, set or experiment by which history can be filtered.
type FilterChoice struct {
	ID   int64
	Name string
}

// FilterChoices are what a form offers for a [RunFilter], in order of name.
type FilterChoices struct {
	Problems, Sets, Experiments []FilterChoice
	People                      []Member
}

// FilterChoices returns the newest thousand of each kind, and those that f has chosen.
func (s *Store) FilterChoices(ctx context.Context, m Member, f RunFilter) (choices FilterChoices, err error) {
	var batch pgx.Batch
	list := func(table string, chosen int64, into *[]FilterChoice) {
		batch.Queue(`
			SELECT id, name FROM (
				(SELECT id, name FROM `+table+` WHERE team_id = $1 ORDER BY id DESC LIMIT 1000)
				UNION SELECT id, name FROM `+table+` WHERE team_id = $1 AND id = $2) choices
			ORDER BY lower(name), id DESC`, m.TeamID, chosen,
		).Query(func(rows pgx.Rows) (err error) {
			*into, err = pgx.CollectRows(rows, pgx.RowToStructByPos[FilterChoice])
			return err
		})
	}
	list("problems", int64(f.Problem), &choices.Problems)
	list("sets", int64(f.Set), &choices.Sets)
	list("experiments", int64(f.Experiment), &choices.Experiments)
	if err := s.db.SendBatch(ctx, &batch).Close(); err != nil {
		return choices, err
	}
	choices.People, err = s.Members(ctx, m)
	return choices, err
}
