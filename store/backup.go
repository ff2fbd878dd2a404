package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/klauspost/compress/zstd"
	"github.com/pressly/goose/v3"
)

// WriteBackup writes every team's data, and the queue, as they are at one moment. It
// changes nothing and holds nobody up, so it can run beside a server, and before an
// upgrade: the store should come from [Connect].
func (s *Store) WriteBackup(ctx context.Context, w io.Writer) error {
	options := pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}
	return pgx.BeginTxFunc(ctx, s.pool, options, func(tx pgx.Tx) error {
		var contents manifest
		err := s.withSchemaLock(ctx, func(m migrator) (err error) {
			contents, err = takeSnapshot(ctx, tx, m)
			return err
		})
		if err != nil {
			return err
		}
		encoder, err := zstd.NewWriter(w, zstd.WithEncoderCRC(true))
		if err != nil {
			return err
		}
		if err := writeContents(ctx, tx, contents, encoder); err != nil {
			// Leave the frame open, so that what was written cannot pass for whole.
			encoder.Reset(io.Discard)
			return err
		}
		return encoder.Close()
	})
}

// takeSnapshot fixes what tx sees, and keeps migrations off the tables until it ends.
func takeSnapshot(ctx context.Context, tx pgx.Tx, m migrator) (contents manifest, err error) {
	if contents.Schema, err = m.current(ctx); err != nil {
		return contents, err
	}
	if contents.Schema.Tables == 0 {
		return contents, errors.New("this database holds no Hitchcock data")
	}
	if err := tx.QueryRow(ctx, `SELECT now()`).Scan(&contents.TakenAt); err != nil {
		return contents, err
	}
	if contents.Tables, err = dataTables(ctx, tx); err != nil {
		return contents, err
	}
	if _, err := tx.Exec(ctx, `LOCK `+tableList(contents.Tables)+` IN ACCESS SHARE MODE`); err != nil {
		return contents, err
	}
	// Sequences ignore snapshots, so these are at least as far on as any row's id.
	err = tx.QueryRow(ctx, `
		SELECT coalesce(jsonb_object_agg(sequencename, last_value), '{}')
		FROM pg_sequences
		WHERE schemaname = current_schema() AND last_value IS NOT NULL AND NOT starts_with(sequencename, $1)`,
		goose.DefaultTablename).Scan(&contents.Sequences)
	return contents, err
}

// dataTables asks the catalogue, so that a table added later is backed up too. It leaves
// out the tables of versions and of extensions, and unlogged ones, which hold only what
// a crash may lose.
func dataTables(ctx context.Context, db querier) ([]tableLayout, error) {
	rows, _ := db.Query(ctx, `
		SELECT c.relname, array_agg(a.attname::text ORDER BY a.attnum)
		FROM pg_class c
		JOIN pg_namespace n ON n.oid = c.relnamespace
		JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
		WHERE n.nspname = current_schema() AND c.relkind = 'r' AND c.relpersistence = 'p'
		  AND c.relname NOT IN ($1, $2)
		  AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
		GROUP BY c.relname
		ORDER BY c.relname`,
		goose.DefaultTablename, riverVersionTable)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[tableLayout])
}

func tableList(tables []tableLayout) string {
	names := make([]string, len(tables))
	for i, table := range tables {
		names[i] = quoted(table.Name)
	}
	return strings.Join(names, ", ")
}

func writeContents(ctx context.Context, tx pgx.Tx, contents manifest, w io.Writer) error {
	if _, err := io.WriteString(w, backupHeading+backupFormat); err != nil {
		return err
	}
	if err := json.NewEncoder(w).Encode(contents); err != nil {
		return err
	}
	encoding, err := readTextEncoding(ctx, tx.Conn())
	if err != nil {
		return err
	}
	for _, table := range contents.Tables {
		statement := `COPY ` + table.copyTarget() + ` TO STDOUT (ENCODING ` + quoted(encoding.written) + `)`
		if _, err := tx.Conn().PgConn().CopyTo(ctx, utf8Rows{w}, statement); err != nil {
			return fmt.Errorf("back up %s: %w", table.Name, err)
		}
		if _, err := io.WriteString(w, endOfTable); err != nil {
			return err
		}
	}
	return nil
}
