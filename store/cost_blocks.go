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
	// Means has a row of blocks for each band of sources, or of a network's origins. A block
	// with no open lane is nil.
	Means [][]*float32 `json:"means"`
	// Lowest and Highest are the extremes among all open lanes.
	Lowest  decimal.Decimal `json:"lowest"`
	Highest decimal.Decimal `json:"highest"`
	// Network is set for a problem with sites.
	Network *NetworkOutline `json:"network,omitempty"`
}

// maxBands is the most blocks along either side of a table.
const maxBands = 48

// CostBlocksOf summarises a problem, in one pass over a table's lanes or two over a network's.
func CostBlocksOf(p *solver.Problem) CostBlocks {
	var blocks CostBlocks
	var rowOf, colOf []int
	var rows, cols int
	if p.Traits().Sites {
		sites := p.Sites()
		blocks.Network = outlineOf(p, sites)
		if p.OpenLanes() == 0 {
			return blocks
		}
		rowOf, rows = siteBands(sites, blocks.Network.Origins())
		colOf, cols = siteBands(sites, blocks.Network.Targets())
	} else {
		sources, destinations := p.Size()
		rowOf, rows = bands(sources, maxBands)
		colOf, cols = bands(destinations, maxBands)
	}
	sums, counts := make([]float64, rows*cols), make([]int, rows*cols)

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
	blocks.Means = slices.Collect(slices.Chunk(means, cols))
	return blocks
}

// bands deals lines out to bands of nearly equal width.
func bands(lines, most int) (bandOf []int, count int) {
	bandOf, count = make([]int, lines), min(lines, most)
	for line := range bandOf {
		bandOf[line] = line * count / lines
	}
	return bandOf, count
}

// BandsOf returns how many bands each of the groups along one side of a network's blocks
// has. No band mixes roles, so ten plants are not lost beside a thousand hubs.
func BandsOf(groups []SiteGroup) []int {
	counts := make([]int, len(groups))
	for i, group := range groups {
		counts[i] = min(group.Count, maxBands/len(groups))
	}
	return counts
}

// siteBands deals out the sites of each group in turn.
func siteBands(sites []solver.Site, groups []SiteGroup) (bandOf []int, count int) {
	bandOf = make([]int, len(sites))
	for i, most := range BandsOf(groups) {
		inGroup, _ := bands(groups[i].Count, most)
		for k, site := range sites {
			if site.Role() == groups[i].Role {
				bandOf[k], inGroup = count+inGroup[0], inGroup[1:]
			}
		}
		count += most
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
