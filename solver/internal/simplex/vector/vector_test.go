package vector

import (
	"math/rand/v2"
	"testing"
)

func TestCheapestTakesTheFirstOfTheLowestOnEveryProcessor(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	numbers := func(count int, spread, shared int32) []int32 {
		values := make([]int32, count)
		for k := range values {
			values[k] = shared + r.Int32N(spread) - spread/2
		}
		return values
	}
	for range 5000 {
		// The prices share a term that may wrap round.
		height, width, spread, shared := 1+r.IntN(5), 1+r.IntN(40), int32(1)<<r.IntN(20), int32(r.Uint32())
		costs, rows, cols := numbers(height*width, spread, 0), numbers(height, spread, shared), numbers(width, spread, shared)
		at, lowest := Cheapest(costs, rows, cols)
		if wantAt, want := cheapest(costs, rows, cols); at != wantAt || lowest != want {
			t.Fatalf("%d x %d: got %d at %d, want %d at %d", height, width, lowest, at, want, wantAt)
		}
	}
}
