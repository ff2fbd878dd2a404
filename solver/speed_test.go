package solver_test

import (
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

// BenchmarkSolve is for profiling. The comparison with other solvers is internal/dev/peerbench.
func BenchmarkSolve(b *testing.B) {
	for _, method := range []string{"optimal", "vam", "dso-vam"} {
		for _, family := range generate.Families() {
			b.Run(method+"/"+family.ID, func(b *testing.B) {
				p, err := generate.Problem(b.Context(), generate.Spec{Family: family.ID, Sources: 4000, Destinations: 4000, Seed: 1})
				for err == nil && b.Loop() {
					_, err = solver.Solve(b.Context(), p, solver.Options{Method: method})
				}
				if err != nil {
					b.Fatal(err)
				}
			})
		}
	}
}
