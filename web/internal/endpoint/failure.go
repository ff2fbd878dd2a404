package endpoint

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"os"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Failure is an error as a client may see it.
type Failure struct {
	Status  int
	Message string
}

var statuses = map[fault.Code]int{
	fault.Invalid:      http.StatusUnprocessableEntity,
	fault.NotFound:     http.StatusNotFound,
	fault.Conflict:     http.StatusConflict,
	fault.TooLarge:     http.StatusRequestEntityTooLarge,
	fault.Unauthorized: http.StatusUnauthorized,
	fault.Forbidden:    http.StatusForbidden,
	fault.Throttled:    http.StatusTooManyRequests,
}

// Explain says what an error means to a client.
func Explain(err error) Failure {
	if cause, ok := errors.AsType[bodyError](err); ok {
		return explainBody(cause)
	}
	if code, message := fault.Of(err); code != fault.Internal {
		return Failure{statuses[code], message}
	}
	switch {
	case store.RefusedText(err):
		return Failure{http.StatusUnprocessableEntity, "some of the text holds a NUL character or is not valid UTF-8"}
	case store.Unavailable(err):
		return Failure{http.StatusServiceUnavailable, "the database is unavailable; try again in a moment"}
	case errors.Is(err, context.DeadlineExceeded):
		return Failure{http.StatusGatewayTimeout, "this took too long, and was stopped"}
	default:
		return Failure{http.StatusInternalServerError, "something went wrong on the server; its log has the details"}
	}
}

func explainBody(err error) Failure {
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		limit := humanize.IBytes(uint64(tooLarge.Limit))
		return Failure{http.StatusRequestEntityTooLarge, "the request is larger than the limit of " + limit}
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return Failure{http.StatusRequestTimeout, "the request took too long to arrive"}
	}
	return Failure{http.StatusBadRequest, "the request broke off before its end"}
}

// Fail answers a request with err, which show writes in the caller's format. It
// logs what the client may not see. If the response has begun, it breaks the
// connection, so that half a download does not pass for a whole one.
func Fail(logger *slog.Logger, w *Response, r *http.Request, err error, show func(Failure)) {
	failure := Explain(err)
	abandoned := w.broken || errors.Is(err, context.Canceled)
	if failure.Status >= http.StatusInternalServerError && !abandoned {
		// The pattern, since a path may hold a link's secret.
		logger.ErrorContext(r.Context(), "request failed", "route", r.Pattern, "status", failure.Status, "error", err)
	}
	if w.sending {
		panic(http.ErrAbortHandler)
	}
	w.Header().Del("Content-Disposition")
	w.Header().Del("Content-Length")
	if failure.Status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "3")
	}
	show(failure)
}

// Unrouted explains why the mux has no route for a request: nothing is there, or
// it takes other methods, which it lists in the Allow header.
func Unrouted(mux *http.ServeMux, w http.ResponseWriter, r *http.Request) Failure {
	var allowed []string
	for _, method := range []string{http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete} {
		if _, pattern := mux.Handler(&http.Request{Method: method, Host: r.Host, URL: r.URL}); pattern != "" {
			allowed = append(allowed, method)
		}
	}
	if allowed == nil {
		return Explain(ErrNoRoute)
	}
	list := strings.Join(allowed, ", ")
	w.Header().Set("Allow", list)
	return Failure{http.StatusMethodNotAllowed, "this address takes only " + list + " requests"}
}
