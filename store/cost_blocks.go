package store

import (
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// CostBlocks summarise a table by the mean cost of each block of neighbouring lanes. They
// are stored with a large revision, as JSON, so that nobody has to load its lanes for them.
type CostBlocks struct {
	// Means has a row of blocks for each band of sources. A block with no open
	// lane is nil.
	Means [][]*float32 `json:"means"`
	// Lowest and Highest are the extremes among all open lanes.
	Lowest  decimal.Decimal `json:"lowest"`
	Highest decimal.Decimal `json:"highest"`
}

// maxBands is the most blocks along either side of a table.
const maxBands = 48

// CostBlocksOf summarises a problem in one pass over its lanes.
func CostBlocksOf(p *solver.Problem) CostBlocks {
	sources, destinations := p.Size()
	if traits := p.Traits(); traits.Sites {
		sources += traits.Hubs + destinations
		destinations = sources
	}
	rowOf, rows := bands(sources)
	colOf, cols := bands(destinations)
	sums, counts := make([]float64, rows*cols), make([]int, rows*cols)

	blocks := CostBlocks{Means: make([][]*float32, 0, rows)}
	lowest, highest := math.Inf(1), math.Inf(-1)
	for lane := range p.Lanes() {
		cost, block := lane.Cost.Float64(), rowOf[lane.Source]*cols+colOf[lane.Destination]
		sums[block] += cost
		counts[block]++
		if cost < lowest {
			lowest, blocks.Lowest = cost, lane.Cost
		}
		if cost > highest {
			highest, blocks.Highest = cost, lane.Cost
		}
	}

	means := make([]*float32, rows*cols)
	for block, count := range counts {
		if count > 0 {
			// Costs have no lower bound, and JSON has no infinity.
			means[block] = new(float32(min(max(sums[block]/float64(count), -math.MaxFloat32), math.MaxFloat32)))
		}
	}
	blocks.Means = slices.AppendSeq(blocks.Means, slices.Chunk(means, cols))
	return blocks
}

// bands deals lines out to bands of nearly equal width.
func bands(lines int) (bandOf []int, count int) {
	bandOf, count = make([]int, lines), min(lines, maxBands)
	for line := range bandOf {
		bandOf[line] = line * count / lines
	}
	return bandOf, count
}

// Range returns the least and the greatest of the blocks' means.
func (b CostBlocks) Range() (least, greatest float64) {
	least, greatest = math.Inf(1), math.Inf(-1)
	for _, mean := range slices.Concat(b.Means...) {
		if mean != nil {
			least, greatest = min(least, float64(*mean)), max(greatest, float64(*mean))
		}
	}
	return least, greatest
}
