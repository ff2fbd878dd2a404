package web

import (
	"fmt"
	"net/http"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/service/scenarios"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// scenarioInRequest returns the path's scenario and its problem. The revision is the one in the field
// "revision", or else the latest that the scenario was run on, or else the newest.
func (s *Server) scenarioInRequest(r *http.Request, m store.Member) (found store.Scenario, p store.Problem, on store.Revision, err error) {
	ctx := r.Context()
	id, err := endpoint.PathID[store.ScenarioID](r, "id")
	if err == nil {
		found, err = s.Store.Scenario(ctx, m, id)
	}
	if err == nil {
		p, err = s.Store.Problem(ctx, m, found.ProblemID)
	}
	if err != nil {
		return found, p, on, err
	}
	// Text that is no number finds no revision.
	number, _ := strconv.Atoi(r.Form.Get("revision"))
	if r.Form.Get("revision") == "" {
		if number, err = s.Store.LastRevisionRun(ctx, m, found); err != nil || number == 0 {
			return found, p, p.Newest, err
		}
	}
	on, err = s.Store.RevisionByNumber(ctx, m, p.ID, number)
	return found, p, on, err
}

// comparisonInRequest compares the scenarios that the query ticks, or else all. It also returns all that the problem has.
func (s *Server) comparisonInRequest(r *http.Request, m store.Member) (scenarios.Comparison, []store.Scenario, error) {
	p, revision, err := s.revisionInRequest(r, m)
	if err != nil {
		return scenarios.Comparison{}, nil, err
	}
	ids, err := tickedIDs[store.ScenarioID](r.Form, "scenario")
	if err != nil {
		return scenarios.Comparison{}, nil, err
	}
	return s.Scenarios.CompareChosen(r.Context(), m, p, revision, ids)
}

func (s *Server) showScenarios(w http.ResponseWriter, r *http.Request, m store.Member) error {
	comparison, all, err := s.comparisonInRequest(r, m)
	if err != nil {
		return err
	}
	editor, err := s.scenarioEditor(r, m, comparison.Problem, comparison.Revision, scenarios.Form{}.WithoutBlanks())
	if err != nil {
		return err
	}
	return render(w, r, view.ScenariosPage(comparison, all, editor))
}

func (s *Server) downloadScenarios(w http.ResponseWriter, r *http.Request, m store.Member) error {
	comparison, _, err := s.comparisonInRequest(r, m)
	if err != nil {
		return err
	}
	return s.SendComparison(w, r, m, comparison)
}

// runScenarios runs those of the compared scenarios that apply to the revision. The page names the others' faults.
func (s *Server) runScenarios(w http.ResponseWriter, r *http.Request, m store.Member) error {
	comparison, _, err := s.comparisonInRequest(r, m)
	if err == nil {
		err = s.Scenarios.Complete(r.Context(), m, comparison)
	}
	if err != nil {
		return err
	}
	return s.redirect(w, r, view.ScenariosPath(comparison.Revision, r.Form["scenario"]...), "")
}

func (s *Server) outcomeInRequest(r *http.Request, m store.Member) (scenarios.Comparison, error) {
	found, p, revision, err := s.scenarioInRequest(r, m)
	if err != nil {
		return scenarios.Comparison{}, err
	}
	return s.Scenarios.Outcome(r.Context(), m, p, revision, found)
}

func (s *Server) showScenario(w http.ResponseWriter, r *http.Request, m store.Member) error {
	outcome, err := s.outcomeInRequest(r, m)
	if err != nil {
		return err
	}
	return render(w, r, view.ScenarioPage(outcome))
}

func (s *Server) downloadScenario(w http.ResponseWriter, r *http.Request, m store.Member) error {
	outcome, err := s.outcomeInRequest(r, m)
	if err != nil {
		return err
	}
	return s.SendComparison(w, r, m, outcome)
}

// runScenario leads to the scenario's page also if it cannot be run, as that page says why.
func (s *Server) runScenario(w http.ResponseWriter, r *http.Request, m store.Member) error {
	found, _, revision, err := s.scenarioInRequest(r, m)
	if err != nil {
		return err
	}
	err = s.Scenarios.Run(r.Context(), m, found, revision)
	if code, _ := fault.Of(err); err != nil && code != fault.Invalid {
		return err
	}
	return s.redirect(w, r, view.ScenarioPath(found.ID, revision, ""), "")
}

func (s *Server) cancelScenario(w http.ResponseWriter, r *http.Request, m store.Member) error {
	found, _, revision, err := s.scenarioInRequest(r, m)
	if err != nil {
		return err
	}
	cancelled, err := s.Scenarios.Cancel(r.Context(), m, found, revision)
	if err != nil {
		return err
	}
	return s.redirect(w, r, view.ScenarioPath(found.ID, revision, ""), "Cancelled "+numfmt.Count(cancelled, "run")+".")
}

func (s *Server) adoptScenario(w http.ResponseWriter, r *http.Request, m store.Member) error {
	found, p, revision, err := s.scenarioInRequest(r, m)
	if err != nil {
		return err
	}
	next, err := s.Scenarios.Adopt(r.Context(), m, found, revision)
	if err != nil {
		return err
	}
	return s.redirect(w, r, view.ProblemPath(p.ID), fmt.Sprintf("“%s” is now revision %d. Revision %d stays as it was, and can be restored.", found.Name, next.Number, revision.Number))
}

func (s *Server) deleteScenario(w http.ResponseWriter, r *http.Request, m store.Member) error {
	found, p, _, err := s.scenarioInRequest(r, m)
	if err == nil {
		err = s.Store.DeleteScenario(r.Context(), m, found.ID)
	}
	if err != nil {
		return err
	}
	return s.redirect(w, r, view.ScenariosPath(p.Newest), "Deleted “"+found.Name+"” with its runs.")
}
