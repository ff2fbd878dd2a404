package api

import (
	"cmp"
	"context"
	"net/http"

	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

func (a *API) registerRestore() {
	register(a, operation{
		Pattern: "POST /api/v1/problems/{id}/revisions/{number}/restore", Access: endpoint.Editor, Limits: endpoint.Download, Status: http.StatusCreated,
		ID: "restore-revision", Summary: "Copy an old revision as the problem's next",
	}, a.restoreRevision)
}

type restoreRevisionInput struct {
	ID     store.ProblemID `path:"id"`
	Number int             `path:"number"`
	After  int             `query:"after" doc:"If given, the request fails with status 409 unless this is still the newest revision."`
}

func (a *API) restoreRevision(ctx context.Context, m store.Member, in *restoreRevisionInput) (*body[problem], error) {
	p, err := a.Store.Problem(ctx, m, in.ID)
	if err != nil {
		return nil, err
	}
	old, err := a.Store.RevisionByNumber(ctx, m, in.ID, in.Number)
	if err != nil {
		return nil, err
	}
	return problemBody(a.Store.RestoreRevision(ctx, m, old, cmp.Or(in.After, p.Newest.Number)))
}
