// Package metrics reports on the process, its requests and the queue in Prometheus's
// format. The figures span all teams, so they get a listener of their own.
package metrics

import (
	"context"
	"errors"
	"net"
	"net/http"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/hitchcock-solver/hitchcock/store"
)

// Path is where [Registry.Serve] answers.
const Path = "/metrics"

// Registry holds one process's metrics.
type Registry struct {
	registry *prometheus.Registry
	requests *prometheus.HistogramVec
}

// New returns the metrics of a process that uses db.
func New(db *store.Store, version string) *Registry {
	registry := prometheus.NewRegistry()
	registry.MustRegister(
		collectors.NewGoCollector(),
		collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
		databaseCollector{db},
	)
	promauto.With(registry).NewGauge(prometheus.GaugeOpts{
		Name:        "hitchcock_build_info",
		Help:        "Always 1, labelled with the program's version.",
		ConstLabels: prometheus.Labels{"version": version},
	}).Set(1)
	requests := promauto.With(registry).NewHistogramVec(prometheus.HistogramOpts{
		Name:    "hitchcock_http_request_duration_seconds",
		Help:    "Time taken to answer requests, by route and status.",
		Buckets: []float64{0.005, 0.025, 0.1, 0.25, 1, 5, 30},
	}, []string{"route", "code"})
	return &Registry{registry, requests}
}

// Observe times the requests that next answers. They are labelled by the pattern that
// matched, never by their path, which may hold a secret.
func (r *Registry) Observe(next http.Handler) http.Handler {
	return promhttp.InstrumentHandlerDuration(r.requests, next,
		promhttp.WithLabelFromRequest("route", func(request *http.Request) string { return request.Pattern }))
}

// Serve answers scrapes until ctx ends.
func (r *Registry) Serve(ctx context.Context, listener net.Listener) error {
	mux := http.NewServeMux()
	mux.Handle("GET "+Path, promhttp.HandlerFor(r.registry, promhttp.HandlerOpts{MaxRequestsInFlight: 4}))
	server := &http.Server{Handler: mux, ReadTimeout: 10 * time.Second, WriteTimeout: 30 * time.Second, IdleTimeout: 2 * time.Minute}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
