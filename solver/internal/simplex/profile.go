package simplex

import (
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// profile is a line's costs on a few lanes, less their mean. Lines with like
// profiles compete for the same partners. Where costs are distances, they are
// neighbours, but nothing here needs to know that.
type profile struct {
	line  int32
	costs [probes]int32
}

// probes is how many of a line's costs describe it.
const probes = 8

// profiles returns those of the lines with quantity, with like ones next to each other.
func profiles(t *table.Table, quantities []int64, partners int, laneOf func(line, partner int) int) []profile {
	shift := 0
	for (t.Highest-t.Lowest)>>shift >= 1<<20 {
		shift++
	}
	all := make([]profile, 0, len(quantities))
	for line, quantity := range quantities {
		if quantity == 0 {
			continue
		}
		p := profile{line: int32(line)}
		var sum int32
		for k := range p.costs {
			cost, open := t.Cost(laneOf(line, stratum(k, probes, partners)))
			if !open {
				cost = t.Highest
			}
			p.costs[k] = int32((cost - t.Lowest) >> shift)
			sum += p.costs[k]
		}
		for k := range p.costs {
			p.costs[k] -= sum / probes
		}
		all = append(all, p)
	}
	arrange(all)
	return all
}

// arrange orders profiles as the leaves of a k-d tree whose left halves are complete,
// so that each aligned run of 2^k profiles is a compact group.
func arrange(group []profile) {
	if len(group) <= groupSize {
		return
	}
	low, high := group[0].costs, group[0].costs
	for i := 0; i < len(group); i += len(group)/16 + 1 {
		for k, cost := range group[i].costs {
			low[k], high[k] = min(low[k], cost), max(high[k], cost)
		}
	}
	widest := 0
	for k := range probes {
		if high[k]-low[k] > high[widest]-low[widest] {
			widest = k
		}
	}
	half := 1
	for 2*half < len(group) {
		half *= 2
	}
	partition(group, half, widest)
	arrange(group[:half])
	arrange(group[half:])
}

// partition moves the count profiles that are lowest on one probe to the front.
func partition(group []profile, count, probe int) {
	for low, high := 0, len(group)-1; low < high; {
		pivot, i, j := group[low+scatter(high, high-low+1)].costs[probe], low, high
		for i <= j {
			for group[i].costs[probe] < pivot {
				i++
			}
			for group[j].costs[probe] > pivot {
				j--
			}
			if i <= j {
				group[i], group[j] = group[j], group[i]
				i, j = i+1, j-1
			}
		}
		switch {
		case count <= j:
			high = j
		case count >= i:
			low = i
		default:
			return
		}
	}
}

// central returns the line that is most like the group as a whole.
func central(group []profile) int32 {
	var sums [probes]int64
	for _, p := range group {
		for k, cost := range p.costs {
			sums[k] += int64(cost)
		}
	}
	for k := range sums {
		sums[k] /= int64(len(group))
	}
	line, least := group[0].line, int64(math.MaxInt64)
	for _, p := range group {
		var distance int64
		for k, cost := range p.costs {
			distance += (int64(cost) - sums[k]) * (int64(cost) - sums[k])
		}
		if distance < least {
			line, least = p.line, distance
		}
	}
	return line
}
