package store

import (
	"context"
)

// OptimalRuns returns a run that proves the optimum for each of the problem's last
// two revisions that have one, up to the given revision. The later comes first. If the
// given one started from an old revision, those in between are passed over.
func (s *Store) OptimalRuns(ctx context.Context, m Member, problem ProblemID, revision int) ([]Run, error) {
	return s.runsAmong(ctx, m, `ARRAY(
		SELECT proof.id FROM revisions solved,
			LATERAL (SELECT id FROM runs WHERE revision_id = solved.id AND `+provesRevision+` LIMIT 1) proof
		WHERE solved.problem_id = $2 AND (solved.number = $3
			OR solved.number <= (SELECT coalesce(started_from, number) FROM revisions WHERE problem_id = $2 AND number = $3))
		ORDER BY solved.number DESC LIMIT 2)`, problem, revision)
}
