package metrics

import (
	"context"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/hitchcock-solver/hitchcock/store"
)

func describe(name, help string, labels ...string) *prometheus.Desc {
	return prometheus.NewDesc("hitchcock_"+name, help, labels, nil)
}

var (
	connections    = describe("database_connections", "This process's pooled connections.", "state")
	connectionWait = describe("database_wait_seconds_total", "Time that this process has waited for a free connection.")
	databaseUp     = describe("database_up", "1 if the database answered this scrape, else 0.")
	databaseSize   = describe("database_size_bytes", "Size of the database on disk.")
	runs           = describe("runs", "Runs of all teams that are queued, running or failed.", "state")
	runsAccepted   = describe("runs_accepted_total", "Runs ever accepted.")
	oldestQueued   = describe("oldest_queued_run_seconds", "Age of the oldest run that is queued.")
	workers        = describe("workers", "Live worker processes.")
)

// databaseCollector asks the database at each scrape, so that every process reports on
// the whole queue.
type databaseCollector struct{ db *store.Store }

// Describe sends nothing, which spares a query at registration.
func (databaseCollector) Describe(chan<- *prometheus.Desc) {}

func (c databaseCollector) Collect(out chan<- prometheus.Metric) {
	gauge := func(desc *prometheus.Desc, value float64, labels ...string) {
		out <- prometheus.MustNewConstMetric(desc, prometheus.GaugeValue, value, labels...)
	}
	counter := func(desc *prometheus.Desc, value float64) {
		out <- prometheus.MustNewConstMetric(desc, prometheus.CounterValue, value)
	}

	pool := c.db.Pool().Stat()
	gauge(connections, float64(pool.AcquiredConns()), "busy")
	gauge(connections, float64(pool.IdleConns()), "idle")
	counter(connectionWait, pool.EmptyAcquireWaitTime().Seconds())

	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
	defer cancel()
	vitals, err := c.db.Vitals(ctx)
	if err != nil {
		gauge(databaseUp, 0)
		return
	}
	gauge(databaseUp, 1)
	gauge(databaseSize, float64(vitals.DatabaseBytes))
	gauge(runs, float64(vitals.Queued), string(store.Queued))
	gauge(runs, float64(vitals.Running), string(store.Running))
	gauge(runs, float64(vitals.Failed), string(store.Failed))
	counter(runsAccepted, float64(vitals.Accepted))
	gauge(oldestQueued, vitals.OldestQueued.Seconds())
	gauge(workers, float64(vitals.Workers))
}
