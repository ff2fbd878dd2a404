package inrange

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Less than a word takes the plain path, and more the vector path where there is one.
func TestMarksAreTheCostsWithinBounds(t *testing.T) {
	t.Run("narrow", checkMarks[int32])
	t.Run("wide", checkMarks[int64])
}

func checkMarks[C table.Cost](t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	values := []C{math.MinInt32, -5, -1, 0, 1, 2, 7, math.MaxInt32}
	for size := 1; size < 5*Word; size++ {
		var costs, lows, highs []C
		var wantPlaces []uint16
		want, wantEach := make([]uint64, (size+Word-1)/Word), make([]uint64, (size+Word-1)/Word)
		for i := range size {
			costs, lows, highs = append(costs, values[r.IntN(8)]), append(lows, values[r.IntN(8)]), append(highs, values[r.IntN(8)])
			if lows[0] <= costs[i] && costs[i] <= highs[0] {
				want[i/Word] |= 1 << (i % Word)
				wantPlaces = append(wantPlaces, uint16(i))
			}
			if lows[i] <= costs[i] && costs[i] <= highs[i] {
				wantEach[i/Word] |= 1 << (i % Word)
			}
		}
		marks := slices.Repeat([]uint64{math.MaxUint64}, 5)
		if got := Mark(marks, costs, lows[0], highs[0]); !slices.Equal(got, want) {
			t.Fatalf("Mark of %d costs gives %x, want %x", size, got, want)
		}
		if got := Places(make([]uint16, len(wantPlaces)+2), want); !slices.Equal(got, wantPlaces) {
			t.Fatalf("the places of %x are %v, want %v", want, got, wantPlaces)
		}
		if got := MarkEach(marks, costs, lows, highs); !slices.Equal(got, wantEach) {
			t.Fatalf("MarkEach of %d costs gives %x, want %x", size, got, wantEach)
		}
	}
}
