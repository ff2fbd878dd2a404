package store

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"
)

// orMissing returns missing in place of the error of a query that found no row.
func orMissing(err, missing error) error {
	if errors.Is(err, pgx.ErrNoRows) {
		return missing
	}
	return err
}

// only returns the one row that a query has found, or else missing.
func only[T any](rows pgx.Rows, scan pgx.RowToFunc[T], missing error) (T, error) {
	row, err := pgx.CollectOneRow(rows, scan)
	return row, orMissing(err, missing)
}

// changeOne runs a statement about one row, and returns missing if there is none.
func (s *Store) changeOne(ctx context.Context, missing error, statement string, args ...any) error {
	tag, err := s.db.Exec(ctx, statement, args...)
	if err == nil && tag.RowsAffected() == 0 {
		return missing
	}
	return err
}
