package api

import (
	"cmp"
	"context"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/store"
)

type experimentState struct {
	ID    store.ExperimentID `json:"id"`
	Name  string             `json:"name"`
	State store.State        `json:"state" enum:"running,done,failed,cancelled" doc:"Running while any run is unfinished; then cancelled or failed if any run is."`
	Runs  store.RunCounts    `json:"runs"`
	SetID store.SetID        `json:"set_id,omitempty"`
	compare.Design
	Problems  int       `json:"problem_count"`
	CreatedBy string    `json:"created_by"`
	CreatedAt time.Time `json:"created_at"`
}

func experimentOf(e store.Experiment) experimentState {
	return experimentState{
		ID: e.ID, Name: e.Name, State: e.State, Runs: e.Runs, SetID: e.SetID, Design: e.Design,
		Problems: e.Problems, CreatedBy: e.CreatedBy, CreatedAt: e.CreatedAt,
	}
}

// ProblemChoice picks the problems to run on. It is exported because huma documents
// only such embedded types.
type ProblemChoice struct {
	SetID        store.SetID        `json:"set_id,omitempty"`
	ProblemIDs   []store.ProblemID  `json:"problem_ids,omitempty"`
	ExperimentID store.ExperimentID `json:"experiment_id,omitempty" doc:"Take the revisions that this experiment froze."`
	AllProblems  bool               `json:"all_problems,omitempty" doc:"Take every problem that is not archived."`
}

func (c ProblemChoice) selection() (store.Selection, error) {
	given := 0
	for _, set := range []bool{c.SetID != 0, len(c.ProblemIDs) > 0, c.ExperimentID != 0, c.AllProblems} {
		if set {
			given++
		}
	}
	if given != 1 {
		return store.Selection{}, fault.New(fault.Invalid, "choose the problems with exactly one of set_id, problem_ids, experiment_id and all_problems")
	}
	return store.Selection{Set: c.SetID, Problems: c.ProblemIDs, Experiment: c.ExperimentID}, nil
}

type newExperiment struct {
	Name string `json:"name,omitempty"`
	ProblemChoice
	compare.Design
	PresetIDs []store.PresetID `json:"preset_ids,omitempty"`
}

func (e newExperiment) request() (experiments.Request, error) {
	problems, err := e.selection()
	return experiments.Request{Name: e.Name, Problems: problems, Design: e.Design, Presets: e.PresetIDs}, err
}

func (a *API) estimateExperiment(ctx context.Context, m store.Member, in *body[newExperiment]) (*body[experiments.Size], error) {
	request, err := in.Body.request()
	if err != nil {
		return nil, err
	}
	size, err := a.Experiments.Estimate(ctx, m, request)
	return &body[experiments.Size]{size}, err
}

func (a *API) createExperiment(ctx context.Context, m store.Member, in *body[newExperiment]) (*body[experimentState], error) {
	request, err := in.Body.request()
	if err != nil {
		return nil, err
	}
	id, err := a.Experiments.Start(ctx, m, request)
	return a.experimentAfter(ctx, m, id, err)
}

// experimentAfter answers with an experiment, unless what was done to it failed.
func (a *API) experimentAfter(ctx context.Context, m store.Member, id store.ExperimentID, err error) (*body[experimentState], error) {
	if err != nil {
		return nil, err
	}
	found, err := a.Store.Experiment(ctx, m, id)
	return &body[experimentState]{experimentOf(found)}, err
}

type experimentPath struct {
	ID store.ExperimentID `path:"id"`
}

func (a *API) getExperiment(ctx context.Context, m store.Member, in *experimentPath) (*body[experimentState], error) {
	return a.experimentAfter(ctx, m, in.ID, nil)
}

func (a *API) cancelExperiment(ctx context.Context, m store.Member, in *experimentPath) (*body[experimentState], error) {
	_, err := a.Experiments.Cancel(ctx, m, in.ID)
	return a.experimentAfter(ctx, m, in.ID, err)
}

func (a *API) retryExperiment(ctx context.Context, m store.Member, in *experimentPath) (*body[experimentState], error) {
	_, err := a.Experiments.Retry(ctx, m, in.ID)
	return a.experimentAfter(ctx, m, in.ID, err)
}

func (a *API) repeatExperiment(ctx context.Context, m store.Member, in *experimentPath) (*body[experimentState], error) {
	repeat, err := a.Experiments.Repeat(ctx, m, in.ID)
	return a.experimentAfter(ctx, m, repeat, err)
}

type experimentPatch struct {
	Name string `json:"name"`
}

type updateExperimentInput struct {
	ID   store.ExperimentID `path:"id"`
	Body experimentPatch
}

func (a *API) updateExperiment(ctx context.Context, m store.Member, in *updateExperimentInput) (*body[experimentState], error) {
	return a.experimentAfter(ctx, m, in.ID, a.Store.RenameExperiment(ctx, m, in.ID, in.Body.Name))
}

func (a *API) deleteExperiment(ctx context.Context, m store.Member, in *experimentPath) (*struct{}, error) {
	return &struct{}{}, a.Store.DeleteExperiment(ctx, m, in.ID)
}

// ExperimentQuery is a search of experiments as it stands in an address. The page takes
// the same parameters as the API.
type ExperimentQuery struct {
	Search  string `query:"search" doc:"Text that the name must hold."`
	Problem string `query:"problem" doc:"The id of a problem that it ran on."`
	Set     string `query:"set" doc:"The id of the set that it ran on."`
	Method  string `query:"method" example:"dso-vam"`
	Params  string `query:"params" example:"alpha=0.6" doc:"Values that one of its settings must include."`
	Person  string `query:"person" doc:"The email address of whoever started it."`
	State   string `query:"state" enum:"running,done,failed,cancelled"`
	From    string `query:"from" doc:"The first day on which it may have started, in UTC, or an RFC 3339 time."`
	To      string `query:"to" doc:"The last such day, or the time before which it did."`
	Sort    string `query:"sort" enum:"newest,oldest,name,largest" default:"newest"`
}

// Filter reads the query. It tells reject of each parameter that is wrong.
func (q ExperimentQuery) Filter(reject func(name string, err error)) store.ExperimentFilter {
	runs := HistoryQuery{
		Problem: q.Problem, Set: q.Set, Method: q.Method, Params: q.Params, Person: q.Person, State: q.State, From: q.From, To: q.To,
	}.Search(reject)
	return store.ExperimentFilter{
		Search: q.Search, Problem: runs.Problem, Set: runs.Set, Method: runs.Method, Params: runs.Params, Person: runs.Person,
		State: runs.State, Since: runs.Since, Until: runs.Until, Order: store.ExperimentOrder(q.Sort),
	}
}

type listExperimentsInput struct {
	ExperimentQuery
	Window
}

type experimentList struct {
	Experiments []experimentState `json:"experiments" nullable:"false"`
	Total       int               `json:"total" doc:"How many match, on all pages."`
}

func (a *API) listExperiments(ctx context.Context, m store.Member, in *listExperimentsInput) (*body[experimentList], error) {
	var wrong error
	filter := in.Filter(func(name string, err error) {
		wrong = cmp.Or(wrong, fault.New(fault.Invalid, "query.%s: %w", name, err))
	})
	if wrong != nil {
		return nil, wrong
	}
	page, total, err := a.Store.Experiments(ctx, m, filter, in.Offset, in.Limit)
	return &body[experimentList]{experimentList{describeAll(page, experimentOf), total}}, err
}
