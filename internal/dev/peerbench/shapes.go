package main

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

// smallRows are the sizes of experiments, and of a search's inner loop.
var smallRows = []row{dense("plane", 30, 30), dense("plane", 100, 100), dense("plane", 300, 300), dense("plane", 50, 2000)}

// shapeRows have what the families lack: ties, long chains, few lanes, and hubs.
var shapeRows = []row{
	drawn("products 1500 x 1500", func(d dice) *solver.Builder { return d.products(1500) }),
	drawn("line 3000 x 3000", func(d dice) *solver.Builder { return d.line(3000) }),
	drawn("zones 3000 x 3000", func(d dice) *solver.Builder { return d.zones(3000) }),
	generated(generate.Spec{Family: "uniform", Sources: 20_000, Destinations: 20_000, Lanes: 400_000}),
	drawn("10 nearest 1000 x 60000", func(d dice) *solver.Builder { return d.nearest(1000, 60_000) }),
	drawn("10 nearest 10000 x 10000", func(d dice) *solver.Builder { return d.nearest(10_000, 10_000) }),
	generated(generate.Spec{Family: "plane", Sources: 200, Destinations: 50_000, Hubs: 1000}),
	drawn("netgen 65536", func(d dice) *solver.Builder { return d.netgen(65_536) }),
	drawn("streets 500 x 500", func(d dice) *solver.Builder { return d.streets(500) }),
}

// middlingRows are the sparse shapes at sizes that take a few milliseconds.
var middlingRows = []row{
	drawn("10 nearest 100 x 1000", func(d dice) *solver.Builder { return d.nearest(100, 1000) }),
	generated(generate.Spec{Family: "plane", Sources: 20, Destinations: 2000, Hubs: 100}),
	drawn("netgen 2048", func(d dice) *solver.Builder { return d.netgen(2048) }),
	drawn("streets 70 x 70", func(d dice) *solver.Builder { return d.streets(70) }),
}

// dice draw the shapes.
type dice struct{ *rand.Rand }

func drawn(name string, draw func(dice) *solver.Builder) row {
	return row{name, func(_ context.Context, seed int64) (*solver.Problem, error) {
		return draw(dice{rand.New(rand.NewPCG(uint64(seed), 0))}).Build()
	}}
}

func (d dice) upTo(highest int64) int64 { return 1 + d.Int64N(highest) }

func (d dice) numbers(count int, highest int64) []int64 {
	numbers := make([]int64, count)
	for k := range numbers {
		numbers[k] = d.upTo(highest)
	}
	return numbers
}

// quantities draws supplies from 1 to 99, and shuffles them for the demands. Random units then
// move between the demands, so that few match a supply.
func (d dice) quantities(count int) (supply, demand []int64) {
	supply = d.numbers(count, 99)
	for _, k := range d.Perm(count) {
		demand = append(demand, supply[k])
	}
	for range 10 * count {
		if from, to := d.IntN(count), d.IntN(count); demand[from] > 1 {
			demand[from]--
			demand[to]++
		}
	}
	return supply, demand
}

func lines(quantities []int64) []solver.Line {
	lines := make([]solver.Line, len(quantities))
	for k, quantity := range quantities {
		lines[k].Quantity = decimal.FromInt(quantity)
	}
	return lines
}

func (d dice) square(size int, cost func(source, destination int) int64) *solver.Builder {
	supply, demand := d.quantities(size)
	b := &solver.Builder{Sources: lines(supply), Destinations: lines(demand)}
	for source := range size {
		for destination := range size {
			b.AddLane(source, destination, decimal.FromInt(cost(source, destination)))
		}
	}
	return b
}

func (d dice) products(size int) *solver.Builder {
	a, b := d.numbers(size, 1000), d.numbers(size, 1000)
	return d.square(size, func(source, destination int) int64 { return a[source] * b[destination] })
}

// span is the length of the line, and the side of the square, in which points lie.
const span = 100_000

func (d dice) line(size int) *solver.Builder {
	a, b := d.numbers(size, span), d.numbers(size, span)
	return d.square(size, func(source, destination int) int64 {
		return max(a[source]-b[destination], b[destination]-a[source])
	})
}

// distances draws points in a square.
func (d dice) distances(sources, destinations int) func(source, destination int) int64 {
	x, y := d.numbers(sources+destinations, span), d.numbers(sources+destinations, span)
	return func(source, destination int) int64 {
		across, up := x[source]-x[sources+destination], y[source]-y[sources+destination]
		return int64(math.Round(math.Sqrt(float64(across*across + up*up))))
	}
}

// zones charges the same for all distances in a tenth of the square's side.
func (d dice) zones(size int) *solver.Builder {
	distance := d.distances(size, size)
	return d.square(size, func(source, destination int) int64 { return 10 * (1 + distance(source, destination)/(span/10)) })
}

// nearest opens the lanes from each destination's ten nearest sources. So that there is a plan, it
// also opens those of the north-west corner plan, which are mostly long.
func (d dice) nearest(sources, destinations int) *solver.Builder {
	distance, demand := d.distances(sources, destinations), d.numbers(destinations, 99)
	supply := d.shares(sources, sum(demand))
	b := &solver.Builder{Sources: lines(supply), Destinations: lines(demand)}
	corner := 0
	for destination, left := range demand {
		open := lowest(10, sources, func(source int) int64 { return distance(source, destination) })
		for left > 0 {
			if !slices.Contains(open, corner) {
				open = append(open, corner)
			}
			amount := min(left, supply[corner])
			if left, supply[corner] = left-amount, supply[corner]-amount; supply[corner] == 0 {
				corner++
			}
		}
		for _, source := range open {
			b.AddLane(source, destination, decimal.FromInt(distance(source, destination)))
		}
	}
	return b
}

// shares splits a total into positive parts of random sizes.
func (d dice) shares(count int, total int64) []int64 {
	shares := d.numbers(count, 99)
	drawn := sum(shares)
	for k := range shares {
		shares[k] = 1 + shares[k]*(total-int64(count))/drawn
	}
	for range total - sum(shares) {
		shares[d.IntN(count)]++
	}
	return shares
}

func sum(numbers []int64) (total int64) {
	for _, number := range numbers {
		total += number
	}
	return total
}

// lowest returns the few indices below count that have the lowest keys.
func lowest(few, count int, key func(int) int64) (indices []int) {
	byKey := func(a, b int) int { return cmp.Compare(key(a), key(b)) }
	for index := range count {
		if len(indices) < few || byKey(index, indices[few-1]) < 0 {
			at, _ := slices.BinarySearchFunc(indices, index, byKey)
			indices = slices.Insert(indices, at, index)[:min(len(indices)+1, few)]
		}
	}
	return indices
}
