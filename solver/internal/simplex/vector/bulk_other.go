//go:build !amd64 || purego

package vector

// Without vector instructions, the bulk functions leave all the work to plain Go.

func reduceNarrowBulk(_, _, _ []int32, _ int32, _ *Minima) int { return 0 }

func reduceWideBulk(_ []int32, _, _ []int64, _ int64, _ uint, _ *Minima) int { return 0 }

func lowerBulk(_, _, _ []int32, _ int32) int { return 0 }

func belowBulk(found, _ []int32, first int, _ int32) (next, count int) { return first, len(found) }

func cheapestBulk(_, _, _ []int32) (at int, lowest int32, done bool) { return 0, 0, false }
