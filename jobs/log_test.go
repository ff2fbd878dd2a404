package jobs

import (
	"context"
	"log/slog"
	"strings"
	"testing"
)

func TestOnlyStopNoiseIsLeftOut(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		message, err string
		noise        bool
	}{
		{"notifier.Notifier: Error unlistening on topic", "conn closed", true},
		{"notifier.Notifier: Error on draining notification wait", "conn closed", true},
		{"producer: Error initializing producer state", "timeout: context canceled", true},
		{"jobcompleter.BatchCompleter: Error completing batch", "conn closed", false},
		{"leadership.Elector: Error attempting to resign", "context deadline exceeded", false},
	} {
		var text strings.Builder
		running, stop := context.WithCancel(t.Context())
		log := withoutStopNoise(running, slog.New(slog.NewTextHandler(&text, nil)))
		log.Error(c.message, "err", c.err)
		before := text.Len()
		stop()
		log.Error(c.message, "err", c.err)
		if leftOut := text.Len() == before; before == 0 || leftOut != c.noise {
			t.Errorf("of %q before and after a stop, the log has:\n%s", c.message, &text)
		}
	}
}
