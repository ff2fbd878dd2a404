package jobs

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"log/slog"
	"os"
	"sync"
	"time"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"github.com/hitchcock-solver/hitchcock/internal/memory"
	"github.com/hitchcock-solver/hitchcock/store"
)

const (
	// DefaultLease is how long a silent worker keeps its jobs.
	DefaultLease = 20 * time.Second
	minLease     = 500 * time.Millisecond

	// stopGrace is how long a stopping worker tries to reach the database. It leaves
	// room within the ten seconds that container runtimes allow.
	stopGrace = 5 * time.Second
)

// WorkerConfig says how a [Worker] works.
type WorkerConfig struct {
	// Slots is how many jobs it works at once of each class: prompt, bulk, large and search.
	Slots int
	// Memory admits large jobs and searches.
	Memory *memory.Budget
	// Lease is how long its jobs stay its own if it falls silent. Zero means
	// [DefaultLease]. All workers on a database should have the same.
	Lease  time.Duration
	Logger *slog.Logger
	// Tasks has the task for each kind of work other than runs.
	Tasks map[store.WorkKind]Task
}

// Worker carries out queued work.
type Worker struct {
	config WorkerConfig
	id     string
	host   string
	store  *store.Store
	queue  *Queue
	log    *slog.Logger
	// sparingLog is for what is tried again and again in an outage.
	sparingLog *slog.Logger

	mu     sync.Mutex
	inHand map[store.JobID]store.JobArgs
}

// NewWorker returns a worker for the queue in a store's database.
func NewWorker(s *store.Store, config WorkerConfig) (*Worker, error) {
	config.Lease = cmp.Or(config.Lease, DefaultLease)
	if config.Slots < 1 || config.Slots > river.QueueNumWorkersMax {
		return nil, fmt.Errorf("the number of workers must be from 1 to %d, not %d", river.QueueNumWorkersMax, config.Slots)
	}
	if config.Lease < minLease {
		return nil, fmt.Errorf("the lease must be at least %v, not %v", minLease, config.Lease)
	}
	queue, err := NewQueue(s)
	if err != nil {
		return nil, err
	}
	host, _ := os.Hostname()
	host = cmp.Or(host, "unknown")
	id := rand.Text()[:10]
	log := config.Logger.With("worker", id)
	return &Worker{
		config: config, id: id, host: host, store: s, queue: queue,
		log: log, sparingLog: sparing(log),
		inHand: map[store.JobID]store.JobArgs{},
	}, nil
}

// Run works the queue until ctx ends, and outlasts any outage of the database. It
// then saves what is finished, gives the rest back to the queue, and returns nil.
func (w *Worker) Run(ctx context.Context) error {
	workers := river.NewWorkers()
	river.AddWorker(workers, river.WorkFunc(w.work))
	client, err := river.NewClient(riverpgxv5.New(w.store.Pool()), &river.Config{
		ID:      w.id,
		Logger:  withoutStopNoise(ctx, w.sparingLog),
		Workers: workers,
		Queues: map[string]river.QueueConfig{
			promptQueue:   {MaxWorkers: w.config.Slots},
			bulkQueue:     {MaxWorkers: w.config.Slots},
			largeQueue:    {MaxWorkers: w.config.Slots},
			searchQueue:   {MaxWorkers: w.config.Slots},
			suspectsQueue: {MaxWorkers: 1},
		},
		FetchCooldown: river.FetchCooldownMin,
		// Without a timeout River never rescues a job, which leaves that to our leases.
		JobTimeout:                  -1,
		CompletedJobRetentionPeriod: 10 * time.Minute,
		// A discarded job still has rows, until we hand them on.
		DiscardedJobRetentionPeriod: -1,
		// The nightly reindex has to wait for any backup, and giving up leaves an invalid index.
		ReindexerTimeout: -1,
	})
	if err != nil {
		return err
	}

	lasting, stop := outlast(ctx, stopGrace+time.Second)
	defer stop()
	endLease, err := w.holdLease(lasting)
	if err != nil {
		return err
	}
	defer endLease()
	endSweep := w.sweepIndexes(ctx)
	defer endSweep()

	switch err := persist(ctx, func() error { return client.Start(ctx) }); {
	case err == nil:
		select {
		case <-client.Stopped():
		case <-lasting.Done():
		}
	case ctx.Err() == nil:
		return fmt.Errorf("starting the worker: %w", err)
	}
	return nil
}

// outlast returns a context that ends a while after ctx.
func outlast(ctx context.Context, grace time.Duration) (context.Context, context.CancelFunc) {
	lasting, cancel := context.WithCancel(context.WithoutCancel(ctx))
	forget := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return lasting, func() {
		forget()
		cancel()
	}
}

// persist calls do until it is not an outage that fails it, or ctx ends.
func persist(ctx context.Context, do func() error) error {
	for delay := 10 * time.Millisecond; ; delay = min(2*delay, time.Second) {
		if err := do(); !store.Unavailable(err) || !pause(ctx, delay) {
			return err
		}
	}
}

// pause waits for so long, and reports whether ctx lasted.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
