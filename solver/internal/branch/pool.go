package branch

import (
	"cmp"
	"math"
	"slices"
)

// maxPoolBytes is the memory at which the search turns from the lowest bounds to the deepest nodes,
// which it can finish without making many more.
const maxPoolBytes = 48 << 20

// pool holds the nodes that wait.
type pool struct{ nodes []*node }

func (p *pool) Len() int { return len(p.nodes) }

func (p *pool) add(nodes ...*node) { p.nodes = append(p.nodes, nodes...) }

func (p *pool) dropAbove(cutoff float64) {
	p.nodes = slices.DeleteFunc(p.nodes, func(n *node) bool { return n.bound > cutoff })
}

func (p *pool) lowestBound() float64 {
	lowest := math.Inf(1)
	for _, n := range p.nodes {
		lowest = min(lowest, n.bound)
	}
	return lowest
}

// take removes the nodes to explore next.
func (p *pool) take(count int) []*node {
	const bytesPerNode = 128
	bytes := 0
	for _, n := range p.nodes {
		bytes += bytesPerNode + len(n.choices) + 8*len(n.prices)
	}
	first := func(a, b *node) int { return cmp.Or(cmp.Compare(a.bound, b.bound), b.depth-a.depth) }
	if bytes > maxPoolBytes*3/4 {
		first = func(a, b *node) int { return cmp.Or(b.depth-a.depth, cmp.Compare(a.bound, b.bound)) }
	}

	taken, left := make([]*node, 0, count+1), p.nodes[:0]
	for _, n := range p.nodes {
		at := len(taken)
		for at > 0 && first(n, taken[at-1]) < 0 {
			at--
		}
		if taken = slices.Insert(taken, at, n); len(taken) > count {
			taken, left = taken[:count], append(left, taken[count])
		}
	}
	clear(p.nodes[len(left):])
	p.nodes = left
	return taken
}
