//go:build unix

package main

import (
	"math/rand/v2"
	"os"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/jobstest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
)

func TestMain(m *testing.M) {
	jobstest.WorkIfChild()
	os.Exit(m.Run())
}

func TestShortSoak(t *testing.T) {
	t.Parallel()
	counted, err := soak(t.Context(), settings{
		runs: 1000, workers: 3, duration: 4 * time.Second, faultInterval: 300 * time.Millisecond,
		lease: time.Second, seed: 1, workerLog: t.Output(),
	})
	if err != nil {
		t.Fatal(err)
	}
	if !counted.sound() || counted.accepted != 1000 || counted.done < 800 {
		t.Errorf("the soak counted:\n%v", counted)
	}
}

func TestTallySeesEachKindOfDamage(t *testing.T) {
	t.Parallel()
	ctx, db := t.Context(), storetest.New(t)
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	must(jobstest.Audit(ctx, db))
	u, err := newUser(ctx, db, rand.New(rand.NewPCG(1, 1)))
	must(err)
	for range 4 {
		ids, err := u.queue.Enqueue(ctx, u.member, u.slow.spec)
		must(err)
		u.accepted[ids[0]] = u.slow
	}
	// Run 1 vanishes, 2 stays queued, 3 has no result, and 4 ends twice.
	_, err = db.Pool().Exec(ctx, `
		DELETE FROM runs WHERE id = 1;
		UPDATE runs SET state = 'done', job_id = NULL, finished_at = now() WHERE id >= 3;
		UPDATE runs SET state = 'cancelled' WHERE id = 4`)
	must(err)

	counted, err := u.count(ctx, 0)
	must(err)
	if counted.sound() || counted.lost != 2 || counted.wrong != 1 || counted.doubled != 1 {
		t.Errorf("the soak counted:\n%v", counted)
	}
}
