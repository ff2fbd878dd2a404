package store

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Load is what the queue needs to know of a revision to place its runs.
type Load struct {
	ProblemName string
	Size
}

// RunLoad is what the queue needs to know of a run to place it.
type RunLoad struct {
	Method string
	// Changes are nil unless the run is a scenario's. Size then has the traits that they lead to.
	Changes scenario.Changes
	Size
}

// Size is what decides which methods take a revision, and how much they need.
type Size struct {
	// Lines counts the sites, Lanes the open lanes.
	Lines, Lanes  int
	MemoryBytes   int64
	HasCapacities bool
	Traits        solver.Traits
}

// sizeColumns selects a [Size] from revisions v.
const sizeColumns = `v.sources + v.destinations + coalesce((v.traits->'hubs')::int, 0), v.open_lanes, v.memory_bytes, v.has_capacities, v.traits`

// LockLoads returns the loads of those revisions that are the team's, and keeps
// them from being deleted until the transaction ends.
func (tx Tx) LockLoads(ctx context.Context, m Member, ids []RevisionID) (map[RevisionID]Load, error) {
	rows, _ := tx.db.Query(ctx, `
		SELECT v.id, p.name, `+sizeColumns+`
		FROM revisions v JOIN problems p ON p.id = v.problem_id
		WHERE v.team_id = $1 AND v.id = ANY($2) FOR KEY SHARE OF p`, planAfresh, m.TeamID, ids)
	loads := map[RevisionID]Load{}
	var id RevisionID
	var load Load
	_, err := pgx.ForEachRow(rows, []any{&id, &load.ProblemName, &load.Lines, &load.Lanes, &load.MemoryBytes, &load.HasCapacities, &load.Traits}, func() error {
		loads[id], load = load, Load{}
		return nil
	})
	return loads, err
}

// CreateRuns stores queued runs of revisions that [Tx.LockLoads] has found, each
// for the job at the same index, and for an experiment unless that is 0. It returns their
// ids in the same order.
func (tx Tx) CreateRuns(ctx context.Context, m Member, experiment ExperimentID, specs []RunSpec, jobs []JobID) ([]RunID, error) {
	revisions, methods := make([]RevisionID, len(specs)), make([]string, len(specs))
	params, limits := make([]solver.Params, len(specs)), make([]time.Duration, len(specs))
	scenarios, versions := make([]*ScenarioID, len(specs)), make([]*int, len(specs))
	changes, traits := make([]json.RawMessage, len(specs)), make([]*solver.Traits, len(specs))
	criteria, froms := make([]string, len(specs)), make([]RunID, len(specs))
	for i, spec := range specs {
		criteria[i], froms[i] = spec.Traits.Criterion(spec.Params), spec.From
		revisions[i], methods[i], params[i], limits[i] = spec.RevisionID, spec.Method, spec.Params, spec.TimeLimit
		if s := spec.Scenario; s != nil {
			text, err := json.Marshal(s.Changes)
			if err != nil {
				return nil, err
			}
			scenarios[i], versions[i], changes[i], traits[i] = &s.ID, &s.Version, text, &s.Traits
		}
	}
	rows, _ := tx.db.Query(ctx, `
		INSERT INTO runs (team_id, created_by, problem_id, revision_id, method, params, time_limit, job_id, awaited_by,
			scenario_id, scenario_version, changes, traits, criterion, from_run)
		SELECT $1, $2, (SELECT problem_id FROM revisions WHERE id = new.revision_id), new.revision_id,
			new.method, new.params, nullif(new.time_limit, '0'), new.job_id, nullif($8::bigint, 0),
			new.scenario_id, new.scenario_version, new.changes, new.traits, nullif(new.criterion, ''), nullif(new.from_run, 0)
		FROM unnest($3::bigint[], $4::text[], $5::jsonb[], $6::interval[], $7::bigint[], $9::bigint[], $10::int[], $11::json[], $12::jsonb[],
				$13::text[], $14::bigint[])
			WITH ORDINALITY AS new (revision_id, method, params, time_limit, job_id, scenario_id, scenario_version, changes, traits,
				criterion, from_run, position)
		ORDER BY new.position
		RETURNING id`, m.TeamID, m.UserID, revisions, methods, params, limits, jobs, experiment, scenarios, versions, changes, traits, criteria, froms)
	ids, err := pgx.CollectRows(rows, pgx.RowTo[RunID])
	slices.Sort(ids)
	return ids, err
}

// LockOptimum reports whether a revision is proved optimal by a criterion, or infeasible, or has
// a run under way that will prove it. A search may end without a proof, and so would the
// next, so any that was not cancelled counts too. It holds off other callers for that
// revision until the transaction ends.
func (tx Tx) LockOptimum(ctx context.Context, m Member, id RevisionID, criterion solver.Params) (covered bool, err error) {
	traits, err := tx.lockRevision(ctx, m, id)
	if err != nil {
		return false, err
	}
	tries := `job_id IS NOT NULL AND time_limit IS NULL`
	if traits.Discrete() {
		tries = `state <> 'cancelled'`
	}
	err = tx.db.QueryRow(ctx, `
		SELECT EXISTS (
			SELECT FROM runs WHERE revision_id = $2 AND `+unindexed(`team_id = $1 AND scenario_id IS NULL
				AND (status = 'infeasible' OR coalesce(criterion, '') = $4 AND (status = 'optimal' OR method = $3 AND `+tries+`))`)+`)`,
		m.TeamID, id, solver.DefaultMethod, traits.Criterion(criterion)).Scan(&covered)
	return covered, err
}

func (tx Tx) lockRevision(ctx context.Context, m Member, id RevisionID) (traits solver.Traits, err error) {
	err = tx.db.QueryRow(ctx, `
		SELECT v.traits FROM problems p JOIN revisions v ON v.problem_id = p.id
		WHERE v.team_id = $1 AND v.id = $2 FOR KEY SHARE OF p FOR NO KEY UPDATE OF v`, m.TeamID, id).Scan(&traits)
	return traits, orMissing(err, errNoProblem)
}

// RunLoads returns the loads of the given runs, in order of run id.
func (s *Store) RunLoads(ctx context.Context, ids []RunID) ([]RunLoad, error) {
	rows, _ := s.db.Query(ctx, `
		SELECT r.method, r.changes, `+sizeColumns+`
		FROM runs r, LATERAL (
			SELECT sources, destinations, open_lanes, memory_bytes, has_capacities, coalesce(r.traits, traits) AS traits
			FROM revisions WHERE id = r.revision_id) v
		WHERE r.id = ANY($1) ORDER BY r.id`, planAfresh, ids)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[RunLoad])
}
