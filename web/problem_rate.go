package web

import (
	"errors"
	"net/http"
	"net/url"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func (s *Server) showRate(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, err := s.problemInPath(r, m)
	if err != nil {
		return err
	}
	use, err := s.Problems.UseOfRate(r.Context(), m, p.Newest)
	if err != nil {
		return err
	}
	values := url.Values{"by-hand": {"keep"}}
	if use.Rate != nil {
		values.Set("rate", use.Rate.Cost.String())
		values.Set("per", string(use.Rate.Per))
	}
	return render(w, r, view.RatePage(p, use, view.NewForm(values)))
}

var errRateStale = fault.New(fault.Conflict, "nothing is saved yet, because someone has saved a newer revision; check its lanes below, and save again")

func (s *Server) saveRate(w http.ResponseWriter, r *http.Request, m store.Member) error {
	p, base, err := s.revisionInRequest(r, m)
	if err != nil {
		return err
	}
	form := view.NewForm(r.PostForm)
	rate, err := editor.ParseRate(form.Get("rate"), solver.Length(form.Get("per")))
	if err != nil {
		return s.rejectRate(w, r, m, form, "rate", fault.Mark(fault.Invalid, err))
	}
	switch edited, err := s.Problems.SetRate(r.Context(), m, base, rate, form.Has("by-hand", "reprice")); {
	case errors.Is(err, store.ErrStale):
		return s.rejectRate(w, r, m, form, "", errRateStale)
	case err != nil:
		return s.rejectRate(w, r, m, form, "", err)
	default:
		return s.redirect(w, r, view.ProblemPath(p.ID)+"/lanes", changesFlash(edited))
	}
}

// rejectRate is [reject] for a page that says what the newest revision's lanes are like.
func (s *Server) rejectRate(w http.ResponseWriter, r *http.Request, m store.Member, form *view.Form, field string, refusal error) error {
	if !form.Reject(field, refusal) {
		return refusal
	}
	p, err := s.problemInPath(r, m)
	if err != nil {
		return err
	}
	use, err := s.Problems.UseOfRate(r.Context(), m, p.Newest)
	if err != nil {
		return err
	}
	return renderStatus(w, r, endpoint.Explain(refusal).Status, view.RatePage(p, use, form))
}
