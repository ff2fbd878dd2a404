package api

import (
	"cmp"
	"context"
	"net/http"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/internal/study/tune"
	"github.com/hitchcock-solver/hitchcock/store"
)

type tuning struct {
	ID        store.TuningID `json:"id"`
	Name      string         `json:"name"`
	State     store.State    `json:"state" enum:"queued,running,done,failed,cancelled"`
	Progress  float64        `json:"progress,omitempty" doc:"The share of the search that is done, while it runs."`
	Failure   string         `json:"failure,omitempty"`
	SetID     store.SetID    `json:"set_id,omitempty"`
	Seed      int64          `json:"seed"`
	Settings  int            `json:"settings"`
	Training  int            `json:"training_count"`
	HeldOut   int            `json:"held_out_count"`
	CreatedBy string         `json:"created_by"`
	CreatedAt time.Time      `json:"created_at"`

	Result       *tune.Findings     `json:"training,omitempty" doc:"What the search found, with mean gaps on the training problems."`
	ExperimentID store.ExperimentID `json:"experiment_id,omitempty" doc:"The experiment that runs the best setting, the defaults and VAM on the held-out problems."`
	Report       *report.Digest     `json:"held_out,omitempty" doc:"That experiment's report so far. Lists leave it out."`
}

func tuningOf(t store.Tuning) tuning {
	return tuning{
		ID: t.ID, Name: t.Name, State: t.State, Progress: float64(t.Steps) / store.TuningSteps, Failure: t.Failure,
		SetID: t.SetID, Seed: t.Seed, Settings: t.Settings, Training: len(t.Training), HeldOut: len(t.HeldOut),
		CreatedBy: t.CreatedBy, CreatedAt: t.CreatedAt, Result: t.Result, ExperimentID: t.Experiment,
	}
}

// tuningAfter answers with a tuning, unless what was done to it failed.
func (a *API) tuningAfter(ctx context.Context, m store.Member, id store.TuningID, err error) (*body[tuning], error) {
	if err != nil {
		return nil, err
	}
	found, err := a.Experiments.Tuning(ctx, m, id)
	if err != nil {
		return nil, err
	}
	described := tuningOf(found.Tuning)
	if found.Test != nil {
		described.Report = new(found.Test.Digest())
	}
	return &body[tuning]{described}, nil
}

type newTuning struct {
	Name string `json:"name,omitempty"`
	ProblemChoice
	HeldOutPercent int    `json:"held_out_percent,omitempty" doc:"30, if left out."`
	Settings       int    `json:"settings,omitempty" doc:"How many to try. 200, if left out."`
	Seed           *int64 `json:"seed,omitempty" doc:"It fixes the split and the search. 1, if left out."`
}

func (a *API) createTuning(ctx context.Context, m store.Member, in *body[newTuning]) (*body[tuning], error) {
	problems, err := in.Body.selection()
	if err != nil {
		return nil, err
	}
	id, err := a.Experiments.StartTuning(ctx, m, experiments.TuningRequest{
		Name: in.Body.Name, Problems: problems, Seed: seedOr1(in.Body.Seed),
		HeldOutPercent: cmp.Or(in.Body.HeldOutPercent, experiments.DefaultHeldOutPercent),
		Settings:       cmp.Or(in.Body.Settings, experiments.DefaultSettings),
	})
	return a.tuningAfter(ctx, m, id, err)
}

type tuningList struct {
	Tunings []tuning `json:"tunings" nullable:"false"`
	Total   int      `json:"total"`
}

func (a *API) listTunings(ctx context.Context, m store.Member, in *Window) (*body[tuningList], error) {
	page, total, err := a.Store.Tunings(ctx, m, in.Offset, in.Limit)
	return &body[tuningList]{tuningList{describeAll(page, tuningOf), total}}, err
}

type tuningPath struct {
	ID store.TuningID `path:"id"`
}

func (a *API) getTuning(ctx context.Context, m store.Member, in *tuningPath) (*body[tuning], error) {
	return a.tuningAfter(ctx, m, in.ID, nil)
}

type trialsInput struct {
	ID     store.TuningID `path:"id"`
	Format string         `query:"format" enum:"csv,xlsx,tex,txt,json" default:"csv"`
}

func (a *API) exportTrials(w http.ResponseWriter, r *http.Request, m store.Member, in *trialsInput) error {
	found, err := a.Experiments.Tuning(r.Context(), m, in.ID)
	if err != nil {
		return err
	}
	return SendTrials(r.Context(), w, found, in.Format)
}

// SendTrials answers with the table of a tuning's trials. An empty format means CSV.
func SendTrials(ctx context.Context, w http.ResponseWriter, t experiments.Tuning, format string) error {
	trials, err := t.Trials()
	if err != nil {
		return err
	}
	return sendAsTables(ctx, w, "trials "+t.Name, format, trials.Table())
}

type convergenceInput struct {
	ID store.TuningID `path:"id"`
	ChartFormat
}

func (a *API) exportConvergence(w http.ResponseWriter, r *http.Request, m store.Member, in *convergenceInput) error {
	found, err := a.Experiments.Tuning(r.Context(), m, in.ID)
	if err != nil {
		return err
	}
	return SendConvergence(r.Context(), w, found, in.Format)
}

// SendConvergence answers with the chart of how a tuning converged. An empty format means SVG.
func SendConvergence(ctx context.Context, w http.ResponseWriter, t experiments.Tuning, format string) error {
	trials, err := t.Trials()
	if err != nil {
		return err
	}
	drawn := trials.Chart()
	return sendAsChart(ctx, w, drawn.Name+" "+t.Name, format, drawn.Drawing)
}

func (a *API) cancelTuning(ctx context.Context, m store.Member, in *tuningPath) (*body[tuning], error) {
	return a.tuningAfter(ctx, m, in.ID, a.Experiments.CancelTuning(ctx, m, in.ID))
}

func (a *API) retryTuning(ctx context.Context, m store.Member, in *tuningPath) (*body[tuning], error) {
	return a.tuningAfter(ctx, m, in.ID, a.Experiments.RetryTuning(ctx, m, in.ID))
}

func (a *API) deleteTuning(ctx context.Context, m store.Member, in *tuningPath) (*struct{}, error) {
	return &struct{}{}, a.Store.DeleteTuning(ctx, m, in.ID)
}
