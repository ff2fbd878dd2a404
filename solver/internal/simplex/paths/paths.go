// Package paths finds shortcuts between a few nodes of a large graph, its stops.
//
// It is Dijkstra's method from all the stops at once. A large graph is slow to fetch from memory,
// so it takes nodes of nearly equal distance together, and takes one again if its distance falls.
package paths

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
	"github.com/hitchcock-solver/hitchcock/solver/internal/prefetch"
	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex/quick"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Finder searches one graph again and again. It numbers the arcs as they were given, from 0.
type Finder struct {
	// A node's steps are those from starts[node] to starts[node+1].
	steps  []step
	starts []int32

	distances []int64
	arrivals  []arrival
	// shortcuts has the best of each few offers to a stop. pending has the latest few, by stop.
	shortcuts []offer
	pending   []bestOffer

	queue  queue
	offers []offer
}

type step struct {
	to, arc int32
	cost    int64
}

// arrival is the last arc of a node's path. At a stop, from is the complement of its number.
type arrival struct{ from, arc int32 }

// offer is a step that would lower a distance.
type offer struct {
	distance   int64
	from, step int32
}

type bestOffer struct {
	offer
	outOf int
}

// NewFinder returns a finder that follows the arcs, or goes against them. It treats distances
// as nearly equal if they differ by less than a small cost, which few arcs should be below.
func NewFinder(nodes int32, arcs iter.Seq[table.Arc], backwards bool, smallCost int64) *Finder {
	f := &Finder{starts: make([]int32, nodes+1), distances: make([]int64, nodes), arrivals: make([]arrival, nodes)}
	f.queue.coarse = bits.Len64(uint64(max(smallCost, 1))) - 1
	ends := f.starts[1:]
	for a := range arcs {
		if backwards {
			a.Tail = a.Head
		}
		ends[a.Tail]++
	}
	f.steps = hugepage.Make[step](int(quick.Accumulate(ends)))
	var arc int32
	for a := range arcs {
		if backwards {
			a.Tail, a.Head = a.Head, a.Tail
		}
		f.steps[ends[a.Tail]] = step{a.Head, arc, a.Cost}
		ends[a.Tail]++
		arc++
	}
	return f
}

// Search starts from each stop at its given distance, and passes through none. It leaves the
// barred arcs out, which must join two stops and include all with a negative cost.
func (f *Finder) Search(stops []int32, distances []int64, barred []bool) {
	farthest := slices.Max(distances)
	for node := range f.distances {
		f.distances[node], f.arrivals[node].from = farthest, 0
	}
	f.queue.origin, f.queue.last, f.shortcuts = slices.Min(distances), 0, f.shortcuts[:0]
	f.pending = slices.Grow(f.pending[:0], len(stops))[:len(stops)]
	clear(f.pending)
	for k, stop := range stops {
		f.distances[stop], f.arrivals[stop].from = distances[k], ^int32(k)
		f.queue.push(entry{distances[k], stop})
	}

	const fitsInCache = 128
	for batch := []entry(nil); f.queue.filled != 0; {
		batch = f.queue.pop(batch)
		for nodes := range slices.Chunk(batch, fitsInCache) {
			for _, o := range f.offersFrom(nodes) {
				f.consider(o, barred)
			}
		}
	}
	for _, best := range f.pending {
		if best.outOf > 0 {
			f.shortcuts = append(f.shortcuts, best.offer)
		}
	}
}

// offersFrom takes no branch that depends on the distances.
func (f *Finder) offersFrom(nodes []entry) []offer {
	distances, count := f.distances, 0
	for _, e := range nodes {
		nodes[count] = e
		count += quick.OneIf(e.distance == distances[e.node])
	}
	nodes = nodes[:count]

	room := f.fetch(nodes) + 1
	f.offers, count = slices.Grow(f.offers[:0], room)[:room], 0
	offers := f.offers
	for _, e := range nodes {
		first := f.starts[e.node]
		for k, s := range f.steps[first:f.starts[e.node+1]] {
			offers[count] = offer{e.distance + s.cost, e.node, first + int32(k)}
			count += quick.OneIf(e.distance+s.cost < distances[s.to])
		}
	}
	return offers[:count]
}

// fetch counts the nodes' steps, and asks for them all, so that the waits overlap.
func (f *Finder) fetch(nodes []entry) (count int) {
	for _, e := range nodes {
		steps := f.steps[f.starts[e.node]:f.starts[e.node+1]]
		prefetch.Slice(steps)
		count += len(steps)
	}
	return count
}

func (f *Finder) consider(o offer, barred []bool) {
	s := f.steps[o.step]
	if stop := ^f.arrivals[s.to].from; stop >= 0 {
		if !barred[s.arc] {
			f.offerShortcut(&f.pending[stop], o)
		}
	} else if o.distance < f.distances[s.to] {
		f.distances[s.to], f.arrivals[s.to] = o.distance, arrival{o.from, s.arc}
		f.queue.push(entry{o.distance, s.to})
	}
}

// offerShortcut keeps one offer in so many. A stop with many narrow arcs needs many shortcuts,
// and would otherwise need a search for each.
func (f *Finder) offerShortcut(best *bestOffer, o offer) {
	const few = 16
	if best.outOf == 0 || o.distance < best.distance {
		best.offer = o
	}
	if best.outOf++; best.outOf == few {
		f.shortcuts, best.outOf = append(f.shortcuts, best.offer), 0
	}
}

// Distance returns a node's after a search. None is beyond the farthest stop's.
func (f *Finder) Distance(node int32) int64 { return f.distances[node] }

// Shortcuts yields paths that reach a stop in less than its given distance, among them the
// shortest to each. A path's arcs lead back from that stop, and their memory serves the next path.
func (f *Finder) Shortcuts() iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		var path []int32
		for _, o := range f.shortcuts {
			path = append(path[:0], f.steps[o.step].arc)
			for a := f.arrivals[o.from]; a.from >= 0; a = f.arrivals[a.from] {
				path = append(path, a.arc)
			}
			if !yield(path) {
				return
			}
		}
	}
}
