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
// this solver, from the start, that was not cut short and would have kept to the time limit.
//
// A reference stands on any run of its method and criterion that ended in a proof, whatever gap and
// time that had, and on no other: a search that was stopped early says nothing of what this one finds.
func (s *Store) ReusableRuns(ctx context.Context, m Member, revisions []RevisionID, design compare.Design, variants []compare.Variant) (map[Cell]RunID, error) {
	params := make([]solver.Params, len(variants))
	for i, v := range variants {
		params[i] = v.Params
	}
	rows, _ := s.db.Query(ctx, `SELECT hashtextextended(unnest($1::jsonb[])::text, 0)`, params)
	keys, err := pgx.CollectRows(rows, pgx.RowTo[int64])
	if err != nil {
		return nil, err
	}
	// Runs are matched with variants here, where no planner can make a nested loop of it.
	type setting struct {
		method    string
		paramsKey int64
	}
	positions, references := map[setting]int{}, map[string]int{}
	for i, v := range variants {
		if v.IsReference() {
			references[v.Criterion()] = i
		} else if !v.BroughtIn && v.From == 0 {
			positions[setting{v.Method, keys[i]}] = i
		}
	}

	rows, _ = s.db.Query(ctx, `
		SELECT revision_id, method, params_key, coalesce(criterion, ''), id, solve_seconds FROM runs
		WHERE revision_id = ANY($2) AND `+unindexed(`
			team_id = $1 AND scenario_id IS NULL AND NOT brought_in AND from_run IS NULL
			AND solver_version = $4 AND state = 'done' AND NOT timed_out
			AND CASE WHEN method = $5 THEN status IN ('optimal', 'infeasible') ELSE params_key = ANY($3) END`),
		planAfresh, m.TeamID, revisions, keys, solver.Version, solver.DefaultMethod)
	var (
		revision  RevisionID
		used      setting
		criterion string
		run       RunID
		seconds   float64
	)
	runs := map[Cell]RunID{}
	_, err = pgx.ForEachRow(rows, []any{&revision, &used.method, &used.paramsKey, &criterion, &run, &seconds}, func() error {
		position, wanted := positions[used]
		if used.method == solver.DefaultMethod {
			position, wanted = references[criterion]
		} else if design.Exceeded(seconds) {
			wanted = false
		}
		if wanted {
			cell := Cell{revision, position}
			runs[cell] = max(runs[cell], run)
		}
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

// NewExperiment is an experiment to be saved.
type NewExperiment struct {
	Name string
	// Set may be 0.
	Set      SetID
	Design   compare.Design
	Variants []compare.Variant
	Problems int
	// WithoutReference has the revisions to which the first variant is not applicable. The
	// others are known by its runs.
	WithoutReference []RevisionID
}

// CreateExperiment saves an experiment, under [Tx.LockExperiments].
func (tx Tx) CreateExperiment(ctx context.Context, m Member, e NewExperiment) (id ExperimentID, err error) {
	if e.Name, err = tidyTitle(e.Name); err != nil {
		return 0, err
	}
	err = tx.db.QueryRow(ctx, `
		INSERT INTO experiments (team_id, created_by, name, set_id, design, variants, problem_count, without_reference)
		VALUES ($1, $2, $3, (SELECT id FROM sets WHERE team_id = $1 AND id = $4 FOR KEY SHARE), $5, $6, $7, coalesce($8::bigint[], '{}')) RETURNING id`,
		m.TeamID, m.UserID, e.Name, e.Set, e.Design, e.Variants, e.Problems, e.WithoutReference).Scan(&id)
	return id, err
}

// LinkRuns gives a new experiment the runs that were queued for it, and those that it reuses
// or that were brought in.
func (tx Tx) LinkRuns(ctx context.Context, id ExperimentID, owned, borrowed map[Cell]RunID) error {
	var runs []RunID
	var variants []int
	for _, group := range []map[Cell]RunID{owned, borrowed} {
		for cell, run := range group {
			runs, variants = append(runs, run), append(variants, cell.Variant)
		}
	}
	_, err := tx.db.Exec(ctx, `
		INSERT INTO experiment_runs (experiment_id, run_id, variant, owned)
		SELECT $1, run_id, variant, position <= $4
		FROM unnest($2::bigint[], $3::integer[]) WITH ORDINALITY AS link (run_id, variant, position) ORDER BY run_id`,
		id, runs, variants, len(owned))
	return err
}

// UndoneRuns returns the runs of an experiment that are unfinished, failed or
// cancelled. They are all its own, since only a run that is done is ever lent.
func (s *Store) UndoneRuns(ctx context.Context, m Member, id ExperimentID) ([]RunID, error) {
	rows, _ := s.db.Query(ctx, `
		SELECT ARRAY(SELECT id FROM runs WHERE awaited_by = $2)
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
		UPDATE experiment_runs link SET owned = true
		WHERE run_id = ANY(ARRAY(SELECT run_id FROM experiment_runs WHERE experiment_id = $1 AND owned))
			AND experiment_id = (
				SELECT min(experiment_id) FILTER (WHERE experiment_id <> $1) FROM experiment_runs WHERE run_id = link.run_id)`
	deleteOwnRuns = `
		DELETE FROM runs WHERE id = ANY(ARRAY(
			SELECT run_id FROM experiment_runs own WHERE experiment_id = $1 AND owned
				AND (SELECT count(*) FROM experiment_runs WHERE run_id = own.run_id) = 1))`
)
