//go:build unix

package main

import (
	"context"
	crand "crypto/rand"
	"math/rand/v2"
	"time"

	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// user queues and cancels runs, and remembers what the queue acknowledged.
type user struct {
	db     *store.Store
	queue  *jobs.Queue
	member store.Member
	random *rand.Rand

	quick []exercise
	// slow keeps a worker busy for long enough to be caught at it.
	slow exercise

	accepted  map[store.RunID]exercise
	cancelled map[store.RunID]bool
}

// exercise is a run with its right total.
type exercise struct {
	spec  store.RunSpec
	total decimal.Decimal
}

func newUser(ctx context.Context, db *store.Store, random *rand.Rand) (u *user, err error) {
	u = &user{db: db, random: random, accepted: map[store.RunID]exercise{}, cancelled: map[store.RunID]bool{}}
	if u.queue, err = jobs.NewQueue(db); err != nil {
		return nil, err
	}
	credentials := store.Credentials{Email: "soak@example.com", Password: crand.Text()}
	if u.member, _, err = db.AddMember(ctx, credentials, "Soak", store.Owner); err != nil {
		return nil, err
	}
	methods := solver.Methods()
	for i := range 40 {
		quick, err := u.prepare(ctx, 10, 20+2*i, methods[i%len(methods)].ID)
		if err != nil {
			return nil, err
		}
		u.quick = append(u.quick, quick)
	}
	u.slow, err = u.prepare(ctx, 1000, 1000, solver.DefaultMethod)
	return u, err
}

func (u *user) prepare(ctx context.Context, sources, destinations int, method string) (exercise, error) {
	problem, err := generate.Problem(ctx, generate.Spec{Family: "plane", Sources: sources, Destinations: destinations, Seed: u.random.Int64N(1000)})
	if err != nil {
		return exercise{}, err
	}
	result, err := solver.Solve(ctx, problem, solver.Options{Method: method})
	if err != nil {
		return exercise{}, err
	}
	saved, err := u.db.CreateProblem(ctx, u.member, store.NewProblem{NewRevision: store.NewRevision{Problem: problem}})
	return exercise{store.RunSpec{RevisionID: saved.Newest.ID, Method: method}, *result.Objective}, err
}

// queueRuns has so many runs accepted, evenly over the duration.
func (u *user) queueRuns(ctx context.Context, runs int, duration time.Duration) error {
	started := time.Now()
	for len(u.accepted) < runs {
		due := started.Add(duration * time.Duration(len(u.accepted)) / time.Duration(runs))
		if err := sleep(ctx, max(time.Until(due), 10*time.Millisecond)); err != nil {
			return err
		}
		if err := u.request(ctx, u.choose(runs-len(u.accepted))); err != nil && !store.Unavailable(err) {
			return err
		}
	}
	return nil
}

// choose returns one request's runs: mostly a few, now and then a bulk or a slow one.
func (u *user) choose(most int) []exercise {
	count := 1 + u.random.IntN(8)
	switch u.random.IntN(10) {
	case 0:
		count = 33 + u.random.IntN(120)
	case 1, 2:
		return []exercise{u.slow}
	}
	chosen := make([]exercise, min(count, most))
	for i := range chosen {
		chosen[i] = u.quick[u.random.IntN(len(u.quick))]
	}
	return chosen
}

// request queues runs, and may try to cancel one while it is worked.
func (u *user) request(ctx context.Context, exercises []exercise) error {
	specs := make([]store.RunSpec, len(exercises))
	for i, e := range exercises {
		specs[i] = e.spec
	}
	ids, err := u.queue.Enqueue(ctx, u.member, specs...)
	if err != nil {
		return err
	}
	for i, id := range ids {
		u.accepted[id] = exercises[i]
	}

	if u.random.IntN(5) > 0 {
		return nil
	}
	id := ids[u.random.IntN(len(ids))]
	cancelled, err := u.queue.Cancel(ctx, u.member, id)
	if err == nil {
		u.cancelled[id] = cancelled == 1
	}
	return err
}
