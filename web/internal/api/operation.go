package api

import (
	"context"
	"net/http"
	"reflect"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
)

// operation declares a route of the API.
type operation struct {
	Pattern string
	Access  endpoint.Access
	Limits  endpoint.Limits
	// ID names the operation in generated clients, as in "get-problem".
	ID          string
	Summary     string
	Description string
	// Status is the status of success. Zero means 200, or 204 if there is no body.
	Status int

	// The rest documents what a streaming handler reads and writes itself.
	Accepts  []string     // media types of the request's body
	Produces []string     // media types of a download
	Returns  reflect.Type // the type of a JSON answer
}

// body is the output of an operation that answers with a T and no headers.
type body[T any] struct{ Body T }

// register adds an operation whose input and output huma decodes, validates and
// encodes. The handler's errors are explained to the client as those of pages are.
func register[In, Out any](a *API, op operation, handler func(context.Context, store.Member, *In) (*Out, error)) {
	huma.Register(a.huma, a.document(op), func(ctx context.Context, in *In) (*Out, error) {
		c := callOf(ctx)
		out, err := handler(ctx, c.member, in)
		if err != nil {
			c.err = err
			return nil, err
		}
		return out, nil
	})
}

// registerStream adds an operation that reads the request's body and writes the
// response itself. In holds its path and query parameters.
func registerStream[In any](a *API, op operation, handler func(http.ResponseWriter, *http.Request, store.Member, *In) error) {
	huma.Register(a.huma, a.document(op), func(ctx context.Context, in *In) (*huma.StreamResponse, error) {
		c := callOf(ctx)
		return &huma.StreamResponse{Body: func(huma.Context) {
			c.err = handler(c.w, c.r, c.member, in)
		}}, nil
	})
}

// call carries a request through huma to its handler, and the handler's error back.
type call struct {
	w      http.ResponseWriter
	r      *http.Request
	member store.Member
	err    error
}

type callKey struct{}

func callOf(ctx context.Context) *call { return ctx.Value(callKey{}).(*call) }

// humaWriter drops huma's own account of a handler's error, which [API.handle]
// reports instead.
type humaWriter struct {
	http.ResponseWriter
	call *call
}

func (w humaWriter) WriteHeader(status int) {
	if w.call.err == nil {
		w.ResponseWriter.WriteHeader(status)
	}
}

func (w humaWriter) Write(p []byte) (int, error) {
	// Huma would panic on an error, such as the refusal of a large answer.
	if w.call.err == nil {
		_, w.call.err = w.ResponseWriter.Write(p)
	}
	return len(p), nil
}

// adapter puts huma's operations behind the API's limits and checks.
type adapter struct{ *API }

const routeKey = "route"

func (a adapter) Handle(op *huma.Operation, serve func(huma.Context)) {
	takesJSON := op.RequestBody != nil && len(op.RequestBody.Content) == 1 && op.RequestBody.Content[jsonType] != nil
	a.handle(op.Metadata[routeKey].(endpoint.Route), func(w http.ResponseWriter, r *http.Request, m store.Member) error {
		// To huma a malformed id is a bad parameter, but it names nothing, as on pages.
		if _, err := endpoint.PathID[int64](r, "id"); err != nil && r.PathValue("id") != "" {
			return err
		}
		if takesJSON {
			// "curl -d" labels its JSON as a form.
			r.Header.Set("Content-Type", jsonType)
		}
		c := &call{w: w, r: r, member: m}
		serve(humago.NewContext(op, r.WithContext(context.WithValue(r.Context(), callKey{}, c)), humaWriter{w, c}))
		return c.err
	})
}
