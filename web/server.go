// Package web serves Hitchcock's pages, and mounts the JSON API beside them.
// routes.go lists every page with the role that it needs.
//
// It is a part of the hitchcock program and no library: any release may change it.
package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"time"

	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/api"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

// Config is what a [Server] needs. Only the services and the probe are required.
type Config struct {
	api.Services
	// Probe has a connection of its own, so that a busy server is not taken for a dead one.
	Probe *store.Store
	// PublicURL is the address that users open, as in https://plans.example.com.
	// Without it, links and cookies follow each request's own host and scheme.
	PublicURL string
	// TrustedProxies are the peers whose X-Forwarded-For and X-Forwarded-Proto
	// headers are believed.
	TrustedProxies []netip.Prefix
	// MaxUploadBytes bounds the body of an upload. Zero means 2 GiB.
	MaxUploadBytes int64
	// Wrap, if set, goes around every request that [Server.Serve] answers. Once the
	// inner handler has returned, the request's Pattern is that of its route.
	Wrap func(http.Handler) http.Handler
}

// Server answers all of Hitchcock's HTTP requests.
type Server struct {
	Config
	api         *api.API
	pages       *http.ServeMux
	crossOrigin *http.CrossOriginProtection
	limiter     endpoint.Limiter
	endStreams  context.CancelFunc
	attempts    *throttle
}

// maxUnsentBytes bounds the disk that one team's slow downloads take.
const maxUnsentBytes = 4 << 30

// New returns a server with all its routes.
func New(config Config) (*Server, error) {
	config.MaxUploadBytes = cmp.Or(config.MaxUploadBytes, 2<<30)
	config.PublicURL = strings.TrimSuffix(strings.ToLower(config.PublicURL), "/")
	s := &Server{
		Config:      config,
		pages:       http.NewServeMux(),
		crossOrigin: http.NewCrossOriginProtection(),
		attempts:    newThrottle(),
	}
	if s.PublicURL != "" {
		public, err := url.Parse(s.PublicURL)
		if err != nil || public.Scheme != "http" && public.Scheme != "https" || s.crossOrigin.AddTrustedOrigin(s.PublicURL) != nil {
			return nil, fmt.Errorf("the public URL is %q, but must be like https://plans.example.com, with no path", s.PublicURL)
		}
	}
	s.limiter.MaxUploadBytes, s.limiter.MaxUnsentBytes = s.MaxUploadBytes, maxUnsentBytes
	s.limiter.Stopping, s.endStreams = context.WithCancel(context.Background())
	s.api = api.New(s.Services, &s.limiter)
	for _, route := range s.routes() {
		s.pages.HandleFunc(route.pattern, s.serveRoute(route))
	}
	return s, nil
}

// Routes lists every page and API operation.
func (s *Server) Routes() []endpoint.Route {
	var all []endpoint.Route
	for _, route := range s.routes() {
		all = append(all, endpoint.Route{Pattern: route.pattern, Access: route.access, Limits: route.limits})
	}
	return append(all, s.api.Routes()...)
}

// Serve answers requests until ctx is done, then ends the event streams and gives
// the other requests a few seconds to finish.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	server := &http.Server{
		Handler: s,
		// Bodies and answers are bounded route by route.
		ReadHeaderTimeout: 10 * time.Second,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
		ErrorLog:          slog.NewLogLogger(s.Logger.Handler(), slog.LevelWarn),
	}
	if s.Wrap != nil {
		server.Handler = s.Wrap(s)
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}

	s.endStreams()
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 3*time.Second)
	defer cancel()
	if err := server.Shutdown(grace); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return server.Close()
}

// ServeHTTP implements [http.Handler].
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.setSecurityHeaders(w, r)
	if strings.HasPrefix(r.URL.Path, "/api/") {
		s.api.ServeHTTP(w, r)
		return
	}
	if _, pattern := s.pages.Handler(r); pattern == "" {
		s.showFailure(w, r, endpoint.Unrouted(s.pages, w, r))
		return
	}
	s.pages.ServeHTTP(w, r)
}

// health answers 200 while the server can take work.
func (s *Server) health(w http.ResponseWriter, r *http.Request, _ store.Member) error {
	ctx, cancel := context.WithTimeout(r.Context(), 2*time.Second)
	defer cancel()
	if s.Probe.Ping(ctx) != nil {
		// A probe wants a status, not a page or a log entry.
		http.Error(w, "the database is unavailable", http.StatusServiceUnavailable)
		return nil
	}
	_, err := fmt.Fprintln(w, "ok")
	return err
}
