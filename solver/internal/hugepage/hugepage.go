// Package hugepage allocates large arrays that are about to be filled.
//
// The first write to each page of new memory traps into the kernel, and on a virtual machine those
// traps take longer than parsing the numbers that fill it. A huge page takes one trap for 512 small ones.
package hugepage

import "unsafe"

// worthwhile is the size in bytes from which an array surely spans a huge page.
const worthwhile = 4 << 20

// Make is make([]T, length), in huge pages where the system gives those on request.
func Make[T any](length int) []T {
	array := make([]T, length)
	if size := length * int(unsafe.Sizeof(*new(T))); size >= worthwhile {
		advise(unsafe.Slice((*byte)(unsafe.Pointer(&array[0])), size))
	}
	return array
}

// Touch takes the traps for an array of zeros now, so that another core can take them than the one that fills it.
func Touch(zeros []int32) {
	const perPage = 4096 / 4
	for i := 0; i < len(zeros); i += perPage {
		zeros[i] = 0
	}
}
