package problems

import (
	"context"
	"errors"
	"math"
	"sync"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/memory"
)

// bytesPerTextByte is the most memory that reading a table takes, for each byte of it.
const bytesPerTextByte = 6

// longestWait is how long a request waits for memory before it is told to come back.
const longestWait = 10 * time.Minute

// reserve waits for a share of the process's memory, as [memory.Budget.Reserve] does, but
// only for as long as a request should. A share takes the team's heavy turn, so a team
// has one request at most in the line for memory.
func (s *Service) reserve(ctx context.Context, bytes int64) (release func(), err error) {
	if bytes > memory.Small {
		if err := fair.Heavy(ctx); err != nil {
			return nil, err
		}
	}
	wait, cancel := context.WithTimeout(ctx, longestWait)
	defer cancel()
	release, err = s.memory.Reserve(wait, bytes)
	if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
		return nil, fault.New(fault.Throttled, "other large problems are using this server's memory; try again when they are done")
	}
	return release, err
}

// admission is the memory that one reading may use. A file does not say what it
// will need, so a reading starts as a small one, which never waits behind large
// work, and joins the budget if it outgrows that.
type admission struct {
	service   *Service
	meter     *Meter
	textBytes int64
	allowed   int64
	release   func()
}

func (s *Service) admit(ctx context.Context, textBytes int64, meter *Meter) (*admission, error) {
	if err := s.smallReads.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	release := sync.OnceFunc(func() { s.smallReads.Release(1) })
	return &admission{service: s, meter: meter, textBytes: textBytes, allowed: memory.Small, release: release}, nil
}

func (a *admission) large() bool { return a.allowed > memory.Small }

// allow returns once the reading may use so many bytes.
func (a *admission) allow(ctx context.Context, bytes int64) error {
	if bytes <= a.allowed {
		return nil
	}
	wanted := max(bytes, a.textBytes*bytesPerTextByte)
	if a.large() {
		// An archive or a list has outgrown the estimate, and may do so again.
		wanted = math.MaxInt64
	}
	// Nobody waits while holding a share, so readings cannot deadlock.
	a.release()
	defer a.meter.set(a.meter.set(Progress{Phase: Waiting}))
	release, err := a.service.reserve(ctx, wanted)
	if err != nil {
		return err
	}
	a.allowed, a.release = wanted, release
	return nil
}
