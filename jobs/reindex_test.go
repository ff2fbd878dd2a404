package jobs_test

import (
	"testing"

	"github.com/hitchcock-solver/hitchcock/jobs"
)

func TestAnInterruptedReindexIsClearedUp(t *testing.T) {
	f := newFixture(t)
	const invalid = `pg_index WHERE NOT indisvalid`
	const waitingReindex = `pg_stat_progress_create_index WHERE datname = current_database() AND phase = 'waiting for old snapshots'`

	// This is how a backup holds the table.
	backup, err := f.db.Pool().Begin(t.Context())
	f.check(err)
	defer backup.Rollback(t.Context()) //nolint:errcheck // It has been committed, unless the test has failed.
	_, err = backup.Exec(t.Context(), `SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SELECT FROM river_job`)
	f.check(err)

	reindexed := make(chan error, 1)
	go func() {
		_, err := f.db.Pool().Exec(t.Context(), `REINDEX INDEX CONCURRENTLY river_job_kind`)
		reindexed <- err
	}()
	f.until("the reindex waits for the backup", func() bool { return f.count(waitingReindex) == 1 })
	f.check(f.db.DropAbandonedIndexes(t.Context()))
	f.exec(`SELECT pg_cancel_backend(pid) FROM ` + waitingReindex)
	if err := <-reindexed; err == nil || f.count(invalid) != 1 {
		t.Fatalf("the reindex ended with %v, and left %d invalid indexes", err, f.count(invalid))
	}

	f.work(jobs.WorkerConfig{})
	f.awaitSolved(f.enqueue(f.small())...)
	f.check(backup.Commit(t.Context()))
	f.until("the invalid index is gone", func() bool { return f.count(invalid) == 0 })
	if f.count(`pg_indexes WHERE indexname = 'river_job_kind'`) != 1 {
		t.Error("the index itself is gone")
	}
}
