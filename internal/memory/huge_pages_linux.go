package memory

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// PreferHugePages has about the next so many bytes of the heap come in huge pages, where the system gives
// those on request. On a virtual machine, the traps for small pages take as long as reading a lane list does.
//
// It is for a command that soon ends: in a server, huge pages would keep memory that Go has given back.
func PreferHugePages(bytes int64) {
	// Go takes the lowest free addresses first, and the advice stays with those of a slice that was never touched.
	_ = unix.Madvise(make([]byte, bytes), unix.MADV_HUGEPAGE)
	runtime.GC()
}
