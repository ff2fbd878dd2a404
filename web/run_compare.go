package web

import (
	"net/http"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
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
		page.Changes, err = runs.Changes(r.Context(), s.Store, m, compared[0], compared[1])
		if page.Refusal, err = refusalIn(err); err != nil {
			return err
		}
	}
	return render(w, r, view.ComparePage(page))
}
