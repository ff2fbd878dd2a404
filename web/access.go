package web

import (
	"context"
	"net/http"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

var errCrossOrigin = fault.New(fault.Forbidden, "this form was sent from another site, and so was ignored")

// serveRoute puts a route's handler behind its limits and its check of the caller.
func (s *Server) serveRoute(route route) http.HandlerFunc {
	return func(raw http.ResponseWriter, r *http.Request) {
		w := &endpoint.Response{ResponseWriter: raw}
		err := s.limiter.Serve(route.limits, w, r, func(r *http.Request) error { return s.admit(w, r, route) })
		if err != nil {
			endpoint.Fail(s.Logger, w, r, err, func(failure endpoint.Failure) { s.showFailure(w, r, failure) })
		}
	}
}

// admit calls the route's handler if the caller may use it.
func (s *Server) admit(w *endpoint.Response, r *http.Request, route route) error {
	if s.crossOrigin.Check(r) != nil {
		return errCrossOrigin
	}
	var session store.Session
	if route.access != endpoint.Anyone {
		var err error
		if session, err = s.session(r); err != nil {
			return err
		}
	}
	if route.access > endpoint.SignedIn && len(session.Teams) == 0 {
		// The account page says how to get into a team.
		http.Redirect(w, r, "/account", http.StatusSeeOther)
		return nil
	}
	if route.limits != endpoint.Upload && r.ParseForm() != nil {
		return fault.New(fault.Invalid, "the form or the address is malformed")
	}

	m, err := s.enterPageTeam(r, route, session)
	if err != nil {
		return err
	}
	err = s.serveAs(w, r, route, session, m)
	if mayBeInOtherTeam(r, err) && w.Status == 0 {
		return s.serveInOtherTeam(w, r, route, session, m.TeamID, err)
	}
	return err
}

// enterPageTeam returns whom a request acts as. If it leads the browser to a page, the
// session follows it into that team.
func (s *Server) enterPageTeam(r *http.Request, route route, session store.Session) (store.Member, error) {
	m, err := pageMember(r, session)
	switch {
	case err != nil && route.access <= endpoint.SignedIn:
		// The route needs no team.
		return session.Member, nil
	case err != nil, m == session.Member:
		return m, err
	case r.Method == http.MethodPost, opensPage(r, route):
		return m, s.Store.SwitchTeam(r.Context(), session, m.TeamID)
	default:
		return m, nil
	}
}

func (s *Server) serveAs(w *endpoint.Response, r *http.Request, route route, session store.Session, m store.Member) error {
	if err := route.access.Check(m); err != nil {
		return err
	}
	if err := endpoint.TakeTurn(w, r, route.limits, m); err != nil {
		return err
	}
	return route.handler(w, r.WithContext(s.framed(w, r, session, m)), m)
}

// framed returns the request's context with what the layout shows around a page.
func (s *Server) framed(w http.ResponseWriter, r *http.Request, session store.Session, m store.Member) context.Context {
	return view.WithFrame(r.Context(), view.Frame{
		Member: m,
		Teams:  session.Teams,
		URL:    r.URL,
		TakeFlash: func() string {
			if m.TeamID != session.Member.TeamID {
				return "This page belongs to " + m.TeamName + ", so you are now working in that team."
			}
			return s.takeFlash(w, r)
		},
	})
}

// mayBeInOtherTeam reports whether a request that failed in the session's team
// could be a link into another of the user's teams. A change is never tried twice.
func mayBeInOtherTeam(r *http.Request, err error) bool {
	code, _ := fault.Of(err)
	namesRow := strings.Contains(r.Pattern, "{")
	return r.Method == http.MethodGet && (code == fault.NotFound || code == fault.Forbidden && namesRow)
}

// serveInOtherTeam answers as the first of the user's other memberships that can,
// and moves the session there if the user is opening a page. If none can, it
// returns refusal.
func (s *Server) serveInOtherTeam(w *endpoint.Response, r *http.Request, route route, session store.Session, tried store.TeamID, refusal error) error {
	for _, m := range session.Teams {
		if m.TeamID == tried {
			continue
		}
		switch err := s.serveAs(w, r, route, session, m); {
		case err == nil && opensPage(r, route):
			return s.Store.SwitchTeam(r.Context(), session, m.TeamID)
		case !mayBeInOtherTeam(r, err) || w.Status != 0:
			return err
		}
	}
	return refusal
}

// opensPage tells a browser's navigation from a download, and from what a script asks for.
func opensPage(r *http.Request, route route) bool {
	return route.limits == endpoint.Standard && strings.Contains(r.Header.Get("Accept"), "text/html")
}
