// Package runs looks into finished runs, and stops searches, for pages and the API.
// Steps and sensitivity are worked out on request, so that a run costs nothing for
// them unless someone asks.
package runs

import (
	"context"
	"encoding/json"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
	"github.com/hitchcock-solver/hitchcock/store"
)

// lightResultLines is the most sites whose plan is unpacked in a moment.
const lightResultLines = 50_000

func awaitTurnFor(ctx context.Context, run store.Run) error {
	if run.Sources+run.Traits.Hubs+run.Destinations <= lightResultLines {
		return nil
	}
	return fair.Heavy(ctx)
}

// Result returns a finished run's result. A large one is heavy work.
func Result(ctx context.Context, db *store.Store, m store.Member, run store.Run) (*solver.Result, error) {
	if err := awaitTurnFor(ctx, run); err != nil {
		return nil, err
	}
	return db.RunResult(ctx, m, run.ID)
}

// ResultJSON is [Result], still encoded.
func ResultJSON(ctx context.Context, db *store.Store, m store.Member, run store.Run) (json.RawMessage, error) {
	if err := awaitTurnFor(ctx, run); err != nil {
		return nil, err
	}
	return db.RunResultJSON(ctx, m, run.ID)
}

// Stop is [jobs.Queue.Stop], which unpacks the kept plan. A large one is heavy work.
func Stop(ctx context.Context, queue *jobs.Queue, m store.Member, run store.Run) (stopped bool, err error) {
	if err := awaitTurnFor(ctx, run); err != nil {
		return false, err
	}
	return queue.Stop(ctx, m, run.ID)
}

// Steps solves a finished run's problem again with the trace on. The methods are
// deterministic, so these are the steps that the run took, unless a release has corrected its total.
func Steps(ctx context.Context, db *store.Store, m store.Member, run store.Run) ([]trace.Step, error) {
	if err := checkDone(run); err != nil {
		return nil, err
	}
	if run.IsFrontier() {
		return nil, fault.New(fault.Conflict, "a frontier is made of many solves, and has no steps")
	}
	if run.BroughtIn {
		return nil, fault.New(fault.Conflict, "this plan was brought in, so its steps are not known")
	}
	method, err := solver.FindMethod(run.Method)
	if err != nil {
		return nil, err
	}
	if err := method.CheckTrace(run.Sources, run.Destinations); err != nil {
		return nil, fault.Mark(fault.Conflict, err)
	}
	if run.TimedOut {
		return nil, fault.New(fault.Conflict, "this run was cut short; run it again to see its steps")
	}
	problem, err := problemOf(ctx, db, m, run)
	if err != nil {
		return nil, err
	}
	options := solver.Options{Method: run.Method, Params: run.Params, Trace: true}
	if run.From != 0 {
		if options.From, err = db.StartingPlan(ctx, run.From); err != nil {
			return nil, err
		}
	}
	result, err := solver.Solve(ctx, problem, options)
	if err != nil {
		return nil, err
	}
	if now, then := result.Objective, run.Objective; now == nil != (then == nil) || now != nil && !now.Equal(*then) {
		return nil, fault.New(fault.Conflict, "another version of the solver gave this run its plan; run it again to see its steps")
	}
	return result.Steps, nil
}

// lightAnalysis is the most work, in lines times lanes, that takes only a moment.
const lightAnalysis = 1_000_000

// Sensitivity analyses a run whose plan is proved optimal. A large one is analysed once.
func Sensitivity(ctx context.Context, db *store.Store, m store.Member, run store.Run) (*solver.Sensitivity, error) {
	if err := checkDone(run); err != nil {
		return nil, err
	}
	if run.Status != solver.Optimal {
		return nil, fault.New(fault.Conflict, "sensitivity needs a plan that is proved optimal, and this result is %s", run.Status)
	}
	revision, err := db.Revision(ctx, m, run.RevisionID)
	if err != nil {
		return nil, err
	}
	if err := solver.CheckAnalyzable(revision.Sources+revision.Traits.Hubs, revision.Destinations, revision.OpenLanes); err != nil {
		return nil, fault.Mark(fault.Conflict, err)
	}
	if revision.Sites()*revision.OpenLanes <= lightAnalysis {
		return analyze(ctx, db, m, run)
	}
	sensitivity, kept, err := db.KeptSensitivity(ctx, m, run.ID)
	if kept || err != nil {
		return sensitivity, err
	}
	if err := fair.Heavy(ctx); err != nil {
		return nil, err
	}
	// Whoever had the turn before may have asked for the same.
	if sensitivity, kept, err = db.KeptSensitivity(ctx, m, run.ID); kept || err != nil {
		return sensitivity, err
	}
	if sensitivity, err = analyze(ctx, db, m, run); err != nil {
		return nil, err
	}
	return sensitivity, db.KeepSensitivity(ctx, m, run.ID, sensitivity)
}

func analyze(ctx context.Context, db *store.Store, m store.Member, run store.Run) (*solver.Sensitivity, error) {
	problem, err := problemOf(ctx, db, m, run)
	if err != nil {
		return nil, err
	}
	result, err := db.RunResult(ctx, m, run.ID)
	if err != nil {
		return nil, err
	}
	return solver.Analyze(ctx, problem, result)
}

func checkDone(run store.Run) error {
	if run.State != store.Done {
		return fault.New(fault.Conflict, "the run has no result: its state is %s", run.State)
	}
	return nil
}
