// Package anneal estimates the potentials of a sparse minimum-cost flow.
//
// At a temperature, every arc carries a flow that halves for each temperature of its reduced
// cost. Potentials that balance those flows are easy to find (mesh.go), and near the optimal
// ones as the temperature falls. This is Sinkhorn's scaling, with hubs and capacities.
//
// Products are converted before they are added, which keeps the compiler from fusing the two
// steps on some processors only.
package anneal

import (
	"context"
	"iter"
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex/quick"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Estimate is the outcome at the last temperature, which is about how far off it is.
type Estimate struct {
	Potentials  []float64
	Temperature float64
	// unit is the flow on an arc whose reduced cost is 0.
	unit float64
}

// Freedom says how far an arc's flow is from the nearer of its bounds, as the logarithm of a
// multiple of the usual flow, and whether that bound is its capacity.
func (e *Estimate) Freedom(a table.Arc) (freedom float64, full bool) {
	freedom = (e.Potentials[a.Head] - e.Potentials[a.Tail] - float64(a.Cost)) / e.Temperature
	if a.Most == table.Unlimited {
		return freedom, false
	}
	half := float64(quick.Log2(float64(a.Most) / 2 / e.unit))
	return min(freedom, half-(freedom-half)), freedom > half
}

// Run cools from a temperature until few more arcs are in use than a tree has. The supplies add up
// to 0, and volume is about how much moves in all.
func Run(ctx context.Context, supplies []int64, arcs iter.Seq[table.Arc], volume, temperature float64) (*Estimate, error) {
	const (
		// Below this temperature, the arcs that are still in use tie.
		coldest = 0.25
		// A further stage costs as much as one pivot for so many arcs.
		arcsPerPivot = 60
	)
	n := newNetwork(supplies, arcs)
	n.Temperature, n.unit = temperature, volume/float64(n.arcs)
	var warmer []float64
	// Only the first stage starts from no estimate at all, and needs more sweeps.
	for stage, sweeps := 0, 3; ; stage, sweeps = stage+1, 1 {
		used, err := n.settle(ctx, volume, sweeps)
		if err != nil {
			return nil, err
		}
		if n.Temperature < coldest || stage > 1 && used-len(supplies) < n.arcs/arcsPerPivot {
			return n.estimate(), nil
		}
		warmer = n.cool(warmer)
	}
}

// settle balances the flows well enough to cool further, and counts the arcs in use.
func (n *network) settle(ctx context.Context, volume float64, sweeps int) (used int, err error) {
	const attempts, tolerance = 4, 0.15
	for range attempts {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		used = n.weigh()
		imbalance := n.mesh.balance(sweeps)
		for node := range n.Potentials {
			n.Potentials[node] += float64(n.Temperature * quick.Log2(n.mesh.points[node].factor))
		}
		if imbalance <= tolerance*volume {
			break
		}
		sweeps = 1
	}
	return used, nil
}

// cool halves the temperature. The potentials are nearly linear in it, so they go on by half
// their last step. It takes those before that step, and returns those for the next time.
func (n *network) cool(warmer []float64) []float64 {
	if warmer == nil {
		// In great heat, they are in proportion to it.
		for _, potential := range n.Potentials {
			warmer = append(warmer, potential+potential)
		}
	}
	for node, potential := range n.Potentials {
		n.Potentials[node], warmer[node] = potential+float64((potential-warmer[node])/2), potential
	}
	n.Temperature /= 2
	return warmer
}

// weigh makes the mesh of the present flows, without the negligible ones, and counts the arcs that
// carry a fair share of what passes one of their ends.
//
// An arc that is more than half full counts as full, with a flow back that falls as its own rises.
// So a mesh needs no capacities.
func (n *network) weigh() (used int) {
	const negligible, fair = 1.0 / 1024, 1.0 / 16
	points, links, potentials := n.mesh.points, n.mesh.links[:len(n.ways)], n.Potentials
	for node := range points {
		points[node].factor, points[node].supply = 1, n.supplies[node]
	}
	first, kept, perDegree, unit := int32(0), 0, 1/n.Temperature, float32(n.unit)
	for tail, end := range n.ends {
		from, potential := &points[tail], potentials[tail]
		for _, w := range n.ways[first:end] {
			to, gain := &points[w.head], (potentials[w.head]-potential-w.cost)*perDegree
			var flow float32
			if w.half > 0 {
				if flow = unit * exp2(gain); flow > w.half {
					continue
				}
			} else {
				if flow = unit * exp2(-gain); flow <= -w.half {
					continue
				}
				capacity := float64(-w.half - w.half)
				flow, from.supply, to.supply = w.half/flow*w.half, from.supply+capacity, to.supply-capacity
			}
			volume := leastVolume(from.volume, to.volume)
			links[kept] = link{w.head, flow}
			kept += quick.OneIf(flow >= negligible*volume)
			used += quick.OneIf(flow > fair*volume)
		}
		first, from.end = end, int32(kept)
	}
	n.mesh.links = links[:kept]
	return used
}

// exp2 is [quick.Exp2] in fewer steps, for a result of 32 bits.
func exp2(x float64) float32 {
	const one, bound = 1 << 23, quick.MaxExponent << 23
	if math.Abs(x) > 1<<30 {
		x = math.Copysign(1<<30, x)
	}
	return math.Float32frombits(uint32(min(max(int64(x*one), -bound), bound) + 127*one))
}

// leastVolume returns the lesser of two volumes, but at least one unit. Positive numbers are in
// the order of their bits, which compare faster.
func leastVolume(a, b float32) float32 {
	return math.Float32frombits(max(min(math.Float32bits(a), math.Float32bits(b)), math.Float32bits(1)))
}
