package fair

import "runtime"

// Processors returns how many the process may use, also after [AddSpareThreads].
func Processors() int { return min(runtime.GOMAXPROCS(0), runtime.NumCPU()) }

// AddSpareThreads lets Go run more threads than there are processors. While all of its
// threads compute, Go looks at the network only every 10 ms, so each query of a page would
// wait that long behind a solve. The system's scheduler wakes a spare thread at once.
//
// A process that has been held to fewer processors, by GOMAXPROCS or by a container's
// quota, is left as it is: more threads would only use the quota up sooner.
func AddSpareThreads() {
	if cpus := runtime.NumCPU(); runtime.GOMAXPROCS(0) == cpus {
		runtime.GOMAXPROCS(2*cpus + 4)
	}
}
