package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype/zeronull"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// RunSpec says what a run solves, and how.
type RunSpec struct {
	RevisionID RevisionID
	Method     string
	Params     solver.Params
	// TimeLimit is 0 for none.
	TimeLimit time.Duration
}

// Run is one method's solve of one revision, with the summary of its result.
// [Store.RunResult] has the plan.
type Run struct {
	ID RunID
	RunSpec

	ProblemID   ProblemID
	ProblemName string
	// Revision is the number of the revision within its problem.
	Revision              int
	Sense                 solver.Sense
	Sources, Destinations int

	// CreatedBy is the email address of the person who asked.
	CreatedBy string
	CreatedAt time.Time
	// StartedAt and FinishedAt are zero until they happen.
	StartedAt, FinishedAt time.Time

	State State
	// Progress is set while the run is Running. Its phase is empty at first.
	Progress solver.Progress
	// Failure says why the run Failed, in sentences for users.
	Failure string
	// Crashes counts the workers that died while they had the run.
	Crashes int

	// These are set once the run is Done, as in [solver.Result].
	Status        solver.Status
	Objective     *decimal.Decimal
	Pivots        *int64
	SolveSeconds  float64
	TimedOut      bool
	SolverVersion string

	// Optimum is the revision's best total, if any run has proved it.
	Optimum *decimal.Decimal
}

var errNoRun = fault.New(fault.NotFound, "there is no such run")

// selectRuns begins a query for [scanRun], in which the runs are called r.
const selectRuns = `
	SELECT r.id, r.revision_id, r.method, r.params, coalesce(r.time_limit, '0'),
		r.problem_id, p.name, v.number, v.sense, v.sources, v.destinations,
		u.email, r.created_at, r.started_at, r.finished_at,
		r.state, coalesce(r.phase, ''), coalesce(r.steps, 0),
		CASE WHEN r.state = 'running' THEN now() - r.started_at ELSE '0' END,
		coalesce(r.failure, ''), r.crashes,
		coalesce(r.status, ''), to_json(r.objective), r.pivots, coalesce(r.solve_seconds, 0),
		r.timed_out, coalesce(r.solver_version, ''),
		(SELECT to_json(o.objective) FROM runs o WHERE o.revision_id = r.revision_id AND o.status = 'optimal' LIMIT 1)
	FROM runs r
	JOIN revisions v ON v.id = r.revision_id
	JOIN problems p ON p.id = r.problem_id
	JOIN users u ON u.id = r.created_by `

func scanRun(row pgx.CollectableRow) (r Run, err error) {
	err = row.Scan(&r.ID, &r.RevisionID, &r.Method, &r.Params, &r.TimeLimit,
		&r.ProblemID, &r.ProblemName, &r.Revision, &r.Sense, &r.Sources, &r.Destinations,
		&r.CreatedBy, &r.CreatedAt, (*zeronull.Timestamptz)(&r.StartedAt), (*zeronull.Timestamptz)(&r.FinishedAt),
		&r.State, &r.Progress.Phase, &r.Progress.Steps, &r.Progress.Elapsed,
		&r.Failure, &r.Crashes,
		&r.Status, &r.Objective, &r.Pivots, &r.SolveSeconds,
		&r.TimedOut, &r.SolverVersion, &r.Optimum)
	return r, err
}

// Run returns one of the team's runs.
func (s *Store) Run(ctx context.Context, m Member, id RunID) (Run, error) {
	rows, _ := s.db.Query(ctx, selectRuns+`WHERE r.team_id = $1 AND r.id = $2`, planAfresh, m.TeamID, id)
	return only(rows, scanRun, errNoRun)
}

// runState is far cheaper to plan than [Store.Run].
func (s *Store) runState(ctx context.Context, m Member, id RunID) (state State, err error) {
	err = s.db.QueryRow(ctx, `SELECT state FROM runs WHERE team_id = $1 AND id = $2`, planAfresh, m.TeamID, id).Scan(&state)
	return state, orMissing(err, errNoRun)
}

// Runs returns the given runs in the given order. All must be the team's.
func (s *Store) Runs(ctx context.Context, m Member, ids []RunID) ([]Run, error) {
	rows, _ := s.db.Query(ctx, selectRuns+`
		JOIN unnest($2::bigint[]) WITH ORDINALITY AS wanted (id, position) ON wanted.id = r.id
		WHERE r.team_id = $1 ORDER BY wanted.position`, planAfresh, m.TeamID, ids)
	runs, err := pgx.CollectRows(rows, scanRun)
	if err == nil && len(runs) < len(ids) {
		return nil, errNoRun
	}
	return runs, err
}

// ProblemRuns returns up to limit runs of all a problem's revisions, newest first.
// Unless before is 0, it returns only those older than that run.
func (s *Store) ProblemRuns(ctx context.Context, m Member, problem ProblemID, before RunID, limit int) ([]Run, error) {
	rows, _ := s.db.Query(ctx, selectRuns+`
		WHERE r.team_id = $1 AND r.problem_id = $2 AND ($3::bigint = 0 OR r.id < $3)
		ORDER BY r.id DESC LIMIT $4`, planAfresh, m.TeamID, problem, before, limit)
	return pgx.CollectRows(rows, scanRun)
}

// RunSpecs returns what a worker needs to know of the given runs, of any team.
func (s *Store) RunSpecs(ctx context.Context, ids []RunID) (map[RunID]RunSpec, error) {
	rows, _ := s.db.Query(ctx, `
		SELECT id, revision_id, method, params, coalesce(time_limit, '0') FROM runs WHERE id = ANY($1)`, planAfresh, ids)
	specs := make(map[RunID]RunSpec, len(ids))
	var id RunID
	var spec RunSpec
	_, err := pgx.ForEachRow(rows, []any{&id, &spec.RevisionID, &spec.Method, &spec.Params, &spec.TimeLimit}, func() error {
		specs[id] = spec
		return nil
	})
	return specs, err
}
