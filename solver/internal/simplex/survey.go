package simplex

import (
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// survey is what a look at a graph's arcs tells.
type survey struct {
	// terminals are the nodes that have a supply or a demand, or an arc that [Graph.drawsGoods].
	terminals []int32
	// volume is twice the most that moves, so no arc needs to carry more than half of it.
	volume float64
	// gainsFreely says that an unlimited arc has a negative cost.
	gainsFreely bool
	// costs is a sorted sample of their sizes.
	costs []int64
}

// drawsGoods reports whether an arc may draw goods by itself, as a supply or a demand does.
func (g *Graph) drawsGoods(a arc) bool { return a.cost < 0 || max(a.tail, a.head) == g.root }

func (g *Graph) survey() (s survey) {
	terminal := make([]bool, g.root+1)
	for node, supply := range g.suppliesWithRoot() {
		terminal[node] = supply != 0
		s.volume += math.Abs(float64(supply))
	}
	for id := int(g.root); id < len(g.arcs); id++ {
		a, limit := g.arcs[id], g.limits[id]
		if g.drawsGoods(a) {
			terminal[a.tail], terminal[a.head] = true, true
		}
		if a.cost < 0 && limit == table.Unlimited {
			s.gainsFreely = true
		} else if a.cost < 0 {
			s.volume += float64(2 * float64(limit))
		}
	}
	for node, is := range terminal[:g.root] {
		if is {
			s.terminals = append(s.terminals, int32(node))
		}
	}
	const samples = 256
	for k := range samples {
		cost := g.arcs[int(g.root)+scatter(k, len(g.arcs)-int(g.root))].cost
		s.costs = append(s.costs, max(cost, -cost))
	}
	slices.Sort(s.costs)
	return s
}

func (g *Graph) suppliesWithRoot() []int64 {
	var total int64
	for _, supply := range g.supplies {
		total += supply
	}
	return append(slices.Clip(g.supplies), -total)
}

// costAt returns the size of cost that a share of the arcs stay under, but at least 1.
func (s *survey) costAt(share float64) int64 {
	return max(s.costs[int(share*float64(len(s.costs)-1))], 1)
}
