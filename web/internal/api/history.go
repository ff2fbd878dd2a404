package api

import (
	"cmp"
	"context"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/store"
)

type historyRequest struct {
	HistoryQuery
	Limit int `query:"limit" minimum:"1" maximum:"1000" default:"50"`
}

type runList struct {
	Runs     []run  `json:"runs" nullable:"false"`
	Previous string `json:"previous,omitempty" doc:"Pass it as before. It is absent on the first page."`
	Next     string `json:"next,omitempty" doc:"Pass it as after. It is absent on the last page."`
}

func (a *API) listRuns(ctx context.Context, m store.Member, in *historyRequest) (*body[runList], error) {
	var wrong error
	search := in.Search(func(name string, err error) {
		wrong = cmp.Or(wrong, fault.New(fault.Invalid, "query.%s: %w", name, err))
	})
	if wrong != nil {
		return nil, wrong
	}
	search.Limit = in.Limit
	page, err := a.Store.History(ctx, m, search)
	list := runList{Runs: make([]run, len(page.Runs)), Previous: page.Previous, Next: page.Next}
	for i, found := range page.Runs {
		list.Runs[i] = runOf(found)
	}
	return &body[runList]{list}, err
}

type queueState struct {
	Queued  int `json:"queued"`
	Running int `json:"running"`
	Failed  int `json:"failed"`
	Tunings int `json:"tunings" doc:"The tunings that wait or run."`
	Workers int `json:"workers" doc:"The live worker processes, which all teams share."`
}

func (a *API) getQueue(ctx context.Context, m store.Member, _ *struct{}) (*body[queueState], error) {
	backlog, err := a.Store.Backlog(ctx, m)
	return &body[queueState]{queueState(backlog)}, err
}
