package jobs_test

import (
	"cmp"
	"context"
	"log/slog"
	"sync"
	"testing"
	"time"

	"github.com/klauspost/compress/zstd"

	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// patience bounds every wait. It is only ever reached by a failing test.
const patience = 45 * time.Second

// fixture is a database with a queue, and a member who uses it.
type fixture struct {
	testing.TB
	url    string
	db     *store.Store
	queue  *jobs.Queue
	member store.Member
}

func newFixture(t *testing.T) *fixture {
	t.Parallel()
	return fixtureAt(t, storetest.URL(t))
}

func fixtureAt(tb testing.TB, url string) *fixture {
	f := &fixture{TB: tb, url: url, db: storetest.Open(tb, url)}
	var err error
	f.queue, err = jobs.NewQueue(f.db)
	f.check(err)
	return f.asTeam("first")
}

// asTeam returns the same fixture for a member of a new team.
func (f *fixture) asTeam(name string) *fixture {
	other := *f
	var err error
	other.member, _, err = f.db.AddMember(f.Context(), store.Credentials{Email: name + "@example.com", Password: "a long enough password"}, name, store.Owner)
	f.check(err)
	return &other
}

func (f *fixture) check(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f *fixture) wantFault(err error, want fault.Code) {
	f.Helper()
	if code, _ := fault.Of(err); code != want {
		f.Fatalf("got the error %v with code %d, want code %d", err, code, want)
	}
}

func (f *fixture) exec(sql string, args ...any) {
	f.Helper()
	_, err := f.db.Pool().Exec(f.Context(), sql, args...)
	f.check(err)
}

func (f *fixture) count(rows string, args ...any) (n int) {
	f.Helper()
	f.check(f.db.Pool().QueryRow(f.Context(), "SELECT count(*) FROM "+rows, args...).Scan(&n))
	return n
}

// lock stalls whoever uses a table, until unlock is called.
func (f *fixture) lock(table string) (unlock func()) {
	tx, err := f.db.Pool().Begin(f.Context())
	f.check(err)
	unlock = sync.OnceFunc(func() { _ = tx.Rollback(context.Background()) })
	f.Cleanup(unlock)
	_, err = tx.Exec(f.Context(), "LOCK TABLE "+table)
	f.check(err)
	return unlock
}

// awaitStalled waits until a query is held up by a lock on a table.
func (f *fixture) awaitStalled(table string) {
	f.Helper()
	f.until("a query waits for "+table, func() bool {
		return f.count(`pg_locks WHERE NOT granted AND relation = $1::regclass
			AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`, table) > 0
	})
}

func (f *fixture) until(what string, holds func() bool) {
	f.Helper()
	deadline := time.Now().Add(patience)
	for tick := time.Tick(10 * time.Millisecond); !holds(); <-tick {
		if time.Now().After(deadline) {
			f.Fatalf("it never happened that %s", what)
		}
	}
}

func (f *fixture) save(p *solver.Problem) store.RunSpec {
	saved, err := f.db.CreateProblem(f.Context(), f.member, store.NewProblem{NewRevision: store.NewRevision{Problem: p.Named("problem")}})
	f.check(err)
	return store.RunSpec{RevisionID: saved.Newest.ID}
}

func (f *fixture) generated(sources, destinations int) store.RunSpec {
	p, err := generate.Problem(f.Context(), generate.Spec{Family: "uniform", Sources: sources, Destinations: destinations, Seed: 1})
	f.check(err)
	return f.save(p)
}

// small returns a run of Rashid and Mondal's Example 1, whose optimum is 485.
func (f *fixture) small() store.RunSpec {
	p, err := solver.NewProblem([]int{20, 30, 25, 15}, []int{25, 20, 30, 15},
		[][]int{{7, 5, 9, 8}, {6, 4, 7, 6}, {8, 6, 5, 7}, {9, 7, 6, 5}})
	f.check(err)
	return f.save(p)
}

// large returns a quick run that the queue takes to need so much memory.
func (f *fixture) large(bytes int64) store.RunSpec {
	spec := f.small()
	f.exec(`UPDATE revisions SET open_lanes = 1e6, memory_bytes = $2 WHERE id = $1`, spec.RevisionID, bytes)
	return spec
}

// endless returns a large run that pivots for far longer than any test waits.
func (f *fixture) endless() store.RunSpec {
	spec := f.generated(1000, 1000)
	spec.Method, spec.Params = "modi", solver.Params{"start": "nwc"}
	return spec
}

// damaged returns a run of a stored problem that claims so many lanes.
func (f *fixture) damaged(lanes string) store.RunSpec {
	spec := f.small()
	encoder, err := zstd.NewWriter(nil)
	f.check(err)
	encoded := "hitchcock problem 1\n" + `{"sparse": true, "open": ` + lanes + "}\n"
	f.exec(`UPDATE revision_chunks SET data = $2 WHERE revision_id = $1`, spec.RevisionID, encoder.EncodeAll([]byte(encoded), nil))
	return spec
}

func (f *fixture) enqueue(specs ...store.RunSpec) []store.RunID {
	f.Helper()
	ids, err := f.queue.Enqueue(f.Context(), f.member, specs...)
	f.check(err)
	return ids
}

func (f *fixture) cancel(ids ...store.RunID) int {
	f.Helper()
	cancelled, err := f.queue.Cancel(f.Context(), f.member, ids...)
	f.check(err)
	return cancelled
}

func (f *fixture) retry(ids ...store.RunID) int {
	f.Helper()
	retried, err := f.queue.Retry(f.Context(), f.member, ids...)
	f.check(err)
	return retried
}

func (f *fixture) run(id store.RunID) store.Run {
	f.Helper()
	run, err := f.db.Run(f.Context(), f.member, id)
	f.check(err)
	return run
}

// await returns a run once it is in a state, and fails if it ends in another.
func (f *fixture) await(id store.RunID, want store.State) (run store.Run) {
	f.Helper()
	f.until("the run is "+string(want), func() bool {
		run = f.run(id)
		return run.State == want || run.State.Finished()
	})
	if run.State != want {
		f.Fatalf("run %d is %s, want %s. %s", id, run.State, want, run.Failure)
	}
	return run
}

func (f *fixture) awaitPivots(id store.RunID) {
	f.Helper()
	f.until("the run reports pivots", func() bool {
		progress := f.await(id, store.Running).Progress
		return progress.Phase == solver.Pivoting && progress.Steps > 0 && progress.Elapsed > 0
	})
}

// awaitSolved waits for runs of [fixture.small] to have their right result.
func (f *fixture) awaitSolved(ids ...store.RunID) {
	f.Helper()
	for _, id := range ids {
		f.await(id, store.Done)
		result, err := f.db.RunResult(f.Context(), f.member, id)
		f.check(err)
		if result.Objective.String() != "485" {
			f.Fatalf("run %d has the total %v, want 485", id, result.Objective)
		}
	}
}

// awaitIdle waits until no job is waiting or being worked.
func (f *fixture) awaitIdle() {
	f.Helper()
	f.until("the queue is idle", func() bool { return f.count(`river_job WHERE state <> 'completed'`) == 0 })
}

// work runs a worker in this process until the test ends.
func (f *fixture) work(config jobs.WorkerConfig) {
	config.Slots = cmp.Or(config.Slots, 1)
	config.Memory = cmp.Or(config.Memory, memory.NewBudget(1<<30))
	config.Logger = slog.New(slog.NewTextHandler(f.Output(), &slog.HandlerOptions{Level: slog.LevelWarn}))
	worker, err := jobs.NewWorker(f.db, config)
	f.check(err)
	ended := make(chan error)
	go func() { ended <- worker.Run(f.Context()) }()
	f.Cleanup(func() { f.check(<-ended) })
}
