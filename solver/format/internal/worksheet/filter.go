package worksheet

import "slices"

// Filter returns the lines that meet a test. They share the memory of the given ones if they are one
// run of those, as the rows of a long list are.
func Filter(lines []int, test func(line int) bool) []int {
	return filter(lines, func(at int) int {
		if test(lines[at]) {
			return 1
		}
		return 0
	})
}

// filter asks how many lines to keep from an index on, and drops one if that is none.
func filter(lines []int, keep func(at int) int) (kept []int) {
	first := 0
	flush := func(end int) {
		if len(kept) == 0 && first < end {
			kept = lines[first:end:end]
		} else if first < end {
			if len(kept)+end-first > cap(kept) {
				kept = slices.Grow(kept, max(end-first, min(len(kept), len(lines)-first)))
			}
			kept = append(kept, lines[first:end]...)
		}
	}
	for at := 0; at < len(lines); {
		if count := keep(at); count > 0 {
			at += count
			continue
		}
		flush(at)
		at++
		first = at
	}
	flush(len(lines))
	return kept
}
