package web

import (
	"io"
	"net/http"
	"time"

	"github.com/hitchcock-solver/hitchcock/store"
)

const (
	// eventSpacing thins out the hundreds of changes a second that an experiment makes.
	eventSpacing = 100 * time.Millisecond
	// eventPulse keeps elapsed times moving, and proxies from closing a quiet stream.
	eventPulse = 5 * time.Second
)

// streamEvents tells a page when to read itself again. The first event comes at
// once, and covers what changed between the page's rendering and its connecting.
func (s *Server) streamEvents(w http.ResponseWriter, r *http.Request, m store.Member) error {
	ctx := r.Context()
	changed := s.Changes.Subscribe(ctx, m.TeamID)
	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("X-Accel-Buffering", "no")
	for ctx.Err() == nil {
		if _, err := io.WriteString(w, "retry: 1000\ndata: changed\n\n"); err != nil {
			return err
		}
		if err := http.NewResponseController(w).Flush(); err != nil {
			return err
		}
		time.Sleep(eventSpacing)
		select {
		case <-changed:
		case <-time.After(eventPulse):
		case <-ctx.Done():
		}
	}
	return nil
}
