package web

import (
	"errors"
	"net/http"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func showAccount(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	return render(w, r, view.AccountPage(view.NewForm(nil)))
}

func (s *Server) changePassword(w http.ResponseWriter, r *http.Request, m store.Member) error {
	form := view.NewForm(r.PostForm)
	login, err := s.authenticate(r, store.Credentials{Email: m.Email, Password: r.PostForm.Get("current")})
	if errors.Is(err, store.ErrWrongPassword) {
		err = fault.New(fault.Invalid, "this is not your current password")
	}
	if err != nil {
		return reject(w, r, form, "current", err, view.AccountPage(form))
	}
	if login, err = s.Store.ChangePassword(r.Context(), login, r.PostForm.Get("password")); err != nil {
		return reject(w, r, form, "password", err, view.AccountPage(form))
	}
	return s.enter(w, r, login, m.TeamID, "/account", "Your password is changed, and your other browsers are signed out.")
}

// createTeam is for owners alone: a new team's owner can invite anybody, so for
// anyone else it would amount to open sign-up.
func (s *Server) createTeam(w http.ResponseWriter, r *http.Request, m store.Member) error {
	form := view.NewForm(r.PostForm)
	owner, err := s.Store.CreateTeam(r.Context(), m.UserID, form.Get("team"))
	if err != nil {
		return reject(w, r, form, "team", err, view.AccountPage(form))
	}
	return s.moveTo(w, r, owner.TeamID, "/team", "You have created "+owner.TeamName+", and are now working in it.")
}

// moveTo puts the session in another of its user's teams, and redirects.
func (s *Server) moveTo(w http.ResponseWriter, r *http.Request, team store.TeamID, path, flash string) error {
	session, err := s.session(r)
	if err != nil {
		return err
	}
	if err := s.Store.SwitchTeam(r.Context(), session, team); err != nil {
		return err
	}
	return s.redirectOut(w, r, path, flash)
}

// membershipInPath returns the user's membership of the team that the path names.
func (s *Server) membershipInPath(r *http.Request) (store.Member, error) {
	team, err := endpoint.PathID[store.TeamID](r, "id")
	if err != nil {
		return store.Member{}, err
	}
	session, err := s.session(r)
	if err != nil {
		return store.Member{}, err
	}
	return session.In(team)
}

func (s *Server) switchTeam(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	m, err := s.membershipInPath(r)
	if err != nil {
		return err
	}
	return s.moveTo(w, r, m.TeamID, "/", "You are now working in "+m.TeamName+".")
}

func (s *Server) leaveTeam(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	m, err := s.membershipInPath(r)
	if err != nil {
		return err
	}
	if err := s.Store.LeaveTeam(r.Context(), m); err != nil {
		form := view.NewForm(nil)
		return reject(w, r, form, "", err, view.AccountPage(form))
	}
	return s.redirectOut(w, r, "/account", "You have left "+m.TeamName+".")
}
