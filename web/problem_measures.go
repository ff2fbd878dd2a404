package web

import (
	"net/http"

	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func (s *Server) showMeasures(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, err := s.problemInPath(r, m)
	if err != nil {
		return err
	}
	return render(w, r, view.ProblemMeasuresPage(p, view.NewForm(nil)))
}

// saveMeasures removes the measure in the field "remove", or else adds the one in "name".
func (s *Server) saveMeasures(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, err := s.problemInPath(r, m)
	if err != nil {
		return err
	}
	form, field := view.NewForm(r.PostForm), ""
	var edited problems.Edited
	if r.PostForm.Has("remove") {
		edited, err = s.Problems.RemoveMeasure(r.Context(), m, p.ID, form.Get("remove"))
	} else {
		field = "name"
		edited, err = s.Problems.AddMeasure(r.Context(), m, p.ID, form.Get(field))
	}
	if err != nil {
		return reject(w, r, form, field, err, view.ProblemMeasuresPage(p, form))
	}
	return s.redirect(w, r, view.ProblemPath(p.ID)+"/lanes", changesFlash(edited))
}
