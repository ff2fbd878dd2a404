// Peerbench times the solver beside the best of LEMON's NetworkSimplex and CostScaling, and POT's ot.emd. It
// checks that their optima agree. It needs g++ with liblemon-dev, and python3-pot. With -networks,
// it times the search on problems with fixed costs beside HiGHS instead, which needs python3-scipy.
//
//	go run ./internal/dev/peerbench -dotmark ../shared/data/dotmark
//	go run ./internal/dev/peerbench -networks ../shared/data/networks
//
// On tables, each solver runs in a process of its own, so that its peak memory can be told.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"regexp"
	"runtime"
	"strings"
	"syscall"
)

// bench is one run of the benchmark.
type bench struct {
	dir      string // for the drivers and instance files
	selected *regexp.Regexp
	repeats  int
	seed     int64
	python   string
	peers    map[string]peer
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "peerbench:", err)
		os.Exit(1)
	}
}

func run() error {
	rows := flag.String("rows", "", "run only the rows whose `section/name` matches this regular expression")
	peers := flag.String("peers", "lemon,pot", "the peers to run, which may be none")
	dotmark := flag.String("dotmark", "", "a `directory` of DOTmark pairs, NAME-64-a.csv and NAME-64-b.csv")
	python := flag.String("python", "/usr/bin/python3", "a Python that has POT, or SciPy")
	networks := flag.String("networks", "", "a `directory` of the public networks with fixed costs, to run in place of the tables")
	repeats := flag.Int("repeats", 3, "how often at least to run our methods; the median counts")
	seed := flag.Int64("seed", 1, "the seed of the generated problems")
	drive := flag.String("drive", "", "act as the driver of this `method`, on the problem file given")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if *drive != "" {
		return driveMethod(ctx, *drive, flag.Arg(0), *repeats)
	}

	var err error
	b := bench{repeats: *repeats, seed: *seed, python: *python}
	if b.selected, err = regexp.Compile(*rows); err != nil {
		return err
	}
	pairs, err := dotmarkRows(*dotmark)
	if err != nil {
		return err
	}
	if b.dir, err = os.MkdirTemp("", "peerbench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	fmt.Printf("%s, %s/%s, %d threads\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0))
	if *networks != "" {
		return b.searches(ctx, *networks)
	}
	if b.peers, err = buildPeers(ctx, b.dir, strings.FieldsFunc(*peers, func(r rune) bool { return r == ',' }), *python); err != nil {
		return err
	}

	for _, s := range []section{
		{name: "families", rows: familyRows, heuristics: true},
		{name: "small", rows: smallRows},
		{name: "shapes", rows: shapeRows},
		{name: "middling", rows: middlingRows},
		{name: "dotmark", rows: pairs},
		{name: "variants", rows: variantRows},
		{name: "scale", rows: scaleRows, alone: true},
	} {
		if err := b.compare(ctx, s); err != nil {
			return err
		}
	}
	if err := b.doubling(ctx); err != nil {
		return err
	}
	return b.textbook(ctx)
}
