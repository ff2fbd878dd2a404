package simplex

import "github.com/hitchcock-solver/hitchcock/solver/internal/simplex/vector"

// topK keeps the few entries with the lowest scores, the earliest on a tie.
type topK struct {
	size, count int
	// bound is the score that an entry must beat.
	bound           int32
	entries, scores [vector.Classes + 1]int32
}

func (t *topK) add(entry, score int32) {
	if score >= t.bound {
		return
	}
	at := t.count
	for ; at > 0 && score < t.scores[at-1]; at-- {
		t.entries[at], t.scores[at] = t.entries[at-1], t.scores[at-1]
	}
	t.entries[at], t.scores[at] = entry, score
	if t.count = min(t.count+1, t.size); t.count == t.size {
		t.bound = t.scores[t.size-1]
	}
}

// addFrom adds each index of scores from first on, a buffer's worth at a time.
func (t *topK) addFrom(scores []int32, first int, buffer []int32) {
	for {
		found := vector.Below(buffer, scores, first, t.bound)
		for _, at := range found {
			t.add(at, scores[at])
		}
		if len(found) < cap(buffer) {
			return
		}
		first = int(found[len(found)-1]) + 1
	}
}

// kthSmallest counts instead of sorting, which takes no unpredictable branch.
func kthSmallest(values []int32, k int) int32 {
	kth := int32(vector.Closed)
	for _, value := range values {
		var count int
		for _, other := range values {
			count += int(uint64(int64(other)-int64(value)-1) >> 63)
		}
		if count < k {
			value = vector.Closed
		}
		kth = min(kth, value)
	}
	return kth
}
