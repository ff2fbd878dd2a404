package store

import (
	"context"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

// Set is a named collection of problems.
type Set struct {
	ID       SetID
	Name     string
	Problems int
	// CreatedBy is an email address.
	CreatedBy string
	CreatedAt time.Time
}

var errNoSet = fault.New(fault.NotFound, "there is no such set")

const selectSets = `
	SELECT s.id, s.name, (SELECT count(*) FROM set_problems WHERE set_id = s.id), u.email, s.created_at
	FROM sets s JOIN users u ON u.id = s.created_by WHERE s.team_id = $1 `

// Sets returns the team's sets, newest first.
func (s *Store) Sets(ctx context.Context, m Member) ([]Set, error) {
	rows, _ := s.db.Query(ctx, selectSets+`ORDER BY s.id DESC`, m.TeamID)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[Set])
}

// Set returns one of the team's sets.
func (s *Store) Set(ctx context.Context, m Member, id SetID) (Set, error) {
	rows, _ := s.db.Query(ctx, selectSets+`AND s.id = $2`, m.TeamID, id)
	return only(rows, pgx.RowToStructByPos[Set], errNoSet)
}

// EnsureSet returns the set that has a name, in any letter case, and creates it if
// there is none.
func (s *Store) EnsureSet(ctx context.Context, m Member, name string) (Set, error) {
	name, err := tidyTitle(name)
	if err != nil {
		return Set{}, err
	}
	_, err = s.db.Exec(ctx, `INSERT INTO sets (team_id, name, created_by) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING`,
		m.TeamID, name, m.UserID)
	if err != nil {
		return Set{}, err
	}
	rows, _ := s.db.Query(ctx, selectSets+`AND lower(s.name) = lower($2)`, m.TeamID, name)
	return only(rows, pgx.RowToStructByPos[Set], errNoSet)
}

// RenameSet gives a set a name that no other has.
func (s *Store) RenameSet(ctx context.Context, m Member, id SetID, name string) error {
	name, err := tidyTitle(name)
	if err != nil {
		return err
	}
	err = s.changeOne(ctx, errNoSet, `UPDATE sets SET name = $3 WHERE team_id = $1 AND id = $2`, m.TeamID, id, name)
	if isDuplicate(err) {
		return fault.New(fault.Conflict, "there is already a set called “%s”", name)
	}
	return err
}

// AddToSet adds those of the problems that the set lacks. All must be the team's.
func (s *Store) AddToSet(ctx context.Context, m Member, id SetID, problems []ProblemID) error {
	problems = slices.Compact(slices.Sorted(slices.Values(problems)))
	return s.InTx(ctx, func(tx Tx) error {
		if err := tx.changeOne(ctx, errNoSet, `SELECT FROM sets WHERE team_id = $1 AND id = $2 FOR KEY SHARE`, m.TeamID, id); err != nil {
			return err
		}
		var found int
		err := tx.db.QueryRow(ctx, `
			WITH found AS (SELECT id FROM problems WHERE team_id = $1 AND id = ANY($3) FOR KEY SHARE),
			added AS (INSERT INTO set_problems SELECT $2, id FROM found ORDER BY id ON CONFLICT DO NOTHING)
			SELECT count(*) FROM found`, m.TeamID, id, problems).Scan(&found)
		if err == nil && found < len(problems) {
			return errNoProblem
		}
		return err
	})
}

// RemoveFromSet takes problems out of a set, and keeps them.
func (s *Store) RemoveFromSet(ctx context.Context, m Member, id SetID, problems []ProblemID) error {
	if _, err := s.Set(ctx, m, id); err != nil {
		return err
	}
	_, err := s.db.Exec(ctx, `DELETE FROM set_problems WHERE set_id = $1 AND problem_id = ANY($2)`, id, problems)
	return err
}

// SetProblems returns one page of a set's problems, oldest first.
func (s *Store) SetProblems(ctx context.Context, m Member, id SetID, offset, limit int) ([]Problem, error) {
	rows, _ := s.db.Query(ctx, `SELECT `+problemColumns+` FROM `+problemTables+`
		JOIN set_problems member ON member.problem_id = p.id
		WHERE p.team_id = $1 AND member.set_id = $2 ORDER BY p.id LIMIT $3 OFFSET $4`, m.TeamID, id, limit, offset)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (p Problem, err error) {
		err = row.Scan(p.fields()...)
		return p, err
	})
}

// DeleteSet deletes a set. Its problems and experiments stay.
func (s *Store) DeleteSet(ctx context.Context, m Member, id SetID) error {
	return s.changeOne(ctx, errNoSet, `DELETE FROM sets WHERE team_id = $1 AND id = $2`, m.TeamID, id)
}

// DeleteSetWithProblems deletes a set, and for good those of its problems that are
// in no other set.
func (s *Store) DeleteSetWithProblems(ctx context.Context, m Member, id SetID) error {
	return s.InTx(ctx, func(tx Tx) error {
		_, err := tx.db.Exec(ctx, `
			DELETE FROM problems p USING set_problems member
			WHERE p.team_id = $1 AND member.set_id = $2 AND member.problem_id = p.id
				AND NOT EXISTS (SELECT FROM set_problems WHERE problem_id = p.id AND set_id <> $2)`, m.TeamID, id)
		if err != nil {
			return err
		}
		return tx.DeleteSet(ctx, m, id)
	})
}
