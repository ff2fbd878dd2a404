package jobs

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

const (
	// watchInterval is how soon a job notices that it has lost a row. Most jobs end
	// before their first look.
	watchInterval = 200 * time.Millisecond
	// progressInterval is the least time between two stored reports of progress.
	progressInterval = 500 * time.Millisecond
)

// watch follows a job in the database while it is worked. It stores the progress,
// and stops the work on rows that are cancelled, deleted or handed on. Asking covers
// all three alike, and unlike a notification cannot be missed in an outage.
type watch struct {
	// ctx ends when the job has no rows left, or the worker is stopping.
	ctx    context.Context
	cancel context.CancelFunc
	ended  chan struct{}

	mu sync.Mutex
	// held is nil until the first look.
	held       []store.WorkID
	current    rowProgress
	cancelWork context.CancelFunc
}

// rowProgress is how far the work on one row has come.
type rowProgress struct {
	id       store.WorkID
	progress solver.Progress
}

func (w *Worker) startWatch(ctx context.Context, job store.Job) *watch {
	watch := &watch{ended: make(chan struct{}), cancelWork: func() {}}
	watch.ctx, watch.cancel = context.WithCancel(ctx)
	go func() {
		defer close(watch.ended)
		watch.follow(w.store, job)
	}()
	return watch
}

// follow ignores errors: work goes on through an outage, and the next look will do.
func (w *watch) follow(s *store.Store, job store.Job) {
	var stored rowProgress
	var storedAt time.Time
	for pause(w.ctx, watchInterval) {
		held, err := s.HeldWork(w.ctx, job.Args.Work, job.ID)
		if err != nil {
			continue
		}
		current := w.narrow(held)
		if current != stored && time.Since(storedAt) >= progressInterval &&
			s.ReportProgress(w.ctx, job.Args.Work, job.ID, current.id, current.progress) == nil {
			stored, storedAt = current, time.Now()
		}
	}
}

// narrow stops the work on all but the held rows, and returns the present progress.
func (w *watch) narrow(held []store.WorkID) rowProgress {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.held = held
	if len(held) == 0 {
		w.cancel()
	} else if !slices.Contains(held, w.current.id) {
		w.cancelWork()
	}
	return w.current
}

// begin returns the context for work on the next row, which ends if the row is lost.
func (w *watch) begin(id store.WorkID) (ctx context.Context) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.cancelWork()
	ctx, w.cancelWork = context.WithCancel(w.ctx)
	w.current = rowProgress{id: id}
	if w.held != nil && !slices.Contains(w.held, id) {
		w.cancelWork()
	}
	return ctx
}

func (w *watch) report(progress solver.Progress) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.current.progress = progress
}

func (w *watch) stop() {
	w.cancel()
	<-w.ended
}
