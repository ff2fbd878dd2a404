package endpoint

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
)

// bodyError is a failure to receive a request's body.
type bodyError struct{ error }

func (e bodyError) Unwrap() error { return e.error }

// guardedBody gives up on a client that stalls, and remembers why reading ended.
type guardedBody struct {
	io.ReadCloser
	connection *http.ResponseController
	ctx        context.Context
	err        error
	// noTurn is why the request could not go on after a read.
	noTurn error
}

func (b *guardedBody) Read(p []byte) (n int, err error) {
	// A deadline set after the body's end would cancel the request's context.
	if b.err != nil {
		return 0, b.err
	}
	// A client that sends slowly holds no turn meanwhile.
	err = fair.Aside(b.ctx, func() {
		for n < len(p) && b.err == nil {
			b.extend()
			var read int
			read, b.err = b.ReadCloser.Read(p[n:])
			n += read
		}
	})
	if err != nil {
		b.noTurn = err
		return 0, err
	}
	return n, b.err
}

func (b *guardedBody) extend() {
	deadline, _ := b.ctx.Deadline()
	wait := min(stallTimeout, time.Until(deadline))
	// This fails only on a closed connection, which the next read reports.
	_ = b.connection.SetReadDeadline(time.Now().Add(wait))
}

// inLargeReads gathers a parser's small reads of an upload, since each waits for a turn.
func inLargeReads(body io.ReadCloser) io.ReadCloser {
	return struct {
		io.Reader
		io.Closer
	}{bufio.NewReaderSize(body, 1<<20), body}
}
