package api

import (
	"cmp"
	"context"
	"net/http"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/present/chart"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

func (s Services) cornerPlan(ctx context.Context, m store.Member, of store.Run, frontier *solver.Result, number string) (*solver.Result, error) {
	corner, err := runs.CornerNumbered(frontier, number)
	if err != nil {
		return nil, err
	}
	solved, err := s.Store.Revision(ctx, m, of.RevisionID)
	if err != nil {
		return nil, err
	}
	return runs.CornerPlan(ctx, s.Problems, m, solved, of, frontier, corner)
}

type frontierQuery struct {
	ID     store.RunID `path:"id"`
	Format string      `query:"format" enum:"csv,xlsx,tex,txt,json,svg,pdf,png" default:"csv"`
}

func (a *API) downloadFrontier(w http.ResponseWriter, r *http.Request, m store.Member, in *frontierQuery) error {
	found, err := a.Store.Run(r.Context(), m, in.ID)
	if err != nil {
		return err
	}
	return a.SendFrontier(w, r, m, found)
}

// SendFrontier answers with a frontier's table of corners or its chart, as the query parameter "format" says.
func (s Services) SendFrontier(w http.ResponseWriter, r *http.Request, m store.Member, of store.Run) error {
	result, err := runs.Result(r.Context(), s.Store, m, of)
	if err != nil {
		return err
	}
	if result.Corners == nil {
		return fault.New(fault.Conflict, "the run has no corners: it is not a frontier, or found no plan")
	}
	frontier := results.FrontierOf(results.StyleFor(of.Units), result)
	name, formatName := runs.OriginOf(of).Title()+" "+compare.Name(of.Method, of.Params), cmp.Or(r.URL.Query().Get("format"), "csv")
	if format, err := datatable.FindFormat(formatName); err == nil {
		endpoint.Attach(w, name, format.Name, format.MediaType)
		return format.Write(r.Context(), w, frontier.Table())
	}
	format, err := chart.FindFormat(formatName)
	if err != nil {
		return fault.New(fault.Invalid, "a frontier cannot be downloaded as %.20q", formatName)
	}
	drawing, drawn := frontier.Draw(-1)
	if !drawn {
		return fault.New(fault.Conflict, "the frontier's totals are too large to draw")
	}
	endpoint.Attach(w, name, format.Name, format.MediaType)
	return format.Write(w, drawing)
}

func frontierMediaTypes() (types []string) {
	for _, format := range datatable.Formats {
		types = append(types, format.MediaType)
	}
	for _, format := range chart.Formats {
		types = append(types, format.MediaType)
	}
	return types
}
