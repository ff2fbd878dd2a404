package store

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Problem is a saved problem. Its table belongs to its revisions.
type Problem struct {
	ID                   ProblemID
	Name                 string
	Tags                 []string
	Units                solver.Units
	Archived             bool
	CreatedAt, UpdatedAt time.Time
	Newest               Revision
}

var errNoProblem = fault.New(fault.NotFound, "there is no such problem")

// NewProblem is a problem to be saved. It takes the units of its first revision's
// Problem, and its name, cut to [MaxProblemName].
type NewProblem struct {
	NewRevision
	Tags []string
}

// CreateProblem saves a problem as its first revision.
func (s *Store) CreateProblem(ctx context.Context, m Member, p NewProblem) (Problem, error) {
	created, err := s.CreateProblems(ctx, m, []NewProblem{p})
	if err != nil {
		return Problem{}, err
	}
	return created[0], nil
}

// CreateProblems saves all of the problems or none, in a few round trips however
// many there are, and returns them in order.
func (s *Store) CreateProblems(ctx context.Context, m Member, problems []NewProblem) ([]Problem, error) {
	created := make([]Problem, len(problems))
	contents := make([]revisionContent, len(problems))
	var batch pgx.Batch
	for i, given := range problems {
		tags, err := TidyTags(given.Tags)
		if err != nil {
			return nil, err
		}
		p := &created[i]
		p.Name, p.Tags, p.Units = fitName(given.Problem.Name()), tags, fitUnits(given.Problem.Units())
		contents[i] = contentOf(given.NewRevision, &p.Newest)
		batch.Queue(`INSERT INTO problems (team_id, name, tags, currency, unit) VALUES ($1, $2, $3, $4, $5) RETURNING id, created_at, updated_at`,
			m.TeamID, p.Name, p.Tags, p.Units.Currency, p.Units.Quantity,
		).QueryRow(func(row pgx.Row) error {
			err := row.Scan(&p.ID, &p.CreatedAt, &p.UpdatedAt)
			p.Newest.ProblemID, p.Newest.Number = p.ID, 1
			return err
		})
	}
	err := s.InTx(ctx, func(tx Tx) error {
		if err := tx.db.SendBatch(ctx, &batch).Close(); err != nil {
			return fmt.Errorf("saving problems: %w", err)
		}
		return tx.insertRevisions(ctx, m, contents)
	})
	if err != nil {
		return nil, err
	}
	return created, nil
}

// problemColumns selects from problemTables what Problem.fields scans.
const (
	problemColumns = `p.id, p.name, p.tags, p.currency, p.unit, p.archived_at IS NOT NULL, p.created_at, p.updated_at, ` + revisionColumns
	problemTables  = `problems p JOIN revisions r ON r.problem_id = p.id AND r.number = p.revision
		JOIN users u ON u.id = r.created_by`
)

func (p *Problem) fields() []any {
	return append([]any{&p.ID, &p.Name, &p.Tags, &p.Units.Currency, &p.Units.Quantity, &p.Archived, &p.CreatedAt, &p.UpdatedAt}, p.Newest.fields()...)
}

// Problem returns a problem with the summary of its newest revision.
func (s *Store) Problem(ctx context.Context, m Member, id ProblemID) (Problem, error) {
	var p Problem
	err := s.db.QueryRow(ctx, `SELECT `+problemColumns+` FROM `+problemTables+`
		WHERE p.team_id = $1 AND p.id = $2`, m.TeamID, id).Scan(p.fields()...)
	return p, orMissing(err, errNoProblem)
}

// ProblemUpdate changes what a problem has beside its revisions. A nil field is
// left as it is.
type ProblemUpdate struct {
	Name     *string
	Tags     *[]string
	Archived *bool
	// Currency and Unit relabel the numbers, and convert none.
	Currency, Unit *string
}

// UpdateProblem renames, tags, relabels, archives or restores a problem.
func (s *Store) UpdateProblem(ctx context.Context, m Member, id ProblemID, update ProblemUpdate) (Problem, error) {
	if update.Name != nil {
		name, err := TidyProblemName(*update.Name)
		if err != nil {
			return Problem{}, err
		}
		update.Name = &name
	}
	if update.Tags != nil {
		tags, err := TidyTags(*update.Tags)
		if err != nil {
			return Problem{}, err
		}
		update.Tags = &tags
	}
	currency, currencyErr := tidyUnit("a currency", update.Currency)
	unit, unitErr := tidyUnit("a unit", update.Unit)
	if err := cmp.Or(currencyErr, unitErr); err != nil {
		return Problem{}, err
	}
	_, err := s.db.Exec(ctx, `
		UPDATE problems SET name = coalesce($3, name), tags = coalesce($4, tags), currency = coalesce($6, currency), unit = coalesce($7, unit),
			archived_at = CASE $5::boolean WHEN true THEN coalesce(archived_at, now()) WHEN false THEN NULL ELSE archived_at END
		WHERE team_id = $1 AND id = $2`, m.TeamID, id, update.Name, update.Tags, update.Archived, currency, unit)
	if err != nil {
		return Problem{}, err
	}
	return s.Problem(ctx, m, id)
}

// ArchiveProblems archives or restores those of the problems that are the team's.
func (s *Store) ArchiveProblems(ctx context.Context, m Member, ids []ProblemID, archived bool) error {
	return s.changeOne(ctx, errNoProblem, `
		UPDATE problems SET archived_at = CASE WHEN $3 THEN coalesce(archived_at, now()) END
		WHERE team_id = $1 AND id = ANY ($2)`, m.TeamID, ids, archived)
}

// DeleteProblem deletes a problem for good, with its revisions and their runs.
func (s *Store) DeleteProblem(ctx context.Context, m Member, id ProblemID) error {
	return s.changeOne(ctx, errNoProblem, `DELETE FROM problems WHERE team_id = $1 AND id = $2`, m.TeamID, id)
}
