package jobs

import (
	"context"
	"log/slog"
	"strings"
	"sync"
	"time"

	"github.com/hitchcock-solver/hitchcock/store"
)

// logged names a job's rows in a log: one as run=7, and a batch as runs="[7 8 9]".
func logged(job store.Job, ids ...store.WorkID) slog.Attr {
	if len(ids) == 1 {
		return slog.Int64(job.Args.Work.Noun(), int64(ids[0]))
	}
	return slog.Any(string(job.Args.Work), ids)
}

// repeatInterval is how long a sparing log keeps quiet about what it has said.
const repeatInterval = time.Minute

// sparing returns a log that leaves out routine and repeats. In an outage River
// alone complains several times a second.
func sparing(log *slog.Logger) *slog.Logger {
	return slog.New(sparingHandler{Handler: log.Handler(), said: new(sync.Map)})
}

type sparingHandler struct {
	slog.Handler
	// said has the time at which each message was last let through.
	said *sync.Map
}

func (h sparingHandler) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && h.Handler.Enabled(ctx, level)
}

func (h sparingHandler) Handle(ctx context.Context, record slog.Record) error {
	if last, ok := h.said.Load(record.Message); ok && record.Time.Sub(last.(time.Time)) < repeatInterval {
		return nil
	}
	h.said.Store(record.Message, record.Time)
	return h.Handler.Handle(ctx, record)
}

// withoutStopNoise returns a log for River that leaves out what the end of running itself
// brings about: cancelled queries, and the loss of the connection that listens for new jobs,
// which pgx closes if a statement on it is cancelled. Other failures are still logged, such
// as one to save a job's state, and before the stop all are.
func withoutStopNoise(running context.Context, log *slog.Logger) *slog.Logger {
	return slog.New(stopNoiseFilter{Handler: log.Handler(), running: running})
}

type stopNoiseFilter struct {
	slog.Handler
	running context.Context
}

func (h stopNoiseFilter) Handle(ctx context.Context, record slog.Record) error {
	if h.running.Err() != nil && (strings.HasPrefix(record.Message, "notifier.Notifier:") || reportsCancellation(record)) {
		return nil
	}
	return h.Handler.Handle(ctx, record)
}

// reportsCancellation goes by the text, which is often all that River logs of an error.
func reportsCancellation(record slog.Record) (cancelled bool) {
	record.Attrs(func(attr slog.Attr) bool {
		cancelled = strings.HasSuffix(attr.Value.String(), context.Canceled.Error())
		return !cancelled
	})
	return cancelled
}
