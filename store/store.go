// Package store holds all of Hitchcock's SQL. Every query for a team's data takes
// a [Member] and filters by that member's team, so another team's rows are simply
// not found.
//
// It is a part of the hitchcock program and no library: any release may change it.
package store

import (
	"context"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

// Store reads and writes the database. It is safe for concurrent use, except for
// the one that [Store.InTx] hands out.
type Store struct {
	pool *pgxpool.Pool
	db   querier
}

// querier is what a pool and a transaction have in common.
type querier interface {
	Begin(ctx context.Context) (pgx.Tx, error)
	Exec(ctx context.Context, sql string, args ...any) (pgconn.CommandTag, error)
	Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error)
	QueryRow(ctx context.Context, sql string, args ...any) pgx.Row
	SendBatch(ctx context.Context, batch *pgx.Batch) pgx.BatchResults
	CopyFrom(ctx context.Context, table pgx.Identifier, columns []string, rows pgx.CopyFromSource) (int64, error)
}

// Tx is a Store whose methods all run in one transaction.
type Tx struct {
	*Store
	// Raw lets River join the transaction.
	Raw pgx.Tx
}

// InTx runs do in a transaction, which it commits if do returns nil. Inside
// another transaction it uses a savepoint.
func (s *Store) InTx(ctx context.Context, do func(tx Tx) error) error {
	return pgx.BeginFunc(ctx, s.db, func(raw pgx.Tx) error {
		return do(Tx{Store: &Store{pool: s.pool, db: raw}, Raw: raw})
	})
}

// Pool returns the connection pool, for River's driver.
func (s *Store) Pool() *pgxpool.Pool { return s.pool }
