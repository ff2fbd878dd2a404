package web

import (
	"net/http"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func (s *Server) runInPath(r *http.Request, m store.Member) (store.Run, error) {
	id, err := endpoint.PathID[store.RunID](r, "id")
	if err != nil {
		return store.Run{}, err
	}
	return s.Store.Run(r.Context(), m, id)
}

func (s *Server) showRun(w http.ResponseWriter, r *http.Request, m store.Member) error {
	run, err := s.runInPath(r, m)
	if err != nil {
		return err
	}
	page := view.RunView{Run: run}
	if run.State == store.Done {
		if err := s.addPlan(r, m, &page); err != nil {
			return err
		}
	}
	return render(w, r, view.RunPage(page))
}

// addPlan reads what a finished run's page shows, which never includes a large table.
func (s *Server) addPlan(r *http.Request, m store.Member, page *view.RunView) (err error) {
	ctx := r.Context()
	if page.Result, err = runs.Result(ctx, s.Store, m, page.Run); err != nil {
		return err
	}
	solved, err := runs.SolvedBy(ctx, s.Store, m, page.Run)
	if err != nil {
		return err
	}
	page.Solved, page.Lines, page.Closed = solved.Revision, solved.Lines, solved.Closed
	if err := s.addMeasures(r, m, page); err != nil {
		return err
	}
	if err := s.addReview(r, m, page); err != nil {
		return err
	}
	problem, err := s.Store.Problem(ctx, m, page.ProblemID)
	page.Newest = problem.Newest.ID == page.RevisionID
	return err
}

// addMeasures has a frontier's page show the chosen corner's plan, and adds the best and worst case to an uncertain total.
func (s *Server) addMeasures(r *http.Request, m store.Member, page *view.RunView) (err error) {
	if page.Result.Corners != nil {
		page.Frontier = page.Result
		if page.Corner, err = runs.CornerNumbered(page.Frontier, r.Form.Get("corner")); err != nil {
			return err
		}
	}
	if page.Corner > 0 {
		if page.Result, err = runs.CornerPlan(r.Context(), s.Problems, m, page.Solved, page.Run, page.Frontier, page.Corner); err != nil {
			return err
		}
		page.Objective = page.Result.Objective
		page.Served, page.Unmet = page.Result.Demand()
	}
	if page.Result.UncertainTotal == nil {
		return nil
	}
	extremes, known, err := runs.Extremes(r.Context(), s.Store, m, page.Solved, page.Run)
	if known {
		page.Extremes = &extremes
	}
	return err
}

func (s *Server) showSteps(w http.ResponseWriter, r *http.Request, m store.Member) error {
	run, err := s.runInPath(r, m)
	if err != nil {
		return err
	}
	page := view.StepsView{Run: run, All: r.Form.Get("step") == "all"}
	page.Steps, err = runs.Steps(r.Context(), s.Store, m, run)
	if page.Refusal, err = fault.Refusal(err); err != nil {
		return err
	}
	// Text that is no number, like a number that is no step, leads to the nearest.
	number, _ := strconv.Atoi(r.Form.Get("step"))
	page.Number = max(1, min(number, len(page.Steps)))
	return render(w, r, view.StepsPage(page))
}

func (s *Server) showSensitivity(w http.ResponseWriter, r *http.Request, m store.Member) error {
	run, err := s.runInPath(r, m)
	if err != nil {
		return err
	}
	page := view.SensitivityView{Run: run}
	page.Sensitivity, err = runs.Sensitivity(r.Context(), s.Store, m, run)
	if page.Refusal, err = fault.Refusal(err); err != nil {
		return err
	}
	if page.Sensitivity != nil && run.Traits.Sites {
		solved, err := runs.SolvedBy(r.Context(), s.Store, m, run)
		if err != nil {
			return err
		}
		page.Sites = solved.Lines.Sites
	}
	return render(w, r, view.SensitivityPage(page))
}

func (s *Server) downloadResult(w http.ResponseWriter, r *http.Request, m store.Member) error {
	run, err := s.runInPath(r, m)
	if err != nil {
		return err
	}
	return s.SendResult(w, r, m, run)
}

func (s *Server) downloadFrontier(w http.ResponseWriter, r *http.Request, m store.Member) error {
	run, err := s.runInPath(r, m)
	if err != nil {
		return err
	}
	return s.SendFrontier(w, r, m, run)
}
