package privatepg

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"time"

	"github.com/dustin/go-humanize"
)

const (
	// stallLimit is how long a download may go without a byte.
	stallLimit = 30 * time.Second
	// progressInterval is the least time between two reports of a download's progress.
	progressInterval = 3 * time.Second
)

var errStalled = fmt.Errorf("nothing arrived for %v", stallLimit)

// downloadClient returns a client that logs its progress, and lets a download take any
// time as long as it keeps moving.
func downloadClient(transport http.RoundTripper, log *slog.Logger) *http.Client {
	return &http.Client{Transport: watchedTransport{transport, log}}
}

type watchedTransport struct {
	next http.RoundTripper
	log  *slog.Logger
}

func (t watchedTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	if redirected := request.Response != nil; !redirected {
		t.log.Info("downloading Postgres", "from", request.URL.Redacted())
	}
	ctx, cancel := context.WithCancelCause(request.Context())
	stall := time.AfterFunc(stallLimit, func() { cancel(errStalled) })
	end := func() {
		stall.Stop()
		cancel(nil)
	}
	response, err := t.next.RoundTrip(request.WithContext(ctx))
	if err != nil {
		defer end()
		return nil, stalledOr(ctx, err)
	}
	stall.Reset(stallLimit)
	response.Body = &watchedBody{
		body: response.Body, ctx: ctx, stall: stall, end: end,
		log: t.log, size: response.ContentLength, reportedAt: time.Now(),
	}
	return response, nil
}

// stalledOr names a stall as such, which HTTP/2 reports as a plain cancellation.
func stalledOr(ctx context.Context, err error) error {
	if cause := context.Cause(ctx); errors.Is(cause, errStalled) {
		return cause
	}
	return err
}

type watchedBody struct {
	body  io.ReadCloser
	ctx   context.Context
	stall *time.Timer
	end   func()

	log        *slog.Logger
	size       int64 // -1 if the server has not said
	received   int64
	reportedAt time.Time
}

func (b *watchedBody) Read(p []byte) (int, error) {
	n, err := b.body.Read(p)
	if n > 0 {
		b.stall.Reset(stallLimit)
		b.received += int64(n)
		if time.Since(b.reportedAt) >= progressInterval {
			b.report()
		}
	}
	if err != nil {
		return n, stalledOr(b.ctx, err)
	}
	return n, nil
}

func (b *watchedBody) report() {
	b.reportedAt = time.Now()
	progress := humanize.Bytes(uint64(b.received))
	if b.size > 0 {
		progress += " of " + humanize.Bytes(uint64(b.size))
	}
	b.log.Info("downloading Postgres", "received", progress)
}

func (b *watchedBody) Close() error {
	defer b.end()
	return b.body.Close()
}
