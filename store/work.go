package store

import (
	"context"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// State is how far a piece of queued work has come.
type State string

// The states.
const (
	Queued    State = "queued"
	Running   State = "running"
	Done      State = "done"
	Failed    State = "failed"
	Cancelled State = "cancelled"
)

// Finished reports whether the state is one that only a retry can leave.
func (s State) Finished() bool { return s != Queued && s != Running }

// WorkKind names a table of queued work. All such tables have the columns id,
// team_id, state, job_id, crashes, phase, steps, failure, started_at and
// finished_at, so that one mechanism starts, cancels and recovers their rows.
//
// A row names the one job that may work on it, and gets a new job for each
// attempt. That fences off a worker that was given up for dead. Rows are always
// locked in order of id.
type WorkKind string

// The kinds of work.
const (
	RunWork    WorkKind = "runs"
	TuningWork WorkKind = "tunings"
)

// Noun is what one row is called, as in logs.
func (k WorkKind) Noun() string { return strings.TrimSuffix(string(k), "s") }

// in puts the kind's table into a query, for each %[1]s.
func (k WorkKind) in(query string) string {
	return fmt.Sprintf(query, pgx.Identifier{string(k)}.Sanitize())
}

// WorkID is the id of a row in a [WorkKind]'s table.
type WorkID int64

// Work is a row's standing in the queue.
type Work struct {
	ID      WorkID
	State   State
	Crashes int
}

// HeldWork returns the rows that a job may still work on, in order.
func (s *Store) HeldWork(ctx context.Context, kind WorkKind, job JobID) ([]WorkID, error) {
	rows, _ := s.db.Query(ctx, kind.in(`SELECT id FROM %[1]s WHERE job_id = $1 ORDER BY id`), planAfresh, job)
	return pgx.CollectRows(rows, pgx.RowTo[WorkID])
}

// StartWork marks a job's rows as Running, and returns them in order.
func (s *Store) StartWork(ctx context.Context, kind WorkKind, job JobID) ([]WorkID, error) {
	rows, _ := s.db.Query(ctx, kind.in(`
		WITH held AS (SELECT id FROM %[1]s WHERE job_id = $1 ORDER BY id FOR NO KEY UPDATE),
		started AS (
			UPDATE %[1]s w SET state = 'running', started_at = now() FROM held WHERE w.id = held.id RETURNING w.id)
		SELECT id FROM started ORDER BY id`), planAfresh, job)
	return pgx.CollectRows(rows, pgx.RowTo[WorkID])
}

// ReportProgress records how far a job has come with one of its rows.
func (s *Store) ReportProgress(ctx context.Context, kind WorkKind, job JobID, id WorkID, p solver.Progress) error {
	_, err := s.db.Exec(ctx, kind.in(`UPDATE %[1]s SET phase = $3, steps = $4 WHERE id = $2 AND `+unindexed(`job_id = $1`)),
		planAfresh, job, id, p.Phase, p.Steps)
	return err
}

// LockWork returns the rows that a job still holds, which then cannot be
// cancelled or handed on until the transaction ends.
func (tx Tx) LockWork(ctx context.Context, kind WorkKind, job JobID) ([]Work, error) {
	rows, _ := tx.db.Query(ctx, kind.in(`
		SELECT id, state, crashes FROM %[1]s WHERE job_id = $1 ORDER BY id FOR NO KEY UPDATE`), planAfresh, job)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[Work])
}

// LockRetryableWork locks and returns those of the team's given rows that are
// Failed or Cancelled.
func (tx Tx) LockRetryableWork(ctx context.Context, m Member, kind WorkKind, ids []WorkID) ([]WorkID, error) {
	rows, _ := tx.db.Query(ctx, kind.in(`
		SELECT id FROM %[1]s WHERE id = ANY($2) AND `+unindexed(`team_id = $1 AND state IN ('failed', 'cancelled')`)+`
		ORDER BY id FOR NO KEY UPDATE`), planAfresh, m.TeamID, ids)
	return pgx.CollectRows(rows, pgx.RowTo[WorkID])
}

// RequeueWork makes locked rows Queued, each for the job at the same index, and
// sets their count of crashes.
func (tx Tx) RequeueWork(ctx context.Context, kind WorkKind, ids []WorkID, jobs []JobID, crashes int) error {
	_, err := tx.db.Exec(ctx, kind.in(`
		UPDATE %[1]s w SET state = 'queued', job_id = new.job_id, crashes = $3,
			phase = NULL, steps = NULL, failure = NULL, started_at = NULL, finished_at = NULL
		FROM unnest($1::bigint[], $2::bigint[]) AS new (id, job_id) WHERE w.id = new.id`), planAfresh, ids, jobs, crashes)
	return err
}

// EndWork gives a locked row its outcome: Failed with a failure, or else Done.
func (tx Tx) EndWork(ctx context.Context, kind WorkKind, id WorkID, failure string) error {
	_, err := tx.db.Exec(ctx, kind.in(`
		UPDATE %[1]s SET state = CASE WHEN $2 = '' THEN 'done' ELSE 'failed' END, failure = nullif($2, ''),
			job_id = NULL, phase = NULL, steps = NULL, finished_at = now()
		WHERE id = $1`), planAfresh, id, storable(failure))
	return err
}

// CancelWork cancels those of the team's given rows that are not finished, and
// counts them. It drops the waiting jobs that this leaves with nothing to do.
//
// Its steps are separate queries. Statistics seldom know of a large request yet, and
// as one query they are then planned as nested loops that take minutes.
func (s *Store) CancelWork(ctx context.Context, m Member, kind WorkKind, ids []WorkID) (int, error) {
	var held []WorkID
	var jobs []JobID
	err := s.InTx(ctx, func(tx Tx) error {
		err := tx.db.QueryRow(ctx, kind.in(`
			SELECT array_agg(id), array_agg(DISTINCT job_id) FROM (
				SELECT id, job_id FROM %[1]s WHERE id = ANY($2) AND `+unindexed(`team_id = $1 AND job_id IS NOT NULL`)+`
				ORDER BY id FOR NO KEY UPDATE) AS held`), planAfresh, m.TeamID, ids).Scan(&held, &jobs)
		if err != nil || len(held) == 0 {
			return err
		}
		_, err = tx.db.Exec(ctx, kind.in(`
			UPDATE %[1]s SET state = 'cancelled', job_id = NULL, phase = NULL, steps = NULL, finished_at = now()
			WHERE id = ANY($1)`), planAfresh, held)
		if err != nil {
			return err
		}
		return tx.dropEmptyJobs(ctx, kind, jobs)
	})
	return len(held), err
}
