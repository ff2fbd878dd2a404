package simplex

import (
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/internal/simplex/quick"
)

// buildGreedyTree builds the first tree, filling the lanes that look best first.
func (s *search) buildGreedyTree() error {
	b := newTreeBuilder(&s.network)
	for _, index := range s.greedyOrder() {
		b.fill(index)
	}
	// Where many lanes tie, the lines left over can often still serve each other for
	// nothing. Further passes find those lanes, for as long as that pays. They could
	// list a full lane again, which would double its capacity.
	for before := 0; s.limits == nil && 8*(len(b.hung)-before) > int(s.root)-len(b.hung); {
		before = len(b.hung)
		spec := s.listingPass()
		spec.supply, spec.demand, spec.perCol, spec.bound = b.left[:s.rows], b.left[s.rows:], 2, s.scale
		if err := s.price(spec); err != nil {
			return err
		}
		for picked := range s.pricer.picks() {
			if a := s.laneArc(picked.row, picked.col, picked.cost); b.joinsUnattached(a) {
				s.arcs = append(s.arcs, a)
				b.fill(int32(len(s.arcs) - 1))
			}
		}
	}
	b.complete()
	return nil
}

// greedyOrder sorts the listed lanes roughly by estimated reduced cost: by counting,
// with four buckets to each power of two.
func (s *search) greedyOrder() []int32 {
	lanes := s.arcs[s.root:]
	buckets := make([]uint8, len(lanes))
	var starts [math.MaxUint8 + 1]int32
	for k, a := range lanes {
		buckets[k] = uint8(4 * quick.Log2(float64(max(s.estimatedCost(a), 0)+1)))
		starts[buckets[k]]++
	}
	quick.Accumulate(starts[:])
	order := s.room(len(lanes))
	for k, bucket := range buckets {
		order[starts[bucket]] = s.root + int32(k)
		starts[bucket]++
	}
	return order
}
