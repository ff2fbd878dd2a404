package anneal

import (
	"iter"

	"github.com/hitchcock-solver/hitchcock/solver/internal/hugepage"
	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex/quick"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// network is the problem, laid out for passes over all its arcs.
type network struct {
	Estimate
	supplies []float64
	// ways is in order of tail, and a node's run of them stops before ends[node].
	ways []way
	ends []int32
	arcs int
	// turned says that all arcs and signs are the other way round. That is done where arcs reach
	// more nodes than they leave, so that a pass jumps about only among the fewer.
	turned bool
	mesh   mesh
}

// way is an arc. One that has a capacity also has a way back, with its numbers negated.
type way struct {
	head int32
	half float32 // of the capacity
	cost float64
}

func newNetwork(supplies []int64, arcs iter.Seq[table.Arc]) *network {
	nodes := len(supplies)
	n := &network{supplies: make([]float64, nodes), Estimate: Estimate{Potentials: make([]float64, nodes)}}
	n.countWays(arcs)
	n.ways = hugepage.Make[way](int(quick.Accumulate(n.ends)))
	for a := range arcs {
		if n.turned {
			a.Tail, a.Head = a.Head, a.Tail
		}
		w := way{a.Head, float32(a.Most) / 2, float64(a.Cost)}
		n.add(a.Tail, w)
		if a.Most != table.Unlimited {
			n.add(a.Head, way{a.Tail, -w.half, -w.cost})
		}
	}
	for node, supply := range supplies {
		if n.turned {
			supply = -supply
		}
		n.supplies[node] = float64(supply)
	}
	n.mesh = mesh{points: make([]point, nodes), links: hugepage.Make[link](len(n.ways))}
	return n
}

// countWays decides which way round the arcs go, and leaves each node's count of ways in ends.
func (n *network) countWays(arcs iter.Seq[table.Arc]) {
	leaving, reaching := make([]int32, len(n.supplies)), make([]int32, len(n.supplies))
	for a := range arcs {
		back := int32(quick.OneIf(a.Most != table.Unlimited))
		leaving[a.Tail]++
		leaving[a.Head] += back
		reaching[a.Head]++
		reaching[a.Tail] += back
		n.arcs++
	}
	// The sum of the squares is lower where the ways are spread over more nodes.
	var crowding int64
	for node := range leaving {
		crowding += int64(leaving[node])*int64(leaving[node]) - int64(reaching[node])*int64(reaching[node])
	}
	if n.ends, n.turned = leaving, crowding > 0; n.turned {
		n.ends = reaching
	}
}

func (n *network) add(tail int32, w way) {
	n.ways[n.ends[tail]] = w
	n.ends[tail]++
}

// estimate returns the potentials the right way round, with the last node's at 0.
func (n *network) estimate() *Estimate {
	origin := n.Potentials[len(n.Potentials)-1]
	for node, potential := range n.Potentials {
		if n.Potentials[node] = potential - origin; n.turned {
			n.Potentials[node] = origin - potential
		}
	}
	return new(n.Estimate)
}
