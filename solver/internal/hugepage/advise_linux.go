package hugepage

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

func advise(memory []byte) {
	if unix.Madvise(memory, unix.MADV_HUGEPAGE) != nil {
		return
	}
	// The advice would outlive the array, and have the kernel fill in the pages that Go gives back.
	size := uintptr(len(memory))
	runtime.AddCleanup(&memory[0], func(address uintptr) {
		_, _, _ = unix.Syscall(unix.SYS_MADVISE, address, size, unix.MADV_NOHUGEPAGE)
	}, uintptr(unsafe.Pointer(&memory[0])))
}
