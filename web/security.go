package web

import (
	"net/http"
	"net/netip"
	"slices"
	"strings"
	"time"
)

// contentSecurityPolicy allows nothing inline and nothing from another origin.
const contentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; " +
	"connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

func (s *Server) setSecurityHeaders(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Security-Policy", contentSecurityPolicy)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Referrer-Policy", "same-origin")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("Cache-Control", "no-store")
	if s.overTLS(r) {
		header.Set("Strict-Transport-Security", "max-age=31536000")
	}
}

const (
	sessionCookie = "hitchcock_session"
	flashCookie   = "hitchcock_flash"
)

// cookieName adds, over TLS, the prefix that keeps other subdomains from setting the cookie.
func (s *Server) cookieName(r *http.Request, name string) string {
	if s.overTLS(r) {
		return "__Host-" + name
	}
	return name
}

// cookie returns the value of a cookie, or "" if the request has none.
func (s *Server) cookie(r *http.Request, name string) string {
	cookie, err := r.Cookie(s.cookieName(r, name))
	if err != nil {
		return ""
	}
	return cookie.Value
}

func (s *Server) setCookie(w http.ResponseWriter, r *http.Request, name, value string, lifetime time.Duration) {
	http.SetCookie(w, &http.Cookie{
		Name:     s.cookieName(r, name),
		Value:    value,
		Path:     "/",
		MaxAge:   int(lifetime.Seconds()),
		Secure:   s.overTLS(r),
		HttpOnly: true,
		// Lax, so that a link shared by mail or chat opens signed in.
		SameSite: http.SameSiteLaxMode,
	})
}

func (s *Server) clearCookie(w http.ResponseWriter, r *http.Request, name string) {
	s.setCookie(w, r, name, "", -time.Second)
}

// overTLS reports whether the browser's own connection is encrypted.
func (s *Server) overTLS(r *http.Request) bool {
	if s.PublicURL != "" {
		return strings.HasPrefix(s.PublicURL, "https:")
	}
	return r.TLS != nil || s.trusts(peer(r)) && r.Header.Get("X-Forwarded-Proto") == "https"
}

// origin returns the scheme and host of this site, for links that leave it.
func (s *Server) origin(r *http.Request) string {
	switch {
	case s.PublicURL != "":
		return s.PublicURL
	case s.overTLS(r):
		return "https://" + r.Host
	default:
		return "http://" + r.Host
	}
}

// clientAddress returns the nearest sender that is not a trusted proxy. Whatever
// stands before that one in X-Forwarded-For is the client's own claim.
func (s *Server) clientAddress(r *http.Request) netip.Addr {
	client := peer(r)
	hops := strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")
	for _, hop := range slices.Backward(hops) {
		sender, err := netip.ParseAddr(strings.TrimSpace(hop))
		if err != nil || !s.trusts(client) {
			break
		}
		client = sender.Unmap()
	}
	return client
}

func (s *Server) trusts(address netip.Addr) bool {
	return slices.ContainsFunc(s.TrustedProxies, func(proxy netip.Prefix) bool { return proxy.Contains(address) })
}

// peer returns the other end of the connection, or the zero address if it is not IP.
func peer(r *http.Request) netip.Addr {
	address, _ := netip.ParseAddrPort(r.RemoteAddr)
	return address.Addr().Unmap()
}
