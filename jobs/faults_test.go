//go:build unix

package jobs_test

import (
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/jobstest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/store"
)

// lease is short for quick tests, and long enough to be renewed on a busy machine.
const lease = 2 * time.Second

func TestMain(m *testing.M) {
	jobstest.WorkIfChild()
	os.Exit(m.Run())
}

// spawn starts a worker process that is killed when the test ends.
func (f *fixture) spawn(lease time.Duration) *jobstest.Process {
	f.Helper()
	worker, err := jobstest.Start(jobstest.Settings{DatabaseURL: f.url, Slots: 1, Lease: lease}, f.Output())
	f.check(err)
	f.Cleanup(worker.Kill)
	return worker
}

func (f *fixture) wantCrashes(id store.RunID, want int) {
	f.Helper()
	if crashes := f.run(id).Crashes; crashes != want {
		f.Errorf("run %d has lost %d workers, want %d", id, crashes, want)
	}
}

func (f *fixture) wantSingleOutcomes() {
	f.Helper()
	doubled, err := jobstest.DoubledOutcomes(f.Context(), f.db)
	f.check(err)
	if doubled > 0 {
		f.Errorf("%d runs have two outcomes", doubled)
	}
}

// awaitLeases waits until the workers have renewed their leases for so many lengths.
func (f *fixture) awaitLeases(workers, lengths int) {
	f.Helper()
	var now time.Time
	f.check(f.db.Pool().QueryRow(f.Context(), `SELECT now()`).Scan(&now))
	f.until("the leases were renewed", func() bool {
		return f.count(`workers WHERE seen_at > $1`, now.Add(time.Duration(lengths)*lease)) == workers
	})
}

func TestKilledWorkersRunIsFinishedByAnother(t *testing.T) {
	f := newFixture(t)
	spec := f.endless()
	id := f.enqueue(spec)[0]
	doomed := f.spawn(lease)
	f.awaitPivots(id)
	f.spawn(lease)
	f.exec(`UPDATE runs SET time_limit = '1 second'`)

	doomed.Kill()
	f.await(id, store.Done)
	f.wantCrashes(id, 1)
	f.awaitIdle()
}

func TestLongRunIsNotTakenAway(t *testing.T) {
	f := newFixture(t)
	id := f.enqueue(f.small())[0]
	unlock := f.lock("revision_chunks")
	f.spawn(lease)
	f.spawn(lease)
	f.await(id, store.Running)
	f.until("the job is under a lease", func() bool { return f.count(`workers WHERE cardinality(jobs) = 1`) == 1 })
	f.exec(`UPDATE river_job SET attempted_at = now() - interval '5 hours'`)
	f.awaitLeases(2, 1)
	unlock()
	f.awaitSolved(id)
	f.wantCrashes(id, 0)
}

func TestJobLostBetweenFetchAndWorkIsRecovered(t *testing.T) {
	f := newFixture(t)
	id := f.enqueue(f.small())[0]
	f.exec(`UPDATE river_job SET state = 'running', attempt = 1, attempted_at = now() - interval '1 minute'`)
	f.spawn(lease)
	f.awaitSolved(id)
	f.wantCrashes(id, 0)
}

func TestFrozenWorkerWakesAfterItsRunWasHandedOn(t *testing.T) {
	// While it saves, the worker freezes with its job and its run locked.
	for stage, table := range map[string]string{"loading": "revision_chunks", "saving": "run_results"} {
		t.Run(stage, func(t *testing.T) {
			f := newFixture(t)
			f.check(jobstest.Audit(t.Context(), f.db))
			spec := f.small()
			id := f.enqueue(spec)[0]
			unlock := f.lock(table)
			frozen := f.spawn(lease)
			f.awaitStalled(table)
			frozen.Freeze()
			unlock()

			successor := f.spawn(lease)
			f.awaitSolved(id)
			f.wantCrashes(id, 1)
			f.check(successor.Terminate())

			frozen.Thaw()
			// With one slot, the next run shows that it is through with the old one.
			f.awaitSolved(f.enqueue(spec)...)
			f.wantSingleOutcomes()
		})
	}
}

func TestTerminatedWorkerGivesItsRunsBack(t *testing.T) {
	f := newFixture(t)
	large := f.enqueue(f.endless())[0]
	// Only giving the run back can pass it on in time.
	const longLease = time.Hour
	for range 4 {
		worker := f.spawn(longLease)
		f.await(large, store.Running)
		f.check(worker.Terminate())
		if run := f.run(large); run.State != store.Queued || run.Crashes > 0 || f.count("workers") > 0 {
			t.Fatalf("after a clean stop, the run is %+v", run)
		}
	}
	f.exec(`UPDATE runs SET time_limit = '1 second'`)
	f.spawn(longLease)
	f.await(large, store.Done)
}

func TestFinishedSolveIsSavedAfterAnOutage(t *testing.T) {
	t.Parallel()
	server := storetest.NewServer(t)
	f := fixtureAt(t, server.URL())
	f.check(jobstest.Audit(t.Context(), f.db))
	spec := f.small()
	id := f.enqueue(spec)[0]
	f.lock("run_results")
	holder := f.spawn(lease)
	f.awaitStalled("run_results")
	f.spawn(lease)
	f.awaitLeases(2, 0)

	// The outage outlasts the leases, and the holder of the result comes back last.
	f.check(server.Crash(t.Context()))
	holder.Freeze()
	<-time.After(lease)
	f.check(server.Start(t.Context()))
	f.db.Pool().Reset()
	f.awaitLeases(1, 0)
	holder.Thaw()

	f.awaitSolved(id)
	f.wantCrashes(id, 0)
	f.awaitSolved(f.enqueue(spec)...)
	f.wantSingleOutcomes()
}

func TestRunThatKeepsKillingItsWorkerFailsAlone(t *testing.T) {
	f := newFixture(t)
	// No address space holds so many lanes, and Go cannot recover from running out.
	good, killer := f.small(), f.damaged("70368744000000")
	specs := slices.Repeat([]store.RunSpec{good}, 40)
	specs[20] = killer
	ids := f.enqueue(specs...)

	for range 3 {
		select {
		case <-f.spawn(lease).Exited():
		case <-time.After(patience):
			t.Fatal("the worker did not die")
		}
	}
	f.spawn(lease)
	if failure := f.await(ids[20], store.Failed).Failure; !strings.HasPrefix(failure, "Its worker died 3 times") {
		t.Errorf("the failure is %q", failure)
	}
	f.awaitSolved(slices.Concat(ids[:20], ids[21:])...)

	f.exec(`UPDATE revision_chunks SET data = (SELECT data FROM revision_chunks WHERE revision_id = $1)`, good.RevisionID)
	f.retry(ids[20])
	f.awaitSolved(ids[20])
	f.wantCrashes(ids[20], 0)
}
