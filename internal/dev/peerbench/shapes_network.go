package main

import (
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// network makes a site of each node: a source if its supply is positive, a destination if negative.
func network(supplies []int64) *solver.Builder {
	b := &solver.Builder{Sites: make([]solver.Site, len(supplies))}
	for node, supply := range supplies {
		if supply > 0 {
			b.Sites[node].Supply = new(decimal.FromInt(supply))
		} else if supply < 0 {
			b.Sites[node].Demand = new(decimal.FromInt(-supply))
		}
	}
	return b
}

// netgen has the figures of the NETGEN-8 family: √n sources and as many destinations, 1000 units
// for each, and eight arcs a node with costs up to 10,000 and capacities up to 1000. One chain
// of dear arcs for each source carries a plan.
func (d dice) netgen(nodes int) *solver.Builder {
	const degree, dearest, widest = 8, 10_000, 1000
	ends := int(math.Sqrt(float64(nodes)))
	supplies, hubs := make([]int64, nodes), d.Perm(nodes-2*ends)
	lanes, joined := []solver.Lane(nil), map[[2]int]bool{}
	join := func(tail, head int, cost, capacity int64) {
		if tail != head && !joined[[2]int{tail, head}] {
			joined[[2]int{tail, head}] = true
			lanes = append(lanes, solver.Lane{Source: tail, Destination: head, Cost: decimal.FromInt(cost), Limited: true, Capacity: decimal.FromInt(capacity)})
		}
	}
	chains := slices.Collect(slices.Chunk(hubs, (len(hubs)+ends-1)/ends))
	for source, chain := range chains {
		for _, destination := range []int{source, (source + d.IntN(ends-1) + 1) % ends} {
			quantity := d.upTo(widest)
			supplies[source] += quantity
			supplies[nodes-1-destination] -= quantity
			join(ends+chain[d.IntN(len(chain))], nodes-1-destination, dearest, 2*widest)
		}
		tail := source
		for _, hub := range chain {
			join(tail, ends+hub, dearest, supplies[source])
			tail = ends + hub
		}
	}
	for len(lanes) < degree*nodes {
		join(d.IntN(nodes-ends), ends+d.IntN(nodes-ends), d.upTo(dearest), d.upTo(widest))
	}
	b := network(supplies)
	for _, lane := range lanes {
		b.Add(lane)
	}
	return b
}

// streets is a square grid of two-way streets, with lengths up to 100. One crossing in a hundred
// is a source, and another a destination.
func (d dice) streets(side int) *solver.Builder {
	supplies, order := make([]int64, side*side), d.Perm(side*side)
	supply, demand := d.quantities(side * side / 100)
	for k := range supply {
		supplies[order[2*k]], supplies[order[2*k+1]] = supply[k], -demand[k]
	}
	b := network(supplies)
	street := func(from, to int) {
		length := decimal.FromInt(d.upTo(100))
		b.AddLane(from, to, length)
		b.AddLane(to, from, length)
	}
	for crossing := range side * side {
		if crossing%side > 0 {
			street(crossing-1, crossing)
		}
		if crossing >= side {
			street(crossing-side, crossing)
		}
	}
	return b
}
