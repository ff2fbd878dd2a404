package start

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// workCounter counts work, in order to report progress and notice cancellation at
// intervals. Once err is set, scans come back empty and nothing that they yield
// may be trusted.
type workCounter struct {
	ctx       context.Context
	report    table.Report
	phase     table.Phase
	filled    int64
	unchecked int
	err       error
}

// Work is counted in cells looked at.
const (
	stepWork  = 64      // a rough price for one step, or for one line's new candidate
	checkWork = 1 << 18 // between checks for cancellation: about a millisecond
)

func (w *workCounter) enter(phase table.Phase) {
	w.phase = phase
	w.check()
}

// spend reports whether the solve may go on.
func (w *workCounter) spend(work int) bool {
	if w.unchecked += work; w.unchecked >= checkWork {
		w.check()
	}
	return w.err == nil
}

func (w *workCounter) check() {
	w.report(w.phase, w.filled)
	w.unchecked, w.err = 0, w.ctx.Err()
}
