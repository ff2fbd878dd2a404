package main

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

//go:embed drivers/highs.py
var highsSource string

// outcome is how a search ended. A total or a bound that it lacks is NaN.
type outcome struct {
	total, bound, seconds float64
	proved                bool
}

func (o outcome) gap() float64 { return math.Abs((o.total - o.bound) / o.total) }

type searchRow struct {
	ours, highs         outcome
	known, atTenSeconds float64
}

// off returns how far a total lies above the known one.
func (r searchRow) off(total float64) float64 { return total/r.known - 1 }

func orNaN(number *decimal.Decimal) float64 {
	if number == nil {
		return math.NaN()
	}
	return number.Float64()
}

// searches prints each set of problems with choices, and returns the targets that were missed.
func (b *bench) searches(ctx context.Context, dir string) (missed error) {
	for _, set := range searchSets {
		cases, err := set.cases(ctx, dir)
		if err != nil {
			return err
		}
		cases = slices.DeleteFunc(cases, func(c searchCase) bool { return !b.selected.MatchString("search/" + set.name + "/" + c.Name) })
		if len(cases) == 0 {
			continue
		}
		fmt.Printf("\n%-16s%10s%10s%10s%14s%10s%10s\n", set.name, "ours, s", "gap", "off", "HiGHS, s", "gap", "off")
		var rows []searchRow
		for _, c := range cases {
			r, err := b.search(ctx, set, c)
			if err != nil {
				return fmt.Errorf("%s: %w", c.Name, err)
			}
			if rows = append(rows, r); !set.alone {
				fmt.Printf("%-16s%10.3f%9.3f%%%9.3f%%%14.3f%9.3f%%%9.3f%%\n", c.Name,
					r.ours.seconds, 100*r.ours.gap(), 100*r.off(r.ours.total), r.highs.seconds, 100*r.highs.gap(), 100*r.off(r.highs.total))
			}
		}
		missed = errors.Join(missed, set.judge(rows))
	}
	return missed
}

func (b *bench) search(ctx context.Context, set searchSet, c searchCase) (searchRow, error) {
	result, err := solver.Solve(ctx, c.problem, solver.Options{TimeLimit: set.limit})
	if err != nil {
		return searchRow{}, err
	}
	r := searchRow{
		ours:  outcome{orNaN(result.Objective), orNaN(result.Bound), result.SolveSeconds, result.Status != solver.Feasible},
		known: orNaN(cmp.Or(c.Optimum, c.BestKnown)), atTenSeconds: math.NaN(),
	}
	for _, m := range result.Milestones {
		if m.Seconds <= 10 {
			r.atTenSeconds = orNaN(m.Best)
		}
	}
	// The published optima are of costs with more places than the files have.
	const tolerance = 0.003
	if set.file != "" && r.ours.proved && (math.IsNaN(r.ours.total) != math.IsNaN(r.known) || c.Optimum != nil && math.Abs(r.ours.total-r.known) > tolerance) {
		return r, fmt.Errorf("our optimum is %v, but the known one is %v", result.Objective, r.known)
	}
	if set.alone {
		return r, nil
	}

	// HiGHS gets ten times our time to prove what we proved: at least ten seconds, and at most our own limit.
	seconds := set.limit.Seconds()
	if r.ours.proved {
		seconds = max(min(10*r.ours.seconds, seconds), 10)
	}
	r.highs, err = b.highs(ctx, c, seconds)
	return r, err
}

func (b *bench) highs(ctx context.Context, c searchCase, seconds float64) (o outcome, err error) {
	path := filepath.Join(b.dir, "network.json")
	if err := os.WriteFile(path, c.JSON, 0o600); err != nil {
		return o, err
	}
	command := exec.CommandContext(ctx, b.python, "-c", highsSource, fmt.Sprint(seconds), path)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err == nil {
		_, err = fmt.Sscan(string(output), &o.total, &o.bound, &o.seconds, &o.proved)
	}
	return o, err
}

// judge prints a set's sums and targets, and returns those that it misses.
func (s searchSet) judge(rows []searchRow) (missed error) {
	count := func(passes func(searchRow) bool) int {
		return len(slices.DeleteFunc(slices.Clone(rows), func(r searchRow) bool { return !passes(r) }))
	}
	var ours, highs, slowest, off, highsOff float64
	for _, r := range rows {
		ours, highs, slowest = ours+r.ours.seconds, highs+r.highs.seconds, max(slowest, r.ours.seconds)
		off, highsOff = off+r.off(r.ours.total)/float64(len(rows)), highsOff+r.off(r.highs.total)/float64(len(rows))
	}
	fmt.Printf("%.2f s in all, and %.2f s at most; HiGHS proved %d of %d in %.2f s\n",
		ours, slowest, count(func(r searchRow) bool { return r.highs.proved }), len(rows), highs)
	for _, t := range s.targets {
		passed := count(t.passes)
		if fmt.Printf("%s: %d of %d\n", t.words, passed, len(rows)); float64(passed) < t.share*float64(len(rows)) {
			missed = errors.Join(missed, fmt.Errorf("%s misses the target: %s", s.name, t.words))
		}
	}
	if s.meanOff > 0 {
		if fmt.Printf("above the best known, on average: %.2f%%; HiGHS %.2f%%\n", 100*off, 100*highsOff); off > s.meanOff {
			missed = errors.Join(missed, fmt.Errorf("%s misses the target: %v%% on average", s.name, 100*s.meanOff))
		}
	}
	return missed
}
