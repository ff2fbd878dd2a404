package main

import (
	"context"
	"errors"
	"log/slog"
	"os/signal"
	"runtime"
	"strconv"
	"syscall"
	"time"

	"github.com/alecthomas/kong"
	"github.com/dustin/go-humanize"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/fair"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
)

// serviceDefaults are the flags' defaults that other packages decide.
var serviceDefaults = kong.Vars{
	"cpus":                strconv.Itoa(runtime.GOMAXPROCS(0)),
	"memory":              humanize.IBytes(app.DefaultMemoryBytes),
	"lease":               jobs.DefaultLease.String(),
	"max_lanes":           strconv.Itoa(format.DefaultMaxLanes),
	"max_lines":           strconv.Itoa(format.DefaultMaxLines),
	"max_experiment_runs": strconv.Itoa(experiments.DefaultMaxRuns),
	"max_unpacked":        humanize.IBytes(format.DefaultMaxUnpackedBytes),
}

// serviceFlags are what serve and worker have in common.
type serviceFlags struct {
	databaseFlags
	Workers     uint16        `group:"Work" env:"HITCHCOCK_WORKERS" default:"${cpus}" help:"Runs of each size to solve at once. With 0, serve leaves them to worker processes."`
	Memory      byteSize      `group:"Work" env:"HITCHCOCK_MEMORY" default:"${memory}" help:"Memory that large solves, uploads and downloads share. It bounds the largest run that this process takes."`
	Lease       time.Duration `group:"Work" env:"HITCHCOCK_LEASE" default:"${lease}" help:"How long a worker may be silent before its runs are handed on."`
	MetricsAddr string        `group:"Monitoring" env:"HITCHCOCK_METRICS_ADDR" placeholder:"ADDR" help:"Serve Prometheus metrics on this address, as in 127.0.0.1:9090. They need no sign-in."`
	logFlags
}

func (f *serviceFlags) config(streams console) app.Config {
	return app.Config{
		Logger:      f.logger(streams.err),
		Workers:     int(f.Workers),
		MemoryBytes: int64(f.Memory),
		Lease:       f.Lease,
		MetricsAddr: f.MetricsAddr,
	}
}

// runService runs the program until ctx ends. It stops in order: requests and runs, then
// the connections, then the private Postgres.
func (f *serviceFlags) runService(ctx context.Context, config app.Config, started func(*app.App)) error {
	// Closing the terminal stops it cleanly too, except under nohup.
	if !signal.Ignored(syscall.SIGHUP) {
		var stop context.CancelFunc
		ctx, stop = signal.NotifyContext(ctx, syscall.SIGHUP)
		defer stop()
	}
	fair.AddSpareThreads()
	err := f.withConnection(ctx, config.Logger, patiently(config.Logger), func(db *store.Store) error {
		running, err := app.Start(ctx, db, config)
		if err != nil {
			return err
		}
		started(running)
		return running.Wait()
	})
	if ctx.Err() != nil && errors.Is(err, context.Canceled) {
		return nil // asked to stop while it was starting
	}
	return err
}

// patiently opens a database that may be starting at the same time as we are.
func patiently(log *slog.Logger) opener {
	const patience, pause = 10 * time.Second, 250 * time.Millisecond
	return func(ctx context.Context, url string) (*store.Store, error) {
		deadline := time.Now().Add(patience)
		db, err := store.Open(ctx, url)
		if store.Unavailable(err) {
			log.Warn("waiting for the database", "error", err)
		}
		for store.Unavailable(err) && time.Now().Before(deadline) {
			time.Sleep(pause)
			db, err = store.Open(ctx, url)
		}
		return db, err
	}
}
