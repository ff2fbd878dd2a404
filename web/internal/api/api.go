// Package api is the JSON API. Callers send a bearer token, errors are RFC 9457
// problem details, and /api/v1/openapi.json describes every operation.
package api

import (
	"context"
	"log/slog"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/internal/service/scenarios"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

// Services are the parts of the program that operations and pages work with.
type Services struct {
	Store       *store.Store
	Logger      *slog.Logger
	Queue       *jobs.Queue
	Problems    *problems.Service
	Scenarios   *scenarios.Service
	Experiments *experiments.Service
	Changes     *store.Changes
	// Memory is shared with the worker in the same process.
	Memory *memory.Budget
	// ReadLimits bound the problems that are accepted. Zero values mean the defaults.
	ReadLimits format.Limits
}

// API answers every request under /api/.
type API struct {
	Services
	limiter *endpoint.Limiter
	mux     *http.ServeMux
	huma    huma.API
	routes  []endpoint.Route
}

// New returns the API with all its operations.
func New(services Services, limiter *endpoint.Limiter) *API {
	a := &API{Services: services, limiter: limiter, mux: http.NewServeMux()}
	a.huma = huma.NewAPI(humaConfig(), adapter{a})
	a.registerOperations()
	a.publishDocument()
	return a
}

// Routes lists the operations.
func (a *API) Routes() []endpoint.Route { return a.routes }

// ServeHTTP implements [http.Handler].
func (a *API) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if _, pattern := a.mux.Handler(r); pattern != "" {
		a.mux.ServeHTTP(w, r)
		return
	}
	writeProblem(w, endpoint.Unrouted(a.mux, w, r))
}

// handle adds a route, behind its limits and its check of the caller.
func (a *API) handle(route endpoint.Route, handler endpoint.Handler) {
	a.routes = append(a.routes, route)
	a.mux.HandleFunc(route.Pattern, func(raw http.ResponseWriter, r *http.Request) {
		w := &endpoint.Response{ResponseWriter: raw}
		err := a.limiter.Serve(route.Limits, w, r, func(r *http.Request) error {
			m, err := a.admit(r.Context(), route.Access, r.Header.Get("Authorization"))
			if err == nil {
				err = endpoint.TakeTurn(w, r, route.Limits, m)
			}
			if err != nil {
				return err
			}
			return handler(w, r, m)
		})
		if err != nil {
			endpoint.Fail(a.Logger, w, r, err, func(failure endpoint.Failure) { writeProblem(w, failure) })
		}
	})
}

// admit returns the member whose token is in the header, if they have the access.
func (a *API) admit(ctx context.Context, access endpoint.Access, authorization string) (store.Member, error) {
	if access == endpoint.Anyone {
		return store.Member{}, nil
	}
	scheme, token, _ := strings.Cut(authorization, " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return store.Member{}, fault.New(fault.Unauthorized, `send an API token in the header "Authorization: Bearer TOKEN"`)
	}
	m, err := a.Store.MemberByToken(ctx, strings.TrimSpace(token))
	if err != nil {
		return store.Member{}, err
	}
	return m, access.Check(m)
}

// writeJSON is how a streaming handler answers with a value.
func writeJSON[T any](w http.ResponseWriter, status int, value T) error {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	return huma.DefaultJSONFormat.Marshal(w, value)
}
