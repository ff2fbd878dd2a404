package web

import (
	"maps"
	"net/http"
	"net/url"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// formWith returns a form with the given values, and defaults for the other fields.
func formWith(given, defaults url.Values) *view.Form {
	maps.Copy(defaults, given)
	return view.NewForm(defaults)
}

// wholeNumber reads a field, which is 0 if empty, and rejects anything else.
func wholeNumber(form *view.Form, name string) int {
	number, err := strconv.Atoi(form.Get(name))
	if err != nil && form.Get(name) != "" {
		form.Reject(name, fault.New(fault.Invalid, "this must be a whole number"))
	}
	return number
}

// tickedIDs reads the values of a group of tick boxes.
func tickedIDs[ID ~int64](values url.Values, name string) ([]ID, error) {
	ids := make([]ID, len(values[name]))
	for i, text := range values[name] {
		id, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			return nil, fault.New(fault.Invalid, "%q is not the id of a %s", text, name)
		}
		ids[i] = ID(id)
	}
	return ids, nil
}

// pagingOf reads the query parameter "page".
func pagingOf(r *http.Request) view.Paging {
	page, _ := strconv.ParseInt(r.Form.Get("page"), 10, 32) // anything else is the first page
	return view.Paging{Page: max(1, int(page))}
}

// changeRow is the handler of a form that acts on the row in its path. The action
// returns where to go next, and what to say there.
func changeRow[ID ~int64](s *Server, action func(*http.Request, store.Member, ID) (path, flash string, err error)) endpoint.Handler {
	return func(w http.ResponseWriter, r *http.Request, m store.Member) error {
		id, err := endpoint.PathID[ID](r, "id")
		if err != nil {
			return err
		}
		path, flash, err := action(r, m, id)
		if err != nil {
			return err
		}
		return s.redirect(w, r, path, flash)
	}
}
