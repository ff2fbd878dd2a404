// Package app joins Hitchcock's parts into a running program: the web server, the
// worker and the metrics, in any combination. The command line and the tests of the
// whole program both start it from here.
package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"strconv"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/hitchcock-solver/hitchcock/internal/app/metrics"
	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/internal/service/scenarios"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/store"
	"github.com/hitchcock-solver/hitchcock/web"
)

// DefaultMemoryBytes is the budget for large work unless another is given.
const DefaultMemoryBytes = 1 << 30

// Config says which parts run, and how. Only the logger is required.
type Config struct {
	Logger *slog.Logger
	// MemoryBytes is the budget that all large work shares. Zero means the default.
	MemoryBytes int64

	// Addr is where the web server listens. Without it there is none.
	Addr string
	// Web holds the web server's settings. [Start] adds its services.
	Web web.Config
	// MaxExperimentRuns is the size of the largest experiment. Zero means the default.
	MaxExperimentRuns int

	// Workers is the worker's number of slots. With 0 there is no worker.
	Workers int
	// Lease is as in [jobs.WorkerConfig].
	Lease time.Duration

	// MetricsAddr is where metrics are served. Without it they are not.
	MetricsAddr string
}

// App is a running program. The fields of parts that do not run are zero.
type App struct {
	Web *web.Server
	// URL is where the web server listens.
	URL string
	// SetupURL creates the first account. It is empty once there is one.
	SetupURL string
	// MetricsURL is the page of metrics.
	MetricsURL string

	config  Config
	db      *store.Store
	memory  *memory.Budget
	metrics *metrics.Registry
	parts   *errgroup.Group
	stop    context.CancelFunc
}

// Start returns once the program can take work. It runs until ctx ends or a part fails.
func Start(ctx context.Context, db *store.Store, config Config) (*App, error) {
	a := &App{
		config:  config,
		db:      db,
		memory:  memory.NewBudget(cmp.Or(config.MemoryBytes, DefaultMemoryBytes)),
		metrics: metrics.New(db, Version()),
	}
	ctx, a.stop = context.WithCancel(ctx)
	a.parts, ctx = errgroup.WithContext(ctx)
	// The worker comes last, so that an address in use stops us before it takes a run.
	for _, start := range []func(context.Context) error{a.startMetrics, a.startWeb, a.startWorker} {
		if err := start(ctx); err != nil {
			a.stop()
			return nil, errors.Join(err, a.Wait())
		}
	}
	return a, nil
}

// Wait returns when every part has stopped, after which the store may be closed.
func (a *App) Wait() error {
	defer a.stop()
	return a.parts.Wait()
}

func (a *App) startMetrics(ctx context.Context) error {
	if a.config.MetricsAddr == "" {
		return nil
	}
	listener, url, err := listen(a.config.MetricsAddr)
	if err != nil {
		return err
	}
	a.MetricsURL = url + metrics.Path
	a.config.Logger.Info("serving metrics", "url", a.MetricsURL)
	a.parts.Go(func() error { return a.metrics.Serve(ctx, listener) })
	return nil
}

func (a *App) startWeb(ctx context.Context) error {
	if a.config.Addr == "" {
		return nil
	}
	config, err := a.webConfig()
	if err != nil {
		return err
	}
	probe, closeProbe, err := a.db.Reserve(ctx)
	if err != nil {
		return err
	}
	config.Probe = probe
	a.parts.Go(func() error {
		<-ctx.Done()
		closeProbe()
		return nil
	})
	if a.Web, err = web.New(config); err != nil {
		return err
	}
	listener, url, err := listen(a.config.Addr)
	if err != nil {
		return err
	}
	a.URL = url
	a.parts.Go(func() error { return a.Web.Serve(ctx, listener) })
	a.parts.Go(func() error {
		config.Changes.Listen(ctx)
		return nil
	})

	path, err := a.Web.SetupPath(ctx)
	if path != "" {
		a.SetupURL = cmp.Or(a.Web.PublicURL, a.URL) + path
	}
	return err
}

func (a *App) webConfig() (config web.Config, err error) {
	config = a.config.Web
	config.Wrap = a.metrics.Observe
	config.Store = a.db
	config.Logger = a.config.Logger
	config.Memory = a.memory
	config.Problems = problems.New(a.db, a.memory, config.ReadLimits)
	config.Changes = store.NewChanges(a.db, a.config.Logger)
	config.Queue, err = jobs.NewQueue(a.db)
	config.Scenarios = &scenarios.Service{Store: a.db, Queue: config.Queue, Problems: config.Problems}
	config.Experiments = &experiments.Service{
		Store: a.db, Queue: config.Queue, Problems: config.Problems,
		MaxRuns: cmp.Or(a.config.MaxExperimentRuns, experiments.DefaultMaxRuns),
	}
	return config, err
}

func (a *App) startWorker(ctx context.Context) error {
	if a.config.Workers == 0 {
		return nil
	}
	queue, err := jobs.NewQueue(a.db)
	if err != nil {
		return err
	}
	worker, err := jobs.NewWorker(a.db, jobs.WorkerConfig{
		Slots:  a.config.Workers,
		Memory: a.memory,
		Lease:  a.config.Lease,
		Logger: a.config.Logger,
		Tasks:  map[store.WorkKind]jobs.Task{store.TuningWork: experiments.TuningTask(a.db, queue)},
	})
	if err != nil {
		return err
	}
	a.parts.Go(func() error { return worker.Run(ctx) })
	return nil
}

// listen also returns a URL by which this machine reaches the listener.
func listen(addr string) (listener net.Listener, url string, err error) {
	listener, err = net.Listen("tcp", addr)
	if err != nil {
		return nil, "", fmt.Errorf("cannot listen on %s: %w", addr, cmp.Or(errors.Unwrap(err), err))
	}
	bound := listener.Addr().(*net.TCPAddr)
	host := bound.IP.String()
	if bound.IP.IsUnspecified() {
		host = "localhost"
	}
	return listener, "http://" + net.JoinHostPort(host, strconv.Itoa(bound.Port)), nil
}
