package web

import (
	"errors"
	"net/http"
	"net/url"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func (s *Server) showNewSite(w http.ResponseWriter, r *http.Request, m store.Member) error {
	return s.renderNewSite(w, r, m, http.StatusOK, view.NewForm(url.Values{"role": {string(solver.Destination)}}))
}

func (s *Server) renderNewSite(w http.ResponseWriter, r *http.Request, m store.Member, status int, form *view.Form) error {
	p, err := s.problemInPath(r, m)
	if err != nil {
		return err
	}
	use, err := s.Problems.UseOfRate(r.Context(), m, p.Newest)
	if err != nil {
		return err
	}
	return renderStatus(w, r, status, view.NewSitePage(p, use, form))
}

func (s *Server) addSite(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, err := s.problemInPath(r, m)
	if err != nil {
		return err
	}
	form := view.NewForm(r.PostForm)
	site := editor.NewSite{
		Role: solver.Role(form.Get("role")), Name: form.Get("site-name"), Limit: form.Get("limit"),
		Latitude: form.Get("site-latitude"), Longitude: form.Get("site-longitude"),
		WithoutLanes: form.Has("without-lanes", "on"), Rate: form.Get("rate"), Per: solver.Length(form.Get("per")),
	}
	edited, err := s.Problems.AddSite(r.Context(), m, p.ID, site)
	if err == nil {
		return s.redirect(w, r, view.SiteLanesPath(p.ID, site.Name), changesFlash(edited))
	}
	if refused, handedBack := errors.AsType[*problems.ListError](err); handedBack {
		for _, remark := range refused.Remarks {
			form.Reject(string(remark.Field.Kind), fault.New(fault.Invalid, "%s", remark.Message))
		}
	} else if !form.Reject("", err) {
		return err
	}
	return s.renderNewSite(w, r, m, http.StatusUnprocessableEntity, form)
}
