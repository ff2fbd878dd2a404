// Package fair keeps one team's requests from crowding out the others'.
//
// A request needs a turn to compute or to use the database, and each team has only a few:
// some light ones, and a single heavy one for work that takes seconds. A request that
// waits for a turn holds no connection and none of the memory budget, and delays only its own team.
//
// The turn travels in the request's context, so that whoever learns that the work is large
// can trade it in. Without a request, as in a worker, the functions here do not wait.
package fair

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

// LightTurns is how many ordinary requests of one team a process works on at once. At
// most it is well under half of the pooled connections.
func LightTurns() int { return min(max(Processors()/2, 3), 6) }

// MaxUploads is how many of one team's uploads a process holds at once.
const MaxUploads = 8

// Scheduler has every team's turns. The zero value is ready to use.
type Scheduler struct {
	mu    sync.Mutex
	teams map[int64]*turns
	// latest are the two teams that asked for a turn last, the later one first.
	latest [2]visit
}

type visit struct {
	team *turns
	at   time.Time
}

// turns are given out in order of arrival.
type turns struct{ light, heavy, uploads *semaphore.Weighted }

func (s *Scheduler) turnsOf(team int64) *turns {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.teams == nil {
		s.teams = map[int64]*turns{}
	}
	if s.teams[team] == nil {
		s.teams[team] = &turns{
			light: semaphore.NewWeighted(int64(LightTurns())), heavy: semaphore.NewWeighted(1), uploads: semaphore.NewWeighted(MaxUploads),
		}
	}
	if s.latest[0].team != s.teams[team] {
		s.latest[1] = s.latest[0]
	}
	s.latest[0] = visit{s.teams[team], time.Now()}
	return s.teams[team]
}

// While other teams are about, a turn that was used for long rests before it is given out
// again. A team's turns would otherwise be enough to keep a small machine busy.
const (
	// longUse is more than an ordinary page takes.
	longUse = 50 * time.Millisecond
	// A rest is restFactor times as long as the use, up to longestRest.
	restFactor  = 3
	longestRest = 2 * time.Second
	// stillAbout is how long a team counts as about after it has asked for a turn.
	stillAbout = 2 * time.Second
)

func (s *Scheduler) restAfter(team *turns, used time.Duration) time.Duration {
	s.mu.Lock()
	defer s.mu.Unlock()
	othersAbout := slices.ContainsFunc(s.latest[:], func(v visit) bool { return v.team != team && time.Since(v.at) < stillAbout })
	if used < longUse || !othersAbout {
		return 0
	}
	return min(restFactor*used, longestRest)
}

// request holds at most one turn, and never waits for one while it holds another. So
// requests cannot deadlock. Only the request's own goroutine uses it.
type request struct {
	scheduler *Scheduler
	// team is nil until the caller is known.
	team  *turns
	held  *semaphore.Weighted
	since time.Time
	// upload is the place that it has among its team's uploads, if any.
	upload *semaphore.Weighted
}

type requestKey struct{}

// Begin returns the context of a request that holds no turn yet. End gives back whichever
// it holds by then.
func (s *Scheduler) Begin(ctx context.Context) (_ context.Context, end func()) {
	r := &request{scheduler: s}
	return context.WithValue(ctx, requestKey{}, r), func() {
		if r.release(); r.upload != nil {
			r.upload.Release(1)
		}
	}
}

// requestOf returns one that belongs to no scheduler if the context has none.
func requestOf(ctx context.Context) *request {
	if r, ok := ctx.Value(requestKey{}).(*request); ok {
		return r
	}
	return &request{}
}

// Light waits for one of a team's light turns.
func Light[TeamID ~int64](ctx context.Context, team TeamID) error {
	r := requestOf(ctx)
	if r.scheduler == nil {
		return nil
	}
	r.release()
	r.team = r.scheduler.turnsOf(int64(team))
	return r.take(ctx, r.team.light)
}

// Heavy trades the request's turn for its team's heavy one, which it keeps to its end.
// Call it outside any transaction, and before reserving memory.
func Heavy(ctx context.Context) error {
	r := requestOf(ctx)
	if r.team == nil {
		return nil
	}
	return r.take(ctx, r.team.heavy)
}

// Aside gives up the request's turn while wait runs, which takes no processor and no connection.
func Aside(ctx context.Context, wait func()) error {
	r := requestOf(ctx)
	held := r.held
	r.release()
	if wait(); held == nil {
		return nil
	}
	return r.take(ctx, held)
}

// Uploading waits for a place among the team's uploads, which the request keeps to its end.
// An upload takes disk and memory even while it has no turn, so their number is bounded too.
func Uploading(ctx context.Context) error {
	r := requestOf(ctx)
	if r.team == nil || r.upload != nil {
		return nil
	}
	var err error
	resumed := Aside(ctx, func() {
		if err = acquire(ctx, r.team.uploads); err == nil {
			r.upload = r.team.uploads
		}
	})
	return cmp.Or(err, resumed)
}

var errNoTurn = fault.New(fault.Throttled, "your team has other work under way on this server; try again when it is done")

func (r *request) take(ctx context.Context, turn *semaphore.Weighted) error {
	if r.held == turn {
		return nil
	}
	r.release()
	if err := acquire(ctx, turn); err != nil {
		return err
	}
	r.held, r.since = turn, time.Now()
	return nil
}

// acquire takes a turn that is free even if the time is up, so that its error blames the
// team's other work only if that was in the way.
func acquire(ctx context.Context, turn *semaphore.Weighted) error {
	if turn.TryAcquire(1) {
		return nil
	}
	err := turn.Acquire(ctx, 1)
	if errors.Is(err, context.DeadlineExceeded) {
		return errNoTurn
	}
	return err
}

func (r *request) release() {
	held := r.held
	if r.held = nil; held == nil {
		return
	}
	if rest := r.scheduler.restAfter(r.team, time.Since(r.since)); rest > 0 {
		time.AfterFunc(rest, func() { held.Release(1) })
	} else {
		held.Release(1)
	}
}
