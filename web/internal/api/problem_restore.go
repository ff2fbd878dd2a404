package api

import (
	"cmp"
	"context"

	"github.com/hitchcock-solver/hitchcock/store"
)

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
