package store

import (
	"cmp"
	"context"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// DuplicateRevision saves a copy of a revision as a new problem with the same
// tags and units, named after the original if name is empty.
func (s *Store) DuplicateRevision(ctx context.Context, m Member, original Revision, name string) (Problem, error) {
	p, err := s.Problem(ctx, m, original.ProblemID)
	if err != nil {
		return Problem{}, err
	}
	first := Revision{Number: 1, Changes: []string{fmt.Sprintf("Copied from revision %d of “%s”.", original.Number, p.Name)}}
	err = s.InTx(ctx, func(tx Tx) error {
		err := tx.db.QueryRow(ctx, `INSERT INTO problems (team_id, name, tags, currency, unit) VALUES ($1, $2, $3, $4, $5) RETURNING id`,
			m.TeamID, fitName(cmp.Or(oneLine(name), CopyName(p.Name))), p.Tags, p.Units.Currency, p.Units.Quantity).Scan(&first.ProblemID)
		if err != nil {
			return err
		}
		return tx.copyRevision(ctx, m, original.ID, first)
	})
	if err != nil {
		return Problem{}, err
	}
	return s.Problem(ctx, m, first.ProblemID)
}

// RestoreRevision saves a copy of an old revision as its problem's next, provided that the
// newest one still has the number after; otherwise it returns [ErrStale].
func (s *Store) RestoreRevision(ctx context.Context, m Member, old Revision, after int) (Problem, error) {
	err := s.InTx(ctx, func(tx Tx) error {
		if err := tx.advanceRevision(ctx, m, old.ProblemID, after, solver.Units{}); err != nil {
			return err
		}
		if old.Number == after {
			return fault.New(fault.Invalid, "revision %d is the newest already", after)
		}
		return tx.copyRevision(ctx, m, old.ID, Revision{
			ProblemID: old.ProblemID, Number: after + 1, StartedFrom: old.Number,
			Changes: []string{fmt.Sprintf("Restored revision %d.", old.Number)},
		})
	})
	if err != nil {
		return Problem{}, err
	}
	return s.Problem(ctx, m, old.ProblemID)
}

// copyRevision copies inside the database, so it takes no memory. The copy has the ProblemID,
// Number, StartedFrom and Changes of as.
func (tx Tx) copyRevision(ctx context.Context, m Member, original RevisionID, as Revision) error {
	const content = `sense, sources, destinations, open_lanes, total_supply, total_demand,
		has_capacities, has_places, traits, notes, memory_bytes, line_keys`
	var id RevisionID
	err := tx.db.QueryRow(ctx, `
		WITH revision AS (
			INSERT INTO revisions (team_id, created_by, problem_id, number, started_from, changes, `+content+`)
			SELECT team_id, $3, $4, $5, nullif($6, 0), $7, `+content+` FROM revisions WHERE team_id = $1 AND id = $2 RETURNING id),
		chunks AS (
			INSERT INTO revision_chunks (revision_id, position, data)
			SELECT revision.id, position, data FROM revision_chunks, revision WHERE revision_id = $2),
		overview AS (
			INSERT INTO revision_overviews (revision_id, heat_map, lines)
			SELECT revision.id, heat_map, lines FROM revision_overviews, revision WHERE revision_id = $2)
		SELECT id FROM revision`,
		m.TeamID, original, m.UserID, as.ProblemID, as.Number, as.StartedFrom, as.Changes).Scan(&id)
	return orMissing(err, errNoRevision)
}
