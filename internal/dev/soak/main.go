//go:build unix

// Soak queues runs for several worker processes on a Postgres of its own, while it
// kills, stops and freezes the workers and restarts the database at random. It then
// counts the runs that were lost, ended twice or have a wrong result, and fails if
// there are any.
//
//	go run ./internal/dev/soak
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/jobstest"
)

// settings say how hard a soak is.
type settings struct {
	runs, workers int
	// duration is the time over which runs are queued and faults happen.
	duration time.Duration
	// faultInterval is the mean time between two faults.
	faultInterval time.Duration
	lease         time.Duration
	seed          uint64
	workerLog     io.Writer
}

func main() {
	jobstest.WorkIfChild()

	s := settings{workerLog: io.Discard}
	flag.IntVar(&s.runs, "runs", 10_000, "how many runs to queue")
	flag.IntVar(&s.workers, "workers", 3, "how many worker processes to keep up")
	flag.DurationVar(&s.duration, "duration", time.Minute, "the time over which to queue the runs")
	flag.DurationVar(&s.faultInterval, "fault-interval", 500*time.Millisecond, "the mean time between faults")
	flag.DurationVar(&s.lease, "lease", 2*time.Second, "the workers' lease")
	flag.Uint64Var(&s.seed, "seed", 1, "the seed for the runs and the faults")
	verbose := flag.Bool("v", false, "show the workers' logs")
	flag.Parse()
	if *verbose {
		s.workerLog = os.Stderr
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	counted, err := soak(ctx, s)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "soak:", err)
		os.Exit(1)
	}
	fmt.Print(counted)
	if !counted.sound() {
		os.Exit(1)
	}
}
