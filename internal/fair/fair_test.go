package fair_test

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

// crowd starts many requests of a team, and counts those that get past a step. They keep
// their turns until the test ends.
func crowd(t *testing.T, s *fair.Scheduler, team int64, step func(context.Context) error) int {
	var through atomic.Int64
	for range 20 {
		go func() {
			ctx, end := s.Begin(t.Context())
			defer end()
			if fair.Light(ctx, team) == nil && step(ctx) == nil {
				through.Add(1)
				<-ctx.Done()
			}
		}()
	}
	synctest.Wait()
	return int(through.Load())
}

func stayLight(context.Context) error { return nil }

func TestEachTeamHasItsOwnFewTurns(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var s fair.Scheduler
		for _, team := range []int64{1, 2} {
			if got := crowd(t, &s, team, fair.Heavy); got != 1 {
				t.Errorf("team %d has %d heavy requests at work", team, got)
			}
			// Those that wait for the heavy turn have given up their light ones.
			if got := crowd(t, &s, team, stayLight); got != fair.LightTurns() {
				t.Errorf("team %d has %d light requests at work", team, got)
			}
		}
	})
}

func TestARequestThatStandsAsideHoldsNoTurn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var s fair.Scheduler
		news := make(chan struct{})
		var resumed atomic.Int64
		crowd(t, &s, 1, func(ctx context.Context) error {
			err := fair.Aside(ctx, func() { <-news })
			resumed.Add(1)
			return err
		})
		if got := crowd(t, &s, 1, fair.Heavy); got != 1 {
			t.Errorf("%d requests got past those that stand aside", got)
		}
		close(news)
		if synctest.Wait(); int(resumed.Load()) != fair.LightTurns() {
			t.Errorf("%d requests went on at once", resumed.Load())
		}
	})
}

func TestOnlySomeUploadsAreReceivedAtOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var s fair.Scheduler
		var receiving atomic.Int64
		crowd(t, &s, 1, func(ctx context.Context) error {
			if err := fair.Uploading(ctx); err != nil {
				return err
			}
			receiving.Add(1)
			return fair.Aside(ctx, func() { <-ctx.Done() })
		})
		if receiving.Load() != fair.MaxUploads {
			t.Errorf("%d uploads are being received", receiving.Load())
		}
		if got := crowd(t, &s, 1, stayLight); got != fair.LightTurns() {
			t.Errorf("%d other requests are at work", got)
		}
	})
}

func TestWaitingTooLongIsExplained(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var s fair.Scheduler
		crowd(t, &s, 1, stayLight)
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		ctx, end := s.Begin(ctx)
		defer end()
		if code, _ := fault.Of(fair.Light(ctx, int64(1))); code != fault.Throttled {
			t.Errorf("the code is %v", code)
		}
	})
}

func TestALongUseRestsOnlyWhileOthersAreAbout(t *testing.T) {
	for name, c := range map[string]struct {
		use         time.Duration
		anotherTeam bool
		wait        time.Duration
	}{
		"alone":        {use: 200 * time.Millisecond},
		"a short use":  {use: 10 * time.Millisecond, anotherTeam: true},
		"a long use":   {use: 200 * time.Millisecond, anotherTeam: true, wait: 600 * time.Millisecond},
		"a longer one": {use: time.Second, anotherTeam: true, wait: 2 * time.Second},
		"others gone":  {use: time.Minute, anotherTeam: true},
	} {
		synctest.Test(t, func(t *testing.T) {
			var s fair.Scheduler
			work := func(team int64, use time.Duration) (waited time.Duration) {
				asked := time.Now()
				ctx, end := s.Begin(t.Context())
				defer end()
				if err := errors.Join(fair.Light(ctx, team), fair.Heavy(ctx)); err != nil {
					t.Fatal(err)
				}
				waited = time.Since(asked)
				time.Sleep(use) // on the test's own clock
				return waited
			}
			if c.anotherTeam {
				work(2, 0)
			}
			work(1, c.use)
			if waited := work(1, 0); waited != c.wait {
				t.Errorf("%s: the next request waited %v, want %v", name, waited, c.wait)
			}
		})
	}
}
