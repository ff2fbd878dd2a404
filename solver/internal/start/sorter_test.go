package start

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The last insertion sort would hide a poor distribution, so that is checked by itself.
func TestSorterDistributesAndSorts(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	var s sorter
	for range 200 {
		keys, width := make([]key, 1+r.IntN(400)), oneOf[int64](r, 3, 1000, 1<<62)
		for i := range keys {
			keys[i] = key(r.Int64N(width) - width/2)
		}
		keys[0] = oneOf(r, keys[0], belowAll, noKey) // an outlier crowds the rest into one bucket
		want, distributed := slices.Sorted(slices.Values(keys)), slices.Clone(keys)

		s.distribute(distributed)
		for i, k := range distributed {
			if k < want[max(i-shortRun, 0)] || k > want[min(i+shortRun, len(want)-1)] {
				t.Fatalf("key %d of %d is more than %d from its place", i, len(keys), shortRun)
			}
		}
		if s.sort(keys); !slices.Equal(keys, want) {
			t.Fatalf("sorted to %v, want %v", keys, want)
		}
	}
}
