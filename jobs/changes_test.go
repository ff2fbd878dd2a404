package jobs_test

import (
	"context"
	"log/slog"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestChangesReachTheirTeamAcrossReconnects(t *testing.T) {
	f := newFixture(t)
	other := f.asTeam("second")
	changes := store.NewChanges(f.db, slog.New(slog.DiscardHandler))
	ours, theirs := changes.Subscribe(t.Context(), f.member.TeamID), changes.Subscribe(t.Context(), other.member.TeamID)
	receive := func(after string, subscriptions ...<-chan struct{}) {
		for _, changed := range subscriptions {
			select {
			case <-changed:
			case <-time.After(patience):
				t.Fatalf("nothing came after %s", after)
			}
		}
	}
	go changes.Listen(t.Context())
	receive("the first connection", ours, theirs)

	id := f.enqueue(f.small())[0]
	receive("a new run", ours)
	if len(theirs) > 0 {
		t.Error("a team heard of another's run")
	}

	f.exec(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'`)
	receive("a lost connection", ours, theirs)

	f.work(jobs.WorkerConfig{})
	ctx, stop := context.WithTimeout(t.Context(), patience)
	defer stop()
	if run, err := changes.AwaitRun(ctx, f.member, id); err != nil || run.State != store.Done {
		t.Errorf("the wait ended with the state %q and the error %v", run.State, err)
	}
}
