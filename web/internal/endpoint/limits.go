package endpoint

import (
	"context"
	"io"
	"net/http"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Limits is how large and how slow a route's requests may be.
type Limits int

// The kinds of limits.
const (
	Standard Limits = iota // a body of 1 MiB, and 30 seconds
	Upload                 // a body of the configured upload size, and an hour
	Download               // a body of 1 MiB, and an hour
	// Heavy is Download for a change to thousands of rows. A team makes one at a time.
	Heavy
	// Events is for event streams. They end when the server stops, and after five
	// minutes, so that the browser reconnects and its session is checked again.
	Events
)

const (
	// StandardBodyBytes bounds every body but an upload's.
	StandardBodyBytes = 1 << 20
	// stallTimeout is how long a client may take to send or accept the next bytes.
	stallTimeout = 30 * time.Second
)

func (l Limits) timeout() time.Duration {
	switch l {
	case Upload, Download, Heavy:
		return time.Hour
	case Events:
		return 5 * time.Minute
	default:
		return 30 * time.Second
	}
}

// Limiter applies [Limits] to requests.
type Limiter struct {
	MaxUploadBytes int64
	// MaxUnsentBytes is how much may wait for one team's clients to read it, before a
	// further large answer is refused.
	MaxUnsentBytes int64
	// Stopping is done once the server has begun to shut down.
	Stopping context.Context

	turns  fair.Scheduler
	unsent unsentBytes
}

// Serve calls next with the request bounded by the limits, and then sends its answer or
// returns its error. A body that is declared too large is refused unread.
func (l *Limiter) Serve(limits Limits, w *Response, r *http.Request, next func(*http.Request) error) error {
	defer w.discard()
	if err := l.handle(limits, w, r, next); err != nil {
		return err
	}
	return w.finish()
}

// TakeTurn waits until a request that [Limiter.Serve] has passed on may work for m's team.
func TakeTurn(w *Response, r *http.Request, limits Limits, m store.Member) error {
	if m.TeamID == 0 || limits == Events {
		return nil
	}
	w.held.team = m.TeamID
	switch err := fair.Light(r.Context(), m.TeamID); {
	case err != nil:
		return err
	case limits == Heavy:
		return fair.Heavy(r.Context())
	case limits == Upload:
		if err := fair.Uploading(r.Context()); err != nil {
			return err
		}
		r.Body = inLargeReads(r.Body)
		return nil
	default:
		return nil
	}
}

func (l *Limiter) handle(limits Limits, w *Response, r *http.Request, next func(*http.Request) error) (err error) {
	defer recoverInto(&err)
	ctx, cancel := context.WithTimeout(r.Context(), limits.timeout())
	defer cancel()
	if limits == Events {
		defer context.AfterFunc(l.Stopping, cancel)()
	}
	ctx, endTurn := l.turns.Begin(ctx)
	defer endTurn()
	r = r.WithContext(ctx)
	w.held = &heldAnswer{ctx: ctx, unsent: &l.unsent, limit: l.MaxUnsentBytes}

	maxBytes := int64(StandardBodyBytes)
	if limits == Upload {
		maxBytes = l.MaxUploadBytes
	}
	if r.Body == http.NoBody {
		return next(r)
	}
	body := &guardedBody{
		ReadCloser: http.MaxBytesReader(w.ResponseWriter, r.Body, maxBytes),
		connection: http.NewResponseController(w),
		ctx:        ctx,
	}
	// The server itself reads what a handler leaves, and must not wait for ever.
	body.extend()
	if r.ContentLength > maxBytes {
		return bodyError{&http.MaxBytesError{Limit: maxBytes}}
	}
	r.Body = body
	err = next(r)
	if body.noTurn != nil {
		return body.noTurn
	}
	if err != nil && body.err != nil && body.err != io.EOF { //nolint:errorlint // readers return io.EOF bare
		// Whatever a parser made of a body that was cut short, this is the cause.
		return bodyError{body.err}
	}
	return err
}
