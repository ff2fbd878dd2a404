package web

import (
	"net/http"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

const maxComparedRuns = 200

// compareRuns shows runs side by side, oldest first, and for two of them what moved.
func (s *Server) compareRuns(w http.ResponseWriter, r *http.Request, m store.Member) error {
	var ids []store.RunID
	for _, text := range r.Form["run"] {
		id, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			return endpoint.ErrNoRoute
		}
		ids = append(ids, store.RunID(id))
	}
	if ids = slices.Compact(slices.Sorted(slices.Values(ids))); len(ids) > maxComparedRuns {
		return fault.New(fault.Invalid, "at most %d runs can be compared this way; an experiment compares more", maxComparedRuns)
	}
	if r.Form.Has("reverse") {
		slices.Reverse(ids)
	}
	compared, err := s.Store.Runs(r.Context(), m, ids)
	if err != nil {
		return err
	}

	page := view.CompareView{Runs: compared}
	if len(compared) == 2 {
		if page.Refusal, err = fault.Refusal(s.addChanges(r, m, &page)); err != nil {
			return err
		}
	}
	if r.Form.Has("format") {
		return s.downloadComparison(w, r, m, page)
	}
	return render(w, r, view.ComparePage(page))
}

// addChanges compares the page's two runs. With the parameter "closest", the later plan gives way to
// the one that is as good and differs the least from the earlier.
func (s *Server) addChanges(r *http.Request, m store.Member, page *view.CompareView) (err error) {
	before, after := page.Runs[0], page.Runs[1]
	if !r.Form.Has("closest") {
		page.Changes, err = runs.Changes(r.Context(), s.Store, s.Problems, m, before, after)
		return err
	}
	savings, err := s.Plans().Savings(r.Context(), m, before, after)
	if err != nil {
		return err
	}
	if page.Changes = savings.Changes; savings.Closest {
		page.Closest = savings.Plan
	}
	return nil
}

func (s *Server) downloadComparison(w http.ResponseWriter, r *http.Request, m store.Member, page view.CompareView) error {
	switch kind := format.Kind(r.Form.Get("format")); {
	case kind != format.XLSX:
		return fault.New(fault.Invalid, "a comparison can be downloaded as xlsx, but not as %.20q", kind)
	case len(page.Runs) < 2:
		return fault.New(fault.Invalid, "a comparison needs two or more runs")
	case slices.ContainsFunc(page.Runs, func(run store.Run) bool { return !run.State.Finished() }):
		return fault.New(fault.Conflict, "the runs are not all finished")
	}
	var later *results.PlanWorkbook
	// A run's sensitivity is that of its own plan.
	if len(page.Runs) == 2 && page.Runs[1].State == store.Done && page.Closest == nil {
		plan, err := runs.Workbook(r.Context(), s.Store, m, page.Runs[1])
		if err != nil {
			return err
		}
		later = &plan
	}
	book := page.Workbook(later)
	endpoint.Attach(w, book.Title, string(format.XLSX), format.XLSX.MediaType())
	return book.Write(r.Context(), w)
}
