package api

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

type run struct {
	ID               store.RunID      `json:"id"`
	State            store.State      `json:"state" enum:"queued,running,done,failed,cancelled"`
	ProblemID        store.ProblemID  `json:"problem_id"`
	ProblemName      string           `json:"problem_name"`
	Revision         int              `json:"revision"`
	ScenarioID       store.ScenarioID `json:"scenario_id,omitempty"`
	ScenarioName     string           `json:"scenario_name,omitempty"`
	Changes          scenario.Changes `json:"changes,omitempty" doc:"What the scenario changed when the run was queued."`
	Method           string           `json:"method"`
	Params           solver.Params    `json:"params" doc:"Every parameter of the method, defaults too."`
	BroughtIn        bool             `json:"brought_in,omitempty" doc:"The plan came from elsewhere, and the method is what its sender calls it."`
	FromRunID        store.RunID      `json:"from_run_id,omitempty" doc:"The run whose plan this one began from."`
	TimeLimitSeconds float64          `json:"time_limit_seconds,omitempty"`
	CreatedBy        string           `json:"created_by"`
	CreatedAt        time.Time        `json:"created_at"`
	StartedAt        time.Time        `json:"started_at,omitzero"`
	FinishedAt       time.Time        `json:"finished_at,omitzero"`

	Progress *runProgress `json:"progress,omitempty" doc:"Present while the run is running."`
	Search   *runSearch   `json:"search,omitempty" doc:"Present for the method optimal on a problem with fixed costs, single sourcing or a limit on open sites."`
	Failure  string       `json:"failure,omitempty" doc:"Why the run failed."`

	Status       solver.Status    `json:"status,omitempty" enum:"optimal,feasible,infeasible"`
	Objective    *decimal.Decimal `json:"objective,omitempty"`
	ServedDemand *decimal.Decimal `json:"served_demand,omitempty" doc:"Present with the objective, or a search's best. A lower total that serves less is no saving."`
	UnmetDemand  *decimal.Decimal `json:"unmet_demand,omitempty" doc:"Present with served_demand. The result says where."`
	SolveSeconds float64          `json:"solve_seconds,omitempty"`
	Pivots       *int64           `json:"pivots,omitempty"`
	Optimum      *decimal.Decimal `json:"optimum,omitempty" doc:"The best total of the revision, or of the scenario on it, by the same weights and ranking, once any run has proved it."`
	Gap          *float64         `json:"gap,omitempty" doc:"How much worse the objective is than the optimum, as a fraction of it."`
	Result       storedResult     `json:"result,omitempty"`
}

type runProgress struct {
	Phase          solver.Phase `json:"phase" enum:"loading,preparing,shipping,rerouting,pivoting,searching,tracing,verifying"`
	Steps          int64        `json:"steps" doc:"The cells filled while shipping, the nodes explored while searching, the corners found while tracing, and otherwise the pivots."`
	ElapsedSeconds float64      `json:"elapsed_seconds"`
}

type runSearch struct {
	Best    *decimal.Decimal `json:"best,omitempty" doc:"The total of the best plan so far, which is stored."`
	Bound   *decimal.Decimal `json:"bound,omitempty" doc:"What no plan can beat."`
	Gap     *decimal.Decimal `json:"gap,omitempty" doc:"The distance between best and bound, as a fraction of best."`
	Stopped bool             `json:"stopped,omitempty" doc:"The best plan was made the result before the search could end."`
}

// storedResult is a [solver.Result] that is passed on without being decoded.
type storedResult json.RawMessage

func (r storedResult) MarshalJSON() ([]byte, error) { return r, nil }

func (storedResult) Schema(schemas huma.Registry) *huma.Schema {
	return schemas.Schema(reflect.TypeFor[solver.Result](), true, "")
}

// runOf describes a run, without its result.
func runOf(r store.Run) run {
	described := run{
		ID: r.ID, State: r.State, ProblemID: r.ProblemID, ProblemName: r.ProblemName, Revision: r.Revision,
		Method: r.Method, Params: r.Params, BroughtIn: r.BroughtIn, FromRunID: r.From, TimeLimitSeconds: r.TimeLimit.Seconds(),
		CreatedBy: r.CreatedBy, CreatedAt: r.CreatedAt, StartedAt: r.StartedAt, FinishedAt: r.FinishedAt,
		Failure: r.Failure, Status: r.Status, Objective: r.Objective, SolveSeconds: r.SolveSeconds,
		Pivots: r.Pivots, Optimum: r.Optimum,
	}
	if s := r.Scenario; s != nil {
		described.ScenarioID, described.ScenarioName, described.Changes = s.ID, s.Name, s.Changes
	}
	if cmp.Or(r.Objective, r.Best) != nil {
		described.ServedDemand, described.UnmetDemand = &r.Served, &r.Unmet
	}
	if r.State == store.Running {
		described.Progress = &runProgress{
			Phase: cmp.Or(r.Progress.Phase, jobs.Loading), Steps: r.Progress.Steps, ElapsedSeconds: r.Progress.Elapsed.Seconds(),
		}
	}
	if r.IsSearch() {
		described.Search = &runSearch{Best: r.Best, Bound: r.Bound, Stopped: r.Stopped}
		if gap, known := r.Standing().Gap(); known {
			described.Search.Gap = &gap
		}
	}
	if r.Objective != nil && r.Optimum != nil {
		if gap, ok := compare.Gap(r.Sense, *r.Objective, *r.Optimum); ok {
			described.Gap = &gap
		}
	}
	return described
}

type newRun struct {
	ProblemID        store.ProblemID  `json:"problem_id"`
	Revision         int              `json:"revision,omitempty" minimum:"1" maximum:"2147483647" doc:"The newest, if left out."`
	ScenarioID       store.ScenarioID `json:"scenario_id,omitempty" doc:"One of the problem's scenarios, whose changes are made first."`
	Method           string           `json:"method,omitempty" doc:"The method's id; optimal if left out. Or frontier, with the parameter measures, as in cost,co2."`
	Params           solver.Params    `json:"params,omitempty" doc:"The method's own, and weights, ranking and lean."`
	FromRunID        store.RunID      `json:"from_run_id,omitempty" doc:"For modi: a run of the same revision, whose plan it begins from."`
	TimeLimitSeconds float64          `json:"time_limit_seconds,omitempty" minimum:"0" maximum:"2592000" doc:"A run that reaches it keeps its plan if it has one, and otherwise fails. 0 is no limit, or 60 for a search."`
	WithOptimum      bool             `json:"with_optimum,omitempty" doc:"Also queue the exact method if the optimum is not known, so that the run gets a gap."`
}

type createdRun struct {
	Location string `header:"Location"`
	Body     run
}

func (a *API) createRun(ctx context.Context, m store.Member, in *body[newRun]) (*createdRun, error) {
	_, revision, err := a.problemAndRevision(ctx, m, in.Body.ProblemID, in.Body.Revision)
	if err != nil {
		return nil, err
	}
	spec := store.RunSpec{
		RevisionID: revision.ID, Method: in.Body.Method, Params: in.Body.Params, From: in.Body.FromRunID,
		TimeLimit: time.Duration(math.Ceil(in.Body.TimeLimitSeconds*1e6)) * time.Microsecond,
	}
	if in.Body.ScenarioID != 0 {
		if spec.Scenario, err = a.Scenarios.ForRun(ctx, m, in.Body.ScenarioID, revision); err != nil {
			return nil, err
		}
	}
	// In one transaction, the answer has the run as it was queued.
	var created store.Run
	err = a.Store.InTx(ctx, func(tx store.Tx) error {
		ids, err := runs.Enqueue(ctx, tx, a.Queue, m, in.Body.WithOptimum, spec)
		if err == nil {
			created, err = tx.Run(ctx, m, ids[0])
		}
		return err
	})
	return &createdRun{Location: fmt.Sprintf("%sruns/%d", prefix, created.ID), Body: runOf(created)}, err
}

type runPath struct {
	ID store.RunID `path:"id"`
}

type runQuery struct {
	ID     store.RunID `path:"id"`
	Wait   float64     `query:"wait" minimum:"0" maximum:"60" doc:"Wait up to this many seconds for the run to finish."`
	Result bool        `query:"result" default:"true" doc:"Whether to include the result, which can be large."`
}

func (a *API) getRun(ctx context.Context, m store.Member, in *runQuery) (*body[run], error) {
	found, err := a.awaitRun(ctx, m, in.ID, time.Duration(in.Wait*float64(time.Second)))
	if err != nil {
		return nil, err
	}
	described := runOf(found)
	if found.State == store.Done && in.Result {
		result, err := runs.ResultJSON(ctx, a.Store, m, found)
		if err != nil {
			return nil, err
		}
		described.Result = storedResult(result)
	}
	return &body[run]{described}, nil
}

// awaitRun returns a run once it is finished, the time is up or the server stops.
func (a *API) awaitRun(ctx context.Context, m store.Member, id store.RunID, patience time.Duration) (store.Run, error) {
	if patience > 0 {
		waiting, stop := context.WithTimeout(ctx, patience)
		defer stop()
		defer context.AfterFunc(a.limiter.Stopping, stop)()
		if found, err := a.Changes.AwaitRun(waiting, m, id); waiting.Err() == nil {
			return found, err
		}
		// The wait may have ended without the request's turn.
		if err := fair.Light(ctx, m.TeamID); err != nil {
			return store.Run{}, err
		}
	}
	return a.Store.Run(ctx, m, id)
}

func (a *API) cancelRun(ctx context.Context, m store.Member, in *runPath) (*body[run], error) {
	if _, err := a.Queue.Cancel(ctx, m, in.ID); err != nil {
		return nil, err
	}
	found, err := a.Store.Run(ctx, m, in.ID)
	return &body[run]{runOf(found)}, err
}

func (a *API) stopRun(ctx context.Context, m store.Member, in *runPath) (*body[run], error) {
	found, err := a.Store.Run(ctx, m, in.ID)
	if err != nil {
		return nil, err
	}
	if _, err := runs.Stop(ctx, a.Queue, m, found); err != nil {
		return nil, err
	}
	found, err = a.Store.Run(ctx, m, in.ID)
	return &body[run]{runOf(found)}, err
}

func (a *API) retryRun(ctx context.Context, m store.Member, in *runPath) (*body[run], error) {
	retried, err := a.Queue.Retry(ctx, m, in.ID)
	if err != nil {
		return nil, err
	}
	found, err := a.Store.Run(ctx, m, in.ID)
	if err == nil && retried == 0 {
		err = fault.New(fault.Conflict, "only a failed or cancelled run can be retried, and this one is %s", found.State)
	}
	return &body[run]{runOf(found)}, err
}
