package web

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/scenarios"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// scenarioFormIn reads the fields of [view.ScenarioForm]. Each row has one value of each name.
func scenarioFormIn(fields url.Values) (scenarios.Form, error) {
	form := scenarios.Form{
		Name: fields.Get("name"), Question: scenarios.Question(fields.Get("question")), Until: fields.Get("until"), Step: fields.Get("step"),
	}
	if len(fields["kind"]) > scenario.MaxChanges+1 {
		return form, fault.New(fault.Invalid, "a scenario may have at most %d changes", scenario.MaxChanges)
	}
	for k, kind := range fields["kind"] {
		value := func(name string) string {
			if k < len(fields[name]) {
				return fields[name][k]
			}
			return ""
		}
		form.Rows = append(form.Rows, scenarios.Row{
			Kind: kind, Site: value("site"), From: value("from"), To: value("to"), LaneName: value("lane_name"),
			How: scenarios.How(value("how")), Amount: value("amount"), Original: value("original"),
		})
	}
	return form, nil
}

// scenarioEditor returns the form's page for a revision, with the names to choose from.
func (s *Server) scenarioEditor(r *http.Request, m store.Member, p store.Problem, on store.Revision, form scenarios.Form) (view.ScenarioEditor, error) {
	page := view.ScenarioEditor{Problem: p, Revision: on, Form: form}
	if on.Sites() > view.MostSuggestedSites {
		return page, nil
	}
	lines, err := s.Store.RevisionLines(r.Context(), m, on.ID)
	page.Sites = lines.AsSites()
	return page, err
}

// showNewScenario starts from the row in the query, after the changes of any "run" in it.
func (s *Server) showNewScenario(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, revision, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	form, err := scenarioFormIn(r.Form)
	if err != nil {
		return err
	}
	earlier, err := s.changesOfRunIn(r, m, revision)
	if err != nil {
		return err
	}
	form.Rows = append(scenarios.FormOf("", scenario.Definition{Changes: earlier}).Rows, form.Rows...)
	page, err := s.scenarioEditor(r, m, p, revision, form.WithoutBlanks())
	if err != nil {
		return err
	}
	return render(w, r, view.ScenarioFormPage(page))
}

// changesOfRunIn returns the changes of the run in the field "run", if there is one and it has any.
func (s *Server) changesOfRunIn(r *http.Request, m store.Member, of store.Revision) (scenario.Changes, error) {
	ids, err := tickedIDs[store.RunID](r.Form, "run")
	if err != nil || len(ids) == 0 {
		return nil, err
	}
	run, err := s.Store.Run(r.Context(), m, ids[0])
	if err != nil || run.Scenario == nil {
		return nil, err
	}
	if run.ProblemID != of.ProblemID {
		return nil, fault.New(fault.NotFound, "the problem has no such run")
	}
	return run.Scenario.Changes, nil
}

// showScenarioEditor edits a scenario or, with "copy" in the query, starts a new one from it.
func (s *Server) showScenarioEditor(w http.ResponseWriter, r *http.Request, m store.Member) error {
	saved, p, revision, err := s.scenarioInRequest(r, m)
	if err != nil {
		return err
	}
	page, err := s.scenarioEditor(r, m, p, revision, scenarios.FormOf(saved.Name, saved.Definition).WithoutBlanks())
	if err != nil {
		return err
	}
	// A name that only says the changes must follow them.
	if r.Form.Has("copy") || scenarios.IsNamedByWords(saved, revision.Sense) {
		page.Name = ""
	}
	if !r.Form.Has("copy") {
		page.Edited = saved
	}
	// The form marks a change that no longer applies.
	page.Refusal = s.Scenarios.Check(r.Context(), m, revision, saved.Definition)
	if code, _ := fault.Of(page.Refusal); page.Refusal != nil && code != fault.Invalid {
		return page.Refusal
	}
	return render(w, r, view.ScenarioFormPage(page))
}

func (s *Server) createScenario(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, revision, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	return s.submitScenario(w, r, m, p, revision, store.Scenario{})
}

func (s *Server) saveScenario(w http.ResponseWriter, r *http.Request, m store.Member) error {
	saved, p, revision, err := s.scenarioInRequest(r, m)
	if err != nil {
		return err
	}
	return s.submitScenario(w, r, m, p, revision, saved)
}

// submitScenario carries out the button that was pressed in the form of a scenario, which is zero if it is new.
func (s *Server) submitScenario(w http.ResponseWriter, r *http.Request, m store.Member, p store.Problem, on store.Revision, edited store.Scenario) error {
	form, err := scenarioFormIn(r.PostForm)
	if err != nil {
		return err
	}
	var refusal error
	switch removed, notRemoving := strconv.Atoi(r.PostForm.Get("remove")); {
	case r.PostForm.Has("add") && form.Question == scenarios.SweepQuestion:
		// The swept change stays last.
		form.Rows = slices.Insert(form.Rows, max(len(form.Rows)-1, 0), scenarios.BlankRow())
	case r.PostForm.Has("add"):
		form.Rows = append(form.Rows, scenarios.BlankRow())
	case notRemoving == nil && removed >= 0 && removed < len(form.Rows):
		form.Rows = slices.Delete(form.Rows, removed, removed+1)
	default:
		form = form.WithoutBlanks()
		var saved store.Scenario
		if saved, refusal = s.Scenarios.Submit(r.Context(), m, edited.ID, on, form); refusal == nil {
			s.awaitBriefly(r.Context(), m, saved, on)
			return s.redirect(w, r, view.PathAfterSaving(saved, on), "")
		}
	}
	page, err := s.scenarioEditor(r, m, p, on, form)
	if err != nil {
		return err
	}
	if page.Edited = edited; refusal == nil {
		return render(w, r, view.ScenarioFormPage(page))
	}
	page.Refusal, page.Errors = refusal, view.NewForm(nil)
	return reject(w, r, page.Errors, "", refusal, view.ScenarioFormPage(page))
}

// awaitBriefly gives a scenario's run a moment to end. Most then arrive with the next page, which is
// sooner than if that page had to read itself again. It gives up at any error, which that page will meet too.
func (s *Server) awaitBriefly(ctx context.Context, m store.Member, asked store.Scenario, on store.Revision) {
	if asked.Definition.IsQuestion() {
		return
	}
	ctx, stop := context.WithTimeout(ctx, time.Second)
	defer stop()
	if runs, _ := s.Scenarios.Runs(ctx, m, asked, on); len(runs) > 0 && !runs[0].IsSearch() {
		_, _ = s.Changes.AwaitRun(ctx, m, runs[0].ID)
	}
}

// askWhatIf answers a click on a site, a lane, or one of the two ready questions.
func (s *Server) askWhatIf(w http.ResponseWriter, r *http.Request, m store.Member) error {
	_, revision, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	var draft scenarios.Draft
	switch fields := r.Form; {
	case fields.Get("question") == string(scenarios.SweepQuestion):
		draft = scenarios.DemandSweep()
	case fields.Get("question") == string(scenarios.LossesQuestion):
		draft = scenarios.EachSiteLost()
	case fields.Get("site") != "":
		draft.Changes = scenario.Changes{scenario.CloseSite(fields.Get("site"))}
	case fields.Get("from") != "" && fields.Get("to") != "":
		var name *string
		if revision.Traits.ParallelLanes || fields.Get("lane_name") != "" {
			name = new(fields.Get("lane_name"))
		}
		draft.Changes = scenario.Changes{scenario.CloseLane(fields.Get("from"), fields.Get("to"), name)}
	default:
		return fault.New(fault.Invalid, "choose a site or a lane to close")
	}
	earlier, err := s.changesOfRunIn(r, m, revision)
	if err != nil {
		return err
	}
	draft.Changes = append(earlier, draft.Changes...)
	asked, err := s.Scenarios.Ask(r.Context(), m, revision, draft)
	if err != nil {
		return err
	}
	s.awaitBriefly(r.Context(), m, asked, revision)
	return s.redirect(w, r, view.ScenarioPath(asked.ID, revision, ""), "")
}
