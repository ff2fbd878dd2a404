package store

import "context"

// MigrateAsOldRelease builds the schema only as far as the given migrations.
func (s *Store) MigrateAsOldRelease(ctx context.Context, tables, queue int64) error {
	return s.withSchemaLock(ctx, func(m migrator) error { return m.upTo(ctx, schemaVersion{tables, queue}) })
}
