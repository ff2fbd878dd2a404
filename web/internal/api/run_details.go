package api

import (
	"cmp"
	"context"
	"net/http"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

type methodList struct {
	Methods         []solver.Method `json:"methods"`
	CriterionParams []solver.Param  `json:"criterion_params" doc:"What every method takes, for lanes with measures or uncertain costs."`
}

func (*API) listMethods(context.Context, store.Member, *struct{}) (*body[methodList], error) {
	return &body[methodList]{methodList{solver.Methods(), solver.CriterionParams()}}, nil
}

type stepList struct {
	Steps []trace.Step `json:"steps"`
}

func (a *API) getSteps(ctx context.Context, m store.Member, in *runPath) (*body[stepList], error) {
	found, err := a.Store.Run(ctx, m, in.ID)
	if err != nil {
		return nil, err
	}
	steps, err := runs.Steps(ctx, a.Store, m, found)
	return &body[stepList]{stepList{steps}}, err
}

func (a *API) getSensitivity(ctx context.Context, m store.Member, in *runPath) (*body[*solver.Sensitivity], error) {
	found, err := a.Store.Run(ctx, m, in.ID)
	if err != nil {
		return nil, err
	}
	sensitivity, err := runs.Sensitivity(ctx, a.Store, m, found)
	return &body[*solver.Sensitivity]{sensitivity}, err
}

type changesQuery struct {
	ID   store.RunID `path:"id"`
	From store.RunID `query:"from" required:"true" doc:"The run to compare with, whose plan is the one before."`
}

func (a *API) getChanges(ctx context.Context, m store.Member, in *changesQuery) (*body[results.Changes], error) {
	pair, err := a.Store.Runs(ctx, m, []store.RunID{in.From, in.ID})
	if err != nil {
		return nil, err
	}
	changes, err := runs.Changes(ctx, a.Store, a.Problems, m, pair[0], pair[1])
	return &body[results.Changes]{changes}, err
}

type resultQuery struct {
	ID     store.RunID `path:"id"`
	Format string      `query:"format" enum:"json,csv,xlsx" default:"json"`
	Corner int         `query:"corner" minimum:"1" doc:"For a frontier, the corner whose plan to send, from 1."`
}

func (a *API) downloadResult(w http.ResponseWriter, r *http.Request, m store.Member, in *resultQuery) error {
	found, err := a.Store.Run(r.Context(), m, in.ID)
	if err != nil {
		return err
	}
	return a.SendResult(w, r, m, found)
}

// SendResult answers with a run's result as a file, of the kind that the query
// parameter "format" names. For a frontier, the parameter "corner" picks a plan.
func (s Services) SendResult(w http.ResponseWriter, r *http.Request, m store.Member, of store.Run) error {
	kind := cmp.Or(format.Kind(r.URL.Query().Get("format")), format.JSON)
	if !slices.Contains(format.ResultKinds(), kind) {
		return fault.New(fault.Invalid, "a result cannot be downloaded as %.20q", kind)
	}
	// The scenario comes before the method, as a long name is cut at its end.
	name := runs.OriginOf(of).Title() + " " + compare.Name(of.Method, of.Params)
	result, err := runs.Result(r.Context(), s.Store, m, of)
	if err != nil {
		return err
	}
	if number := r.URL.Query().Get("corner"); number != "" {
		if result, err = s.cornerPlan(r.Context(), m, of, result, number); err != nil {
			return err
		}
		name = "Corner " + number + " " + name
	}
	if kind == format.XLSX {
		book, err := runs.WorkbookOf(r.Context(), s.Store, m, of, result)
		if err != nil {
			return err
		}
		endpoint.Attach(w, name, string(kind), kind.MediaType())
		return problems.FaultOf(book.Write(r.Context(), w))
	}
	endpoint.Attach(w, name, string(kind), kind.MediaType())
	return problems.FaultOf(format.WriteResultContext(r.Context(), w, kind, result))
}

func resultMediaTypes() (types []string) {
	for _, kind := range format.ResultKinds() {
		types = append(types, kind.MediaType())
	}
	return types
}
