package web

import (
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// problemInPath returns the problem whose id is in the request's path.
func (s *Server) problemInPath(r *http.Request, m store.Member) (store.Problem, error) {
	id, err := endpoint.PathID[store.ProblemID](r, "id")
	if err != nil {
		return store.Problem{}, err
	}
	return s.Store.Problem(r.Context(), m, id)
}

// revisionInRequest returns the path's problem, and its revision with the number in
// the field "revision", or else its newest.
func (s *Server) revisionInRequest(r *http.Request, m store.Member) (store.Problem, store.Revision, error) {
	p, err := s.problemInPath(r, m)
	text := r.Form.Get("revision")
	if err != nil || text == "" {
		return p, p.Newest, err
	}
	// Text that is no number finds no revision.
	number, _ := strconv.Atoi(text)
	revision, err := s.Store.RevisionByNumber(r.Context(), m, p.ID, number)
	return p, revision, err
}

func (s *Server) showProblem(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, shown, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	page := view.ProblemView{Problem: p, Shown: shown}
	if shown.Small() {
		page.Content, err = s.Problems.Content(r.Context(), m, shown)
	} else {
		page.HeatMap = new(store.CostBlocks)
		*page.HeatMap, err = s.Store.RevisionCostBlocks(r.Context(), m, shown.ID)
	}
	if err != nil {
		return err
	}
	if page.Runs, err = s.runsPanel(r, m, shown); err != nil {
		return err
	}
	return render(w, r, view.ProblemPage(page))
}

func (s *Server) showRevisions(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, err := s.problemInPath(r, m)
	if err != nil {
		return err
	}
	revisions, err := s.Store.Revisions(r.Context(), m, p.ID)
	if err != nil {
		return err
	}
	return render(w, r, view.RevisionsPage(p, revisions))
}

func (s *Server) downloadProblem(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, revision, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	kind := format.JSON
	if text := r.Form.Get("format"); text != "" {
		var known bool
		if kind, known = format.KindOf("." + text); !known {
			return fault.New(fault.Invalid, "a problem cannot be downloaded as %.20q", text)
		}
	}
	endpoint.Attach(w, p.Name, strings.TrimPrefix(kind.Extension(), "."), kind.MediaType())
	return s.Problems.Export(r.Context(), m, w, revision, kind)
}

func (s *Server) showProblemLabels(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, err := s.problemInPath(r, m)
	if err != nil {
		return err
	}
	return render(w, r, view.ProblemLabelsPage(p, view.NewForm(url.Values{
		"name": {p.Name}, "tags": {strings.Join(p.Tags, ", ")}, "currency": {p.Units.Currency}, "unit": {p.Units.Quantity},
	})))
}

func (s *Server) saveProblemLabels(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, err := s.problemInPath(r, m)
	if err != nil {
		return err
	}
	form := view.NewForm(r.PostForm)
	update := store.ProblemUpdate{Name: new(form.Get("name")), Tags: &[]string{form.Get("tags")}}
	if r.PostForm.Has("currency") {
		update.Currency = new(form.Get("currency"))
	}
	if r.PostForm.Has("unit") {
		update.Unit = new(form.Get("unit"))
	}
	if _, err := s.Store.UpdateProblem(r.Context(), m, p.ID, update); err != nil {
		return reject(w, r, form, "", err, view.ProblemLabelsPage(p, form))
	}
	return s.redirect(w, r, view.ProblemPath(p.ID), "Saved the name, the tags and the units.")
}

func (s *Server) duplicateProblem(w http.ResponseWriter, r *http.Request, m store.Member) error {
	_, revision, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	duplicate, err := s.Store.DuplicateRevision(r.Context(), m, revision, "")
	if err != nil {
		return err
	}
	return s.redirect(w, r, view.ProblemPath(duplicate.ID), "This is the copy. The original is unchanged.")
}

func (s *Server) restoreRevision(w http.ResponseWriter, r *http.Request, m store.Member) error {
	_, old, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	p, err := s.Store.RestoreRevision(r.Context(), m, old, indexIn(r.Form, "after"))
	if err != nil {
		return err
	}
	return s.redirect(w, r, view.ProblemPath(p.ID), fmt.Sprintf("Restored revision %d as revision %d. The ones between are kept.", old.Number, p.Newest.Number))
}

func (s *Server) deleteProblem(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, err := s.problemInPath(r, m)
	if err != nil {
		return err
	}
	if err := s.Store.DeleteProblem(r.Context(), m, p.ID); err != nil {
		return err
	}
	return s.redirect(w, r, "/problems", "Deleted “"+p.Name+"” with its revisions and runs.")
}
