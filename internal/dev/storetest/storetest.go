// Package storetest gives tests a real Postgres. A test binary starts one on first
// use, and needs no TestMain: it is stopped and removed however the binary ends.
package storetest

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/store/privatepg"
)

// New returns a store on a fresh, migrated database.
func New(tb testing.TB) *store.Store {
	tb.Helper()
	return Open(tb, URL(tb))
}

// Open returns a store on the database at url, which it closes when the test ends.
func Open(tb testing.TB, url string) *store.Store {
	tb.Helper()
	s, err := store.Open(tb.Context(), url)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(s.Close)
	return s
}

// URL returns the address of a fresh, migrated database. Other processes can use it.
func URL(tb testing.TB) string {
	tb.Helper()
	return newDatabase(tb, migratedTemplate)
}

// EmptyURL returns the address of a fresh database without tables.
func EmptyURL(tb testing.TB) string {
	tb.Helper()
	return newDatabase(tb, "template0")
}

// EncodedURL is [EmptyURL] for a database in the given encoding, with the C locale.
func EncodedURL(tb testing.TB, encoding string) string {
	tb.Helper()
	return newDatabase(tb, "template0 LOCALE 'C' ENCODING '"+encoding+"'")
}

const migratedTemplate = "migrated"

var databases atomic.Int64

// sharedServer lives as long as the test binary.
var sharedServer = sync.OnceValues(func() (*Server, error) {
	ctx := context.Background()
	server, err := startServer(ctx, true)
	if err != nil {
		return nil, err
	}
	if err := server.exec(ctx, "CREATE DATABASE "+migratedTemplate); err != nil {
		return nil, err
	}
	template, err := store.Open(ctx, server.cluster.URL(migratedTemplate))
	if err != nil {
		return nil, err
	}
	template.Close()
	return server, nil
})

// newDatabase copies a template, whose name may be followed by other options.
func newDatabase(tb testing.TB, template string) string {
	tb.Helper()
	server, err := sharedServer()
	if err != nil {
		tb.Fatalf("start Postgres: %v", err)
	}
	name := fmt.Sprintf("test_%d", databases.Add(1))
	if err := server.exec(tb.Context(), "CREATE DATABASE "+name+" TEMPLATE "+template); err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		if err := server.exec(context.Background(), "DROP DATABASE "+name+" WITH (FORCE)"); err != nil {
			tb.Error(err)
		}
	})
	return server.cluster.URL(name)
}

func (s *Server) exec(ctx context.Context, sql string) error {
	conn, err := pgx.Connect(ctx, s.cluster.URL(privatepg.DefaultDatabase))
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	_, err = conn.Exec(ctx, sql)
	return err
}
