package store

import (
	"context"
	"encoding/json"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Search is what a run's branch and bound has found in all its attempts. It is kept until
// the run is Done, so also while the run is Failed or Cancelled.
type Search struct {
	// Plan is the best one, verified, and nil until there is one.
	Plan *solver.Result
	// Milestones end with that plan's total and the best bound.
	Milestones []solver.Milestone
}

// Standing returns the last milestone, which is zero before the first.
func (s Search) Standing() solver.Milestone {
	if len(s.Milestones) == 0 {
		return solver.Milestone{}
	}
	return s.Milestones[len(s.Milestones)-1]
}

// KeepSearch stores how far a search has come, unless the job has lost the run. A nil Plan
// leaves the kept one.
//
// It is one statement, so no total is ever seen without its plan, and a worker that freezes
// holds no lock.
func (s *Store) KeepSearch(ctx context.Context, job JobID, id RunID, search Search) (err error) {
	var plan PackedResult
	var served, unmet *string
	if search.Plan != nil {
		if plan, err = PackResult(id, search.Plan); err != nil {
			return err
		}
		served, unmet = new(plan.summary.Served.String()), new(plan.summary.Unmet.String())
	}
	milestones, err := json.Marshal(search.Milestones)
	if err != nil {
		return err
	}
	_, err = s.db.Exec(ctx, `
		WITH held AS (
			UPDATE runs SET milestones = $3, served = coalesce($5::numeric, served), unmet = coalesce($6::numeric, unmet),
				best = ($3::jsonb -> -1 ->> 'best')::numeric, bound = ($3::jsonb -> -1 ->> 'bound')::numeric
			WHERE id = $2 AND `+unindexed(`job_id = $1`)+` RETURNING id)
		INSERT INTO kept_plans SELECT id, $4 FROM held WHERE $4::bytea IS NOT NULL
		ON CONFLICT (run_id) DO UPDATE SET data = excluded.data`, planAfresh, job, id, milestones, plan.data, served, unmet)
	return err
}

// KeptSearch returns what is kept of the search of a run, of any team, that is not Done.
func (s *Store) KeptSearch(ctx context.Context, id RunID) (search Search, err error) {
	var plan []byte
	err = s.db.QueryRow(ctx, `
		SELECT milestones, (SELECT data FROM kept_plans WHERE run_id = $1) FROM runs WHERE id = $1`,
		planAfresh, id).Scan(&search.Milestones, &plan)
	if err != nil || plan == nil {
		return search, orMissing(err, errNoRun)
	}
	search.Plan, err = storedResult(id, plan)
	return search, err
}

// LockRun returns the state of one of the team's runs, which nobody else can then change
// until the transaction ends.
func (tx Tx) LockRun(ctx context.Context, m Member, id RunID) (state State, err error) {
	err = tx.db.QueryRow(ctx, `SELECT state FROM runs WHERE `+teamsRun+` FOR NO KEY UPDATE`, planAfresh, m.TeamID, id).Scan(&state)
	return state, orMissing(err, errNoRun)
}

// StopSearch makes a locked run Done, with a result that its search did not end on.
func (tx Tx) StopSearch(ctx context.Context, id RunID, result *solver.Result) error {
	packed, err := PackResult(id, result)
	if err != nil {
		return err
	}
	packed.summary.Stopped, packed.summary.TimedOut = true, true
	rows, _ := tx.db.Query(ctx, `SELECT job_id FROM runs WHERE id = $1 AND `+unindexed(`job_id IS NOT NULL`), planAfresh, id)
	jobs, err := pgx.CollectRows(rows, pgx.RowTo[JobID])
	if err != nil {
		return err
	}
	if err := tx.SaveResults(ctx, []PackedResult{packed}); err != nil {
		return err
	}
	return tx.dropEmptyJobs(ctx, RunWork, jobs)
}
