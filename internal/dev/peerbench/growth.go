package main

import (
	"context"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

var allMethods = append([]string{exact}, heuristics...)

// squares returns a row of the given size for each family, and one with all costs equal.
func squares(size int) []row {
	var rows []row
	for _, family := range generate.Families() {
		rows = append(rows, dense(family.ID, size, size))
	}
	return append(rows, dense("uniform", size, size).with("all costs equal", func(lane *solver.Lane) {
		lane.Cost = decimal.FromInt(1)
	}))
}

// doubling prints how many times as long each method takes when both sides double.
func (b *bench) doubling(ctx context.Context) error {
	const size = 2000
	doubled := map[string]row{}
	for k, r := range squares(size) {
		doubled[r.name] = squares(2 * size)[k]
	}
	return b.byMethod("doubling", squares(size), "%13.1fx", func(r row) ([]float64, error) {
		before, err := timeMethods(ctx, r, b.repeats)
		if err != nil {
			return nil, err
		}
		after, err := timeMethods(ctx, doubled[r.name], b.repeats)
		for k := range after {
			after[k] /= before[k]
		}
		return after, err
	})
}

// small prints each method's time on a textbook-sized problem.
func (b *bench) small(ctx context.Context) error {
	return b.byMethod("small", []row{dense("uniform", 10, 10), dense("plane", 10, 10), dense("plane", 10, 100)}, "%11.1f µs", func(r row) ([]float64, error) {
		times, err := timeMethods(ctx, r, 1001)
		for k := range times {
			times[k] *= 1e6
		}
		return times, err
	})
}

// byMethod prints a section that has a column for each method.
func (b *bench) byMethod(section string, rows []row, format string, figures func(row) ([]float64, error)) error {
	for k, r := range b.pick(section, rows) {
		if k == 0 {
			fmt.Printf("\n%-38s", section)
			for _, method := range allMethods {
				fmt.Printf("%14s", method)
			}
			fmt.Println()
		}
		values, err := figures(r)
		if err != nil {
			return fmt.Errorf("%s: %w", r.name, err)
		}
		fmt.Printf("%-38s", r.name)
		for _, value := range values {
			fmt.Printf(format, value)
		}
		fmt.Println()
	}
	return nil
}

func timeMethods(ctx context.Context, r row, repeats int) ([]float64, error) {
	p, err := r.build(ctx)
	if err != nil {
		return nil, err
	}
	var times []float64
	for _, method := range allMethods {
		result, err := medianSolve(ctx, p, method, repeats)
		if err != nil {
			return nil, err
		}
		times = append(times, result.SolveSeconds)
	}
	return times, nil
}
