package jobs

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/riverqueue/river"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// performer does one kind of work for the rows of one job.
type performer interface {
	// perform works on a row and keeps what it finds.
	perform(ctx context.Context, id store.WorkID, report func(solver.Progress)) error
	// save stores what was found for locked rows, and makes them Done.
	save(ctx context.Context, tx store.Tx, ids []store.WorkID) error
}

// outcome is what became of a job's rows. Those that it does not cover go back to
// the queue.
type outcome struct {
	performer performer
	// ended has an error for each row that failed, and nil for each that is done.
	ended map[store.WorkID]error
	// refusal, if set, fails all rows.
	refusal    error
	giveBackAt position
}

// work is what River calls for each job. An error makes River discard the job,
// whose rows are then handed on as if the worker had died.
func (w *Worker) work(ctx context.Context, riverJob *river.Job[store.JobArgs]) error {
	job := store.Job{ID: store.JobID(riverJob.ID), Queue: riverJob.Queue, Args: riverJob.Args}
	defer w.take(job)()
	watch := w.startWatch(ctx, job)

	result := outcome{giveBackAt: atFront}
	release, err := w.admit(watch.ctx, job.Args.Memory)
	switch code, _ := fault.Of(err); {
	case err == nil:
		defer release()
		result, err = w.performAll(watch, job)
	case errors.Is(err, errRoomElsewhere):
		// While this slot stays shut, the other worker can take the job.
		defer pause(ctx, roomCheckInterval)
		result.giveBackAt, err = inTurn, nil
	case code == fault.TooLarge:
		result.refusal, err = err, nil
	}
	interrupted := watch.ctx.Err() != nil
	watch.stop()

	if err == nil || interrupted {
		settling, stop := outlast(ctx, stopGrace)
		defer stop()
		err = w.settle(settling, riverJob, job, result)
	}
	if err != nil {
		w.log.Error("a job was given up", "job", job.ID, "error", err)
		// River would use the job again if the error wrapped a cancellation.
		return errors.New(err.Error())
	}
	return nil
}

// performAll works on a job's rows in order, leaving out those that it loses.
func (w *Worker) performAll(watch *watch, job store.Job) (outcome, error) {
	var ids []store.WorkID
	err := persist(watch.ctx, func() (err error) {
		ids, err = w.store.StartWork(watch.ctx, job.Args.Work, job.ID)
		return err
	})
	if len(ids) > 0 && job.Queue != promptQueue && job.Queue != bulkQueue {
		// If this work kills the process, the log's last lines name it.
		w.log.Info("started", logged(job, ids...))
	}
	result := outcome{performer: w.performerFor(job, ids), ended: map[store.WorkID]error{}, giveBackAt: atFront}
	for _, id := range ids {
		ctx := watch.begin(id)
		if ctx.Err() != nil {
			continue
		}
		err := persist(ctx, func() error { return performSafely(ctx, result.performer, id, watch.report) })
		if err == nil || ctx.Err() == nil {
			result.ended[id] = err
		}
	}
	return result, err
}

func (w *Worker) performerFor(job store.Job, ids []store.WorkID) performer {
	if job.Args.Work == store.RunWork {
		return &runBatch{
			store: w.store, log: w.sparingLog, job: job.ID,
			ids: convertIDs[store.RunID](ids), results: map[store.WorkID]store.PackedResult{},
		}
	}
	return &taskPerformer{task: w.config.Tasks[job.Args.Work], args: job.Args}
}

// performSafely keeps a panic from taking the job's other rows with it.
func performSafely(ctx context.Context, p performer, id store.WorkID, report func(solver.Progress)) (err error) {
	defer func() {
		if panicked := recover(); panicked != nil {
			err = fmt.Errorf("panic: %v\n%s", panicked, debug.Stack())
		}
	}()
	return p.perform(ctx, id, report)
}
