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
		before, err := b.timeMethods(ctx, r)
		if err != nil {
			return nil, err
		}
		after, err := b.timeMethods(ctx, doubled[r.name])
		for k := range after {
			after[k] /= before[k]
		}
		return after, err
	})
}

// textbook prints each method's time on a textbook-sized problem.
func (b *bench) textbook(ctx context.Context) error {
	return b.byMethod("textbook", []row{dense("uniform", 10, 10), dense("plane", 10, 10), dense("plane", 10, 100)}, "%11.1f µs", func(r row) ([]float64, error) {
		times, err := b.timeMethods(ctx, r)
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
			fmt.Printf("\n%-52s", section)
			for _, method := range allMethods {
				fmt.Printf("%14s", method)
			}
			fmt.Println()
		}
		values, err := figures(r)
		if err != nil {
			return fmt.Errorf("%s: %w", r.name, err)
		}
		fmt.Printf("%-52s", r.name)
		for _, value := range values {
			fmt.Printf(format, value)
		}
		fmt.Println()
	}
	return nil
}

func (b *bench) timeMethods(ctx context.Context, r row) ([]float64, error) {
	p, err := r.build(ctx, b.seed)
	if err != nil {
		return nil, err
	}
	var times []float64
	for _, method := range allMethods {
		result, err := medianSolve(ctx, p, method, b.repeats)
		if err != nil {
			return nil, err
		}
		times = append(times, result.SolveSeconds)
	}
	return times, nil
}
