package privatepg

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	embedded "github.com/fergusstrange/embedded-postgres/v2"
)

// pipeListener accepts connections in memory. Unlike sockets, they let synctest's clock run.
type pipeListener struct {
	conns chan net.Conn
	close func()
}

func newPipeListener() pipeListener {
	conns := make(chan net.Conn)
	return pipeListener{conns, sync.OnceFunc(func() { close(conns) })}
}

func (l pipeListener) Addr() net.Addr { return &net.UnixAddr{} }

func (l pipeListener) Close() error {
	l.close()
	return nil
}

func (l pipeListener) Accept() (net.Conn, error) {
	if conn, ok := <-l.conns; ok {
		return conn, nil
	}
	return nil, net.ErrClosed
}

func (l pipeListener) dial(context.Context, string, string) (net.Conn, error) {
	client, server := net.Pipe()
	l.conns <- server
	return client, nil
}

// downloadFrom asks for a pinned build from a server in memory, and returns the log too.
func downloadFrom(ctx context.Context, t *testing.T, handler http.HandlerFunc) (log string, err error) {
	listener := newPipeListener()
	server := &httptest.Server{Listener: listener, Config: &http.Server{Handler: handler}}
	server.Start()
	defer server.Close()
	var text strings.Builder
	client := downloadClient(&http.Transport{DialContext: listener.dial}, slog.New(slog.NewTextHandler(&text, nil)))
	_, err = pinnedBuild(ctx, embedded.DownloadProvider{CacheDir: t.TempDir(), BaseURL: "http://localhost", Client: client}, anyMajor)
	return text.String(), err
}

// trickle sends so many of 30 kilobytes, each just in time, and then nothing.
func trickle(kilobytes int) http.HandlerFunc {
	const all = 30
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Length", strconv.Itoa(all*1000))
		for range kilobytes {
			<-time.After(stallLimit - time.Second)
			_, _ = w.Write(make([]byte, 1000))
			_ = http.NewResponseController(w).Flush()
		}
		if kilobytes < all {
			<-r.Context().Done()
		}
	}
}

func TestDownloadEndsOnlyIfItStalls(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		kilobytes  int
		ends, logs string
	}{
		// Only the real build has the pinned checksum, which is checked after the last byte.
		"slow":            {30, "SHA-256 mismatch", "30 kB of 30 kB"},
		"stalled midway":  {10, errStalled.Error(), "10 kB of 30 kB"},
		"never answering": {0, errStalled.Error(), "downloading Postgres"},
	} {
		synctest.Test(t, func(t *testing.T) {
			log, err := downloadFrom(t.Context(), t, trickle(c.kilobytes))
			if err == nil || !strings.Contains(err.Error(), c.ends) || !strings.Contains(log, c.logs) {
				t.Errorf("%s: got %v, want %q after %q in the log:\n%s", name, err, c.ends, c.logs, log)
			}
		})
	}
}

func TestAnInterruptedDownloadNeedsNoAdvice(t *testing.T) {
	t.Parallel()
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	_, err := downloadFrom(ctx, t, func(_ http.ResponseWriter, r *http.Request) {
		interrupt()
		<-r.Context().Done()
	})
	if !errors.Is(err, context.Canceled) || strings.Contains(err.Error(), "Install") {
		t.Errorf("got %v, want a plain cancellation", err)
	}
}

func TestAFailedDownloadGivesAdvice(t *testing.T) {
	t.Parallel()
	routes := http.NewServeMux()
	routes.Handle("/{version}/{file}", http.RedirectHandler("/gone", http.StatusFound))
	server := httptest.NewServer(routes)
	defer server.Close()
	client := downloadClient(server.Client().Transport, slog.New(slog.DiscardHandler))
	_, err := pinnedBuild(t.Context(), embedded.DownloadProvider{CacheDir: t.TempDir(), BaseURL: server.URL, Client: client}, 16)
	expectError(t, err, "no Postgres 16 is installed", "HTTP 404", "Install it", "--database-url")
}

func expectError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want %q in it", err, part)
		}
	}
}
