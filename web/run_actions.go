package web

import (
	"fmt"
	"net/http"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func (s *Server) cancelRun(w http.ResponseWriter, r *http.Request, m store.Member) error {
	run, err := s.runInPath(r, m)
	if err != nil {
		return err
	}
	cancelled, err := s.Queue.Cancel(r.Context(), m, run.ID)
	if err != nil {
		return err
	}
	flash := "Cancelled the run."
	if cancelled == 0 {
		flash = "The run had already finished."
	}
	return s.redirect(w, r, referringPath(r, view.RunPath(run.ID)), flash)
}

func (s *Server) retryRun(w http.ResponseWriter, r *http.Request, m store.Member) error {
	run, err := s.runInPath(r, m)
	if err != nil {
		return err
	}
	retried, err := s.Queue.Retry(r.Context(), m, run.ID)
	if err != nil {
		return err
	}
	flash := "Queued the run again."
	if retried == 0 {
		flash = "The run needs no retry: it has neither failed nor been cancelled."
	}
	return s.redirect(w, r, referringPath(r, view.RunPath(run.ID)), flash)
}

// closeRunLane closes a lane in a new revision, solves that as the run did, and leads to what
// changed. Pages ask what if instead, and this stays for the programs that post to it.
func (s *Server) closeRunLane(w http.ResponseWriter, r *http.Request, m store.Member) error {
	ctx := r.Context()
	run, err := s.runInPath(r, m)
	if err != nil {
		return err
	}
	if run.Scenario != nil {
		return fault.New(fault.Conflict, "the run is a scenario's: add the lane to the scenario instead")
	}
	lane := problems.LaneID{Name: r.Form.Get("lane_name")}
	if _, err := fmt.Sscanf(r.PostForm.Get("lane"), "%d,%d", &lane.Source, &lane.Destination); err != nil {
		return fault.New(fault.Invalid, "choose a lane to close")
	}
	solved, err := s.Store.Revision(ctx, m, run.RevisionID)
	if err != nil {
		return err
	}
	edited, err := s.Problems.CloseLane(ctx, m, solved, lane)
	if err != nil {
		return s.handBackClosing(w, r, m, solved.ProblemID, err)
	}
	spec := run.RunSpec
	spec.RevisionID = edited.Newest.ID
	ids, err := s.enqueueWithOptimum(ctx, m, spec)
	if err != nil {
		return err
	}
	flash := fmt.Sprintf("The lane is closed in revision %d. Revision %d stays as it was.", edited.Newest.Number, solved.Number)
	return s.redirect(w, r, view.ComparePath(run.ID, ids[0]), flash)
}
