package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/study/tune"
)

// TuningSteps is the number of steps in which a tuning reports its progress.
const TuningSteps = 1000

// TuningSpec says what a tuning searches.
type TuningSpec struct {
	Name string
	// SetID is 0 if it runs on no set, or the set is gone.
	SetID SetID
	Seed  int64
	// Settings is how many to try.
	Settings          int
	Training, HeldOut []RevisionID
}

// Tuning is a search for parameters.
type Tuning struct {
	ID TuningID
	TuningSpec
	SetName string
	// CreatedBy is the email address of the user with the id CreatorID.
	CreatedBy string
	CreatorID UserID
	CreatedAt time.Time

	State State
	// Steps is how many of [TuningSteps] a Running tuning has done.
	Steps   int
	Failure string
	// Result is set once it is Done.
	Result *tune.Findings
	// Experiment tries the result on the held-out revisions. It is 0 until then, and
	// if it is deleted.
	Experiment ExperimentID
}

var errNoTuning = fault.New(fault.NotFound, "there is no such tuning")

// selectTunings takes what to read of the result.
func selectTunings(result string) string {
	return `
	SELECT t.id, t.name, coalesce(s.id, 0), t.seed, t.settings, t.training, t.held_out, coalesce(s.name, ''),
		u.email, u.id, t.created_at, t.state, coalesce(t.steps, 0), coalesce(t.failure, ''), ` + result + `, coalesce(t.experiment_id, 0)
	FROM tunings t JOIN users u ON u.id = t.created_by LEFT JOIN sets s ON s.id = t.set_id WHERE t.team_id = $1 `
}

// Tuning returns one of the team's tunings.
func (s *Store) Tuning(ctx context.Context, m Member, id TuningID) (Tuning, error) {
	rows, _ := s.db.Query(ctx, selectTunings(`t.result`)+`AND t.id = $2`, m.TeamID, id)
	return only(rows, pgx.RowToStructByPos[Tuning], errNoTuning)
}

// Tunings returns one page of the team's tunings, newest first and without their trials, and how many it has.
func (s *Store) Tunings(ctx context.Context, m Member, offset, limit int) (page []Tuning, total int, err error) {
	if err := s.db.QueryRow(ctx, `SELECT count(*) FROM tunings WHERE team_id = $1`, m.TeamID).Scan(&total); err != nil {
		return nil, 0, err
	}
	rows, _ := s.db.Query(ctx, selectTunings(`t.result - 'trials'`)+`ORDER BY t.id DESC LIMIT $2 OFFSET $3`, m.TeamID, limit, offset)
	page, err = pgx.CollectRows(rows, pgx.RowToStructByPos[Tuning])
	return page, total, err
}

// CreateTuning saves a queued tuning, for the given job.
func (tx Tx) CreateTuning(ctx context.Context, m Member, t TuningSpec, job JobID) (id TuningID, err error) {
	if t.Name, err = tidyTitle(t.Name); err != nil {
		return 0, err
	}
	err = tx.db.QueryRow(ctx, `
		INSERT INTO tunings (team_id, created_by, name, set_id, seed, settings, training, held_out, job_id)
		VALUES ($1, $2, $3, (SELECT id FROM sets WHERE team_id = $1 AND id = $4 FOR KEY SHARE), $5, $6, $7, $8, $9) RETURNING id`,
		m.TeamID, m.UserID, t.Name, t.SetID, t.Seed, t.Settings, t.Training, t.HeldOut, job).Scan(&id)
	return id, err
}

// SaveTuningResult stores what a tuning found, and the experiment that tries it, if any.
func (tx Tx) SaveTuningResult(ctx context.Context, id TuningID, result tune.Findings, experiment ExperimentID) error {
	_, err := tx.db.Exec(ctx, `UPDATE tunings SET result = $2, experiment_id = nullif($3::bigint, 0) WHERE id = $1`, id, result, experiment)
	return err
}

// DeleteTuning deletes a tuning for good, with its experiment.
func (s *Store) DeleteTuning(ctx context.Context, m Member, id TuningID) error {
	return s.InTx(ctx, func(tx Tx) error {
		if _, err := tx.CancelWork(ctx, m, TuningWork, []WorkID{WorkID(id)}); err != nil {
			return err
		}
		t, err := tx.Tuning(ctx, m, id)
		if err == nil && t.Experiment != 0 {
			err = tx.DeleteExperiment(ctx, m, t.Experiment)
		}
		if err != nil {
			return err
		}
		return tx.changeOne(ctx, errNoTuning, `DELETE FROM tunings WHERE id = $1`, id)
	})
}
