package solver

import (
	"time"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Progress is a snapshot of a running solve.
type Progress struct {
	Phase Phase
	// Steps counts the cells filled while Shipping, and the pivots from Pivoting on.
	Steps   int64
	Elapsed time.Duration
	// Best and Bound are set while Searching, once they are known: the total of the best plan so
	// far, and what no plan can beat. Steps then counts the parts of the search.
	Best, Bound *decimal.Decimal
}

// Phase names what a solve is doing.
type Phase string

// The phases, in the order in which they can occur.
const (
	Preparing Phase = "preparing" // ordering or sampling the lanes
	Shipping  Phase = "shipping"  // a starting rule fills cells
	Rerouting Phase = "rerouting" // shipments move to get out of a dead end
	Pivoting  Phase = "pivoting"  // a simplex method improves its plan
	Searching Phase = "searching" // a branch and bound chooses among sites and lanes
	Tracing   Phase = "tracing"   // a frontier gains corners, which Steps counts
	Verifying Phase = "verifying" // the result is checked
)

const progressInterval = 100 * time.Millisecond

// progressThrottle thins a method's reports out for a listener.
type progressThrottle struct {
	listener func(Progress)
	started  time.Time
	last     Progress
}

func (t *progressThrottle) report(phase table.Phase, steps int64) {
	t.send(Progress{Phase: Phase(phase), Steps: steps})
}

func (t *progressThrottle) send(now Progress) {
	if t.listener == nil {
		return
	}
	now.Elapsed = time.Since(t.started)
	if now.Phase != t.last.Phase || now.Elapsed-t.last.Elapsed >= progressInterval {
		t.last = now
		t.listener(now)
	}
}
