package jobs

import (
	"context"
	"time"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// The River queues. Each has its own slots in every worker, so work in one never
// waits for work in another.
const (
	promptQueue   = "prompt"   // a few small runs, which someone is waiting for
	bulkQueue     = "bulk"     // small runs that came in numbers, in batches
	largeQueue    = "large"    // large runs and tasks, admitted by memory
	searchQueue   = "search"   // branch and bound, and frontiers, which may be long at any size; admitted by memory
	suspectsQueue = "suspects" // work that may be killing workers, one at a time
)

const (
	// A small problem is solved in a moment by any method, in a few megabytes.
	// Starting methods take time by the square of the lines, however few the lanes.
	smallLanes = 100_000
	smallLines = 2_000

	// maxPrompt is the most runs that a request may have without being a bulk.
	maxPrompt = 32

	// A batch shares the cost of a job and its commits among many runs, and still
	// ends soon enough for teams to take turns briskly.
	batchRuns  = 100
	batchLanes = 100_000
)

// MemoryFor estimates the memory that any method needs for a problem.
func MemoryFor(size store.Size) int64 {
	// The methods that take several times the problem's size accept only modest ones.
	const perLine, mostForModest = 2 << 10, 96 << 20
	working := max(size.MemoryBytes/4, min(6*size.MemoryBytes, mostForModest))
	if size.Traits.Discrete() {
		// The problem's bytes already count those of a search, which takes more than any other method.
		working = 0
	}
	return size.MemoryBytes + working + perLine*int64(size.Lines)
}

// memoryForRun adds what a scenario takes to change its problem.
func memoryForRun(load store.RunLoad) int64 {
	// A revision's own bytes count no search if only its scenario has choices of yes or no.
	const perSearchedLane = 200
	need := MemoryFor(load.Size)
	switch {
	case load.Changes == nil:
		return need
	case load.Traits.Discrete():
		return need + max(load.MemoryBytes, perSearchedLane*int64(load.Lanes))
	}
	copies := load.Changes.Copies(load.Traits)
	// Only a full table of narrow costs takes under five bytes a lane.
	if isFull := load.MemoryBytes < 5*int64(load.Lanes); load.HasCapacities || copies > 0 && !isFull {
		copies = scenario.MemoryFactor - 1
	}
	return need + copies*load.MemoryBytes
}

// placeRuns inserts the jobs for runs with these loads, and returns each run's job.
func (q *Queue) placeRuns(ctx context.Context, tx store.Tx, team store.TeamID, loads []store.RunLoad) ([]store.JobID, error) {
	bulk := len(loads) > maxPrompt
	var jobs []store.Job
	jobOf := make([]int, len(loads))
	var batch struct{ job, runs, lanes int }
	for i, load := range loads {
		job := store.Job{Queue: promptQueue, Args: store.JobArgs{Work: store.RunWork, Team: team, Bulk: bulk}}
		switch {
		case load.Traits.SearchedBy(load.Method) || load.Method == solver.FrontierMethod:
			job.Queue, job.Args.Memory = searchQueue, memoryForRun(load)
		case load.Lanes > smallLanes || load.Lines > smallLines:
			job.Queue, job.Args.Memory = largeQueue, memoryForRun(load)
		case !bulk:
		case batch.runs > 0 && batch.runs < batchRuns && batch.lanes+load.Lanes <= batchLanes:
			jobOf[i], batch.runs, batch.lanes = batch.job, batch.runs+1, batch.lanes+load.Lanes
			continue
		default:
			job.Queue = bulkQueue
			batch.job, batch.runs, batch.lanes = len(jobs), 1, load.Lanes
		}
		jobOf[i], jobs = len(jobs), append(jobs, job)
	}

	inserted, err := q.insert(ctx, tx, inTurn, jobs...)
	if err != nil {
		return nil, err
	}
	ids := make([]store.JobID, len(loads))
	for i, job := range jobOf {
		ids[i] = inserted[job]
	}
	return ids, nil
}

// position is where in its queue a new job goes.
type position int

const (
	inTurn  position = iota // after its team's other jobs
	atFront                 // for work that has waited its turn before
)

// turn is the step between the scheduled times of one team's jobs.
const turn = time.Microsecond

// insert adds the jobs of one request to their queues.
//
// River serves a queue in order of scheduled time, which we use as the virtual
// clock of start-time fair queueing: a team's jobs are one turn apart, counted
// from its last waiting job or else from the front of the queue. So the teams that
// have work waiting alternate, however much each has queued, and whenever. A
// team's bulks take their turns apart from its other jobs, which so do not wait
// for them.
func (q *Queue) insert(ctx context.Context, tx store.Tx, at position, jobs ...store.Job) ([]store.JobID, error) {
	if len(jobs) == 0 {
		return nil, nil
	}
	next := map[string]time.Time{}
	params := make([]river.InsertManyParams, len(jobs))
	for i, job := range jobs {
		if _, known := next[job.Queue]; !known {
			first, last, err := tx.Turns(ctx, job.Queue, job.Args)
			switch {
			case err != nil:
				return nil, err
			case at == atFront:
				next[job.Queue] = first.Add(-turn)
			case last.IsZero():
				next[job.Queue] = first
			default:
				next[job.Queue] = last.Add(turn)
			}
		}
		params[i] = river.InsertManyParams{Args: job.Args, InsertOpts: &river.InsertOpts{Queue: job.Queue, ScheduledAt: next[job.Queue]}}
		next[job.Queue] = next[job.Queue].Add(turn)
	}

	inserted, err := q.river.InsertManyTx(ctx, tx.Raw, params)
	ids := make([]store.JobID, len(inserted))
	for i, result := range inserted {
		ids[i] = store.JobID(result.Job.ID)
	}
	return ids, err
}

// keepAvailable stops River from leaving a job that has a scheduled time to its
// scheduler, which comes by only every few seconds.
func keepAvailable(_ context.Context, params *rivertype.JobInsertParams) error {
	params.State = rivertype.JobStateAvailable
	return nil
}
