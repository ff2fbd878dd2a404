package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
)

// Vitals are figures on the whole installation, for its operator and not for any team.
type Vitals struct {
	Queued, Running, Failed int64
	// Accepted never falls, even when runs are deleted.
	Accepted      int64
	OldestQueued  time.Duration
	Workers       int
	DatabaseBytes int64
}

// Vitals reads no run that is done or cancelled, so its cost does not grow with them.
func (s *Store) Vitals(ctx context.Context) (Vitals, error) {
	rows, _ := s.db.Query(ctx, `
		SELECT count(*) FILTER (WHERE state = 'queued'),
			count(*) FILTER (WHERE state = 'running'),
			(SELECT count(*) FROM runs WHERE state = 'failed'),
			coalesce(pg_sequence_last_value(pg_get_serial_sequence('runs', 'id')), 0),
			coalesce(now() - min(created_at) FILTER (WHERE state = 'queued'), '0'),
			(SELECT count(*) FROM workers WHERE expires_at > now()),
			pg_database_size(current_database())
		FROM runs WHERE job_id IS NOT NULL`)
	return pgx.CollectOneRow(rows, pgx.RowToStructByPos[Vitals])
}
