package store

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// BestRun returns the run to set another against: one that proves the optimum of its revision by its criterion,
// or else the exact method's that comes closest to that, as for a [Store.Baseline].
func (s *Store) BestRun(ctx context.Context, m Member, against Run) (_ Run, found bool, err error) {
	const rivals = `scenario_id IS NULL AND NOT brought_in AND coalesce(criterion, '') = $3 AND (status = 'optimal' OR method = $4)`
	runs, err := s.runsAmong(ctx, m, `ARRAY(SELECT id FROM (`+selectBest(`revision_id = $2 AND `+unindexed(rivals))+`) best)`,
		against.RevisionID, against.Criterion(), solver.DefaultMethod)
	if len(runs) == 0 {
		return Run{}, false, err
	}
	return runs[0], true, err
}
