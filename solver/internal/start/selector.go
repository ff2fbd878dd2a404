package start

import "slices"

// selector collects a line's lowest keys in one pass and in bounded memory. It takes
// those that, with the bits of flip inverted, lie above after and up to bound.
// Whenever it overflows, it keeps the lower half and lowers its bound.
type selector struct {
	line               line
	flip, after, bound key
	keys               []key
}

// sampleStride is prime, to keep clear of the periods that images have.
const sampleStride = 13

// add takes a key if it is in range. It returns false if the key is above the bound.
func (s *selector) add(k key, by *sorter) bool {
	if k ^= s.flip; k <= s.after {
		return true
	}
	if len(s.keys) == cap(s.keys) && k <= s.bound {
		by.sort(s.keys)
		s.keys = s.keys[:len(s.keys)/2]
		s.bound = s.keys[len(s.keys)-1]
	}
	if k > s.bound {
		return false
	}
	s.keys = append(s.keys, k)
	return true
}

// spacing returns the mean distance between the keys, or 0 if they are too few to tell.
func (s *selector) spacing() uint64 {
	if len(s.keys) <= cap(s.keys)/8+1 || s.bound == noKey {
		return 0
	}
	after := s.after
	if after == belowAll {
		after = slices.Min(s.keys)
	}
	return uint64(s.bound-after) / uint64(len(s.keys))
}

// selectLowest fills empty selectors, of lines of one batch, with their lowest keys.
func (tab *tableau) selectLowest(selectors []selector) {
	if l := selectors[0].line; min(tab.slots(l), tab.openLines[1-tab.side(l)]) > 2*firstBuffer {
		tab.sampleBounds(selectors)
	}
	tab.readCells(selectors, 1)
}

// sampleBounds sets the bounds that are missing from a sample, so that few selectors
// overflow whatever the order of the costs.
func (tab *tableau) sampleBounds(selectors []selector) {
	samples := tab.samples[:0]
	for _, s := range selectors {
		if s.bound == noKey {
			s.keys = s.keys[: 0 : 2*max(cap(s.keys)*3/4/sampleStride, 2)]
			samples = append(samples, s)
		}
	}
	if tab.samples = samples; len(samples) == 0 {
		return
	}
	tab.readCells(samples, sampleStride)
	for i := range selectors {
		if selectors[i].bound != noKey {
			continue
		}
		if keys := samples[0].keys; len(keys) >= cap(keys)/2 {
			tab.sorter.sort(keys)
			selectors[i].bound = keys[cap(keys)/2-1]
		}
		samples = samples[1:]
	}
}
