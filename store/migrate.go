package store

import (
	"context"
	"fmt"
	"log/slog"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"

	"github.com/hitchcock-solver/hitchcock/migrations"
)

// schemaLock is the advisory lock that is held while the schema is read or changed.
const schemaLock int64 = 0x4869746368636f63 // "Hitchcoc"

// schemaVersion is the last migration of our own tables, and of River's.
type schemaVersion struct {
	Tables int64 `json:"tables"`
	Queue  int64 `json:"queue"`
}

func (v schemaVersion) String() string { return fmt.Sprintf("%d.%d", v.Tables, v.Queue) }

func (v schemaVersion) exceeds(other schemaVersion) bool {
	return v.Tables > other.Tables || v.Queue > other.Queue
}

// migrator changes the schema. It exists only while the schema lock is held.
type migrator struct {
	tables *goose.Provider
	queue  *rivermigrate.Migrator[pgx.Tx]
	locked *pgx.Conn // the session that holds the lock
}

func (s *Store) migrate(ctx context.Context) error {
	return s.withSchemaLock(ctx, func(m migrator) error { return m.upTo(ctx, m.latest()) })
}

// withSchemaLock runs do while no other process migrates. River's migrator takes no
// lock of its own, so one covers both it and goose.
func (s *Store) withSchemaLock(ctx context.Context, do func(migrator) error) error {
	// A session outside the pool, so that closing it is sure to release the lock.
	conn, err := s.connectOutsidePool(ctx)
	if err != nil {
		return err
	}
	defer conn.Close(context.WithoutCancel(ctx))
	if err := awaitSchemaLock(ctx, conn); err != nil {
		return fmt.Errorf("lock the schema: %w", err)
	}

	db := stdlib.OpenDBFromPool(s.pool)
	defer db.Close()
	tables, err := goose.NewProvider(goose.DialectPostgres, db, migrations.Files, goose.WithDisableGlobalRegistry(true))
	if err != nil {
		return err
	}
	queue, err := rivermigrate.New(riverpgxv5.New(s.pool), &rivermigrate.Config{Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		return err
	}
	return do(migrator{tables, queue, conn})
}

// awaitSchemaLock polls, because a statement that blocked would hold a snapshot, and
// deadlock with a migration that builds an index concurrently.
func awaitSchemaLock(ctx context.Context, conn *pgx.Conn) error {
	for {
		var locked bool
		if err := conn.QueryRow(ctx, `SELECT pg_try_advisory_lock($1)`, schemaLock).Scan(&locked); err != nil || locked {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(50 * time.Millisecond):
		}
	}
}

// latest is the version that this program works with.
func (m migrator) latest() schemaVersion {
	tables, queue := m.tables.ListSources(), m.queue.AllVersions()
	return schemaVersion{tables[len(tables)-1].Version, int64(queue[len(queue)-1].Version)}
}

// current returns the database's version. It refuses one that this program does not know.
func (m migrator) current(ctx context.Context) (schemaVersion, error) {
	var current schemaVersion
	var err error
	if current.Tables, err = m.lastApplied(ctx, goose.DefaultTablename, "version_id"); err != nil {
		return current, err
	}
	if current.Queue, err = m.lastApplied(ctx, riverVersionTable, "version"); err != nil {
		return current, err
	}
	if current.exceeds(m.latest()) {
		return current, fmt.Errorf("the database has schema %v, which is newer than the %v that this Hitchcock knows: upgrade Hitchcock", current, m.latest())
	}
	return current, nil
}

const riverVersionTable = "river_migration"

// lastApplied reads a table of versions itself: asking goose would create the table,
// and River's migrator reports only the versions that it knows.
func (m migrator) lastApplied(ctx context.Context, table, column string) (int64, error) {
	var exists bool
	var version int64
	err := m.locked.QueryRow(ctx, `SELECT to_regclass($1) IS NOT NULL`, table).Scan(&exists)
	if err == nil && exists {
		err = m.locked.QueryRow(ctx, `SELECT coalesce(max(`+column+`), 0) FROM `+table).Scan(&version)
	}
	if err != nil {
		return 0, fmt.Errorf("read the schema's version: %w", err)
	}
	return version, nil
}

func (m migrator) upTo(ctx context.Context, target schemaVersion) error {
	current, err := m.current(ctx)
	if err != nil {
		return err
	}
	if err := requireUTF8(ctx, m.locked); err != nil {
		return err
	}
	// River would take a target that it has reached already to mean the latest.
	if current.Queue < target.Queue {
		if _, err := m.queue.Migrate(ctx, rivermigrate.DirectionUp, &rivermigrate.MigrateOpts{TargetVersion: int(target.Queue)}); err != nil {
			return fmt.Errorf("migrate the queue's tables: %w", err)
		}
	}
	if current.Tables < target.Tables {
		if _, err := m.tables.UpTo(ctx, target.Tables); err != nil {
			return fmt.Errorf("migrate the database: %w", err)
		}
	}
	return markUTF8(ctx, m.locked)
}
