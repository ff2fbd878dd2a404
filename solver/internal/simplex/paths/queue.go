package paths

import (
	"math"
	"math/bits"
)

// queue hands out nodes in batches of nearly equal distance, the nearest first. It is a radix heap:
// an entry's bucket is the highest bit in which its rank differs from the last batch's.
type queue struct {
	// A distance's rank is how far it lies beyond origin, without so many low bits.
	origin int64
	coarse int
	last   uint64

	buckets [64][]entry
	filled  uint64 // a bit for each bucket
}

type entry struct {
	distance int64
	node     int32
}

func (q *queue) rank(e entry) uint64 { return uint64(e.distance-q.origin) >> (q.coarse & 63) }

// push adds an entry that ranks no lower than the last batch.
func (q *queue) push(e entry) {
	bucket := bits.Len64(q.rank(e)^q.last) & 63
	q.buckets[bucket] = append(q.buckets[bucket], e)
	q.filled |= 1 << bucket
}

// pop returns the next batch, and takes the memory of the last in exchange.
func (q *queue) pop(done []entry) (batch []entry) {
	if bucket := bits.TrailingZeros64(q.filled); bucket > 0 {
		entries := q.buckets[bucket]
		q.last = math.MaxUint64
		for _, e := range entries {
			q.last = min(q.last, q.rank(e))
		}
		for _, e := range entries {
			q.push(e)
		}
		q.buckets[bucket], q.filled = entries[:0], q.filled&^(1<<bucket)
	}
	batch, q.buckets[0], q.filled = q.buckets[0], done[:0], q.filled&^1
	return batch
}
