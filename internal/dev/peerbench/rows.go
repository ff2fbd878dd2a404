package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv/dotmark"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

// row is one problem of the benchmark. Its numbers are whole, and its costs positive or 0.
type row struct {
	name  string
	build func(ctx context.Context, seed int64) (*solver.Problem, error)
}

var familyRows = []row{
	dense("uniform", 4000, 4000),
	dense("assignment", 4000, 4000),
	dense("offset", 4000, 4000),
	dense("tied", 4000, 4000),
	dense("plane", 4000, 4000),
	dense("clustered", 4000, 4000),
	dense("grid", 4096, 4096),
	dense("clustered", 200, 20_000),
}

var variantRows = []row{
	dense("clustered", 20_000, 200),
	generated(generate.Spec{Family: "uniform", Sources: 4000, Destinations: 4000, Surplus: 20}),
	generated(generate.Spec{Family: "plane", Sources: 4000, Destinations: 4000, Surplus: -20}),
	dense("plane", 4000, 4000).with("64-bit costs", func(lane *solver.Lane) {
		lane.Cost = lane.Cost.Mul(decimal.FromInt(1_000_003))
	}),
	dense("plane", 2000, 2000).with("capacities", func(lane *solver.Lane) {
		lane.Capacity, lane.Limited = decimal.FromInt(int64(5+(lane.Source+lane.Destination)%30)), true
	}),
	generated(generate.Spec{Family: "plane", Sources: 4000, Destinations: 4000, Lanes: 8_000_000}),
	generated(generate.Spec{Family: "uniform", Sources: 50_000, Destinations: 50_000, Lanes: 1_000_000}),
	generated(generate.Spec{Family: "plane", Sources: 200, Destinations: 50_000, Hubs: 1000, Surplus: 20}),
}

var scaleRows = []row{dense("uniform", 10_000, 10_000), dense("plane", 10_000, 10_000), dense("grid", 10_000, 10_000)}

func dense(family string, sources, destinations int) row {
	return generated(generate.Spec{Family: family, Sources: sources, Destinations: destinations})
}

func generated(spec generate.Spec) row {
	return row{strings.TrimSuffix(spec.String(), ", seed 0"), func(ctx context.Context, seed int64) (*solver.Problem, error) {
		spec.Seed = seed
		return generate.Problem(ctx, spec)
	}}
}

// with returns the row with a change made to each lane.
func (r row) with(name string, change func(*solver.Lane)) row {
	return row{r.name + ", " + name, func(ctx context.Context, seed int64) (*solver.Problem, error) {
		p, err := r.build(ctx, seed)
		if err != nil {
			return nil, err
		}
		b := &solver.Builder{Sources: p.Sources(), Destinations: p.Destinations()}
		var lane solver.Lane
		for lane = range p.Lanes() {
			change(&lane)
			b.Add(lane)
		}
		return b.Build()
	}}
}

func dotmarkRows(dir string) ([]row, error) {
	if dir == "" {
		return nil, nil
	}
	paths, _ := filepath.Glob(filepath.Join(dir, "*-64-a.csv"))
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s has no file named like Shapes-64-a.csv", dir)
	}
	var rows []row
	for _, path := range paths {
		pair := strings.TrimSuffix(path, "-a.csv")
		rows = append(rows, row{filepath.Base(pair), func(context.Context, int64) (*solver.Problem, error) { return dotmark.Read(pair) }})
	}
	return rows, nil
}
