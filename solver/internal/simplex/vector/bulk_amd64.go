//go:build !purego

package vector

import "golang.org/x/sys/cpu"

// The bulk functions take whole groups of Classes lanes, and return how far they got.

var hasAVX2 = cpu.X86.HasAVX2

func reduceNarrowBulk(reduced, costs, v []int32, u int32, minima *Minima) int {
	count := bulk(len(costs))
	if count > 0 {
		reduceNarrowAVX2(&reduced[0], &costs[0], &v[0], count, u, minima)
	}
	return count
}

func reduceWideBulk(reduced []int32, costs, v []int64, u int64, shift uint, minima *Minima) int {
	count := bulk(len(costs))
	if count > 0 {
		reduceWideAVX2(&reduced[0], &costs[0], &v[0], count, u, shift, -Closed<<shift, (Closed-1)<<shift, minima)
	}
	return count
}

func lowerBulk(best, bestRow, reduced []int32, row int32) int {
	count := bulk(len(reduced))
	if count > 0 {
		lowerAVX2(&best[0], &bestRow[0], &reduced[0], count, row)
	}
	return count
}

func belowBulk(found, reduced []int32, first int, bound int32) (next, count int) {
	end, room := first+bulk(len(reduced)-first), found[len(found):cap(found)]
	if end == first || len(room) == 0 {
		return first, len(found)
	}
	return end, len(found) + belowAVX2(&room[0], len(room), &reduced[0], first, end, bound)
}

// cheapestBulk does all or nothing. It needs rows of at least one vector.
func cheapestBulk(costs, rows, cols []int32) (at int, lowest int32, done bool) {
	if !hasAVX2 || len(cols) < 8 || len(rows) == 0 {
		return 0, 0, false
	}
	at, lowest = cheapestAVX2(&costs[0], &rows[0], &cols[0], len(rows), len(cols))
	return at, lowest, true
}

func bulk(lanes int) int {
	if !hasAVX2 {
		return 0
	}
	return lanes &^ (Classes - 1)
}

//go:noescape
func reduceNarrowAVX2(reduced, costs, v *int32, count int, u int32, minima *Minima)

//go:noescape
func reduceWideAVX2(reduced *int32, costs, v *int64, count int, u int64, shift uint, low, high int64, minima *Minima)

//go:noescape
func lowerAVX2(best, bestRow, reduced *int32, count int, row int32)

//go:noescape
func belowAVX2(found *int32, room int, reduced *int32, first, end int, bound int32) int

//go:noescape
func cheapestAVX2(costs, rows, cols *int32, height, width int) (at int, lowest int32)
