package intake

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func TestLaneListSortsAndKeepsEachLane(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for _, sites := range [][2]int32{{1, 1}, {1, 200}, {300, 1}, {90, 90}, {5000, 70_000}, {1<<31 - 1, 1<<31 - 1}} {
		var list LaneList
		want := make([]Lane, 5000)
		for i := range want {
			want[i] = Lane{
				Source: r.Int32N(sites[0]) - 1, Destination: r.Int32N(sites[1]), Entry: int32(i), Closed: r.IntN(9) == 0, Limited: r.IntN(2) == 0,
				Cost: decimal.New(r.Int64()>>r.IntN(64)-5, r.IntN(9)), Capacity: decimal.FromInt(r.Int64N(1 << 28)),
			}
			if r.IntN(9) == 0 {
				want[i].Extra = &LaneExtra{Name: string('a' + r.Int32N(3))}
			}
			list.Add(want[i])
		}
		slices.SortStableFunc(want, func(a, b Lane) int {
			return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Destination, b.Destination), cmp.Compare(a.extra().Name, b.extra().Name))
		})
		list.Sort()
		for i, lane := range want {
			first, end := list.Search(int(lane.Source), int(lane.Destination), lane.extra().Name, i)
			if got := list.At(i); got != lane || i < first || i >= end {
				t.Fatalf("%v sites: lane %d is %+v and is found at %d to %d, but should be %+v", sites, i, got, first, end, lane)
			}
		}
	}
}
