//go:build unix

package main

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/hitchcock-solver/hitchcock/internal/dev/jobstest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
	"github.com/hitchcock-solver/hitchcock/store"
)

// soak queues the runs among the faults, lets the queue drain, and counts.
func soak(ctx context.Context, s settings) (counted tally, err error) {
	if s.runs < 1 || s.workers < 1 || s.faultInterval <= 0 {
		return counted, errors.New("the runs, the workers and the fault interval must be positive")
	}
	server, err := storetest.StartServer(ctx)
	if err != nil {
		return counted, err
	}
	defer func() { err = errors.Join(err, server.Close()) }()
	db, err := store.Open(ctx, server.URL())
	if err != nil {
		return counted, err
	}
	defer db.Close()
	if err := jobstest.Audit(ctx, db); err != nil {
		return counted, err
	}
	user, err := newUser(ctx, db, rand.New(rand.NewPCG(s.seed, 1)))
	if err != nil {
		return counted, err
	}

	fleet := &fleet{settings: s, server: server, random: rand.New(rand.NewPCG(s.seed, 2)), faults: map[string]int{}}
	defer fleet.close()
	if err := fleet.start(); err != nil {
		return counted, err
	}

	both, running := errgroup.WithContext(ctx)
	queued := make(chan struct{})
	both.Go(func() error {
		defer close(queued)
		return user.queueRuns(running, s.runs, s.duration)
	})
	both.Go(func() error { return fleet.torment(running, queued) })
	if err := both.Wait(); err != nil {
		return counted, err
	}

	db.Pool().Reset()
	counted, err = user.count(ctx, time.Minute+3*s.lease)
	counted.faults = fleet.faults
	return counted, err
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}
