package start

import (
	"math/bits"
	"slices"
)

// sorter sorts keys in linear time on all but contrived input, and holds the
// buffers for that.
type sorter struct {
	unsorted []key
	ends     []int32
}

// shortRun is the most keys that an insertion sort is the quickest for.
const shortRun = 32

// sort distributes the keys into about as many buckets by value, and then sorts each.
func (s *sorter) sort(keys []key) {
	if len(keys) > shortRun && !slices.IsSorted(keys) {
		s.distribute(keys)
	}
	for i := 1; i < len(keys); i++ {
		at, k := i, keys[i]
		for ; at > 0 && keys[at-1] > k; at-- {
			keys[at] = keys[at-1]
		}
		keys[at] = k
	}
}

// distribute brings each key within shortRun of its place.
func (s *sorter) distribute(keys []key) {
	low, high := slices.Min(keys), slices.Max(keys)
	shift := max(bits.Len64(uint64(high-low))-bits.Len(uint(len(keys)))-1, 0) & 63
	buckets := int(uint64(high-low)>>shift) + 1
	s.ends, s.unsorted = slices.Grow(s.ends[:0], buckets), append(s.unsorted[:0], keys...)
	ends := s.ends[:buckets]

	clear(ends)
	for _, k := range keys {
		ends[uint64(k-low)>>shift]++
	}
	var total, fullest int32
	for bucket, size := range ends {
		ends[bucket], total, fullest = total, total+size, max(fullest, size)
	}
	for _, k := range s.unsorted {
		end := &ends[uint64(k-low)>>shift]
		keys[*end] = k
		*end++
	}
	if fullest <= shortRun {
		return
	}
	var start int32
	for _, end := range ends {
		if end-start > shortRun {
			slices.Sort(keys[start:end])
		}
		start = end
	}
}
