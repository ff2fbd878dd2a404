package simplex

import "github.com/hitchcock-solver/hitchcock/solver/internal/cores"

// inParallel runs tasks 0 to count-1, which look at so many lanes in all.
func inParallel(count, lanes int, task func(int)) {
	// Less work does not repay waking another core.
	const leastShared = 500_000
	if lanes >= leastShared {
		cores.Share(count, task)
		return
	}
	for k := range count {
		task(k)
	}
}
