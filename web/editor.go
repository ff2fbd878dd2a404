package web

import (
	"errors"
	"net/http"

	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func showBlankEditor(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	return render(w, r, view.EditorPage(view.Editor{Edit: problems.Edit{Content: problems.BlankTable(solver.Minimize)}, Form: view.NewForm(r.Form)}))
}

// showEditor starts from any revision. Saving an old one's table brings it back, with what was changed in it.
func (s *Server) showEditor(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, revision, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	page := view.Editor{Problem: &p, Edit: problems.Edit{Base: p.Newest.Number}, Form: view.NewForm(nil)}
	if revision.ID != p.Newest.ID {
		page.StartedFrom = revision.Number
	}
	if err := problems.CheckEditable(p.Newest.Summary); err != nil {
		return err
	}
	if page.Content, err = s.Problems.Content(r.Context(), m, revision); err != nil {
		return err
	}
	return render(w, r, view.EditorPage(page))
}

func (s *Server) saveTypedProblem(w http.ResponseWriter, r *http.Request, m store.Member) error {
	return s.submitEditor(w, r, m, nil)
}

func (s *Server) saveEdit(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, err := s.problemInPath(r, m)
	if err != nil {
		return err
	}
	return s.submitEditor(w, r, m, &p)
}

// submitEditor carries out the button that was pressed in the editor of p, which is
// nil for a new problem.
func (s *Server) submitEditor(w http.ResponseWriter, r *http.Request, m store.Member, p *store.Problem) error {
	fields, err := readEditorForm(w, r)
	if err != nil {
		return err
	}
	page := view.Editor{Problem: p, Form: view.NewForm(fields)}
	if page.Edit, page.Remarks, err = editOf(fields); err != nil {
		return err
	}
	page.Unsaved = !page.Empty()
	switch {
	case page.Remarks != nil:
		return renderStatus(w, r, http.StatusUnprocessableEntity, view.EditorPage(page))
	case reshape(page.Content, fields):
		return render(w, r, view.EditorPage(page))
	case fields.Has("as-network"):
		return showConverted(w, r, page, page.Edit.AsNetwork)
	case fields.Has("as-table"):
		return showConverted(w, r, page, page.Edit.AsTable)
	}

	if p != nil && !fields.Has("copy") {
		edited, err := s.Problems.SaveEdit(r.Context(), m, p.ID, page.Edit)
		if err != nil {
			return handBack(w, r, page, err)
		}
		return s.redirect(w, r, view.ProblemPath(p.ID), editFlash(edited))
	}
	labels := problems.LabelsOf(fields)
	if p != nil {
		labels = problems.Labels{Name: store.CopyName(p.Name), Tags: p.Tags, Units: p.Units}
	}
	created, err := s.Problems.CreateTyped(r.Context(), m, labels, page.Edit)
	if err != nil {
		return handBack(w, r, page, err)
	}
	return s.redirect(w, r, view.ProblemPath(created.ID), "Saved the problem.")
}

// showConverted shows the editor in its other form. Nothing is saved.
func showConverted(w http.ResponseWriter, r *http.Request, page view.Editor, convert func() (problems.Edit, error)) error {
	converted, err := convert()
	if err != nil {
		page.Converting = true
		return handBack(w, r, page, err)
	}
	page.Edit = converted
	return render(w, r, view.EditorPage(page))
}

// handBack shows the editor again, with what was typed and why it was not saved.
func handBack(w http.ResponseWriter, r *http.Request, page view.Editor, err error) error {
	refused, ok := errors.AsType[*problems.EditError](err)
	if !ok {
		return reject(w, r, page.Form, "", err, view.EditorPage(page))
	}
	page.Edit, page.Remarks, page.Other = refused.Edit, refused.Remarks, refused.Other
	status := http.StatusUnprocessableEntity
	if refused.Other != nil {
		status = http.StatusConflict
	}
	return renderStatus(w, r, status, view.EditorPage(page))
}

// closeLane closes the lane with the given indices, and perhaps name, in the given revision.
func (s *Server) closeLane(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, base, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	lane := problems.LaneID{Source: indexIn(r.Form, "source"), Destination: indexIn(r.Form, "destination"), Name: r.Form.Get("lane_name")}
	edited, err := s.Problems.CloseLane(r.Context(), m, base, lane)
	if err != nil {
		return s.handBackClosing(w, r, m, p.ID, err)
	}
	flash := "That lane was closed already."
	if edited.Changed {
		flash = edited.Newest.Changes[0] + " " + editFlash(edited)
	}
	return s.redirect(w, r, view.ProblemPath(p.ID), flash)
}

// handBackClosing opens the editor if closing a lane collided with a newer revision, and
// returns any other error as it is.
func (s *Server) handBackClosing(w http.ResponseWriter, r *http.Request, m store.Member, id store.ProblemID, closing error) error {
	if _, collided := errors.AsType[*problems.EditError](closing); !collided {
		return closing
	}
	p, err := s.Store.Problem(r.Context(), m, id)
	if err != nil {
		return err
	}
	return handBack(w, r, view.Editor{Problem: &p, Form: view.NewForm(nil), Unsaved: true}, closing)
}
