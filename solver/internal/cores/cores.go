// Package cores shares tasks among the processor's cores.
package cores

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// most is how many cores are worth waking for tasks that mostly wait for memory.
const most = 8

// Share runs tasks 0 to count-1, which start in that order, and returns when all have ended.
// A task's panic is raised on the caller's goroutine.
func Share(count int, task func(int)) {
	var (
		next    atomic.Int64
		helpers sync.WaitGroup
		failure atomic.Pointer[any]
	)
	work := func() {
		for k := int(next.Add(1)) - 1; k < count; k = int(next.Add(1)) - 1 {
			task(k)
		}
	}
	for range min(count, runtime.GOMAXPROCS(0), most) - 1 {
		helpers.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(&cause)
				}
			}()
			work()
		})
	}
	defer func() {
		if helpers.Wait(); failure.Load() != nil {
			panic(*failure.Load())
		}
	}()
	work()
}

// Map cuts a slice into parts of up to the given length, and returns what a task makes of each.
func Map[T, R any](all []T, length int, task func(part []T) R) []R {
	results := make([]R, (len(all)+length-1)/length)
	Share(len(results), func(k int) { results[k] = task(all[k*length : min((k+1)*length, len(all))]) })
	return results
}
