package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

// Worker is a process that works the queue.
type Worker struct {
	ID           string
	Host         string
	Slots        int
	MemoryBudget int64
	// Jobs are those that it has in hand, and MemoryHeld is what they need.
	Jobs              []JobID
	MemoryHeld        int64
	StartedAt, SeenAt time.Time
}

// RenewLease records that a worker lives and holds its jobs, for one lease from
// now by the database's clock. It reports whether the worker has seen no outage
// for a whole lease: only then have the others had their chance to renew. A new
// worker, which may have started just after an outage, waits for half a lease.
func (s *Store) RenewLease(ctx context.Context, w Worker, lease time.Duration) (steady bool, err error) {
	err = s.db.QueryRow(ctx, `
		WITH forgotten AS (
			DELETE FROM workers WHERE id IN (
				SELECT id FROM workers WHERE id <> $1 AND expires_at < now() - interval '1 day' FOR UPDATE SKIP LOCKED))
		INSERT INTO workers AS w (id, host, slots, memory_budget, jobs, memory_held, expires_at, steady_since)
		VALUES ($1, $2, $3, $4, coalesce($5::bigint[], '{}'), $7, now() + $6::interval, now() - $6::interval / 2)
		ON CONFLICT (id) DO UPDATE SET jobs = excluded.jobs, memory_held = excluded.memory_held,
			seen_at = now(), expires_at = excluded.expires_at,
			steady_since = CASE WHEN now() - w.seen_at > $6::interval / 2 THEN now() ELSE w.steady_since END
		RETURNING now() - steady_since >= $6::interval`,
		w.ID, w.Host, w.Slots, w.MemoryBudget, w.Jobs, lease, w.MemoryHeld).Scan(&steady)
	return steady, err
}

// RetireWorker ends the lease of a worker that is stopping.
func (s *Store) RetireWorker(ctx context.Context, id string) error {
	_, err := s.db.Exec(ctx, `DELETE FROM workers WHERE id = $1`, id)
	return err
}

// LiveWorkers returns the workers whose leases hold, oldest first.
func (s *Store) LiveWorkers(ctx context.Context) ([]Worker, error) {
	rows, _ := s.db.Query(ctx, `
		SELECT id, host, slots, memory_budget, jobs, memory_held, started_at, seen_at
		FROM workers WHERE expires_at > now() ORDER BY started_at, id`)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[Worker])
}

// Reserve returns a store with one connection of its own, for what must not wait
// for a busy pool, and the function that closes it.
func (s *Store) Reserve(ctx context.Context) (reserved *Store, release func(), err error) {
	config := s.pool.Config()
	config.MinConns, config.MinIdleConns, config.MaxConns = 0, 0, 1
	pool, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return nil, nil, err
	}
	return &Store{pool: pool, db: pool}, pool.Close, nil
}
