package web

import (
	"context"
	"net/http"
	"strconv"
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

	if route.access > endpoint.SignedIn {
		if err := s.returnToFormsTeam(r, &session); err != nil {
			return err
		}
	}

	err := s.serveAs(w, r, route, session, session.Member)
	if mayBeInOtherTeam(r, err) && w.Status == 0 {
		return s.serveInOtherTeam(w, r, route, session, err)
	}
	return err
}

// returnToFormsTeam moves the session back to the team whose page held the form, in
// case another tab has switched since. app.js adds that team to every form.
func (s *Server) returnToFormsTeam(r *http.Request, session *store.Session) (err error) {
	const field = "page-team"
	// Without the field, the session's team stands.
	id, _ := strconv.ParseInt(r.PostForm.Get(field), 10, 64)
	r.PostForm.Del(field)
	r.Form.Del(field)
	team := store.TeamID(id)
	if team == 0 || team == session.Member.TeamID {
		return nil
	}
	if session.Member, err = session.In(team); err != nil {
		return err
	}
	return s.Store.SwitchTeam(r.Context(), *session, team)
}

func (s *Server) serveAs(w http.ResponseWriter, r *http.Request, route route, session store.Session, m store.Member) error {
	if err := route.access.Check(m); err != nil {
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
func (s *Server) serveInOtherTeam(w *endpoint.Response, r *http.Request, route route, session store.Session, refusal error) error {
	for _, m := range session.Teams {
		if m.TeamID == session.Member.TeamID {
			continue
		}
		switch err := s.serveAs(w, r, route, session, m); {
		case err == nil && opensPage(r) && route.limits == endpoint.Standard:
			return s.Store.SwitchTeam(r.Context(), session, m.TeamID)
		case !mayBeInOtherTeam(r, err) || w.Status != 0:
			return err
		}
	}
	return refusal
}

// opensPage tells a browser's navigation from a request that a script or an image makes.
func opensPage(r *http.Request) bool {
	return strings.Contains(r.Header.Get("Accept"), "text/html")
}
