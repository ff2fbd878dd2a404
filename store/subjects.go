package store

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5"
)

// Subject is a revision that an experiment or a tuning is to freeze.
type Subject struct {
	Revision RevisionID
	// Name is the problem's.
	Name string
	Size
}

// Selection picks revisions by the first of its fields that is set. The zero value
// picks the newest revision of each problem that is not archived.
type Selection struct {
	// Experiment picks the revisions that it froze.
	Experiment ExperimentID
	// Set and Problems pick their newest revisions.
	Set      SetID
	Problems []ProblemID
	// Revisions picks those of them that still exist.
	Revisions []RevisionID
}

// Subjects returns the selected revisions, oldest problem first.
func (s *Store) Subjects(ctx context.Context, m Member, from Selection) ([]Subject, error) {
	const newest = `v.number = p.revision AND `
	condition, args := newest+`p.archived_at IS NULL`, []any{planAfresh, m.TeamID}
	problems := slices.Compact(slices.Sorted(slices.Values(from.Problems)))
	switch {
	case from.Experiment != 0:
		condition = `v.id = ANY(ARRAY(
			SELECT revision_id FROM experiment_runs, ` + runWithID("run_id") + ` WHERE experiment_id = $2 AND variant = 0
			UNION ALL SELECT unnest(without_reference) FROM experiments WHERE id = $2))`
		args = append(args, from.Experiment)
	case from.Set != 0:
		condition, args = newest+`p.id IN (SELECT problem_id FROM set_problems WHERE set_id = $2)`, append(args, from.Set)
	case len(problems) > 0:
		condition, args = newest+`p.id = ANY($2)`, append(args, problems)
	case len(from.Revisions) > 0:
		condition, args = `v.id = ANY($2)`, append(args, from.Revisions)
	}
	rows, _ := s.db.Query(ctx, `
		SELECT v.id, p.name, `+sizeColumns+`
		FROM revisions v JOIN problems p ON p.id = v.problem_id
		WHERE p.team_id = $1 AND `+condition+` ORDER BY p.id`, args...)
	subjects, err := pgx.CollectRows(rows, pgx.RowToStructByPos[Subject])
	if err == nil && len(subjects) < len(problems) {
		return nil, errNoProblem
	}
	return subjects, err
}

// RevisionsOf returns the subjects' ids.
func RevisionsOf(subjects []Subject) []RevisionID {
	ids := make([]RevisionID, len(subjects))
	for i, subject := range subjects {
		ids[i] = subject.Revision
	}
	return ids
}
