package store

import (
	"context"
)

// OptimalRuns returns a run that proves the optimum for each of the problem's last
// two revisions that have one, up to the given revision. The later comes first.
func (s *Store) OptimalRuns(ctx context.Context, m Member, problem ProblemID, revision int) ([]Run, error) {
	return s.runsAmong(ctx, m, `ARRAY(
		SELECT proof.id FROM revisions solved,
			LATERAL (SELECT id FROM runs WHERE revision_id = solved.id AND `+provesRevision+` LIMIT 1) proof
		WHERE solved.problem_id = $2 AND solved.number <= $3
		ORDER BY solved.number DESC LIMIT 2)`, problem, revision)
}
