package jobs_test

import (
	"context"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestTasksAreWorkedLikeRuns(t *testing.T) {
	const chores store.WorkKind = "chores"
	const succeeds, fails, goesOn store.WorkID = 1, 2, 3
	f := newFixture(t)
	f.exec(`CREATE TABLE chores AS SELECT id, team_id, state, job_id, crashes, phase, steps, failure,
		started_at, finished_at, '' AS finding FROM runs`)
	for _, id := range []store.WorkID{succeeds, fails, goesOn} {
		f.check(f.db.InTx(t.Context(), func(tx store.Tx) error {
			job, err := f.queue.NewTaskJob(t.Context(), tx, f.member, chores, 0)
			f.check(err)
			_, err = tx.Raw.Exec(t.Context(), `INSERT INTO chores VALUES ($1, $2, 'queued', $3, 0)`, id, f.member.TeamID, job)
			return err
		}))
	}

	task := func(ctx context.Context, team store.TeamID, id store.WorkID, report func(solver.Progress)) (jobs.Save, error) {
		switch id {
		case fails:
			return nil, fault.New(fault.Invalid, "there is nothing to do")
		case goesOn:
			report(solver.Progress{Phase: "searching", Steps: 7})
			<-ctx.Done()
		}
		return func(ctx context.Context, tx store.Tx) error {
			_, err := tx.Raw.Exec(ctx, `UPDATE chores SET finding = 'found' WHERE id = $1 AND team_id = $2`, id, team)
			return err
		}, nil
	}
	f.work(jobs.WorkerConfig{Tasks: map[store.WorkKind]jobs.Task{chores: task}})
	f.until("the task reports progress", func() bool { return f.count(`chores WHERE phase = 'searching' AND steps = 7`) == 1 })
	_, err := f.db.CancelWork(t.Context(), f.member, chores, []store.WorkID{goesOn})
	f.check(err)
	f.awaitIdle()

	for id, want := range map[store.WorkID]string{
		succeeds: `state = 'done' AND finding = 'found'`,
		fails:    `state = 'failed' AND failure = 'There is nothing to do.'`,
		goesOn:   `state = 'cancelled' AND finding IS NULL`,
	} {
		if f.count(`chores WHERE id = $1 AND `+want, id) != 1 {
			t.Errorf("chore %d does not have %s", id, want)
		}
	}
}
