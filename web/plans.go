package web

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/plans"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// planForm returns the page that takes a plan for the request's revision, with its form still empty.
func (s *Server) planForm(r *http.Request, m store.Member) (page view.PlanFormView, err error) {
	if page.Problem, page.Shown, err = s.revisionInRequest(r, m); err != nil {
		return page, err
	}
	if plans.HasTableau(page.Shown) {
		page.Tableau, err = s.Plans().Tableau(r.Context(), m, page.Shown)
	}
	return page, err
}

func (s *Server) showPlanForm(w http.ResponseWriter, r *http.Request, m store.Member) error {
	page, err := s.planForm(r, m)
	if err != nil {
		return err
	}
	page.Form = view.NewForm(url.Values{"method": {"My plan"}})
	return render(w, r, view.PlanFormPage(page))
}

func planRequest(page view.PlanFormView) plans.Request {
	return plans.Request{Revision: page.Shown, Name: page.Form.Get("method"), AsShipped: page.Form.Get("as-shipped") != ""}
}

// addTypedPlan takes the cells of the tableau.
func (s *Server) addTypedPlan(w http.ResponseWriter, r *http.Request, m store.Member) error {
	page, err := s.planForm(r, m)
	if err != nil {
		return err
	}
	if page.Tableau == nil {
		return fault.New(fault.Conflict, "no small table holds this problem, so its plan must be uploaded or pasted")
	}
	page.Form, page.Typed = view.NewForm(r.PostForm), true
	shipments := page.Tableau.Read(
		func(from, to plans.Line) string { return page.Form.Get(view.QuantityField(from.Index, to.Index)) },
		func(from, to plans.Line, cause error) {
			page.Form.Reject(view.QuantityField(from.Index, to.Index), cause)
		})
	if page.Form.Rejected() {
		return renderStatus(w, r, http.StatusUnprocessableEntity, view.PlanFormPage(page))
	}
	id, err := s.Plans().Add(r.Context(), m, planRequest(page), shipments)
	return s.answerPlan(w, r, page, id, err)
}

// importPlan takes a file or pasted text.
func (s *Server) importPlan(w http.ResponseWriter, r *http.Request, m store.Member) error {
	r.Form = r.URL.Query()
	page, err := s.planForm(r, m)
	if err != nil {
		return err
	}
	parts, err := r.MultipartReader()
	if err != nil {
		return fault.New(fault.Invalid, "the plan must be sent as a multipart form")
	}
	var upload problems.Upload
	defer upload.Close()
	if err := upload.AddForm(parts); err != nil {
		return err
	}
	upload.PreferFiles()
	page.Form = view.NewForm(upload.Fields)
	id, err := s.Plans().Import(r.Context(), m, planRequest(page), &upload)
	if err == nil {
		return s.answerPlan(w, r, page, id, nil)
	}
	text := upload.Text()
	if refusal, infeasible := errors.AsType[*plans.InfeasibleError](err); infeasible {
		text = cmp.Or(text, refusal.List)
		page.Fill(refusal.Shipments)
	}
	page.Form.Values.Set("text", text)
	page.Unread, _ = errors.AsType[*format.Error](err)
	return s.answerPlan(w, r, page, 0, err)
}

// answerPlan leads to the new run, or shows the form again with what is wrong.
func (s *Server) answerPlan(w http.ResponseWriter, r *http.Request, page view.PlanFormView, id store.RunID, err error) error {
	if err == nil {
		return s.redirect(w, r, view.RunPath(id), "")
	}
	page.Refusal, _ = errors.AsType[*plans.InfeasibleError](err)
	if page.Refusal != nil || page.Unread != nil {
		return renderStatus(w, r, endpoint.Explain(err).Status, view.PlanFormPage(page))
	}
	field := ""
	if _, misnamed := plans.CheckName(page.Form.Get("method")); misnamed != nil {
		field = "method"
	}
	return reject(w, r, page.Form, field, err, view.PlanFormPage(page))
}

// addReview sets a plan that was brought in against the optimum.
func (s *Server) addReview(r *http.Request, m store.Member, page *view.RunView) error {
	if !page.BroughtIn {
		return nil
	}
	review, err := s.Plans().Review(r.Context(), m, page.Run, page.Result)
	page.Review = &review
	return err
}

// continueRun queues MODI from a run's plan, and leads to its steps if it can show them.
func (s *Server) continueRun(w http.ResponseWriter, r *http.Request, m store.Member) error {
	run, err := s.runInPath(r, m)
	if err != nil {
		return err
	}
	id, err := s.Plans().Continue(r.Context(), m, run)
	if err != nil {
		return err
	}
	if !plans.CanShowSteps(run) {
		return s.redirect(w, r, view.RunPath(id), "")
	}
	return s.redirect(w, r, view.RunPath(id)+"/steps", "")
}
