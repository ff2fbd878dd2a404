package web

import (
	"context"
	"net/http"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// queueRows is how many runs of each state the queue's page lists.
const queueRows = 10

var oldestFirst = store.RunOrder{By: store.ByAge}

func (s *Server) showQueue(w http.ResponseWriter, r *http.Request, m store.Member) (err error) {
	ctx := r.Context()
	var page view.Queue
	if page.Backlog, err = s.Store.Backlog(ctx, m); err != nil {
		return err
	}
	if page.Running, err = s.firstRuns(ctx, m, store.Running, oldestFirst, queueRows); err != nil {
		return err
	}
	if page.Waiting, err = s.firstRuns(ctx, m, store.Queued, oldestFirst, queueRows); err != nil {
		return err
	}
	if page.Failed, err = s.firstRuns(ctx, m, store.Failed, store.NewestFirst, queueRows); err != nil {
		return err
	}
	if page.Workers, err = s.Store.LiveWorkers(ctx); err != nil {
		return err
	}
	if page.Tunings, err = s.Store.UnfinishedTunings(ctx, m, queueRows); err != nil {
		return err
	}
	return render(w, r, view.QueuePage(page))
}

// firstRuns returns runs in one state, or in any if the state is empty.
func (s *Server) firstRuns(ctx context.Context, m store.Member, state store.State, order store.RunOrder, limit int) ([]store.Run, error) {
	page, err := s.Store.History(ctx, m, store.RunSearch{RunFilter: store.RunFilter{State: state}, Order: order, Limit: limit})
	return page.Runs, err
}

func (s *Server) cancelWaiting(w http.ResponseWriter, r *http.Request, m store.Member) error {
	return s.changeAllRuns(w, r, m, store.Queued, s.Queue.Cancel, "Cancelled")
}

func (s *Server) retryFailed(w http.ResponseWriter, r *http.Request, m store.Member) error {
	return s.changeAllRuns(w, r, m, store.Failed, s.Queue.Retry, "Retrying")
}

// runsChange changes some of a team's runs, and counts those that it did.
type runsChange func(context.Context, store.Member, ...store.RunID) (int, error)

func (s *Server) changeAllRuns(w http.ResponseWriter, r *http.Request, m store.Member, state store.State, change runsChange, verb string) error {
	ids, err := s.Store.RunIDsIn(r.Context(), m, state)
	if err != nil {
		return err
	}
	changed, err := change(r.Context(), m, ids...)
	if err != nil {
		return err
	}
	return s.redirect(w, r, "/queue", verb+" "+numfmt.Count(changed, "run")+".")
}
