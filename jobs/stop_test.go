package jobs_test

import (
	"context"
	"log/slog"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/jobs"
)

// TestStoppingWhileStartingIsSilent stops each worker a few queries later than the last, so
// that the stops fall all through River's start.
func TestStoppingWhileStartingIsSilent(t *testing.T) {
	f := newFixture(t)
	var log strings.Builder
	logger := slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelWarn}))
	for round := range 20 {
		worker, err := jobs.NewWorker(f.db, jobs.WorkerConfig{Slots: 1, Memory: memory.NewBudget(1 << 30), Logger: logger})
		f.check(err)
		ctx, stop := context.WithCancel(t.Context())
		ended := make(chan error)
		go func() { ended <- worker.Run(ctx) }()
		for range 3 * round {
			f.count("workers")
		}
		stop()
		f.check(<-ended)
	}
	if log.Len() > 0 {
		t.Errorf("the workers complained:\n%s", &log)
	}
}
