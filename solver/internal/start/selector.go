package start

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

// selectLowest fills empty selectors, of lines of one batch, with their lowest keys in order.
// A sample sets the bounds first, so that few selectors overflow whatever the order
// of the costs.
func (tab *tableau) selectLowest(selectors []selector) {
	if l := selectors[0].line; min(tab.slots(l), tab.openLines[1-tab.side(l)]) > 2*firstBuffer {
		tab.samples = append(tab.samples[:0], selectors...)
		for i := range tab.samples {
			s := &tab.samples[i]
			s.keys = s.keys[: 0 : 2*max(cap(s.keys)*3/4/sampleStride, 2)]
		}
		tab.readCells(tab.samples, sampleStride)
		for i := range tab.samples {
			if s := &tab.samples[i]; len(s.keys) >= cap(s.keys)/2 {
				tab.sorter.sort(s.keys)
				selectors[i].bound = s.keys[cap(s.keys)/2-1]
			}
		}
	}
	tab.readCells(selectors, 1)
	for i := range selectors {
		tab.sorter.sort(selectors[i].keys)
		tab.spend(stepWork + 8*len(selectors[i].keys))
	}
}
