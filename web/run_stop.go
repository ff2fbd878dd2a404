package web

import (
	"net/http"

	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// stopRun ends a search with its best plan, and leads to that plan.
func (s *Server) stopRun(w http.ResponseWriter, r *http.Request, m store.Member) error {
	run, err := s.runInPath(r, m)
	if err != nil {
		return err
	}
	stopped, err := runs.Stop(r.Context(), s.Queue, m, run)
	if err != nil {
		return err
	}
	flash := "Kept the search’s best plan."
	if run.IsFrontier() {
		flash = "Kept the corners of the last whole pass over the curve."
	}
	if !stopped {
		flash = "The run had already finished."
	}
	return s.redirect(w, r, view.RunPath(run.ID), flash)
}
