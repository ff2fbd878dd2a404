package simplex_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// shape describes a random problem.
type shape struct {
	rows, cols      int
	lowest, highest int64   // costs
	largest         int64   // quantity
	open, capped    float64 // shares of the lanes
	zero            float64 // share of the lines
	balanced        bool
	structured      bool // costs are distances along a line
}

func pick[T any](r *rand.Rand, options ...T) T { return options[r.IntN(len(options))] }

func randomShape(r *rand.Rand, rows, cols int) shape {
	highest := pick[int64](r, 0, 3, 1000, 1<<29-1, 1<<40, 1e15-1)
	return shape{
		rows: rows, cols: cols,
		lowest: pick(r, 0, -highest, highest/2), highest: highest,
		largest: pick[int64](r, 1, 3, 100, 1<<50),
		open:    pick(r, 1, 1, 0.9, 0.4, 0.2, 0.03), capped: pick(r, 0, 0, 0.3, 1),
		zero: pick(r, 0, 0, 0.3), balanced: r.IntN(2) == 0, structured: r.IntN(2) == 0,
	}
}

func (s shape) problem(tb testing.TB, r *rand.Rand) *solver.Problem {
	tb.Helper()
	supply, demand := s.quantities(r, s.rows), s.quantities(r, s.cols)
	if s.balanced {
		balance(r, supply, demand)
	}
	b := solver.Builder{Sources: lines(supply), Destinations: lines(demand)}
	for row := range s.rows {
		for col := range s.cols {
			if r.Float64() >= s.open {
				continue
			}
			share := r.Float64()
			if s.structured {
				gap := float64(row)/float64(s.rows) - float64(col)/float64(s.cols)
				share = 0.99*gap*gap + 0.01*share
			}
			b.AddLane(row, col, decimal.FromInt(s.lowest+int64(share*float64(s.highest-s.lowest+1))))
			if r.Float64() < s.capped {
				b.LimitLane(row, col, decimal.FromInt(r.Int64N(s.largest/2+2)))
			}
		}
	}
	p, err := b.Build()
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func (s shape) quantities(r *rand.Rand, count int) []int64 {
	quantities := make([]int64, count)
	for i := range quantities {
		if r.Float64() >= s.zero {
			quantities[i] = 1 + r.Int64N(s.largest)
		}
	}
	return quantities
}

// balance spreads the difference of the totals over the smaller side.
func balance(r *rand.Rand, supply, demand []int64) {
	var gap int64
	for _, quantity := range supply {
		gap += quantity
	}
	for _, quantity := range demand {
		gap -= quantity
	}
	short := demand
	if gap < 0 {
		short, gap = supply, -gap
	}
	for step := gap/int64(len(short)) + 1; gap > 0; gap -= step {
		short[r.IntN(len(short))] += min(step, gap)
	}
}

func lines(quantities []int64) []solver.Line {
	lines := make([]solver.Line, len(quantities))
	for i, quantity := range quantities {
		lines[i].Quantity = decimal.FromInt(quantity)
	}
	return lines
}

// Solve verifies each result: the duals prove an optimum, and the bottleneck proves
// infeasibility. The sizes reach every strategy.
func TestEveryResultIsProved(t *testing.T) {
	for _, size := range []struct{ rows, cols, cases int }{
		{4, 4, 4000}, {25, 25, 1000}, {150, 150, 150}, {30, 900, 40}, {900, 30, 40}, {600, 600, 30},
	} {
		t.Run(fmt.Sprint(size.rows, "x", size.cols), func(t *testing.T) {
			t.Parallel()
			statuses := map[solver.Status]int{}
			for seed := range size.cases {
				r := rand.New(rand.NewPCG(uint64(seed), uint64(size.rows)))
				s := randomShape(r, size.rows-r.IntN(size.rows/4+3), size.cols-r.IntN(size.cols/4+3))
				result, err := solver.Solve(t.Context(), s.problem(t, r), solver.Options{})
				if err != nil {
					t.Fatalf("seed %d, %+v: %v", seed, s, err)
				}
				statuses[result.Status]++
			}
			if statuses[solver.Optimal] == 0 || statuses[solver.Infeasible] == 0 || statuses[solver.Feasible] > 0 {
				t.Errorf("statuses: %v, want both optimal and infeasible and no other", statuses)
			}
		})
	}
}

var sparseTables = flag.Int("tables", 60, "how many sparse random tables to solve")

func TestTablesWithFewLanesAreProved(t *testing.T) {
	t.Parallel()
	statuses := map[solver.Status]int{}
	for seed := range *sparseTables {
		r := rand.New(rand.NewPCG(uint64(seed), 9))
		size := pick(r, [2]int{250, 250}, [2]int{60, 700}, [2]int{700, 60})
		s := randomShape(r, size[0], size[1])
		s.open = pick(r, 0.11, 0.17)
		result, err := solver.Solve(t.Context(), s.problem(t, r), solver.Options{})
		if err != nil {
			t.Fatalf("seed %d, %+v: %v", seed, s, err)
		}
		statuses[result.Status]++
	}
	if statuses[solver.Optimal] < *sparseTables/4 || statuses[solver.Infeasible] < *sparseTables/20 {
		t.Errorf("statuses: %v, want many of both optimal and infeasible", statuses)
	}
}
