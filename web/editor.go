package web

import (
	"errors"
	"fmt"
	"net/http"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func showBlankEditor(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	return render(w, r, view.EditorPage(view.Editor{Edit: problems.Edit{Grid: editor.Blank(3, 4)}, Form: view.NewForm(r.Form)}))
}

// showEditor starts from any revision. Saving an old one's table brings it back.
func (s *Server) showEditor(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, revision, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	page := view.Editor{Problem: &p, From: revision.Number, Edit: problems.Edit{Base: p.Newest.Number}, Form: view.NewForm(nil)}
	if err := problems.CheckGridSize(p.Newest.Sources, p.Newest.Destinations); err != nil {
		return err
	}
	if page.Grid, err = s.Problems.Grid(r.Context(), m, revision); err != nil {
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
	fields, err := readGridForm(w, r)
	if err != nil {
		return err
	}
	page := view.Editor{Problem: p, Form: view.NewForm(fields)}
	if page.Edit, err = editOf(fields); err != nil {
		return err
	}
	if reshape(&page.Grid, fields) {
		return render(w, r, view.EditorPage(page))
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
		labels = problems.Labels{Name: store.CopyName(p.Name), Tags: p.Tags}
	}
	created, err := s.Problems.CreateTyped(r.Context(), m, labels, page.Edit)
	if err != nil {
		return handBack(w, r, page, err)
	}
	return s.redirect(w, r, view.ProblemPath(created.ID), "Saved the problem.")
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

func editFlash(edited problems.Edited) string {
	switch {
	case !edited.Changed:
		return "Nothing had changed, so there is no new revision."
	case edited.Merged:
		return fmt.Sprintf("Saved revision %d. It also keeps the changes that were saved while you were editing.", edited.Newest.Number)
	default:
		return fmt.Sprintf("Saved revision %d.", edited.Newest.Number)
	}
}

// closeLane closes the lane with the given indices in the given revision.
func (s *Server) closeLane(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, base, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	index := func(name string) int {
		if i, err := strconv.Atoi(r.PostForm.Get(name)); err == nil {
			return i
		}
		return -1
	}
	edited, err := s.Problems.CloseLane(r.Context(), m, base, index("source"), index("destination"))
	if _, collided := errors.AsType[*problems.EditError](err); collided {
		return handBack(w, r, view.Editor{Problem: &p, Form: view.NewForm(nil)}, err)
	}
	if err != nil {
		return err
	}
	flash := "That lane was closed already."
	if edited.Changed {
		flash = edited.Newest.Changes[0] + " " + editFlash(edited)
	}
	return s.redirect(w, r, view.ProblemPath(p.ID), flash)
}
