package store

import (
	"errors"

	"github.com/jackc/pgx/v5/pgconn"
)

// refusedWith reports whether Postgres answered with the given SQLSTATE.
func refusedWith(err error, code string) bool {
	answer, ok := errors.AsType[*pgconn.PgError](err)
	return ok && answer.Code == code
}

// isDuplicate reports whether err is the violation of a unique index.
func isDuplicate(err error) bool { return refusedWith(err, "23505") }

// RefusedText reports whether Postgres refused a NUL or invalid UTF-8 in text or JSON.
func RefusedText(err error) bool { return refusedWith(err, "22021") || refusedWith(err, "22P05") }
