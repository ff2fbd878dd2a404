//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/jobstest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/storetest"
)

// fleet is the workers and the database, and what is done to them.
type fleet struct {
	settings  settings
	server    *storetest.Server
	random    *rand.Rand
	processes []*jobstest.Process
	// faults counts the faults by name.
	faults map[string]int
}

// mishap is a fault to inflict.
type mishap struct {
	name    string
	inflict func(ctx context.Context, worker int) error
}

func (f *fleet) start() error {
	f.processes = make([]*jobstest.Process, f.settings.workers)
	for i := range f.processes {
		if err := f.replace(i); err != nil {
			return err
		}
	}
	return nil
}

func (f *fleet) replace(worker int) (err error) {
	f.processes[worker], err = jobstest.Start(
		jobstest.Settings{DatabaseURL: f.server.URL(), Slots: 2, Lease: f.settings.lease}, f.settings.workerLog)
	return err
}

func (f *fleet) close() {
	for _, process := range f.processes {
		if process != nil {
			process.Kill()
		}
	}
}

// torment inflicts rounds of every fault, in random order, until done is closed.
func (f *fleet) torment(ctx context.Context, done <-chan struct{}) error {
	kill := mishap{"worker killed", f.kill}
	round := []mishap{
		kill, kill, kill, kill,
		{"worker stopped", f.terminate},
		{"worker frozen", f.freeze},
		{"database restarted", f.restart(f.server.Stop)},
		{"database crashed", f.restart(f.server.Crash)},
	}
	for {
		for _, i := range f.random.Perm(len(round)) {
			if err := sleep(ctx, f.upTo(2*f.settings.faultInterval)); err != nil {
				return err
			}
			if err := round[i].inflict(ctx, f.random.IntN(len(f.processes))); err != nil {
				return fmt.Errorf("%s: %w", round[i].name, err)
			}
			f.faults[round[i].name]++
		}
		select {
		case <-done:
			return nil
		default:
		}
	}
}

func (f *fleet) kill(_ context.Context, worker int) error {
	select {
	case <-f.processes[worker].Exited():
		return errors.New("the worker had died by itself")
	default:
	}
	f.processes[worker].Kill()
	return f.replace(worker)
}

func (f *fleet) terminate(_ context.Context, worker int) error {
	if err := f.processes[worker].Terminate(); err != nil {
		return err
	}
	return f.replace(worker)
}

// freeze lasts long enough for the worker's jobs to be handed on.
func (f *fleet) freeze(ctx context.Context, worker int) error {
	f.processes[worker].Freeze()
	defer f.processes[worker].Thaw()
	return sleep(ctx, f.settings.lease+f.upTo(f.settings.lease))
}

func (f *fleet) restart(end func(context.Context) error) func(context.Context, int) error {
	return func(ctx context.Context, _ int) error {
		if err := end(ctx); err != nil {
			return err
		}
		return f.server.Start(ctx)
	}
}

func (f *fleet) upTo(limit time.Duration) time.Duration {
	return time.Duration(f.random.Int64N(int64(limit)))
}
