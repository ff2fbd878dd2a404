// Package prefetch asks the processor for memory that is about to be read. It can foresee
// a long run of reads by itself, but not the jump to another row of a table.
package prefetch

import "unsafe"

// Slice starts to bring s into the cache, and does not wait for it. It is only a hint,
// and does nothing on processors other than amd64.
func Slice[T any](s []T) {
	if len(s) > 0 {
		fetch(unsafe.Pointer(&s[0]), uintptr(len(s))*unsafe.Sizeof(s[0]))
	}
}
