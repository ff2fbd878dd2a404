package store

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

// Restore loads a backup into a database that holds no data: it builds the schema that
// the backup was taken at, loads all the rows or none, and migrates them. The store
// should come from [Connect].
//
// It returns the names of the tables that it passed over because they are not
// Hitchcock's, and only shared its database.
func (s *Store) Restore(ctx context.Context, backup *Backup) (skipped []string, err error) {
	err = s.withSchemaLock(ctx, func(m migrator) error {
		if err := prepareRestore(ctx, m, backup.manifest.Schema); err != nil {
			return err
		}
		err := pgx.BeginFunc(ctx, m.locked, func(tx pgx.Tx) (err error) {
			skipped, err = load(ctx, tx, backup)
			return err
		})
		if err != nil {
			return explainNameClash(err)
		}
		return m.upTo(ctx, m.latest())
	})
	return skipped, err
}

// explainNameClash adds advice to a violation of one of the unique indexes on lower(...).
// Which letters have a case depends on the database's locale.
func explainNameClash(err error) error {
	answer, ok := errors.AsType[*pgconn.PgError](err)
	if !ok || !isDuplicate(err) || !strings.Contains(answer.Detail, "lower(") {
		return err
	}
	return fmt.Errorf("%w. %s Two names differ only in case, which the backup's database allowed: restore into one that is created with LOCALE 'C'", err, answer.Detail)
}

func prepareRestore(ctx context.Context, m migrator, wanted schemaVersion) error {
	if wanted.exceeds(m.latest()) {
		return fmt.Errorf("the backup has schema %v, which is newer than the %v that this Hitchcock knows: upgrade Hitchcock", wanted, m.latest())
	}
	current, err := m.current(ctx)
	if err != nil {
		return err
	}
	tables, err := dataTables(ctx, m.locked)
	if err != nil {
		return err
	}
	if err := refuseData(ctx, m.locked, tables); err != nil {
		return err
	}
	if current.exceeds(wanted) {
		return errors.New("the backup is from an older Hitchcock, so it needs a database without tables: restore into a new database or data directory")
	}
	return m.upTo(ctx, wanted)
}

// refuseData fails if a table has rows, other than those that a server leaves behind
// by merely being started: the link for the first account, and an idle queue's.
func refuseData(ctx context.Context, db querier, tables []tableLayout) error {
	for _, table := range tables {
		if table.Name == "links" || table.Name == "workers" || strings.HasPrefix(table.Name, "river_") {
			continue
		}
		var occupied bool
		if err := db.QueryRow(ctx, `SELECT EXISTS (SELECT FROM `+quoted(table.Name)+`)`).Scan(&occupied); err != nil {
			return err
		}
		if occupied {
			return fmt.Errorf("this database already holds data (in %s), which a restore never overwrites: restore into a new database or data directory", table.Name)
		}
	}
	return nil
}

func load(ctx context.Context, tx pgx.Tx, backup *Backup) (skipped []string, err error) {
	tables, err := dataTables(ctx, tx)
	if err != nil {
		return nil, err
	}
	// Look again under the lock, in case a running server has made an account since.
	if _, err := tx.Exec(ctx, `LOCK `+tableList(tables)); err != nil {
		return nil, err
	}
	if err := refuseData(ctx, tx, tables); err != nil {
		return nil, err
	}
	resume, err := suspendChecks(ctx, tx)
	if err != nil {
		return nil, err
	}
	for _, table := range backup.manifest.Tables {
		rows := &tableReader{text: backup.text}
		if slices.ContainsFunc(tables, func(ours tableLayout) bool { return ours.Name == table.Name }) {
			err = loadTable(ctx, tx, table, rows)
		} else {
			skipped = append(skipped, table.Name)
			_, err = io.Copy(io.Discard, rows)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := backup.finish(); err != nil {
		return nil, err
	}
	if backup.GarbledFrom != "" {
		if err := ungarble(ctx, tx, tables, backup.GarbledFrom); err != nil {
			return nil, err
		}
	}
	if _, err := tx.Exec(ctx, resume+`; ANALYZE `+tableList(tables)); err != nil {
		return nil, err
	}
	_, err = tx.Exec(ctx, `
		SELECT setval(to_regclass(quote_ident(key)), value::bigint) FROM jsonb_each_text($1)`,
		backup.manifest.Sequences)
	return skipped, err
}

// suspendChecks drops the foreign keys and disables the triggers, and returns the SQL
// that brings them back. Tables can then be loaded in any order, and each key is
// checked in one pass rather than row by row.
func suspendChecks(ctx context.Context, tx pgx.Tx) (resume string, err error) {
	var suspend string
	err = tx.QueryRow(ctx, `
		SELECT coalesce(string_agg(suspend, ';'), ''), coalesce(string_agg(resume, ';'), '')
		FROM (
			SELECT conrelid AS relation,
			       format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS suspend,
			       format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS resume
			FROM pg_constraint WHERE contype = 'f' AND conparentid = 0
			UNION ALL
			SELECT tgrelid,
			       format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname),
			       format('ALTER TABLE %s ENABLE TRIGGER %I', tgrelid::regclass, tgname)
			FROM pg_trigger WHERE NOT tgisinternal AND tgenabled = 'O'
		) checks
		JOIN pg_class c ON c.oid = relation
		JOIN pg_namespace n ON n.oid = c.relnamespace AND n.nspname = current_schema()`).Scan(&suspend, &resume)
	if err != nil {
		return "", err
	}
	_, err = tx.Exec(ctx, suspend)
	return resume, err
}

func loadTable(ctx context.Context, tx pgx.Tx, table tableLayout, rows *tableReader) error {
	if _, err := tx.Exec(ctx, `TRUNCATE `+quoted(table.Name)); err != nil {
		return err
	}
	if _, err := tx.Conn().PgConn().CopyFrom(ctx, rows, `COPY `+table.copyTarget()+` FROM STDIN`); err != nil {
		return fmt.Errorf("restore %s: %w", table.Name, err)
	}
	return nil
}
