//go:build unix

package main

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/jobstest"
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/store"
)

// tally is what became of the accepted runs.
type tally struct {
	faults map[string]int

	accepted, done, cancelled int
	// recovered runs were in the hands of a worker that died or froze.
	recovered int
	// gaveUp counts the runs that rightly failed, as that befell them too often.
	gaveUp int

	lost, doubled, wrong int
}

func (t tally) sound() bool { return t.lost+t.doubled+t.wrong == 0 }

func (t tally) String() string {
	var text strings.Builder
	line := func(label string, n int) { fmt.Fprintf(&text, "%-28s %6d\n", label, n) }
	for _, name := range slices.Sorted(maps.Keys(t.faults)) {
		line(name, t.faults[name])
	}
	text.WriteString("\n")
	line("runs accepted", t.accepted)
	line("  done", t.done)
	line("  cancelled", t.cancelled)
	line("  failed after three crashes", t.gaveUp)
	line("handed on after a crash", t.recovered)
	text.WriteString("\n")
	line("lost", t.lost)
	line("doubled", t.doubled)
	line("wrong", t.wrong)
	return text.String()
}

// count checks every accepted run. One that has not ended within patience is lost.
func (u *user) count(ctx context.Context, patience time.Duration) (t tally, err error) {
	deadline := time.Now().Add(patience)
	t.accepted = len(u.accepted)
	for id := range u.accepted {
		run, err := u.db.Run(ctx, u.member, id)
		for err == nil && !run.State.Finished() && time.Now().Before(deadline) {
			if err = sleep(ctx, 50*time.Millisecond); err == nil {
				run, err = u.db.Run(ctx, u.member, id)
			}
		}
		if code, _ := fault.Of(err); code == fault.NotFound {
			t.lost++
			continue
		} else if err != nil {
			return t, err
		}
		u.judge(ctx, run, &t)
	}
	t.doubled, err = jobstest.DoubledOutcomes(ctx, u.db)
	return t, err
}

func (u *user) judge(ctx context.Context, run store.Run, t *tally) {
	if run.Crashes > 0 {
		t.recovered++
	}
	cancelled, acknowledged := u.cancelled[run.ID]
	switch {
	case !run.State.Finished():
		t.lost++
	case acknowledged && cancelled != (run.State == store.Cancelled):
		t.wrong++
	case run.State == store.Cancelled:
		t.cancelled++
	case run.State == store.Failed && strings.HasPrefix(run.Failure, "Its worker died"):
		t.gaveUp++
	case u.hasRightResult(ctx, run):
		t.done++
	default:
		t.wrong++
	}
}

func (u *user) hasRightResult(ctx context.Context, run store.Run) bool {
	result, err := u.db.RunResult(ctx, u.member, run.ID)
	want := u.accepted[run.ID].total
	return err == nil && result.Objective.Equal(want) && run.Objective.Equal(want)
}
