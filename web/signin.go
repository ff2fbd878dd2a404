package web

import (
	"errors"
	"net/http"

	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// session returns the session in the request's cookie, or an Unauthorized fault.
func (s *Server) session(r *http.Request) (store.Session, error) {
	return s.Store.Session(r.Context(), s.cookie(r, sessionCookie))
}

// enter signs the browser in, in place of any session that it had, and redirects.
// The team is as for [store.Store.StartSession].
func (s *Server) enter(w http.ResponseWriter, r *http.Request, login store.Login, team store.TeamID, path, flash string) error {
	secret, err := s.Store.StartSession(r.Context(), login, team)
	if err != nil {
		return err
	}
	if err := s.Store.EndSession(r.Context(), s.cookie(r, sessionCookie)); err != nil {
		return err
	}
	s.setCookie(w, r, sessionCookie, secret, store.SessionLifetime)
	return s.redirectOut(w, r, path, flash)
}

// authenticate checks a password, within the limits on guessing.
func (s *Server) authenticate(r *http.Request, credentials store.Credentials) (store.Login, error) {
	client := s.clientAddress(r)
	forgive, err := s.attempts.try(client, credentials.Email)
	if err != nil {
		return store.Login{}, err
	}
	login, err := s.Store.Authenticate(r.Context(), credentials)
	if errors.Is(err, store.ErrWrongPassword) {
		s.Logger.WarnContext(r.Context(), "wrong password", "client", client)
	} else {
		forgive()
	}
	return login, err
}

func credentialsIn(form *view.Form) store.Credentials {
	return store.Credentials{Email: form.Get("email"), Password: form.Values.Get("password")}
}

func (s *Server) showSignIn(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	if _, err := s.session(r); err == nil {
		return s.redirect(w, r, localPath(r.Form.Get("next"), "/"), "")
	}
	hasAccounts, err := s.Store.HasAccounts(r.Context())
	if err != nil {
		return err
	}
	if !hasAccounts {
		return render(w, r, view.NoAccountsPage())
	}
	return render(w, r, view.SignInPage(view.NewForm(r.Form)))
}

func (s *Server) signIn(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	form := view.NewForm(r.PostForm)
	login, err := s.authenticate(r, credentialsIn(form))
	if err != nil {
		return reject(w, r, form, "", err, view.SignInPage(form))
	}
	return s.enter(w, r, login, 0, localPath(form.Get("next"), "/"), "")
}

func (s *Server) signOut(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	if err := s.Store.EndSession(r.Context(), s.cookie(r, sessionCookie)); err != nil {
		return err
	}
	s.clearCookie(w, r, sessionCookie)
	return s.redirectOut(w, r, localPath(r.PostForm.Get("next"), "/sign-in"), "You are signed out.")
}
