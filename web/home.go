package web

import (
	"net/http"

	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// homeRows is the length of each list on the home page.
const homeRows = 6

func (s *Server) showHome(w http.ResponseWriter, r *http.Request, m store.Member) (err error) {
	ctx := r.Context()
	var page view.Home
	if page.Backlog, err = s.Store.Backlog(ctx, m); err != nil {
		return err
	}
	if page.Running, err = s.firstRuns(ctx, m, store.Running, oldestFirst, homeRows); err != nil {
		return err
	}
	if page.Failed, err = s.firstRuns(ctx, m, store.Failed, store.NewestFirst, 1); err != nil {
		return err
	}
	if page.Latest, err = s.firstRuns(ctx, m, "", store.NewestFirst, homeRows); err != nil {
		return err
	}
	if page.Problems, _, err = s.Store.Problems(ctx, m, store.ProblemFilter{}, 0, homeRows); err != nil {
		return err
	}
	if page.Samples, err = s.Store.ProblemIDs(ctx, m, store.ProblemFilter{Tag: "sample"}); err != nil {
		return err
	}
	if page.Experiments, _, err = s.Store.Experiments(ctx, m, store.ExperimentFilter{}, 0, homeRows); err != nil {
		return err
	}
	if page.Tunings, err = s.Store.UnfinishedTunings(ctx, m, homeRows); err != nil {
		return err
	}
	return render(w, r, view.HomePage(page))
}
