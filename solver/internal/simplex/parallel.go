package simplex

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// inParallel runs tasks 0 to count-1, which look at so many lanes in all, and
// raises a panic of theirs on the caller's goroutine.
func inParallel(count, lanes int, task func(int)) {
	var (
		next    atomic.Int32
		helpers sync.WaitGroup
		failure atomic.Pointer[any]
	)
	work := func() {
		defer func() {
			if cause := recover(); cause != nil {
				failure.Store(&cause)
			}
		}()
		for k := int(next.Add(1)) - 1; k < count; k = int(next.Add(1)) - 1 {
			task(k)
		}
	}
	for range min(count, runtime.GOMAXPROCS(0), runtime.NumCPU(), lanes/lanesPerThread) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
}

// lanesPerThread is the least work that repays starting a goroutine.
const lanesPerThread = 100_000
