package web

import (
	"encoding/json"
	"net/http"
	"sync"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/web/internal/endpoint"
	"github.com/hitchcock-solver/hitchcock/web/internal/view"
)

// progressType is what js/progress.js asks for when it sends a form: lines of JSON,
// each a [problems.Progress], and last a formOutcome.
const progressType = "application/x-ndjson"

type formOutcome struct {
	Location string `json:"location,omitempty"`
	Error    string `json:"error,omitempty"`
}

// withProgress does a form's long work, and sends the browser to the path that it
// returns. A script that sent the form is told how the work goes, in the response
// itself, so no other request has to find this process. It is told of an error too;
// for a plain form the error is returned.
func (s *Server) withProgress(w http.ResponseWriter, r *http.Request, work func(*problems.Meter) (path, flash string, err error)) error {
	var meter problems.Meter
	if r.Header.Get("Accept") != progressType {
		path, flash, err := work(&meter)
		if err != nil {
			return err
		}
		return s.redirect(w, r, path, flash)
	}

	w.Header().Set("Content-Type", progressType)
	w.Header().Set("X-Accel-Buffering", "no")
	stop := reportProgress(w, &meter)
	defer stop()
	path, flash, err := work(&meter)
	stop()

	outcome := formOutcome{Location: inRequestsTeam(r, path)}
	if err == nil {
		// This has no effect once progress has been sent, but the next page speaks for itself.
		s.setFlash(w, r, flash)
	} else {
		failure := endpoint.Explain(err)
		if failure.Status >= http.StatusInternalServerError {
			return err
		}
		outcome = formOutcome{Error: view.Sentence(failure.Message)}
	}
	return json.NewEncoder(w).Encode(outcome)
}

// reportProgress writes the meter's state a few times a second until stop returns.
func reportProgress(w http.ResponseWriter, meter *problems.Meter) (stop func()) {
	var reporter sync.WaitGroup
	stopped := make(chan struct{})
	reporter.Go(func() {
		for ticks := time.Tick(400 * time.Millisecond); ; {
			select {
			case <-stopped:
				return
			case <-ticks:
				// A browser that has gone cancels the work through the request's context.
				_ = json.NewEncoder(w).Encode(meter.Progress())
				_ = http.NewResponseController(w).Flush()
			}
		}
	})
	return sync.OnceFunc(func() {
		close(stopped)
		reporter.Wait()
	})
}
