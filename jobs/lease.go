package jobs

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"sync"

	"github.com/hitchcock-solver/hitchcock/store"
)

// beatsPerLease lets a lease survive an outage of half its length, the longest
// that [store.Store.RenewLease] does not follow with a period of grace.
const beatsPerLease = 5

// maxCrashes is how many workers may die with a row in hand before it fails.
const maxCrashes = 3

// holdLease renews the worker's lease, and hands on the jobs of workers that have
// lost theirs, until ctx ends or end is called.
func (w *Worker) holdLease(ctx context.Context) (end func(), err error) {
	// Pages and uploads can keep the whole pool busy for longer than a lease.
	reserved, release, err := w.store.Reserve(ctx)
	if err != nil {
		return nil, err
	}
	holding, stop := context.WithCancel(ctx)
	steady := make(chan struct{})
	var loops sync.WaitGroup
	loops.Go(func() {
		for {
			select {
			case <-steady:
				w.rescue(holding)
			case <-holding.Done():
				return
			}
		}
	})
	loops.Go(func() { w.beat(holding, reserved, steady) })
	return func() {
		stop()
		loops.Wait()
		if err := reserved.RetireWorker(ctx, w.id); err != nil {
			w.log.Warn("the worker could not end its lease, which will run out", "error", err)
		}
		release()
	}, nil
}

// beat renews the lease, and signals each time that it is safe to judge others.
func (w *Worker) beat(ctx context.Context, reserved *store.Store, steady chan<- struct{}) {
	for {
		renewing, stop := context.WithTimeout(ctx, w.config.Lease)
		isSteady, err := reserved.RenewLease(renewing, w.describe(), w.config.Lease)
		stop()
		if err != nil && ctx.Err() == nil {
			w.sparingLog.Warn("the worker could not renew its lease", "error", err)
		}
		if isSteady {
			select {
			case steady <- struct{}{}:
			default:
			}
		}
		if !pause(ctx, w.config.Lease/beatsPerLease) {
			return
		}
	}
}

func (w *Worker) describe() store.Worker {
	described := store.Worker{ID: w.id, Host: w.host, Slots: w.config.Slots, MemoryBudget: w.config.Memory.Size()}
	w.mu.Lock()
	defer w.mu.Unlock()
	for id, args := range w.inHand {
		described.Jobs = append(described.Jobs, id)
		described.MemoryHeld += args.Memory
	}
	return described
}

// take puts a job under the worker's lease until drop is called.
func (w *Worker) take(job store.Job) (drop func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.inHand[job.ID] = job.Args
	return func() {
		w.mu.Lock()
		defer w.mu.Unlock()
		delete(w.inHand, job.ID)
	}
}

// inTx runs a transaction whose locks last no longer than a lease if we freeze.
func (w *Worker) inTx(ctx context.Context, do func(tx store.Tx) error) error {
	return w.store.InTx(ctx, func(tx store.Tx) error {
		if err := tx.SetUpForWorker(ctx, w.config.Lease); err != nil {
			return err
		}
		return do(tx)
	})
}

// rescue hands on the work of all abandoned jobs.
func (w *Worker) rescue(ctx context.Context) {
	for found := true; found; {
		err := w.inTx(ctx, func(tx store.Tx) (err error) {
			var job store.Job
			if job, found, err = tx.TakeAbandonedJob(ctx, w.config.Lease); !found {
				return err
			}
			return w.handOn(ctx, tx, job)
		})
		if err != nil {
			if ctx.Err() == nil {
				w.sparingLog.Warn("abandoned jobs could not be handed on", "error", err)
			}
			return
		}
	}
}

// handOn gives an abandoned job's rows their next attempt.
//
// Nothing tells which of a dead worker's rows killed it, if any did. So for their
// last attempt they are split up and worked one at a time: only the culprit fails.
func (w *Worker) handOn(ctx context.Context, tx store.Tx, job store.Job) error {
	held, err := tx.LockWork(ctx, job.Args.Work, job.ID)
	if err != nil || len(held) == 0 {
		return err
	}
	ids, crashes := idsOf(held), held[0].Crashes
	if held[0].State == store.Running {
		crashes++
	}
	w.log.Warn("a worker has gone silent with work in hand", logged(job, ids...), slog.Int("crashes", crashes))

	switch {
	case crashes < maxCrashes-1:
		return w.queue.giveBack(ctx, tx, job, atFront, ids, crashes)
	case crashes < maxCrashes:
		job.Queue = suspectsQueue
		jobs, err := w.queue.insert(ctx, tx, inTurn, slices.Repeat([]store.Job{job}, len(ids))...)
		if err != nil {
			return err
		}
		return tx.RequeueWork(ctx, job.Args.Work, ids, jobs, crashes)
	}
	// A suspect has its job to itself.
	failure := fmt.Sprintf("Its worker died %d times while working on it. The usual cause is a lack of memory.", crashes)
	if job.Args.Work == store.RunWork {
		if ended, err := endWithKeptPlan(ctx, tx, store.RunID(ids[0]), "The search was given up. "+failure); ended || err != nil {
			w.log.Warn("given up with its kept plan", logged(job, ids[0]), slog.String("error", failure))
			return err
		}
	}
	w.log.Warn("failed", logged(job, ids[0]), slog.String("error", failure))
	return tx.EndWork(ctx, job.Args.Work, ids[0], failure)
}

// giveBack queues locked rows again, under a new job like their old one.
func (q *Queue) giveBack(ctx context.Context, tx store.Tx, old store.Job, at position, ids []store.WorkID, crashes int) error {
	job, err := q.insert(ctx, tx, at, old)
	if err != nil {
		return err
	}
	return tx.RequeueWork(ctx, old.Args.Work, ids, slices.Repeat(job, len(ids)), crashes)
}

func idsOf(work []store.Work) []store.WorkID {
	ids := make([]store.WorkID, len(work))
	for i, row := range work {
		ids[i] = row.ID
	}
	return ids
}
