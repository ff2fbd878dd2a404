package storetest

import (
	"context"
	"errors"
	"log/slog"
	"testing"

	"github.com/hitchcock-solver/hitchcock/store/privatepg"
)

// Server is a Postgres of one's own, with the settings of the private Postgres and
// fsync on, that can be stopped and started.
type Server struct {
	cluster *privatepg.Cluster
	dir     *scratchDir
}

// NewServer starts a server that lasts until the test ends.
func NewServer(tb testing.TB) *Server {
	tb.Helper()
	server, err := StartServer(tb.Context())
	if err != nil {
		tb.Fatalf("start Postgres: %v", err)
	}
	closeAtEnd(tb, server.Close)
	return server
}

// StartServer starts a server that lasts until it is closed or the process ends.
func StartServer(ctx context.Context) (*Server, error) { return startServer(ctx, false) }

func startServer(ctx context.Context, disposable bool) (*Server, error) {
	dir, err := newScratchDir()
	if err != nil {
		return nil, err
	}
	cluster, err := privatepg.NewCluster(dir.path, slog.Default())
	if err != nil {
		return nil, errors.Join(err, dir.remove())
	}
	cluster.Disposable = disposable
	server := &Server{cluster, dir}
	if err := server.Start(ctx); err != nil {
		return nil, errors.Join(err, server.Close())
	}
	return server, nil
}

// URL returns the address of the server's database, which has no tables at first. It
// stays the same across restarts, and other processes can use it.
func (s *Server) URL() string { return s.cluster.URL(privatepg.DefaultDatabase) }

// Start returns once the server accepts connections again.
func (s *Server) Start(ctx context.Context) error { return s.cluster.Start(ctx) }

// Stop shuts the server down cleanly.
func (s *Server) Stop(ctx context.Context) error { return s.cluster.Stop(ctx) }

// Crash ends the server abruptly, so that its next start has to recover.
func (s *Server) Crash(ctx context.Context) error { return s.cluster.Crash(ctx) }

// Close ends the server and deletes its data.
func (s *Server) Close() error {
	return errors.Join(s.Crash(context.Background()), s.cluster.Close(), s.dir.remove())
}
