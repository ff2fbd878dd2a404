package jobs

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Task carries out one row of a kind of work other than runs, with the same
// leases, cancelling and recovery. It must return soon after ctx ends, and may be
// called again for the same row, after a crash or an outage. It may call report as
// often as it likes.
//
// Its outcome is stored by save, in the transaction that makes the row Done, and
// only if the row was not cancelled or handed on meanwhile. An error fails the
// row, with the error's message if it is a fault.
type Task func(ctx context.Context, team store.TeamID, id store.WorkID, report func(solver.Progress)) (save Save, err error)

// Save stores what a [Task] has found.
type Save func(ctx context.Context, tx store.Tx) error

// NewTaskJob inserts a job for a task that needs so much memory (see [MemoryFor]).
// In the same transaction, the caller stores a Queued row that names the job.
func (q *Queue) NewTaskJob(ctx context.Context, tx store.Tx, m store.Member, kind store.WorkKind, memory int64) (store.JobID, error) {
	ids, err := q.insert(ctx, tx, inTurn, store.Job{Queue: largeQueue, Args: store.JobArgs{Work: kind, Team: m.TeamID, Memory: memory}})
	if err != nil {
		return 0, err
	}
	return ids[0], nil
}

// taskPerformer is the performer for a task's job, which has one row.
type taskPerformer struct {
	task  Task
	args  store.JobArgs
	found Save
}

func (p *taskPerformer) perform(ctx context.Context, id store.WorkID, report func(solver.Progress)) (err error) {
	p.found, err = p.task(ctx, p.args.Team, id, report)
	return err
}

func (p *taskPerformer) save(ctx context.Context, tx store.Tx, ids []store.WorkID) error {
	if err := p.found(ctx, tx); err != nil {
		return err
	}
	return tx.EndWork(ctx, p.args.Work, ids[0], "")
}
