package api

import (
	"context"
	"net/http"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

const jsonLinesType = "application/jsonl"

func (a *API) downloadSet(w http.ResponseWriter, r *http.Request, m store.Member, in *setPath) error {
	set, err := a.Store.Set(r.Context(), m, in.ID)
	if err != nil {
		return err
	}
	return SendSet(r.Context(), w, a.Experiments, m, set)
}

// SendSet answers with a set as one file.
func SendSet(ctx context.Context, w http.ResponseWriter, service *experiments.Service, m store.Member, set store.Set) error {
	endpoint.Attach(w, set.Name, "jsonl", jsonLinesType)
	return service.WriteSet(ctx, m, w, set.ID)
}

type setPlansInput struct {
	ID      store.SetID `path:"id"`
	Method  string      `query:"method" doc:"The name of the method that made the plans. It is needed, here or as a field of the form."`
	Weights string      `query:"weights" example:"cost:1,co2:0.05" doc:"Price the plans by this weighted sum of measures."`
	Ranking string      `query:"ranking" doc:"Price uncertain costs by this ranking."`
	Lean    string      `query:"lean" doc:"The lean of the ranking blend."`
}

func (a *API) uploadSetPlans(w http.ResponseWriter, r *http.Request, m store.Member, in *setPlansInput) error {
	if _, err := a.Store.Set(r.Context(), m, in.ID); err != nil {
		return err
	}
	var files problems.Upload
	defer files.Close()
	if err := receive(r, &files); err != nil {
		return err
	}
	upload, err := a.Experiments.UploadPlans(r.Context(), m, in.ID, &files)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusCreated, upload)
}

type withdrawalInput struct {
	ID     store.SetID        `path:"id"`
	Upload store.PlanUploadID `query:"upload" doc:"The id in the answer to the upload. It is needed."`
}

func (a *API) withdrawSetPlans(ctx context.Context, m store.Member, in *withdrawalInput) (*struct{}, error) {
	if _, err := a.Store.Set(ctx, m, in.ID); err != nil {
		return nil, err
	}
	if in.Upload == 0 {
		return nil, fault.New(fault.Invalid, "name the upload by its id, as in ?upload=1")
	}
	return &struct{}{}, a.Store.WithdrawPlans(ctx, m, in.ID, in.Upload)
}
