package branch

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestTheKnapsackAgreesWithEnumeration(t *testing.T) {
	random, searched := rand.New(rand.NewPCG(1, 2)), 0
	for range 2000 {
		candidates, room := make([]candidate, 1+random.IntN(10)), float64(random.IntN(40))
		for k := range candidates {
			candidates[k] = candidate{rate: -float64(1 + random.IntN(8)), room: float64(1 + random.IntN(12)), item: int32(k)}
		}
		var want float64
		for set := range 1 << len(candidates) {
			var value, used float64
			for k, c := range candidates {
				if set>>k&1 != 0 {
					value, used = value+c.rate*c.room, used+c.room
				}
			}
			if used <= room {
				want = min(want, value)
			}
		}
		full, rest := cheapestFirst(candidates, room)
		if rest == 0 {
			continue
		}
		searched++
		if got, _, solved := new(knapsack).solve(candidates, full, rest); !solved || got != want {
			t.Fatalf("%v in %v: got %v, want %v", candidates, room, got, want)
		}
	}
	if searched < 500 {
		t.Errorf("only %d draws needed a search", searched)
	}
}

func TestTheCoverAgreesWithEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		options, needed := make([]option, 1+random.IntN(8)), random.IntN(25)
		for k := range options {
			options[k] = option{weight: random.IntN(8), value: float64(random.IntN(20) - 4)}
		}
		want := math.Inf(1)
		for set := range 1 << len(options) {
			value, weight := 0.0, 0
			for k, o := range options {
				if set>>k&1 != 0 {
					value, weight = value+o.value, weight+o.weight
				}
			}
			if weight >= needed {
				want = min(want, value)
			}
		}
		got, opened := new(opening).cover(options, needed), 0.0
		for _, o := range options {
			if o.open {
				opened += o.value
			}
		}
		if got != want || opened != want && !math.IsInf(want, 1) {
			t.Fatalf("%v for %d: got %v, with open ones worth %v, want %v", options, needed, got, opened, want)
		}
	}
}
