package web

import (
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/listing"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func listQuery(fields url.Values) listing.Query {
	q := listing.Query{
		Search: fields.Get("search"), Role: fields.Get("role"), From: fields.Get("from"), To: fields.Get("to"), Site: fields.Get("site"),
		After: fields.Get("after"), Before: fields.Get("before"),
	}
	q.Sort, q.Descending = strings.CutPrefix(fields.Get("sort"), "-")
	return q
}

func (s *Server) showSites(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, shown, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	page := view.Listing{Problem: p, Shown: shown, List: editor.SiteList, Query: listQuery(r.Form)}
	if page.Page, err = s.Problems.Sites(r.Context(), m, shown, page.Query); err != nil {
		return err
	}
	return render(w, r, view.ListingPage(page))
}

func (s *Server) showLanes(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, shown, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	page := view.Listing{Problem: p, Shown: shown, List: editor.LaneList, Query: listQuery(r.Form)}
	if page.LanePage, err = s.Problems.Lanes(r.Context(), m, shown, page.Query); err != nil {
		return err
	}
	return render(w, r, view.ListingPage(page))
}

func (s *Server) saveSites(w http.ResponseWriter, r *http.Request, m store.Member) error {
	return s.saveList(w, r, m, editor.SiteList)
}

func (s *Server) saveLanes(w http.ResponseWriter, r *http.Request, m store.Member) error {
	return s.saveList(w, r, m, editor.LaneList)
}

// saveList leads back to the same page of the list, in the newest revision.
func (s *Server) saveList(w http.ResponseWriter, r *http.Request, m store.Member, list editor.List) error {
	p, base, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	rows, err := typedRows(r.PostForm, list.Columns(base.Sense, base.Traits.Measures))
	if err != nil {
		return err
	}
	edited, err := s.Problems.SaveList(r.Context(), m, base, list, rows)
	refused, handedBack := errors.AsType[*problems.ListError](err)
	switch {
	case handedBack:
		page := view.Listing{Problem: p, Shown: refused.Base, List: list, Remarks: refused.Remarks, Collided: refused.Base.ID != base.ID}
		page.Rows = refused.Rows
		status := http.StatusUnprocessableEntity
		if page.Collided {
			status = http.StatusConflict
		}
		return renderStatus(w, r, status, view.ListingPage(page))
	case err != nil:
		return err
	}
	query := r.URL.Query()
	query.Del("revision")
	query.Del(pageTeamField)
	return s.redirect(w, r, (&url.URL{Path: r.URL.Path, RawQuery: query.Encode()}).String(), changesFlash(edited))
}

var errListForm = fault.New(fault.Invalid, "the list's form is malformed")

// typedRows reads a list's form. Each "row" holds a [view.RowValue], and its cells go by its place among them.
func typedRows(fields url.Values, columns []editor.ListColumn) ([]editor.ListRow, error) {
	// A page has one row more, for a new lane.
	if len(fields["row"]) > listing.PerPage+1 {
		return nil, errListForm
	}
	rows := make([]editor.ListRow, len(fields["row"]))
	for at, value := range fields["row"] {
		row, valid := view.ParseRowValue(value)
		if !valid {
			return nil, errListForm
		}
		row.Typed, row.Remove = editor.Cells{}, fields.Has("remove-"+strconv.Itoa(at))
		for _, c := range columns {
			if name := view.CellName(c, at); fields.Has(name) {
				row.Typed[c.Kind] = fields.Get(name)
			}
		}
		rows[at] = row
	}
	return rows, nil
}
