package store

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5"
)

// DropAbandonedIndexes drops the invalid copies that an interrupted reindex of the queue
// has left. Each slows every write, and River never rebuilds an index that has one. It
// holds nobody up, but may itself wait as long as a backup takes.
func (s *Store) DropAbandonedIndexes(ctx context.Context) error {
	// A copy is also invalid while it is being built, and dropping it then could deadlock.
	rows, _ := s.db.Query(ctx, `
		SELECT indexrelid::regclass::text
		FROM pg_index JOIN pg_class c ON c.oid = indexrelid
		WHERE indrelid = 'river_job'::regclass AND NOT indisvalid AND c.relname ~ '_cc(new|old)[0-9]*$'
		  AND NOT EXISTS (SELECT FROM pg_stat_progress_create_index WHERE datname = current_database())`)
	abandoned, err := pgx.CollectRows(rows, pgx.RowTo[string])
	if err != nil || len(abandoned) == 0 {
		return err
	}
	conn, err := s.connectOutsidePool(ctx)
	if err != nil {
		return err
	}
	defer conn.Close(context.WithoutCancel(ctx))
	for _, index := range abandoned {
		if _, err := conn.Exec(ctx, `DROP INDEX CONCURRENTLY IF EXISTS `+index); err != nil {
			return fmt.Errorf("drop %s: %w", index, err)
		}
	}
	return nil
}
