package jobs

import (
	"context"
	"time"
)

// indexSweepInterval is short enough for a sweep between any two nightly reindexes.
const indexSweepInterval = time.Hour

// sweepIndexes clears up after River's nightly reindex, which a worker's stop or an outage
// can interrupt, until ctx ends or end is called.
func (w *Worker) sweepIndexes(ctx context.Context) (end func()) {
	ctx, stop := context.WithCancel(ctx)
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		for {
			err := persist(ctx, func() error { return w.store.DropAbandonedIndexes(ctx) })
			if err != nil && ctx.Err() == nil {
				w.log.Warn("the worker could not drop the queue's invalid indexes", "error", err)
			}
			if !pause(ctx, indexSweepInterval) {
				return
			}
		}
	}()
	return func() {
		stop()
		<-ended
	}
}
