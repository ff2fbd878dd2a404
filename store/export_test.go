package store

import (
	"context"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river/rivermigrate"
)

// MigrateAsOldRelease builds the schema only as far as the given migrations.
func (s *Store) MigrateAsOldRelease(ctx context.Context, tables, queue int64) error {
	return s.withSchemaLock(ctx, func(m migrator) error { return m.upTo(ctx, schemaVersion{tables, queue}) })
}

// SessionSettings returns the value of each setting that every connection should have.
func SessionSettings() map[string]string {
	values := map[string]string{}
	for _, setting := range sessionSettings {
		values[setting.name] = setting.value
	}
	return values
}

// ConnectOutsidePool opens a connection as for the schema lock and for LISTEN.
func (s *Store) ConnectOutsidePool(ctx context.Context) (*pgx.Conn, error) {
	return s.connectOutsidePool(ctx)
}

// MigrateUnchecked builds the schema as the first release did, in a database of any encoding.
func (s *Store) MigrateUnchecked(ctx context.Context) error {
	return s.withSchemaLock(ctx, func(m migrator) error {
		if _, err := m.queue.Migrate(ctx, rivermigrate.DirectionUp, nil); err != nil {
			return err
		}
		_, err := m.tables.Up(ctx)
		return err
	})
}

// Noticing returns a store on one connection of its own, whose notices go to a function.
func (s *Store) Noticing(ctx context.Context, notice func(message string)) (*Store, error) {
	config := s.pool.Config()
	config.MaxConns = 1
	config.ConnConfig.OnNotice = func(_ *pgconn.PgConn, n *pgconn.Notice) { notice(n.Message) }
	pool, err := pgxpool.NewWithConfig(ctx, config)
	return &Store{pool: pool, db: pool}, err
}
