package store_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

// One request can add a hundred thousand runs, and workers change them all within a minute,
// so Postgres's statistics on runs are wrong whenever it matters. This test makes them wrong
// on purpose, and counts the work of every query on runs. It does not time them.

const (
	problemsInExperiment = 20
	runsInExperiment     = problemsInExperiment * 101
	// The team also has this many times as many older runs.
	olderExperiments = 5
)

// The most rows and blocks that an operation may touch, by what it is about.
const (
	aFew        = 600
	aBatch      = 100 * 120
	readingMany = runsInExperiment * 8
	writingMany = runsInExperiment * 150
)

func TestQueriesOnRunsNeedNoFreshStatistics(t *testing.T) {
	t.Parallel()
	// Each history ends with older experiments that are done, and one that waits.
	for name, history := range map[string]func(*lab){
		"never taken":            func(l *lab) { l.warmUp(); l.addFinished(); l.addQueued() },
		"taken of a few runs":    func(l *lab) { l.analyze(); l.warmUp(); l.addFinished(); l.addQueued() },
		"taken when all is done": func(l *lab) { l.addFinished(); l.analyze(); l.addQueued() },
		"taken when all waits":   func(l *lab) { l.addOlder(); l.analyze(); l.finishAll(); l.addQueued() },
		"taken of another team": func(l *lab) {
			l.addFinished()
			l.analyze()
			l.joinTeam("Newcomers")
			l.addFinished()
			l.addQueued()
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			l := newLab(t)
			history(l)
			for _, op := range l.operations() {
				if work := l.measure(op); work > op.most {
					t.Errorf("%s touched %d rows and blocks, and may touch %d", op.name, work, op.most)
				}
			}
		})
	}
}

type operation struct {
	name string
	most int
	do   func(store.Tx) error
}

func second[T any](_ T, err error) error        { return err }
func third[T, U any](_ T, _ U, err error) error { return err }

func (l *lab) operations() []operation {
	ctx, m := l.t.Context(), l.m
	var (
		done, waiting store.RunID
		job           store.JobID
		problem       store.ProblemID
		revision      store.RevisionID
		undone        []store.RunID
	)
	l.must(l.db.Pool().QueryRow(ctx, `
		SELECT id, job_id, problem_id, revision_id, (SELECT max(id) FROM runs WHERE state = 'done'),
			ARRAY(SELECT id FROM runs WHERE job_id IS NOT NULL)
		FROM runs ORDER BY id DESC LIMIT 1`).Scan(&waiting, &job, &problem, &revision, &done, &undone))
	history := func(f store.RunFilter, by store.RunKey) func(store.Tx) error {
		return func(tx store.Tx) error {
			return second(tx.History(ctx, m, store.RunSearch{RunFilter: f, Order: store.RunOrder{By: by, Descending: true}, Limit: 10}))
		}
	}
	list := func(f store.ExperimentFilter) func(store.Tx) error {
		return func(tx store.Tx) error { return third(tx.Experiments(ctx, m, f, 0, 1)) }
	}
	everything := readingMany * (olderExperiments + 1) / 2

	return []operation{
		{"a run", aFew, func(tx store.Tx) error { return second(tx.Run(ctx, m, waiting)) }},
		{"two runs", aFew, func(tx store.Tx) error { return second(tx.Runs(ctx, m, []store.RunID{done, waiting})) }},
		{"a result", aFew, func(tx store.Tx) error { return second(tx.RunResultJSON(ctx, m, done)) }},
		{"a kept sensitivity", aFew, func(tx store.Tx) error { return third(tx.KeptSensitivity(ctx, m, done)) }},
		{"keeping a sensitivity", aFew, func(tx store.Tx) error { return tx.KeepSensitivity(ctx, m, done, &solver.Sensitivity{}) }},
		{"a problem's runs", aFew, func(tx store.Tx) error { return second(tx.ProblemRuns(ctx, m, problem, 0, 10)) }},
		{"a problem's optima", aFew, func(tx store.Tx) error { return second(tx.OptimalRuns(ctx, m, problem, 1)) }},
		{"history", aFew, history(store.RunFilter{}, store.ByAge)},
		{"history by total", aFew, history(store.RunFilter{}, store.ByObjective)},
		{"history by time", aFew, history(store.RunFilter{}, store.BySeconds)},
		{"history of what waits", aFew, history(store.RunFilter{State: store.Queued}, store.ByAge)},
		{"history of failures", aFew, history(store.RunFilter{State: store.Failed}, store.ByAge)},
		{"history of a problem", readingMany, history(store.RunFilter{Problem: problem}, store.ByObjective)},
		{"history of an experiment", readingMany, history(store.RunFilter{Experiment: l.finished}, store.ByAge)},
		{"history of a parameter", readingMany, history(store.RunFilter{Params: solver.Params{"alpha": "0.5"}}, store.BySeconds)},
		{"the backlog", readingMany, func(tx store.Tx) error { return second(tx.Backlog(ctx, m)) }},
		{"the waiting runs", readingMany, func(tx store.Tx) error { return second(tx.RunIDsIn(ctx, m, store.Queued)) }},
		{"the vitals", readingMany, func(tx store.Tx) error { return second(tx.Vitals(ctx)) }},
		{"an experiment", readingMany, func(tx store.Tx) error { return second(tx.Experiment(ctx, m, l.queued)) }},
		{"a finished experiment", readingMany, func(tx store.Tx) error { return second(tx.Experiment(ctx, m, l.finished)) }},
		{"the newest experiment", readingMany, list(store.ExperimentFilter{})},
		{"running experiments", readingMany, list(store.ExperimentFilter{State: store.Running})},
		{"a problem's experiments", readingMany, list(store.ExperimentFilter{Problem: problem})},
		{"a report", readingMany, func(tx store.Tx) error { return second(tx.ExperimentData(ctx, m, l.queued)) }},
		{"an experiment's problems", readingMany, func(tx store.Tx) error { return second(tx.Subjects(ctx, m, store.Selection{Experiment: l.queued})) }},
		{"an experiment's undone runs", readingMany, func(tx store.Tx) error { return second(tx.UndoneRuns(ctx, m, l.queued)) }},
		{"brought-in methods", readingMany, func(tx store.Tx) error { return second(tx.BroughtMethods(ctx, m, []store.RevisionID{revision})) }},
		{"an experiment's brought-in methods", readingMany, func(tx store.Tx) error { return second(tx.ExperimentsBroughtMethods(ctx, m, l.queued)) }},
		{"reusing runs", everything, func(tx store.Tx) error { return second(l.service(tx).Estimate(ctx, m, l.request(false))) }},

		{"queueing a run", aFew, func(tx store.Tx) error {
			return second(l.queue.In(tx).Enqueue(ctx, m, store.RunSpec{RevisionID: revision}))
		}},
		{"ensuring an optimum", readingMany, func(tx store.Tx) error { return l.queue.In(tx).EnsureOptimum(ctx, m, revision, nil) }},
		{"cancelling a run", aFew, func(tx store.Tx) error { return second(l.queue.In(tx).Cancel(ctx, m, waiting)) }},
		{"keeping and stopping a search", aFew, func(tx store.Tx) error {
			plan := &solver.Result{Status: solver.Feasible, Objective: new(decimal.FromInt(7))}
			search := store.Search{Plan: plan, Milestones: []solver.Milestone{{Best: plan.Objective}}}
			return errors.Join(tx.KeepSearch(ctx, job, waiting, search), second(l.queue.In(tx).Stop(ctx, m, waiting)))
		}},
		{"a search, and ensuring one", readingMany, func(tx store.Tx) error {
			_, err := tx.Raw.Exec(ctx, `UPDATE revisions SET traits = '{"fixed_costs": true}' WHERE id = $1`, revision)
			ids, queueing := l.queue.In(tx).Enqueue(ctx, m, store.RunSpec{RevisionID: revision})
			if err := errors.Join(err, queueing); err != nil {
				return err
			}
			return errors.Join(second(tx.Run(ctx, m, ids[0])), l.queue.In(tx).EnsureOptimum(ctx, m, revision, nil))
		}},
		{"a baseline", readingMany, func(tx store.Tx) error {
			return errors.Join(l.queue.In(tx).EnsureBaseline(ctx, m, revision), third(tx.Baseline(ctx, m, revision)))
		}},
		{"the run to set a plan against", readingMany, func(tx store.Tx) error {
			return third(tx.BestRun(ctx, m, store.Run{RunSpec: store.RunSpec{RevisionID: revision}}))
		}},
		{"a scenario's life", aBatch, func(tx store.Tx) error {
			s, err := tx.CreateScenario(ctx, m, problem, "Same", scenario.Definition{})
			if err != nil {
				return err
			}
			spec := store.RunSpec{RevisionID: revision, Scenario: &store.RunScenario{ID: s.ID, Version: s.Version}}
			return errors.Join(second(l.queue.In(tx).Enqueue(ctx, m, spec)),
				second(tx.ScenarioRuns(ctx, m, revision, s)), second(tx.LastRevisionRun(ctx, m, s)), tx.DeleteScenario(ctx, m, s.ID))
		}},
		{"working a job", aBatch, func(tx store.Tx) error { return workJob(ctx, tx, job) }},
		{"starting an experiment", writingMany, func(tx store.Tx) error { return second(l.service(tx).Start(ctx, m, l.request(true))) }},
		{"cancelling and retrying", writingMany, func(tx store.Tx) error {
			return errors.Join(second(l.queue.In(tx).Cancel(ctx, m, undone...)), second(l.queue.In(tx).Retry(ctx, m, undone...)))
		}},
		{"deleting an experiment", writingMany, func(tx store.Tx) error { return tx.DeleteExperiment(ctx, m, l.queued) }},
		{"deleting a problem", writingMany, func(tx store.Tx) error { return tx.DeleteProblem(ctx, m, problem) }},
	}
}

// workJob makes a worker's queries, in its order.
func workJob(ctx context.Context, tx store.Tx, job store.JobID) error {
	started, err := tx.StartWork(ctx, store.RunWork, job)
	if err != nil {
		return err
	}
	ids, results := make([]store.RunID, len(started)), make([]store.PackedResult, len(started))
	for i, id := range started {
		ids[i] = store.RunID(id)
		if results[i], err = store.PackResult(ids[i], &solver.Result{Status: solver.Infeasible}); err != nil {
			return err
		}
	}
	return errors.Join(
		second(tx.RunSpecs(ctx, ids)),
		second(tx.HeldWork(ctx, store.RunWork, job)),
		tx.ReportProgress(ctx, store.RunWork, job, started[0], solver.Progress{}),
		tx.SetUpForWorker(ctx, time.Minute),
		second(tx.LockWork(ctx, store.RunWork, job)),
		tx.EndWork(ctx, store.RunWork, started[0], "It failed."),
		tx.SaveResults(ctx, results[1:]),
	)
}
