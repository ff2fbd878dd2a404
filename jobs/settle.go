package jobs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivertype"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/store"
)

// settleTries allows for a deadlock, or a transaction that timed out.
const settleTries = 3

// settle stores a job's outcome and completes the job, in one transaction. It waits
// out any outage. If the database will not take what was found, the rows fail.
func (w *Worker) settle(ctx context.Context, riverJob *river.Job[store.JobArgs], job store.Job, result outcome) (err error) {
	commit := func() error {
		var done []store.WorkID
		err := w.inTx(ctx, func(tx store.Tx) error {
			_, err := river.JobCompleteTx[*riverpgxv5.Driver](ctx, tx.Raw, riverJob)
			if errors.Is(err, rivertype.ErrNotFound) {
				w.log.Warn("a job was handed on while this worker had it", "job", job.ID)
				return nil
			} else if err != nil {
				return err
			}
			done, err = w.record(ctx, tx, job, result)
			return err
		})
		if err == nil && len(done) > 0 {
			w.log.Info("done", logged(job, done...))
		}
		return err
	}
	for range settleTries {
		if err = persist(ctx, commit); err == nil || ctx.Err() != nil {
			return err
		}
	}
	for id, failure := range result.ended {
		if failure == nil {
			result.ended[id] = fmt.Errorf("storing the outcome: %w", err)
		}
	}
	return persist(ctx, commit)
}

// record applies an outcome to the rows that the job still holds, and returns those
// that are done. There are none if an earlier try was committed but not acknowledged.
func (w *Worker) record(ctx context.Context, tx store.Tx, job store.Job, result outcome) (done []store.WorkID, err error) {
	held, err := tx.LockWork(ctx, job.Args.Work, job.ID)
	if err != nil {
		return nil, err
	}
	var unfinished []store.WorkID
	for _, row := range held {
		failure, ended := result.ended[row.ID]
		switch failure = cmp.Or(result.refusal, failure); {
		case failure != nil:
			w.log.Warn("failed", logged(job, row.ID), slog.Any("error", failure))
			if err := tx.EndWork(ctx, job.Args.Work, row.ID, explain(failure)); err != nil {
				return nil, err
			}
		case ended:
			done = append(done, row.ID)
		default:
			unfinished = append(unfinished, row.ID)
		}
	}
	if len(done) > 0 {
		err = result.performer.save(ctx, tx, done)
	}
	if len(unfinished) > 0 && err == nil {
		w.log.Info("back in the queue", logged(job, unfinished...))
		err = w.queue.giveBack(ctx, tx, job, result.giveBackAt, unfinished, held[0].Crashes)
	}
	return done, err
}

// explain puts a failure into sentences for users.
func explain(failure error) string {
	code, message := fault.Of(failure)
	if code == fault.Internal {
		return "It stopped on an internal error. The worker's log has the details."
	}
	return numfmt.Capitalised(message) + "."
}
