package simplex

import (
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex/quick"
)

// smooth improves the estimated duals by a few sweeps of Sinkhorn's scaling over the
// listed lanes. Each line spreads its quantity over its lanes, with weights that
// halve for each temperature of reduced cost, and the duals move to balance what the
// lines get. A sweep costs as much as a few dozen pivots, and saves hundreds.
//
// Pivots get dearer with the size of the tree, so a large one is cooled further.
func (s *search) smooth(temperature float64) error {
	const sweeps, linesPerStage = 8, 12_000
	c := &s.scaling
	for range min(1+(s.sources+s.destinations)/linesPerStage, 4) {
		s.weigh(temperature)
		for range sweeps {
			if err := s.checkpoint(); err != nil {
				return err
			}
			c.sweep(s.supply, s.demand)
		}
		for line, factor := range c.factors {
			s.setEstimate(int32(line), s.duals[line]+int64(temperature*quick.Log2(factor)))
		}
		temperature /= 2
	}
	s.tighten(arc.row)
	s.tighten(func(a arc) int32 { return max(a.tail, a.head) })
	return nil
}

// scaling is the listed lanes' weights, by row. A lane's flow is its weight times the
// factors of its row and its column.
//
// Its products are converted before they are added, which keeps the compiler from
// fusing the two steps on some processors only.
type scaling struct {
	lanes   []weightedLane
	rowEnds []int32
	// factors has the rows' factors and then the columns'. limits bounds them.
	factors, limits []float64
	received        []float64 // by column
}

type weightedLane struct {
	col    int32
	weight float32
}

// weigh sets up the scaling for the present list and duals.
func (s *search) weigh(temperature float64) {
	c, lanes := &s.scaling, s.arcs[s.root:]
	if c.lanes == nil {
		c.lanes, c.rowEnds = make([]weightedLane, 0, cap(lanes)), make([]int32, s.rows)
		c.factors, c.limits, c.received = make([]float64, s.root), make([]float64, s.root), make([]float64, s.table.Cols)
	}
	c.lanes = slices.Grow(c.lanes[:0], len(lanes))[:len(lanes)]
	clear(c.rowEnds)
	for k, a := range lanes {
		row, col := s.cell(a)
		c.lanes[k] = weightedLane{col, float32(quick.Exp2(float64(-s.estimatedCost(a)) / temperature))}
		c.rowEnds[row] = int32(k + 1)
	}
	for line := range s.root {
		c.factors[line], c.limits[line] = 1, quick.Exp2(quick.MaxExponent)
		if s.hasDummyLane(line) {
			c.limits[line] = quick.Exp2(float64(-s.duals[line]) / temperature)
		}
	}
}

func (c *scaling) sweep(supply, demand []int64) {
	const least = 1.0 / (1 << quick.MaxExponent)
	colFactors, received, first := c.factors[len(supply):], c.received, int32(0)
	for row, end := range c.rowEnds {
		if end == 0 {
			continue
		}
		var sent float64
		for _, lane := range c.lanes[first:end] {
			sent += float64(float64(lane.weight) * colFactors[lane.col])
		}
		factor := max(min(1/sent, c.limits[row])*float64(supply[row]), least)
		for _, lane := range c.lanes[first:end] {
			received[lane.col] += float64(float64(lane.weight) * factor)
		}
		c.factors[row], first = factor, end
	}
	for col, quantity := range received {
		if quantity > 0 {
			colFactors[col], received[col] = min(max(float64(demand[col])/quantity, least), c.limits[len(supply)+col]), 0
		}
	}
}

// tighten gives the lines on one side the highest duals that their listed lanes allow.
func (s *search) tighten(end func(arc) int32) {
	lowest := s.scratch[:s.root]
	for line := range lowest {
		lowest[line] = math.MaxInt64
	}
	for _, a := range s.arcs[s.root:] {
		line := end(a)
		lowest[line] = min(lowest[line], s.estimatedCost(a))
	}
	for line, reduced := range lowest {
		if reduced != math.MaxInt64 {
			s.setEstimate(int32(line), s.duals[line]+reduced)
		}
	}
}
