package web

import (
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/api"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

const historyPageSize = 50

func (s *Server) showHistory(w http.ResponseWriter, r *http.Request, m store.Member) (err error) {
	// A form sends its empty fields too, which would clutter an address that is shared.
	if filled := withoutBlanks(r.Form); len(filled) < len(r.Form) {
		return s.redirect(w, r, (&url.URL{Path: r.URL.Path, RawQuery: filled.Encode()}).RequestURI(), "")
	}

	ctx, form := r.Context(), view.NewForm(r.Form)
	search := historyQuery(r.Form).Search(func(name string, err error) {
		if name == "sort" {
			name = "" // it has no field
		}
		form.Reject(name, err)
	})
	search.Limit = historyPageSize
	page := view.History{Form: form, Search: search}
	if page.Choices, err = s.Store.FilterChoices(ctx, m, search.RunFilter); err != nil {
		return err
	}
	if form.Rejected() {
		return renderStatus(w, r, http.StatusUnprocessableEntity, view.HistoryPage(page))
	}
	if page.RunPage, err = s.Store.History(ctx, m, search); err != nil {
		return reject(w, r, form, "", err, view.HistoryPage(page))
	}
	if elsewhere := tickedElsewhere(r.Form["run"], page.Runs); len(elsewhere) > 0 {
		if page.TickedElsewhere, err = s.Store.Runs(ctx, m, elsewhere); err != nil {
			return err
		}
	}
	if page.Backlog, err = s.Store.Backlog(ctx, m); err != nil {
		return err
	}
	return render(w, r, view.HistoryPage(page))
}

func withoutBlanks(values url.Values) url.Values {
	filled := maps.Clone(values)
	maps.DeleteFunc(filled, func(_ string, given []string) bool { return slices.Equal(given, []string{""}) })
	return filled
}

func historyQuery(values url.Values) api.HistoryQuery {
	get := values.Get
	return api.HistoryQuery{
		Problem: get("problem"), Set: get("set"), Experiment: get("experiment"),
		Method: get("method"), Params: get("params"), Person: get("person"), State: get("state"),
		From: get("from"), To: get("to"), Sort: get("sort"), After: get("after"), Before: get("before"),
	}
}

// tickedElsewhere returns the runs that were ticked on other pages than this.
func tickedElsewhere(ticks []string, shown []store.Run) (ids []store.RunID) {
	for _, tick := range ticks[:min(len(ticks), 4*historyPageSize)] {
		number, err := strconv.ParseInt(tick, 10, 64)
		id := store.RunID(number)
		if err == nil && !slices.Contains(ids, id) && !slices.ContainsFunc(shown, func(run store.Run) bool { return run.ID == id }) {
			ids = append(ids, id)
		}
	}
	return ids
}
