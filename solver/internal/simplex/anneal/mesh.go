package anneal

import (
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex/quick"
)

// mesh is a set of flows that are to be balanced. A link's flow is its weight, times its head's
// factor, over its tail's.
//
// Balancing one point at a time moves an error only a link a sweep. So points that heavy links
// join are also scaled together, as one point of a coarser mesh (a multigrid method).
type mesh struct {
	points []point
	links  []link // in order of tail
	// wellMixed says that a coarser mesh has nearly as many links. Sweeps alone then do better.
	wellMixed bool
	grouping
}

type point struct {
	factor, supply float64
	// arrives adds up the links that reach it, but for its own factor, since it was last balanced.
	arrives float64
	volume  float32
	end     int32 // of its links
}

type link struct {
	head   int32
	weight float32
}

// balance sets the factors, with so many sweeps before and after the coarser mesh's turn.
// It returns the sum of the imbalances that the last sweep met.
func (m *mesh) balance(sweeps int) (imbalance float64) {
	const fewest, mostSweeps = 50, 30
	m.gather()
	m.sweep(false)
	for range sweeps - 1 {
		m.sweep(true)
	}
	if m.wellMixed {
		sweeps += 2
	} else if len(m.points) > fewest && m.coarsen() {
		m.coarser.balance(min(2*sweeps, mostSweeps))
		m.followCoarser()
		m.gather()
	}
	for range sweeps {
		imbalance = m.sweep(true)
	}
	return imbalance
}

// gather prepares a first sweep, in which a point has not yet heard from those after it.
func (m *mesh) gather() {
	points, first := m.points, int32(0)
	for tail := range points {
		p := &points[tail]
		p.arrives = 0
		inverse := 1 / p.factor
		for _, l := range m.links[first:p.end] {
			if int(l.head) < tail {
				points[l.head].arrives += float64(float64(l.weight) * inverse)
			}
		}
		first = p.end
	}
}

// sweep balances each point in turn. If it overshoots, errors travel faster.
func (m *mesh) sweep(overshoot bool) (imbalance float64) {
	points, first := m.points, int32(0)
	for tail := range points {
		p := &points[tail]
		links := m.links[first:p.end]
		var leaves float64
		for _, l := range links {
			leaves += float64(float64(l.weight) * points[l.head].factor)
		}
		in, out := float64(p.arrives*p.factor), leaves/p.factor
		imbalance += math.Abs(out - in - p.supply)

		step := balancingStep(in, out, p.supply)
		if p.supply > 0 {
			p.volume = float32(float64(in*step) + p.supply)
		} else {
			p.volume = float32(out/step - p.supply)
		}
		if overshoot {
			step *= furtherHalf(step)
		}
		p.factor, p.arrives, first = trusted(p.factor*step), 0, p.end

		inverse := 1 / p.factor
		for _, l := range links {
			points[l.head].arrives += float64(float64(l.weight) * inverse)
		}
	}
	return imbalance
}

// balancingStep solves in × step + supply = out / step. Where nothing does, it leans the right way.
func balancingStep(in, out, supply float64) float64 {
	const lean, least = 4, 1.0 / 1024
	var step float64
	switch {
	case in == 0 && out == 0 && supply == 0:
		return 1
	case in == 0 && supply <= 0:
		return lean
	case in == 0:
		step = out / supply
	case out == 0:
		step = -supply / in
	default:
		// Each form of the root avoids cancelling.
		root := math.Sqrt(float64(supply*supply) + float64(4*in*out))
		if step = (root - supply) / (in + in); supply > 0 {
			step = (out + out) / (root + supply)
		}
	}
	if step < least {
		return least
	}
	return step
}

// furtherHalf is about the square root of a small step, and stays small for a large one.
func furtherHalf(step float64) float64 {
	const one, half = 1023 << 52, 1 << 51
	return math.Float64frombits(uint64(min(max(int64(math.Float64bits(step))-one, -half), half)/2 + one))
}

// trusted bounds a factor, beyond which the links that were left out might count.
func trusted(factor float64) float64 {
	const most = 256
	switch {
	case factor > most:
		return most
	case factor < 1.0/most:
		return 1.0 / most
	default:
		return factor
	}
}

// followCoarser scales each group as the coarser mesh says, and a little further, since the edges
// of groups make that mesh too stiff.
func (m *mesh) followCoarser() {
	const boldness = 1.3
	groups := m.coarser.points
	for group := range groups {
		groups[group].factor = quick.Exp2(float64(boldness * quick.Log2(groups[group].factor)))
	}
	for k, group := range m.groupOf {
		m.points[k].factor = trusted(m.points[k].factor * groups[group].factor)
	}
}
