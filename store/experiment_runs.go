package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Cell is one run of an experiment: a variant, by its position, on a revision.
type Cell struct {
	Revision RevisionID
	Variant  int
}

// ReusableRuns returns the newest finished run that each cell could stand on: one by
// this solver that was not cut short, and would have kept to the time limit.
func (s *Store) ReusableRuns(ctx context.Context, m Member, revisions []RevisionID, design compare.Design, variants []compare.Variant) (map[Cell]RunID, error) {
	methods, params := make([]string, len(variants)), make([]solver.Params, len(variants))
	limits := make([]float64, len(variants))
	for i, v := range variants {
		methods[i], params[i], limits[i] = v.Method, v.Params, design.TimeLimit(i).Seconds()
	}
	rows, _ := s.db.Query(ctx, `
		SELECT r.revision_id, wanted.position - 1, max(r.id)
		FROM runs r JOIN unnest($3::text[], $4::jsonb[], $6::float8[])
			WITH ORDINALITY AS wanted (method, params, seconds, position) USING (method, params)
		WHERE r.team_id = $1 AND r.revision_id = ANY($2) AND r.solver_version = $5 AND r.state = 'done' AND NOT r.timed_out
			AND (wanted.seconds = 0 OR r.solve_seconds <= wanted.seconds)
		GROUP BY 1, 2`, planAfresh, m.TeamID, revisions, methods, params, solver.Version, limits)
	runs := map[Cell]RunID{}
	var cell Cell
	var run RunID
	_, err := pgx.ForEachRow(rows, []any{&cell.Revision, &cell.Variant, &run}, func() error {
		runs[cell] = run
		return nil
	})
	return runs, err
}

// LockExperiments makes the team's experiments start and go one at a time, so that
// none borrows a run that is being deleted with another.
func (tx Tx) LockExperiments(ctx context.Context, m Member) error {
	_, err := tx.db.Exec(ctx, `SELECT pg_advisory_xact_lock(hashtextextended('experiments', $1))`, m.TeamID)
	return err
}

// NewExperiment is an experiment to be saved, with its runs.
type NewExperiment struct {
	Name string
	// Set may be 0.
	Set      SetID
	Design   compare.Design
	Variants []compare.Variant
	Problems int
	// Owned are the runs that were queued for it, and Borrowed those that it reuses.
	Owned, Borrowed map[Cell]RunID
}

// CreateExperiment saves an experiment, under [Tx.LockExperiments].
func (tx Tx) CreateExperiment(ctx context.Context, m Member, e NewExperiment) (id ExperimentID, err error) {
	if e.Name, err = tidyTitle(e.Name); err != nil {
		return 0, err
	}
	err = tx.db.QueryRow(ctx, `
		INSERT INTO experiments (team_id, created_by, name, set_id, design, variants, problem_count)
		VALUES ($1, $2, $3, (SELECT id FROM sets WHERE team_id = $1 AND id = $4 FOR KEY SHARE), $5, $6, $7) RETURNING id`,
		m.TeamID, m.UserID, e.Name, e.Set, e.Design, e.Variants, e.Problems).Scan(&id)
	if err != nil {
		return 0, err
	}
	var runs []RunID
	var variants []int
	for _, group := range []map[Cell]RunID{e.Owned, e.Borrowed} {
		for cell, run := range group {
			runs, variants = append(runs, run), append(variants, cell.Variant)
		}
	}
	_, err = tx.db.Exec(ctx, `
		INSERT INTO experiment_runs (experiment_id, run_id, variant, owned)
		SELECT $1, run_id, variant, position <= $4
		FROM unnest($2::bigint[], $3::integer[]) WITH ORDINALITY AS link (run_id, variant, position) ORDER BY run_id`,
		id, runs, variants, len(e.Owned))
	return id, err
}

// UndoneRuns returns the runs of an experiment that are unfinished, failed or
// cancelled. They are all its own, since only a run that is done is ever lent.
func (s *Store) UndoneRuns(ctx context.Context, m Member, id ExperimentID) ([]RunID, error) {
	rows, _ := s.db.Query(ctx, `
		SELECT ARRAY(SELECT id FROM runs JOIN experiment_runs ON run_id = id WHERE experiment_id = $2 AND state <> 'done' ORDER BY id)
		FROM experiments WHERE team_id = $1 AND id = $2`, planAfresh, m.TeamID, id)
	return only(rows, pgx.RowTo[[]RunID], errNoExperiment)
}

// DeleteExperiment deletes an experiment for good, with the runs that it owns. A run
// that other experiments have borrowed passes to the oldest of them.
func (s *Store) DeleteExperiment(ctx context.Context, m Member, id ExperimentID) error {
	return s.InTx(ctx, func(tx Tx) error {
		if err := tx.LockExperiments(ctx, m); err != nil {
			return err
		}
		// Cancelling first drops the waiting jobs, and takes the locks in the workers' order.
		undone, err := tx.UndoneRuns(ctx, m, id)
		if err != nil {
			return err
		}
		work := make([]WorkID, len(undone))
		for i, run := range undone {
			work[i] = WorkID(run)
		}
		if _, err := tx.CancelWork(ctx, m, RunWork, work); err != nil {
			return err
		}
		for _, statement := range []string{passOnLentRuns, deleteOwnRuns, `DELETE FROM experiments WHERE id = $1`} {
			if _, err := tx.db.Exec(ctx, statement, planAfresh, id); err != nil {
				return err
			}
		}
		return nil
	})
}

const (
	passOnLentRuns = `
		UPDATE experiment_runs SET owned = true WHERE (run_id, experiment_id) IN (
			SELECT run_id, (SELECT min(experiment_id) FROM experiment_runs WHERE run_id = own.run_id AND experiment_id <> $1)
			FROM experiment_runs own WHERE experiment_id = $1 AND owned)`
	deleteOwnRuns = `
		DELETE FROM runs WHERE id = ANY(ARRAY(
			SELECT run_id FROM experiment_runs own WHERE experiment_id = $1 AND owned
				AND (SELECT count(*) FROM experiment_runs WHERE run_id = own.run_id) = 1))`
)
