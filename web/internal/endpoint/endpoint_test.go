package endpoint

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"mime"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/store"
)

// pipeListener accepts one in-memory connection, whose deadlines follow a test's own clock.
type pipeListener struct {
	conns chan net.Conn
	close func()
}

func (l pipeListener) Accept() (net.Conn, error) {
	if conn, open := <-l.conns; open {
		return conn, nil
	}
	return nil, net.ErrClosed
}
func (l pipeListener) Close() error { l.close(); return nil }
func (pipeListener) Addr() net.Addr { return &net.TCPAddr{} }

type pipeHandler func(http.ResponseWriter, *http.Request) error

// exchange sends a request's head, and then its body by way of send, to a handler under
// the limits. It returns the answer's status and body.
func exchange(t *testing.T, limits Limits, handler pipeHandler, head string, send func(io.Writer)) (int, string, error) {
	t.Helper()
	limiter := &Limiter{MaxUploadBytes: 4 << 20, MaxUnsentBytes: 4 << 20, Stopping: context.Background()}
	server := &http.Server{Handler: http.HandlerFunc(func(raw http.ResponseWriter, r *http.Request) {
		w := &Response{ResponseWriter: raw}
		if err := limiter.Serve(limits, w, r, func(r *http.Request) error { return handler(w, r) }); err != nil {
			Fail(slog.New(slog.DiscardHandler), w, r, err, func(f Failure) { http.Error(w, f.Message, f.Status) })
		}
	})}
	client, served := net.Pipe()
	conns := make(chan net.Conn, 1)
	conns <- served
	var running sync.WaitGroup
	running.Go(func() { _ = server.Serve(pipeListener{conns, sync.OnceFunc(func() { close(conns) })}) })
	running.Go(func() {
		fmt.Fprintf(client, "POST / HTTP/1.1\r\nHost: test\r\n%s\r\n\r\n", head)
		send(client)
	})
	defer func() {
		client.Close()
		server.Close()
		running.Wait()
		time.Sleep(time.Minute) // the server lingers after refusing a body
	}()

	answer, err := http.ReadResponse(bufio.NewReader(client), nil)
	if err != nil {
		return 0, "", err
	}
	defer answer.Body.Close()
	body, err := io.ReadAll(answer.Body)
	return answer.StatusCode, string(body), err
}

func TestLimits(t *testing.T) {
	// It blames the file, as a parser would, and then works on for a while.
	parse := func(w http.ResponseWriter, r *http.Request) error {
		n, err := io.Copy(io.Discard, r.Body)
		if err != nil {
			return fault.New(fault.Invalid, "the last row is short")
		}
		select {
		case <-r.Context().Done():
			return r.Context().Err()
		case <-time.After(2 * time.Minute):
			_, err = fmt.Fprint(w, n, " bytes")
			return err
		}
	}
	drip := func(pieces, size int, pause time.Duration) func(io.Writer) {
		return func(w io.Writer) {
			for range pieces {
				time.Sleep(pause)
				fmt.Fprint(w, strings.Repeat("x", size))
			}
		}
	}
	chunked := func(w io.Writer) { fmt.Fprintf(w, "200000\r\n%s\r\n0\r\n\r\n", strings.Repeat("x", 2<<20)) }

	for name, c := range map[string]struct {
		limits Limits
		head   string
		send   func(io.Writer)
		status int
		says   string
	}{
		"slow upload":          {Upload, "Content-Length: 100", drip(100, 1, 20*time.Second), 200, "100 bytes"},
		"large upload":         {Upload, "Transfer-Encoding: chunked", chunked, 200, "2097152 bytes"},
		"stalled upload":       {Upload, "Content-Length: 100", drip(1, 1, 0), 408, "too long to arrive"},
		"declared too large":   {Upload, "Content-Length: 5000000", drip(0, 0, 0), 413, "4.0 MiB"},
		"slow form":            {Standard, "Content-Length: 100", drip(100, 1, 20*time.Second), 408, "too long to arrive"},
		"large form":           {Standard, "Transfer-Encoding: chunked", chunked, 413, "1.0 MiB"},
		"slow page":            {Standard, "Content-Length: 0", drip(0, 0, 0), 504, "took too long"},
		"slow start of a file": {Download, "Content-Length: 0", drip(0, 0, 0), 200, "0 bytes"},
	} {
		synctest.Test(t, func(t *testing.T) {
			status, body, err := exchange(t, c.limits, parse, c.head, c.send)
			if status != c.status || !strings.Contains(body, c.says) || err != nil {
				t.Errorf("%s: %d %q, %v; want %d %q", name, status, body, err, c.status, c.says)
			}
		})
	}
}

func TestFailuresKeepTheirCauseFromTheClient(t *testing.T) {
	for _, handler := range []pipeHandler{
		func(http.ResponseWriter, *http.Request) error { return errors.New("private") },
		func(http.ResponseWriter, *http.Request) error { panic("private") },
	} {
		synctest.Test(t, func(t *testing.T) {
			status, body, err := exchange(t, Standard, handler, "Content-Length: 0", func(io.Writer) {})
			if status != http.StatusInternalServerError || strings.Contains(body, "private") || err != nil {
				t.Errorf("%d %q, %v", status, body, err)
			}
		})
	}
}

func TestHalfADownloadIsNotAWholeOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		streams := false
		handler := func(w http.ResponseWriter, _ *http.Request) error {
			fmt.Fprint(w, strings.Repeat("x", 2*memory.SpoolBytes))
			if streams {
				_ = http.NewResponseController(w).Flush()
			}
			return errors.New("the rest is missing")
		}
		status, body, err := exchange(t, Download, handler, "Content-Length: 0", func(io.Writer) {})
		if status != http.StatusInternalServerError || strings.Contains(body, "xx") || err != nil {
			t.Errorf("an answer that was held back gave status %d, %d bytes and %v", status, len(body), err)
		}
		streams = true
		if _, _, err := exchange(t, Download, handler, "Content-Length: 0", func(io.Writer) {}); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("reading a stream gave %v", err)
		}
	})
}

// slowClient accepts no byte until it is let go.
type slowClient struct {
	*httptest.ResponseRecorder
	letGo chan struct{}
}

func (c slowClient) Write(p []byte) (int, error) {
	<-c.letGo
	return c.ResponseRecorder.Write(p)
}

func TestSlowReadersHoldOnlyTheirTeamsShareOfTheDisk(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const large = 2 * memory.SpoolBytes
		limiter := &Limiter{MaxUnsentBytes: 3*large - 1}
		download := func(client http.ResponseWriter, team store.TeamID, size int) error {
			w := &Response{ResponseWriter: client}
			return limiter.Serve(Heavy, w, httptest.NewRequest(http.MethodGet, "/", http.NoBody), func(r *http.Request) error {
				if err := TakeTurn(w, r, Heavy, store.Member{TeamID: team}); err != nil {
					return err
				}
				_, err := w.Write(make([]byte, size))
				return err
			})
		}
		letGo := make(chan struct{})
		for range 3 {
			go func() {
				client := slowClient{httptest.NewRecorder(), letGo}
				if err := download(client, 1, large); err != nil || client.Body.Len() != large {
					t.Errorf("a slow client got %d bytes and %v", client.Body.Len(), err)
				}
			}()
		}
		synctest.Wait()
		if err := download(httptest.NewRecorder(), 1, large); Explain(err).Status != http.StatusTooManyRequests {
			t.Errorf("a fourth large download gave %v", err)
		}
		if err := errors.Join(download(httptest.NewRecorder(), 1, 100), download(httptest.NewRecorder(), 2, large)); err != nil {
			t.Errorf("a small answer, or another team's, gave %v", err)
		}
		close(letGo)
		synctest.Wait()
		if err := download(httptest.NewRecorder(), 1, large); err != nil {
			t.Errorf("once the others were done, a download gave %v", err)
		}
	})
}

func TestAttach(t *testing.T) {
	for name, want := range map[string]string{
		"Week 12: north":         "Week-12-north.csv",
		"../a\"; b=\r\nX: y":     "a-b-X-y.csv",
		"Tromsø":                 "Tromsø.csv",
		"<>":                     "hitchcock.csv",
		strings.Repeat("é", 100): strings.Repeat("é", 60) + ".csv",
	} {
		w := httptest.NewRecorder()
		Attach(w, name, "csv", "text/csv")
		kind, params, err := mime.ParseMediaType(w.Header().Get("Content-Disposition"))
		if kind != "attachment" || params["filename"] != want || len(params) != 1 || err != nil {
			t.Errorf("%q: %s %v, %v", name, kind, params, err)
		}
	}
}
