package web

import (
	"net/http"

	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

func (s *Server) showTokens(w http.ResponseWriter, r *http.Request, m store.Member) error {
	tokens, err := s.Store.Tokens(r.Context(), m)
	if err != nil {
		return err
	}
	return render(w, r, view.TokensPage(tokens, view.NewForm(nil), "", s.origin(r)))
}

func (s *Server) createToken(w http.ResponseWriter, r *http.Request, m store.Member) error {
	form := view.NewForm(r.PostForm)
	secret, refusal := s.Store.CreateToken(r.Context(), m, form.Get("name"))
	tokens, err := s.Store.Tokens(r.Context(), m)
	if err != nil {
		return err
	}
	if refusal != nil {
		return reject(w, r, form, "name", refusal, view.TokensPage(tokens, form, "", s.origin(r)))
	}
	return render(w, r, view.TokensPage(tokens, view.NewForm(nil), secret, s.origin(r)))
}

func (s *Server) revokeToken(r *http.Request, m store.Member, id store.TokenID) (path, flash string, err error) {
	return "/tokens", "The token is revoked.", s.Store.RevokeToken(r.Context(), m, id)
}
