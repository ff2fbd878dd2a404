package web

import (
	"math"
	"net/http"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func (s *Server) listProblems(w http.ResponseWriter, r *http.Request, m store.Member) (err error) {
	page, _ := strconv.Atoi(r.Form.Get("page"))
	list := view.ProblemList{
		Filter: store.ProblemFilter{Search: r.Form.Get("search"), Tag: r.Form.Get("tag"), Archived: r.Form.Get("archived") != ""},
		Page:   min(max(page, 1), math.MaxInt32), PerPage: 50,
	}
	list.Problems, list.Total, err = s.Store.Problems(r.Context(), m, list.Filter, (list.Page-1)*list.PerPage, list.PerPage)
	if err != nil {
		return err
	}
	if list.Tags, err = s.Store.Tags(r.Context(), m, list.Filter.Archived); err != nil {
		return err
	}
	if list.Sets, err = s.Store.Sets(r.Context(), m); err != nil {
		return err
	}
	return render(w, r, view.ProblemListPage(list))
}

func (s *Server) addSamples(w http.ResponseWriter, r *http.Request, m store.Member) error {
	if err := problems.AddSamples(r.Context(), s.Store, m); err != nil {
		return err
	}
	return s.redirect(w, r, "/problems", "Added the sample problems. Open one to solve it.")
}

// archiveProblems archives the ticked problems, or restores them.
func (s *Server) archiveProblems(w http.ResponseWriter, r *http.Request, m store.Member) error {
	var ids []store.ProblemID
	for _, text := range r.PostForm["problem"] {
		// Text that is no id finds no problem.
		id, _ := strconv.ParseInt(text, 10, 64)
		ids = append(ids, store.ProblemID(id))
	}
	if len(ids) == 0 {
		return fault.New(fault.Invalid, "tick at least one problem first")
	}
	archived := r.Form.Get("restore") == ""
	if err := s.Store.ArchiveProblems(r.Context(), m, ids, archived); err != nil {
		return err
	}
	done := "Restored "
	if archived {
		done = "Archived "
	}
	return s.redirect(w, r, referringPath(r, "/problems"), done+numfmt.Count(len(ids), "problem")+".")
}
