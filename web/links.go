package web

import (
	"context"
	"errors"
	"net/http"
	"net/url"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// LinkPath returns the path at which a link's secret is used.
func LinkPath(purpose store.Purpose, secret string) string {
	return "/" + string(purpose) + "/" + secret
}

// SetupPath returns the path of a new link that creates the first account, or "" if
// somebody has an account already.
func (s *Server) SetupPath(ctx context.Context) (string, error) {
	if hasAccounts, err := s.Store.HasAccounts(ctx); hasAccounts || err != nil {
		return "", err
	}
	secret, err := s.Store.CreateSetupLink(ctx)
	return LinkPath(store.ForSetup, secret), err
}

// linkHandler answers whoever holds a link that still works.
type linkHandler func(w http.ResponseWriter, r *http.Request, link store.Link) error

// withLink finds the link in the request's path. Opening a link does not use it up,
// since chat programs open links to preview them.
func (s *Server) withLink(purpose store.Purpose, handler linkHandler) endpoint.Handler {
	return func(w http.ResponseWriter, r *http.Request, _ store.Member) error {
		link, err := s.Store.Link(r.Context(), purpose, r.PathValue("secret"))
		if err == nil {
			err = handler(w, r, link)
		}
		if errors.Is(err, store.ErrLinkSpent) {
			return renderStatus(w, r, http.StatusGone, view.SpentLinkPage(purpose))
		}
		return err
	}
}

// rejectNewAccount marks each field that would not do for a new account, and reports
// whether there was one.
func rejectNewAccount(form *view.Form) bool {
	credentials := credentialsIn(form)
	form.Reject("email", store.CheckEmail(credentials.Email))
	form.Reject("password", store.CheckPassword(credentials.Password))
	return form.Rejected()
}

func showSetup(w http.ResponseWriter, r *http.Request, _ store.Link) error {
	return render(w, r, view.SetupPage(view.NewForm(url.Values{"team": {"My team"}})))
}

func (s *Server) setUp(w http.ResponseWriter, r *http.Request, link store.Link) error {
	form := view.NewForm(r.PostForm)
	if rejectNewAccount(form) {
		return renderStatus(w, r, http.StatusUnprocessableEntity, view.SetupPage(form))
	}
	var login store.Login
	err := s.Store.InTx(r.Context(), func(tx store.Tx) (err error) {
		var owner store.Member
		if login, owner, err = tx.SetUp(r.Context(), link, credentialsIn(form), form.Get("team")); err != nil {
			return err
		}
		return problems.AddSamples(r.Context(), tx.Store, owner)
	})
	if err != nil {
		return reject(w, r, form, "team", err, view.SetupPage(form))
	}
	return s.enter(w, r, login, 0, "/", "Welcome to Hitchcock. Your team has a few sample problems to try.")
}

// visitor returns the session of a request on a route that is open to anyone. It is
// zero if nobody is signed in.
func (s *Server) visitor(r *http.Request) (store.Session, error) {
	session, err := s.session(r)
	if code, _ := fault.Of(err); code == fault.Unauthorized {
		return store.Session{}, nil
	}
	return session, err
}

func (s *Server) showInvitation(w http.ResponseWriter, r *http.Request, link store.Link) error {
	session, err := s.visitor(r)
	if err != nil {
		return err
	}
	return render(w, r, view.InvitationPage(link, session, view.NewForm(nil)))
}

func (s *Server) acceptInvitation(w http.ResponseWriter, r *http.Request, link store.Link) error {
	session, err := s.visitor(r)
	if err != nil {
		return err
	}
	form := view.NewForm(r.PostForm)
	page := view.InvitationPage(link, session, form)
	welcome := "You have joined " + link.TeamName + "."

	if user := session.Member.UserID; user != 0 {
		if err := s.Store.Join(r.Context(), link, user); err != nil {
			return reject(w, r, form, "", err, page)
		}
		return s.moveTo(w, r, link.TeamID, "/", welcome)
	}
	if rejectNewAccount(form) {
		return renderStatus(w, r, http.StatusUnprocessableEntity, page)
	}
	login, err := s.Store.SignUp(r.Context(), link, credentialsIn(form))
	if err != nil {
		return reject(w, r, form, "email", err, page)
	}
	return s.enter(w, r, login, link.TeamID, "/", welcome)
}

func showReset(w http.ResponseWriter, r *http.Request, link store.Link) error {
	return render(w, r, view.ResetPage(link, view.NewForm(nil)))
}

func (s *Server) resetPassword(w http.ResponseWriter, r *http.Request, link store.Link) error {
	form := view.NewForm(r.PostForm)
	login, err := s.Store.ResetPassword(r.Context(), link, credentialsIn(form).Password)
	if err != nil {
		return reject(w, r, form, "password", err, view.ResetPage(link, form))
	}
	return s.enter(w, r, login, link.TeamID, "/", "Your password is changed.")
}
