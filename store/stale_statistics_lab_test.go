package store_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// lab is a team with experiments, in a database whose statistics are taken only when the
// test says so. It has one connection, which so keeps the plans that it has made.
type lab struct {
	t        *testing.T
	db       *store.Store
	queue    *jobs.Queue
	m        store.Member
	problems []store.ProblemID
	// finished and queued are the newest experiments of each kind.
	finished, queued store.ExperimentID
	// compared counts the pairs of rows that joins have tried and rejected.
	compared float64
}

func newLab(t *testing.T) *lab {
	l := &lab{t: t}
	var err error
	l.db, err = storetest.New(t).Noticing(t.Context(), l.readPlan)
	l.must(err)
	t.Cleanup(l.db.Close)
	l.queue, err = jobs.NewQueue(l.db)
	l.must(err)
	if _, err := l.db.Pool().Exec(t.Context(), `LOAD 'auto_explain'`); err != nil {
		testenv.Missing(t, "Postgres's module auto_explain")
	}
	execSQL(t, l.db, `
		SET auto_explain.log_level = notice; SET auto_explain.log_format = json;
		SET auto_explain.log_analyze = on; SET auto_explain.log_timing = off`)
	for _, table := range []string{"runs", "run_results", "experiment_runs", "experiments", "used_params", "river_job", "problems", "revisions"} {
		execSQL(t, l.db, `ALTER TABLE `+table+` SET (autovacuum_enabled = off)`)
	}

	l.joinTeam("Acme")
	// A few runs, on which every operation can be tried.
	small := experiments.Request{Problems: store.Selection{Problems: l.problems[:1]}, Design: compare.Design{Fresh: true}}
	l.finished = l.start(small)
	l.finishAll()
	l.queued = l.start(small)
	return l
}

func (l *lab) must(err error) {
	l.t.Helper()
	if err != nil {
		l.t.Fatal(err)
	}
}

func (l *lab) joinTeam(name string) {
	var err error
	l.m, _, err = l.db.AddMember(l.t.Context(), credentialsOf(name), name, store.Owner)
	l.must(err)
	table, err := solver.NewProblem([]int{1}, []int{1}, [][]int{{1}})
	l.must(err)
	saved, err := l.db.CreateProblems(l.t.Context(), l.m, slices.Repeat([]store.NewProblem{{NewRevision: store.NewRevision{Problem: table}}}, problemsInExperiment))
	l.must(err)
	l.problems = nil
	for _, p := range saved {
		l.problems = append(l.problems, p.ID)
	}
}

func (l *lab) service(tx store.Tx) *experiments.Service {
	return &experiments.Service{Store: tx.Store, Queue: l.queue, MaxRuns: experiments.DefaultMaxRuns}
}

func (l *lab) request(fresh bool) experiments.Request {
	sweep := compare.Entry{Method: "dso-vam", Params: solver.Params{"alpha": "0.01 to 1 by 0.01"}}
	return experiments.Request{Problems: store.Selection{Problems: l.problems}, Design: compare.Design{Fresh: fresh, Entries: []compare.Entry{sweep}}}
}

func (l *lab) start(request experiments.Request) store.ExperimentID {
	id, err := l.service(store.Tx{Store: l.db}).Start(l.t.Context(), l.m, request)
	l.must(err)
	return id
}

func (l *lab) addQueued() { l.queued = l.start(l.request(true)) }

func (l *lab) addOlder() {
	for range olderExperiments {
		l.finished = l.start(l.request(true))
	}
}

func (l *lab) addFinished() {
	l.addOlder()
	l.finishAll()
}

// finishAll also vacuums, which takes no statistics of columns, so that dead rows are not
// counted as a plan's work.
func (l *lab) finishAll() {
	execSQL(l.t, l.db, `
		INSERT INTO run_results SELECT id, '' FROM runs WHERE job_id IS NOT NULL;
		UPDATE runs SET state = 'done', job_id = NULL, awaited_by = NULL, objective = id, solve_seconds = id, solver_version = '`+solver.Version+`',
			status = CASE method WHEN 'optimal' THEN 'optimal' ELSE 'feasible' END
		WHERE job_id IS NOT NULL;
		DELETE FROM river_job`)
	execSQL(l.t, l.db, `VACUUM runs, river_job`)
}

func (l *lab) analyze() {
	execSQL(l.t, l.db, `ANALYZE`)
}

// warmUp repeats the operations while there are only a few runs, until Postgres may settle
// on their plans.
func (l *lab) warmUp() {
	for _, op := range slices.Repeat(l.operations(), 6) {
		if op.name != "starting an experiment" {
			l.measure(op)
		}
	}
}

var errUndo = errors.New("undo")

// measure returns how many rows and blocks an operation touches, and undoes it.
func (l *lab) measure(op operation) int {
	ctx := l.t.Context()
	var before, after int
	const touched = `
		SELECT sum(pg_stat_get_xact_tuples_returned(oid) + pg_stat_get_xact_blocks_fetched(oid))::bigint
		FROM pg_class WHERE relnamespace = 'public'::regnamespace`
	l.compared = 0
	err := l.db.InTx(ctx, func(tx store.Tx) error {
		l.must(tx.Raw.QueryRow(ctx, touched).Scan(&before))
		l.must(second(tx.Raw.Exec(ctx, `SET LOCAL auto_explain.log_min_duration = 0`)))
		if err := op.do(tx); err != nil {
			return fmt.Errorf("%s: %w", op.name, err)
		}
		l.must(tx.Raw.QueryRow(ctx, touched).Scan(&after))
		return errUndo
	})
	if !errors.Is(err, errUndo) {
		l.t.Fatal(err)
	}
	return after - before + int(l.compared)
}

// planNode is a step of a plan that has run. A nested loop over rows that are in memory
// shows in no table's counters, only here.
type planNode struct {
	Loops    float64 `json:"Actual Loops"`
	Rejected float64 `json:"Rows Removed by Join Filter"`
	Plans    []planNode
}

func (n planNode) compared() float64 {
	total := n.Loops * n.Rejected
	for _, child := range n.Plans {
		total += child.compared()
	}
	return total
}

func (l *lab) readPlan(notice string) {
	if _, text, isPlan := strings.Cut(notice, "plan:"); isPlan {
		var explained struct{ Plan planNode }
		if err := json.Unmarshal([]byte(text), &explained); err != nil {
			l.t.Error(err)
		}
		l.compared += explained.Plan.compared()
	}
}
