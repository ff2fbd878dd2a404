package simplex

import (
	"math"
	"slices"
)

// estimate fits the duals to each other, and lists the lanes that look best under
// them. It returns how far off they are likely to be.
func (s *search) estimate() (uncertainty int64, err error) {
	first := s.listingPass()
	first.fitRow = func(row int32, highest int64) { s.setEstimate(row, highest) }
	if err := s.price(first); err != nil {
		return 0, err
	}
	s.fitColumns()

	// In a very thin table, a small change of one dual redirects many lines.
	sharpness := 1 + int64(max(s.sources, s.destinations)/(400*min(s.sources, s.destinations)+1))
	if err := s.listAndSmooth(4 * sharpness); err != nil {
		return 0, err
	}
	// Coarse levels show the terms of additive costs only through noise, and a list
	// from a poor estimate misleads the smoothing in turn.
	for again := 2; s.pattern == additive && again > 0; again-- {
		if err := s.price(s.listingPass()); err != nil {
			return 0, err
		}
		if err := s.listAndSmooth(8 * sharpness); err != nil {
			return 0, err
		}
	}

	if s.pattern == spatial {
		// Smoothing cannot mend an error that distant lines share.
		return 3*s.scale/2/sharpness + 1, nil
	}
	return s.scale/2/sharpness + 1, nil
}

// extendDuals fits all columns' duals to those of a coarser level's rows.
func (s *search) extendDuals(coarser level) error {
	if err := s.price(passSpec{supply: coarser.supply, demand: s.demand, bound: math.MaxInt64}); err != nil {
		return err
	}
	s.fitColumns()
	return nil
}

// listingPass returns the pass for a new list. Where one side is much the longer, its
// lines have fewer lanes in a plan, and the others more.
func (s *search) listingPass() passSpec {
	spec := passSpec{supply: s.supply, demand: s.demand, perRow: 8, perCol: 6, bound: math.MaxInt64}
	if s.destinations > lopsided*s.sources {
		spec.perRow, spec.perCol = 16, 2
	} else if s.sources > lopsided*s.destinations {
		spec.perRow, spec.perCol = 2, 8
	}
	return spec
}

// listAndSmooth replaces the list by the last pass's picks, and smooths the duals
// at a fraction of the scale.
func (s *search) listAndSmooth(fraction int64) error {
	s.arcs = s.arcs[:s.root]
	s.relist(0)
	s.measureScale()
	return s.smooth(float64(s.scale) / float64(fraction))
}

// measureScale takes the upper quartile of a sample of the listed reduced costs.
func (s *search) measureScale() {
	const samples = 128
	lanes := s.arcs[s.root:]
	reduced := make([]int64, samples)
	for k := range min(samples, len(lanes)) {
		reduced[k] = s.estimatedCost(lanes[scatter(k, len(lanes))])
	}
	slices.Sort(reduced)
	s.scale = min(max(reduced[samples*3/4], 1), s.spread())
}

// estimatedCost returns an empty lane's reduced cost under the estimate.
func (s *search) estimatedCost(a arc) int64 { return a.cost - s.duals[a.tail] - s.duals[a.head] }

// fitColumns gives each column the highest dual that the last pass's lanes allow.
func (s *search) fitColumns() {
	for col, dual := range s.v {
		if lowest, found := s.pricer.lowestInColumn(col); found {
			s.setEstimate(s.rows+int32(col), dual+lowest)
		}
	}
}
