package store

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

// Defaults for what the database URL leaves unsaid.
const (
	// Enough for pages and workers at once, since neither holds a connection while
	// it waits, and few enough for four processes on a default Postgres.
	defaultMaxConns       = 16
	defaultConnectTimeout = 5 * time.Second
)

// Open connects to the database at url and brings its schema up to date. Any
// number of processes may do so at once.
func Open(ctx context.Context, url string) (*Store, error) {
	s, err := Connect(ctx, url)
	if err != nil {
		return nil, err
	}
	if err := s.migrate(ctx); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Connect connects to the database at url and leaves its schema as it is.
func Connect(ctx context.Context, url string) (*Store, error) {
	config, err := poolConfig(url)
	if err != nil {
		return nil, err
	}
	pool, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return nil, err
	}
	s := &Store{pool: pool, db: pool}
	if err := s.Ping(ctx); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func poolConfig(url string) (*pgxpool.Config, error) {
	config, err := pgxpool.ParseConfig(url)
	if err != nil {
		// The parser quotes the URL, and cannot always hide a malformed one's password.
		return nil, errors.New("the database URL is not valid: write it as postgres://USER:PASSWORD@HOST:PORT/DATABASE, with special characters percent-encoded")
	}
	if !strings.Contains(url, "pool_max_conns") {
		config.MaxConns = defaultMaxConns
	}
	conn := config.ConnConfig
	if conn.ConnectTimeout == 0 {
		conn.ConnectTimeout = defaultConnectTimeout
	}
	if conn.RuntimeParams["application_name"] == "" {
		conn.RuntimeParams["application_name"] = "hitchcock"
	}
	conn.DialFunc = markingLoss(conn.DialFunc)
	// On the connection's configuration, not the pool's, so that those outside it have it too.
	conn.AfterConnect = setUpSession
	return config, nil
}

// connectOutsidePool opens a connection like the pool's, which the caller must close.
func (s *Store) connectOutsidePool(ctx context.Context) (*pgx.Conn, error) {
	return pgx.ConnectConfig(ctx, s.pool.Config().ConnConfig)
}

// Ping reports whether the database answers.
func (s *Store) Ping(ctx context.Context) error {
	if err := s.pool.Ping(ctx); err != nil {
		return fmt.Errorf("reach the database: %w", err)
	}
	return nil
}

// Close waits for the connections in use to come back, and closes them all.
func (s *Store) Close() { s.pool.Close() }
