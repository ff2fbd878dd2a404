package store

// A backup's text is UTF-8. This file makes it so where the database was not: see
// encoding.go.

import (
	"context"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/jackc/pgx/v5"
)

// utf8Rows passes on COPY's rows, which come one to a Write. A byte that is not part of
// UTF-8 was stored by another program, and would fail the restore. It is taken for Latin-1,
// which is the likeliest and loses nothing.
type utf8Rows struct{ w io.Writer }

func (r utf8Rows) Write(row []byte) (int, error) {
	if utf8.Valid(row) {
		return r.w.Write(row)
	}
	var mended []byte
	for rest := row; len(rest) > 0; {
		letter, size := utf8.DecodeRune(rest)
		if size == 1 {
			letter = rune(rest[0])
		}
		mended, rest = utf8.AppendRune(mended, letter), rest[size:]
	}
	if _, err := r.w.Write(mended); err != nil {
		return 0, err
	}
	return len(row), nil
}

// ungarble undoes a conversion to UTF-8 of text that was UTF-8 already, and had been taken
// for the given encoding. Text that was not garbled in this way all but surely fails it.
func ungarble(ctx context.Context, tx pgx.Tx, tables []tableLayout, encoding string) error {
	var updates string
	err := tx.QueryRow(ctx, `
		SELECT string_agg(format(
			'UPDATE %1$s SET %2$I = convert_from(convert_to(%2$I::text, %4$L), ''UTF8'')::%3$s
			 WHERE octet_length(%2$I::text) > length(%2$I::text)',
			attrelid::regclass, attname, atttypid::regtype, $2::text), ';')
		FROM pg_attribute
		WHERE attrelid = ANY (SELECT quote_ident(name)::regclass FROM unnest($1::text[]) name)
		  AND atttypid = ANY ('{text, text[], varchar, varchar[], json, jsonb, jsonb[]}'::regtype[]) AND attgenerated = ''`,
		tableNames(tables), encoding).Scan(&updates)
	if err != nil {
		return err
	}
	if _, err := tx.Exec(ctx, updates); err != nil {
		return fmt.Errorf("the backup's text is not UTF-8 that was taken for %s: %w", encoding, err)
	}
	return nil
}

func tableNames(tables []tableLayout) []string {
	names := make([]string, len(tables))
	for i, table := range tables {
		names[i] = table.Name
	}
	return names
}
