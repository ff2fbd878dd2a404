package store

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/jackc/pgx/v5"
)

// JobID identifies a River job, and so one attempt at some queued work.
type JobID int64

// JobArgs are a River job's arguments. They do not list its rows: the rows name
// their job.
type JobArgs struct {
	Work WorkKind `json:"work"`
	Team TeamID   `json:"team"`
	// Bulk marks a job that was queued with many others.
	Bulk bool `json:"bulk"`
	// Memory is what the job takes from a worker's budget; small jobs take nothing.
	Memory int64 `json:"memory,omitempty"`
}

// Kind names the job for River.
func (JobArgs) Kind() string { return "work" }

// Job is a River job.
type Job struct {
	ID    JobID
	Queue string
	Args  JobArgs
}

// Turns returns the scheduled time of the first job that waits in a River queue,
// or the present if none does, and that of the last one with the team and
// the bulk mark of like, or zero.
//
// It also wakes the queue's workers when the transaction commits. River leaves
// that out for an insert that follows another closely, though the workers may have
// come and gone before the second one commits.
func (tx Tx) Turns(ctx context.Context, queue string, like JobArgs) (first, lastAlike time.Time, err error) {
	var last *time.Time
	err = tx.db.QueryRow(ctx, `
		WITH waiting AS NOT MATERIALIZED (
			SELECT scheduled_at, args FROM river_job WHERE state = 'available' AND queue = $1 AND priority = 1)
		SELECT
			coalesce((SELECT scheduled_at FROM waiting ORDER BY scheduled_at LIMIT 1), now()),
			(SELECT scheduled_at FROM waiting WHERE (args->'team')::bigint = $2 AND (args->'bulk')::boolean = $3
				ORDER BY scheduled_at DESC LIMIT 1),
			pg_notify(current_schema() || '.river_insert', $4)`,
		queue, like.Team, like.Bulk, fmt.Sprintf(`{"queue": %q}`, queue)).Scan(&first, &last, nil)
	if last != nil {
		lastAlike = *last
	}
	return first, lastAlike, err
}

// TakeAbandonedJob removes and returns a job that no worker will finish: either its
// worker gave it up, or it was fetched more than a lease ago and no live worker
// holds it.
func (tx Tx) TakeAbandonedJob(ctx context.Context, lease time.Duration) (job Job, found bool, err error) {
	err = tx.db.QueryRow(ctx, `
		DELETE FROM river_job WHERE id = (
			SELECT id FROM river_job j
			WHERE state IN ('running', 'discarded') AND (state = 'discarded' OR attempted_at < now() - $1::interval
				AND NOT EXISTS (SELECT FROM workers w WHERE w.expires_at > now() AND j.id = ANY(w.jobs)))
			LIMIT 1 FOR UPDATE SKIP LOCKED)
		RETURNING id, queue, args`, lease).Scan(&job.ID, &job.Queue, &job.Args)
	if errors.Is(err, pgx.ErrNoRows) {
		return Job{}, false, nil
	}
	return job, err == nil, err
}

// dropEmptyJobs removes those of the given jobs that wait and have no rows, so that
// they do not use up their team's turns.
func (tx Tx) dropEmptyJobs(ctx context.Context, kind WorkKind, jobs []JobID) error {
	var empty []JobID
	err := tx.db.QueryRow(ctx, kind.in(`
		SELECT ARRAY(SELECT unnest($1::bigint[]) EXCEPT SELECT job_id FROM %[1]s WHERE job_id = ANY($1))`),
		planAfresh, jobs).Scan(&empty)
	if err != nil {
		return err
	}
	_, err = tx.db.Exec(ctx, `DELETE FROM river_job WHERE id = ANY($1) AND state = 'available'`, planAfresh, empty)
	return err
}

// SetUpForWorker has Postgres end the transaction if its process falls silent for a
// lease, so that a frozen worker does not keep its locks. It also does for River's
// queries and the checks of foreign keys what [planAfresh] does for ours.
func (tx Tx) SetUpForWorker(ctx context.Context, lease time.Duration) error {
	_, err := tx.db.Exec(ctx, `
		SELECT set_config('idle_in_transaction_session_timeout', $1, true),
			set_config('plan_cache_mode', 'force_custom_plan', true)`,
		strconv.FormatInt(lease.Milliseconds(), 10))
	return err
}
