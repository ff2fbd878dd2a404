package endpoint

import (
	"context"
	"io"
	"net/http"
	"time"
)

// Limits is how large and how slow a route's requests may be.
type Limits int

// The kinds of limits.
const (
	Standard Limits = iota // a body of 1 MiB, and 30 seconds
	Upload                 // a body of the configured upload size, and an hour
	Download               // a body of 1 MiB, and an hour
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
	case Upload, Download:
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
	// Stopping is done once the server has begun to shut down.
	Stopping context.Context
}

// Serve calls next with the request bounded by the limits, and returns its error.
// A body that is declared too large is refused unread.
func (l Limiter) Serve(limits Limits, w *Response, r *http.Request, next func(*http.Request) error) (err error) {
	defer recoverInto(&err)
	ctx, cancel := context.WithTimeout(r.Context(), limits.timeout())
	defer cancel()
	if limits == Events {
		defer context.AfterFunc(l.Stopping, cancel)()
	}
	r = r.WithContext(ctx)

	maxBytes := int64(StandardBodyBytes)
	if limits == Upload {
		maxBytes = l.MaxUploadBytes
	}
	if r.Body == http.NoBody {
		return next(r)
	}
	deadline, _ := ctx.Deadline()
	body := &guardedBody{
		ReadCloser: http.MaxBytesReader(w.ResponseWriter, r.Body, maxBytes),
		connection: http.NewResponseController(w),
		deadline:   deadline,
	}
	// The server itself reads what a handler leaves, and must not wait for ever.
	body.extend()
	if r.ContentLength > maxBytes {
		return bodyError{&http.MaxBytesError{Limit: maxBytes}}
	}
	r.Body = body
	err = next(r)
	if err != nil && body.err != nil && body.err != io.EOF { //nolint:errorlint // readers return io.EOF bare
		// Whatever a parser made of a body that was cut short, this is the cause.
		return bodyError{body.err}
	}
	return err
}

// bodyError is a failure to receive a request's body.
type bodyError struct{ error }

func (e bodyError) Unwrap() error { return e.error }

// guardedBody gives up on a client that stalls, and remembers why reading ended.
type guardedBody struct {
	io.ReadCloser
	connection *http.ResponseController
	deadline   time.Time
	err        error
}

func (b *guardedBody) Read(p []byte) (n int, err error) {
	// A deadline set after the body's end would cancel the request's context.
	if b.err != nil {
		return 0, b.err
	}
	b.extend()
	n, b.err = b.ReadCloser.Read(p)
	return n, b.err
}

func (b *guardedBody) extend() {
	wait := min(stallTimeout, time.Until(b.deadline))
	// This fails only on a closed connection, which the next read reports.
	_ = b.connection.SetReadDeadline(time.Now().Add(wait))
}
