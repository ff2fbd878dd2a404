package web

import (
	"net/http"
	"net/url"

	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// teamForm holds the defaults of the team page's forms, and over them what was posted.
func teamForm(r *http.Request, m store.Member) *view.Form {
	return formWith(r.PostForm, url.Values{"team": {m.TeamName}, "role": {string(store.Editor)}})
}

func (s *Server) loadTeam(r *http.Request, m store.Member) (team view.Team, err error) {
	team.Form = teamForm(r, m)
	if team.Members, err = s.Store.Members(r.Context(), m); err != nil || m.Role != store.Owner {
		return team, err
	}
	team.Links, err = s.Store.Links(r.Context(), m)
	return team, err
}

func (s *Server) showTeam(w http.ResponseWriter, r *http.Request, m store.Member) error {
	return s.showTeamWith(w, r, m, view.NewLink{})
}

// showTeamWith answers with the page itself, because a new link's secret is kept
// nowhere from which a redirect could fetch it.
func (s *Server) showTeamWith(w http.ResponseWriter, r *http.Request, m store.Member, link view.NewLink) error {
	team, err := s.loadTeam(r, m)
	if err != nil {
		return err
	}
	team.NewLink = link
	return render(w, r, view.TeamPage(team))
}

func (s *Server) rejectOnTeamPage(w http.ResponseWriter, r *http.Request, m store.Member, field string, refusal error) error {
	team, err := s.loadTeam(r, m)
	if err != nil {
		return err
	}
	return reject(w, r, team.Form, field, refusal, view.TeamPage(team))
}

func (s *Server) renameTeam(w http.ResponseWriter, r *http.Request, m store.Member) error {
	if err := s.Store.RenameTeam(r.Context(), m, r.PostForm.Get("team")); err != nil {
		return s.rejectOnTeamPage(w, r, m, "team", err)
	}
	return s.redirect(w, r, "/team", "The team is renamed.")
}

func (s *Server) invite(w http.ResponseWriter, r *http.Request, m store.Member) error {
	role := store.Role(r.PostForm.Get("role"))
	secret, err := s.Store.Invite(r.Context(), m, role, r.PostForm.Get("note"))
	if err != nil {
		return s.rejectOnTeamPage(w, r, m, "", err)
	}
	r.PostForm.Del("note")
	return s.showTeamWith(w, r, m, view.NewLink{
		Link: store.Link{Purpose: store.ForInvitation, Role: role},
		URL:  s.origin(r) + LinkPath(store.ForInvitation, secret),
	})
}

func (s *Server) createResetLink(w http.ResponseWriter, r *http.Request, m store.Member) error {
	user, err := endpoint.PathID[store.UserID](r, "id")
	if err != nil {
		return err
	}
	secret, member, err := s.Store.CreateResetLink(r.Context(), m, user)
	if err != nil {
		return s.rejectOnTeamPage(w, r, m, "", err)
	}
	return s.showTeamWith(w, r, m, view.NewLink{
		Link: store.Link{Purpose: store.ForReset, Email: member.Email},
		URL:  s.origin(r) + LinkPath(store.ForReset, secret),
	})
}

func (s *Server) withdrawLink(r *http.Request, m store.Member, id store.LinkID) (path, flash string, err error) {
	return "/team", "The link is withdrawn.", s.Store.WithdrawLink(r.Context(), m, id)
}

func (s *Server) setRole(w http.ResponseWriter, r *http.Request, m store.Member) error {
	user, err := endpoint.PathID[store.UserID](r, "id")
	if err != nil {
		return err
	}
	if err := s.Store.SetRole(r.Context(), m, user, store.Role(r.PostForm.Get("to"))); err != nil {
		return s.rejectOnTeamPage(w, r, m, "", err)
	}
	return s.redirect(w, r, "/team", "The role is changed.")
}

func (s *Server) removeMember(w http.ResponseWriter, r *http.Request, m store.Member) error {
	user, err := endpoint.PathID[store.UserID](r, "id")
	if err != nil {
		return err
	}
	if err := s.Store.RemoveMember(r.Context(), m, user); err != nil {
		return s.rejectOnTeamPage(w, r, m, "", err)
	}
	return s.redirect(w, r, "/team", "The member is removed, and their API tokens are revoked.")
}
