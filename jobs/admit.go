package jobs

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/store"
)

// roomCheckInterval is how often a job that waits for memory looks for another
// worker that has it.
const roomCheckInterval = time.Second

var errRoomElsewhere = errors.New("another worker is better placed for the job")

// admit waits until the worker has the memory that a job needs. It returns
// errRoomElsewhere if the job should go to another worker, and a TooLarge fault if
// no live worker could ever take it.
func (w *Worker) admit(ctx context.Context, need int64) (release func(), err error) {
	if need > w.config.Memory.Size() {
		return nil, w.refuse(ctx, need)
	}
	if release, ok := w.config.Memory.TryReserve(need); ok {
		return release, nil
	}

	waiting, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	hasRoom := func(other store.Worker) bool { return other.ID != w.id && other.MemoryBudget-other.MemoryHeld >= need }
	go func() {
		for pause(waiting, roomCheckInterval) {
			if workers, _ := w.store.LiveWorkers(waiting); slices.ContainsFunc(workers, hasRoom) {
				stop(errRoomElsewhere)
			}
		}
	}()
	if release, err = w.config.Memory.Reserve(waiting, need); err != nil {
		return nil, context.Cause(waiting)
	}
	return release, nil
}

// refuse returns the error for a job that is over this worker's whole budget.
func (w *Worker) refuse(ctx context.Context, need int64) error {
	var workers []store.Worker
	err := persist(ctx, func() (err error) {
		workers, err = w.store.LiveWorkers(ctx)
		return err
	})
	if err != nil {
		return err
	}
	largest := w.config.Memory.Size()
	for _, other := range workers {
		largest = max(largest, other.MemoryBudget)
	}
	if need <= largest {
		return errRoomElsewhere
	}
	return fault.New(fault.TooLarge, "it needs about %s of memory, and no worker has a budget over %s. Start one with a larger --memory, then retry",
		humanize.IBytes(uint64(need)), humanize.IBytes(uint64(largest)))
}
