package flowmap

import (
	"math/rand/v2"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// BenchmarkNew lays out the worst kind of plan for 2000 × 2000, whose flows run all over the map.
func BenchmarkNew(b *testing.B) {
	const size = 2000
	random := rand.New(rand.NewPCG(1, 1))
	plan := Plan{Sites: solver.SitesOf(scattered(random, "S", size), scattered(random, "D", size)), Result: &solver.Result{Objective: new(decimal.Decimal)}}
	for k := range 2*size - 1 {
		plan.Result.Shipments = append(plan.Result.Shipments, solver.Shipment{Source: k / 2, Destination: (k + 1) / 2, Quantity: decimal.FromInt(1 + random.Int64N(50))})
	}
	New(plan) // reads the outlines
	for b.Loop() {
		New(plan)
	}
}
