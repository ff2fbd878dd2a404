package web

import (
	"bytes"
	"context"
	"encoding/base64"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/static"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// render answers with a page or a fragment of one.
func render(w http.ResponseWriter, r *http.Request, page templ.Component) error {
	return renderStatus(w, r, http.StatusOK, page)
}

// renderStatus buffers the page, so that a template's error still gets an error page.
func renderStatus(w http.ResponseWriter, r *http.Request, status int, page templ.Component) error {
	var html bytes.Buffer
	if err := page.Render(r.Context(), &html); err != nil {
		return err
	}
	bound, err := bindToTeam(&html, view.FrameOf(r.Context()))
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, err = bound.WriteTo(w)
	return err
}

// reject shows a form's page again, with err beside the named field, or above the
// form if field is empty. An error that retyping cannot mend is returned instead.
func reject(w http.ResponseWriter, r *http.Request, form *view.Form, field string, err error, page templ.Component) error {
	if !form.Reject(field, err) {
		return err
	}
	return renderStatus(w, r, endpoint.Explain(err).Status, page)
}

// redirect sends the browser to a path after a form. The page there shows the
// flash, a sentence that says what was done, unless it is empty.
func (s *Server) redirect(w http.ResponseWriter, r *http.Request, path, flash string) error {
	return s.redirectOut(w, r, inRequestsTeam(r, path), flash)
}

// redirectOut is redirect for a form that has taken the session out of its page's team.
func (s *Server) redirectOut(w http.ResponseWriter, r *http.Request, path, flash string) error {
	s.setFlash(w, r, flash)
	http.Redirect(w, r, path, http.StatusSeeOther)
	return nil
}

func (s *Server) setFlash(w http.ResponseWriter, r *http.Request, flash string) {
	if flash != "" {
		// Browsers drop a cookie of over 4,096 bytes.
		const longest = 2000
		flash = strings.ToValidUTF8(flash[:min(len(flash), longest)], "")
		s.setCookie(w, r, flashCookie, base64.RawURLEncoding.EncodeToString([]byte(flash)), time.Minute)
	}
}

func (s *Server) takeFlash(w http.ResponseWriter, r *http.Request) string {
	flash, err := base64.RawURLEncoding.DecodeString(s.cookie(r, flashCookie))
	if err != nil || len(flash) == 0 {
		return ""
	}
	s.clearCookie(w, r, flashCookie)
	return string(flash)
}

// localPath returns path if it stays on this site, and otherwise fallback.
func localPath(path, fallback string) string {
	// Browsers read a backslash as a slash, and "//host" as another site.
	if _, err := url.Parse(path); err != nil || !strings.HasPrefix(path, "/") || strings.HasPrefix(path, "//") || strings.Contains(path, `\`) {
		return fallback
	}
	return path
}

// referringPath returns the page on this site that a request came from, or fallback.
func referringPath(r *http.Request, fallback string) string {
	referrer, err := url.Parse(r.Referer())
	if err != nil || referrer.Host == "" {
		return fallback
	}
	return localPath(referrer.RequestURI(), fallback)
}

// showFailure answers with an error page, or leads a visitor to sign in.
func (s *Server) showFailure(w http.ResponseWriter, r *http.Request, failure endpoint.Failure) {
	if failure.Status == http.StatusUnauthorized {
		next := r.URL.RequestURI()
		if r.Method != http.MethodGet {
			next = referringPath(r, "/")
		}
		http.Redirect(w, r, view.SignInPath(next), http.StatusSeeOther)
		return
	}
	var session store.Session
	if failure.Status != http.StatusServiceUnavailable {
		ctx, cancel := context.WithTimeout(r.Context(), time.Second)
		defer cancel()
		// Without a session, the page only lacks its navigation.
		session, _ = s.session(r.WithContext(ctx))
	}
	if m, err := pageMember(r, session); err == nil {
		session.Member = m
	}
	r = r.WithContext(s.framed(w, r, session, session.Member))
	// A client that cannot be written to cannot be told so either.
	_ = renderStatus(w, r, failure.Status, view.FailurePage(failure.Status, failure.Message, r.Method == http.MethodGet))
}

func serveStatic(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	if !static.Serve(w, r, r.PathValue("version"), r.PathValue("file")) {
		return endpoint.ErrNoRoute
	}
	return nil
}
