package store

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Summary is what can be said of a problem without its table.
type Summary struct {
	Sense                    solver.Sense
	Sources, Destinations    int
	OpenLanes                int
	TotalSupply, TotalDemand decimal.Decimal
	HasCapacities            bool
	Traits                   solver.Traits
	// HasPlaces is set if every site has a place.
	HasPlaces bool
	Notes     []string
	// MemoryBytes is what the problem occupies once loaded.
	MemoryBytes int64
}

// Summarize returns a problem's summary.
func Summarize(p *solver.Problem) Summary {
	s := Summary{
		Sense: p.Sense(), OpenLanes: p.OpenLanes(), HasCapacities: p.HasCapacities(), Traits: p.Traits(),
		Notes: p.Notes(), MemoryBytes: p.MemoryBytes(),
	}
	s.Sources, s.Destinations = p.Size()
	s.TotalSupply, s.TotalDemand = p.Totals()
	s.HasPlaces = !slices.ContainsFunc(p.Sites(), func(site solver.Site) bool { return site.Place == nil })
	return s
}

// ClosedLanes counts the pairs of a source and a destination with no lane. It is 0 where
// lanes join other pairs too.
func (s Summary) ClosedLanes() int {
	if !s.Traits.Direct() {
		return 0
	}
	return s.Sources*s.Destinations - s.OpenLanes
}

// Sites counts the sources, hubs and destinations.
func (s Summary) Sites() int { return s.Sources + s.Traits.Hubs + s.Destinations }

// The size up to which pages load, show and edit a problem's table.
const (
	SmallCells = 10_000
	SmallSide  = 500
)

// Small reports whether pages may load the problem. The others are stored with their
// [CostBlocks] and their lines apart.
func (s Summary) Small() bool {
	if !s.Traits.Direct() {
		return s.Sites() <= SmallSide && s.OpenLanes <= SmallCells
	}
	return max(s.Sources, s.Destinations) <= SmallSide && s.Sources*s.Destinations <= SmallCells
}

// Revision is one immutable state of a problem.
type Revision struct {
	ID        RevisionID
	ProblemID ProblemID
	// Number counts from 1 within the problem.
	Number int
	Summary
	// StartedFrom is the number of the old revision that it was restored or edited from, or else 0.
	StartedFrom int
	// Changes say where the revision came from, or how it differs from the one that it started from.
	Changes []string
	// LineKeys follow lines through renaming, if the revision was edited and is not very large.
	LineKeys []string
	// Author is the email address of whoever saved it.
	Author    string
	CreatedAt time.Time
}

// revisionColumns selects from revisions r and users u what Revision.fields scans.
const revisionColumns = `r.id, r.problem_id, r.number, r.sense, r.sources, r.destinations, r.open_lanes,
	r.total_supply, r.total_demand, r.has_capacities, r.has_places, r.traits, r.notes, r.memory_bytes,
	coalesce(r.started_from, 0), r.changes, r.line_keys, u.email, r.created_at`

func (r *Revision) fields() []any {
	return []any{
		&r.ID, &r.ProblemID, &r.Number, &r.Sense, &r.Sources, &r.Destinations, &r.OpenLanes,
		scanDecimal(&r.TotalSupply), scanDecimal(&r.TotalDemand), &r.HasCapacities, &r.HasPlaces, &r.Traits, &r.Notes, &r.MemoryBytes,
		&r.StartedFrom, &r.Changes, &r.LineKeys, &r.Author, &r.CreatedAt,
	}
}

var errNoRevision = fault.New(fault.NotFound, "there is no such revision")

// Revision returns a revision's summary.
func (s *Store) Revision(ctx context.Context, m Member, id RevisionID) (Revision, error) {
	return s.revisionWhere(ctx, `r.team_id = $1 AND r.id = $2`, m.TeamID, id)
}

// RevisionByNumber returns the summary of one of a problem's revisions.
func (s *Store) RevisionByNumber(ctx context.Context, m Member, id ProblemID, number int) (Revision, error) {
	return s.revisionWhere(ctx, `r.team_id = $1 AND r.problem_id = $2 AND r.number = $3::bigint`, m.TeamID, id, number)
}

func (s *Store) revisionWhere(ctx context.Context, condition string, args ...any) (Revision, error) {
	var r Revision
	err := s.db.QueryRow(ctx, `SELECT `+revisionColumns+`
		FROM revisions r JOIN users u ON u.id = r.created_by WHERE `+condition, args...).Scan(r.fields()...)
	return r, orMissing(err, errNoRevision)
}

// Revisions returns a problem's history, newest first.
func (s *Store) Revisions(ctx context.Context, m Member, id ProblemID) ([]Revision, error) {
	rows, _ := s.db.Query(ctx, `SELECT `+revisionColumns+`
		FROM revisions r JOIN users u ON u.id = r.created_by
		WHERE r.team_id = $1 AND r.problem_id = $2 ORDER BY r.number DESC`, m.TeamID, id)
	revisions, err := pgx.CollectRows(rows, func(row pgx.CollectableRow) (r Revision, err error) {
		err = row.Scan(r.fields()...)
		return r, err
	})
	if err == nil && len(revisions) == 0 {
		return nil, errNoProblem
	}
	return revisions, err
}

// NewRevision is a state of a problem to be saved.
type NewRevision struct {
	Problem *solver.Problem
	// Changes are sentences for the history, such as "Uploaded from costs.csv."
	Changes  []string
	LineKeys []string
	// StartedFrom is as in [Revision].
	StartedFrom int
}

// ErrStale is returned for a revision based on one that is no longer the newest.
var ErrStale = fault.New(fault.Conflict, "someone else has saved a newer revision of this problem")

// AddRevision saves a problem's next revision, provided that the newest one still
// has the number after; otherwise it returns [ErrStale]. Any units that it states become the problem's.
func (s *Store) AddRevision(ctx context.Context, m Member, id ProblemID, after int, next NewRevision) (Revision, error) {
	var added Revision
	contents := []revisionContent{contentOf(next, &added)}
	err := s.InTx(ctx, func(tx Tx) error {
		if err := tx.advanceRevision(ctx, m, id, after, fitUnits(next.Problem.Units())); err != nil {
			return err
		}
		added.ProblemID, added.Number = id, after+1
		return tx.insertRevisions(ctx, m, contents)
	})
	return added, err
}

func (tx Tx) advanceRevision(ctx context.Context, m Member, id ProblemID, after int, units solver.Units) error {
	var newest int
	err := tx.db.QueryRow(ctx, `
		UPDATE problems SET revision = revision + 1, updated_at = now(),
			currency = coalesce(nullif($3, ''), currency), unit = coalesce(nullif($4, ''), unit)
		WHERE team_id = $1 AND id = $2 RETURNING revision - 1`, m.TeamID, id, units.Currency, units.Quantity).Scan(&newest)
	if err == nil && newest != after {
		return ErrStale
	}
	return orMissing(err, errNoProblem)
}

// revisionContent is a revision made ready before its transaction begins.
type revisionContent struct {
	// saved has all but what the database gives it, which insertRevisions adds.
	saved   *Revision
	problem *solver.Problem
	// overview is nil for a small problem.
	overview func() *overview
}

func contentOf(next NewRevision, saved *Revision) revisionContent {
	*saved = Revision{Summary: Summarize(next.Problem), StartedFrom: next.StartedFrom, Changes: storableAll(next.Changes), LineKeys: storableAll(next.LineKeys)}
	saved.Notes = storableAll(saved.Notes)
	// The name and the units belong to the problem, where they can be changed.
	content := revisionContent{saved: saved, problem: next.Problem.Named("").InUnits(solver.Units{})}
	if saved.Small() {
		return content
	}
	// Postgres takes longer to store very many lanes than we take to summarise them meanwhile.
	const veryManyLanes = 1 << 20
	if content.overview = sync.OnceValue(func() *overview { return overviewOf(next.Problem) }); saved.OpenLanes < veryManyLanes {
		content.overview()
	}
	return content
}

// insertRevisions stores revisions that have their ProblemID and Number.
func (s *Store) insertRevisions(ctx context.Context, m Member, contents []revisionContent) error {
	var revisions, overviews pgx.Batch
	for _, content := range contents {
		r := content.saved
		r.Author = m.Email
		revisions.Queue(`
			INSERT INTO revisions (team_id, created_by, problem_id, number, sense, sources, destinations, open_lanes,
				total_supply, total_demand, has_capacities, has_places, traits, notes, memory_bytes, changes, line_keys, started_from)
			VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, nullif($18, 0)) RETURNING id, created_at`,
			m.TeamID, m.UserID, r.ProblemID, r.Number, r.Sense, r.Sources, r.Destinations, r.OpenLanes,
			r.TotalSupply.String(), r.TotalDemand.String(), r.HasCapacities, r.HasPlaces, r.Traits, r.Notes, r.MemoryBytes, r.Changes, r.LineKeys, r.StartedFrom,
		).QueryRow(func(row pgx.Row) error { return row.Scan(&r.ID, &r.CreatedAt) })
	}
	if err := s.db.SendBatch(ctx, &revisions).Close(); err != nil {
		return fmt.Errorf("saving revisions: %w", err)
	}

	if err := s.copyTables(ctx, contents); err != nil {
		return fmt.Errorf("saving tables: %w", err)
	}
	for _, content := range contents {
		if content.overview == nil {
			continue
		}
		o := content.overview()
		lines, err := json.Marshal(o.lines)
		if err != nil {
			return err
		}
		overviews.Queue(`INSERT INTO revision_overviews (revision_id, heat_map, lines) VALUES ($1, $2, $3)`,
			content.saved.ID, o.costBlocks, compressor.EncodeAll(lines, nil))
	}
	if overviews.Len() == 0 {
		return nil
	}
	return s.db.SendBatch(ctx, &overviews).Close()
}

// copyTables stores the problems' encodings, while another core makes the overviews that are still to be made.
func (s *Store) copyTables(ctx context.Context, contents []revisionContent) error {
	var summarising sync.WaitGroup
	defer summarising.Wait()
	summarising.Go(func() {
		defer func() { _ = recover() }() // the next call of an overview panics again
		for _, content := range contents {
			if content.overview != nil {
				content.overview()
			}
		}
	})
	streams := make([]stream, len(contents))
	for i, content := range contents {
		streams[i] = stream{key: []any{content.saved.ID}, write: content.problem.Encode}
	}
	return s.copyChunks(ctx, "revision_chunks", []string{"revision_id"}, streams)
}

// LoadRevision returns a revision with all its lanes, under its problem's present
// name and units. It takes the revision's MemoryBytes.
func (s *Store) LoadRevision(ctx context.Context, m Member, id RevisionID) (*solver.Problem, error) {
	var name string
	var units solver.Units
	err := s.db.QueryRow(ctx, `
		SELECT p.name, p.currency, p.unit FROM revisions r JOIN problems p ON p.id = r.problem_id
		WHERE r.team_id = $1 AND r.id = $2`, m.TeamID, id).Scan(&name, &units.Currency, &units.Quantity)
	if err != nil {
		return nil, orMissing(err, errNoRevision)
	}
	p, err := s.LoadRevisionForWorker(ctx, id)
	if err != nil {
		return nil, err
	}
	return p.Named(name).InUnits(units), nil
}

// LoadRevisionForWorker returns any team's revision, without a name, in one query.
func (s *Store) LoadRevisionForWorker(ctx context.Context, id RevisionID) (*solver.Problem, error) {
	rows, _ := s.db.Query(ctx, `SELECT data FROM revision_chunks WHERE revision_id = $1 ORDER BY position`, id)
	defer rows.Close()
	chunks := &chunkReader{rows: rows}
	p, err := solver.DecodeProblem(chunks)
	switch {
	case err == nil:
		return p, nil
	case !chunks.found && rows.Err() == nil:
		return nil, errNoRevision
	default:
		return nil, fmt.Errorf("loading revision %d: %w", id, err)
	}
}
