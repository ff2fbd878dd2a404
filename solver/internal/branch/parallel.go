package branch

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// The memory that a search takes for each arc: once, and again in each worker and improver.
const (
	modelBytesPerArc  = 80
	workerBytesPerArc = 100
	// workersBytes is what further workers may take between them. There are always two.
	workersBytes = 128 << 20
)

func maxWorkers(arcs int) int {
	return min(max(workersBytes/(workerBytesPerArc*arcs+1), 2), nodesPerRound)
}

// MemoryBytes estimates the most that a search takes on a network of this size.
func MemoryBytes(sites, lanes int) int {
	arcs := lanes + 2*sites
	return arcs*(modelBytesPerArc+(maxWorkers(arcs)+improvers)*workerBytesPerArc) + maxPoolBytes
}

type finding struct {
	best *plan
	left []*node
}

// run does the jobs in parallel. A panic in one is raised again here, where the caller can recover.
func (s *search) run(jobs []job) []finding {
	findings := make([]finding, len(jobs))
	var next atomic.Int64
	var failure atomic.Pointer[string]
	var workers sync.WaitGroup
	for w := range min(len(s.explorers), len(jobs)) {
		if s.explorers[w] == nil {
			s.explorers[w] = newExplorer(s.ctx, s.model, s.scale)
		}
		workers.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
				}
			}()
			for k := int(next.Add(1)) - 1; k < len(jobs); k = int(next.Add(1)) - 1 {
				findings[k].best, findings[k].left = jobs[k](s.explorers[w])
			}
		})
	}
	workers.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
	return findings
}
