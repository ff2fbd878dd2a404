package store

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype/zeronull"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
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
	// Scenario is nil for a run of the revision as it is.
	Scenario *RunScenario
	// Traits are those of the problem that is solved. Whoever stores the run fills them in.
	Traits solver.Traits
	// From is the run whose plan this one begins from, or 0.
	From RunID
}

// RunScenario is what a run keeps of its scenario, which may be edited later.
type RunScenario struct {
	ID      ScenarioID       `json:"id"`
	Version int              `json:"version"`
	Changes scenario.Changes `json:"changes"`
	// Traits are those of the changed problem.
	Traits solver.Traits `json:"traits"`
	// Name is the scenario's at present. It is only read.
	Name string `json:"name"`
}

// runScenario selects a [RunScenario] from runs r.
const runScenario = `CASE WHEN r.scenario_id IS NOT NULL THEN json_build_object('id', r.scenario_id, 'version', r.scenario_version,
	'changes', r.changes, 'traits', r.traits, 'name', (SELECT name FROM scenarios WHERE id = r.scenario_id)) END`

// Run is one method's solve of one revision, with the summary of its result.
// [Store.RunResult] has the plan.
type Run struct {
	ID RunID
	RunSpec

	ProblemID   ProblemID
	ProblemName string
	Units       solver.Units
	// Revision is the number of the revision within its problem.
	Revision              int
	Sense                 solver.Sense
	Sources, Destinations int

	// BroughtIn says that the plan came from elsewhere. Method is then what its sender calls it.
	BroughtIn bool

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
	// Served and Unmet are as [solver.Result.Demand] gives them, for a kept plan too.
	Served, Unmet decimal.Decimal
	// Shortfall is that of the bottleneck, or 0 if there is none or its size is not known.
	Shortfall decimal.Decimal

	// Best is the total of a search's kept plan, and its Objective once it is Done. Bound is what
	// the search has proved that no plan can beat. Each is nil until there is one.
	Best, Bound *decimal.Decimal
	// Milestones show how the two closed in. Only [Store.Run] reads them.
	Milestones []solver.Milestone
	// Stopped says that the kept plan was made the result, on request or after too many Crashes.
	Stopped bool

	// Optimum is the best total of the revision, with the scenario's changes and by the run's criterion, if any run has proved it.
	Optimum *decimal.Decimal
}

// IsSearch reports whether the run is a branch and bound.
func (r Run) IsSearch() bool { return r.Traits.SearchedBy(r.Method) }

// Criterion is as [solver.Traits.Criterion] names it. Only totals by the same criterion can be compared.
func (r Run) Criterion() string { return r.Traits.Criterion(r.Params) }

// IsFrontier reports whether the run traces a trade-off. Its summary is that of its first corner.
func (r Run) IsFrontier() bool { return r.Method == solver.FrontierMethod }

// Standing returns where the run's search stands, or where it ended.
func (r Run) Standing() solver.Milestone { return solver.Milestone{Best: r.Best, Bound: r.Bound} }

// Unproved reports whether the run is a search that ended with a plan, but no proof.
func (r Run) Unproved() bool { return r.IsSearch() && r.Status == solver.Feasible }

// SharesCurrency reports whether two runs' totals can be set against each other. A problem that
// names no currency may be in any.
func (r Run) SharesCurrency(other Run) bool {
	return r.Units.Currency == other.Units.Currency || r.Units.Currency == "" || other.Units.Currency == ""
}

var errNoRun = fault.New(fault.NotFound, "there is no such run")

// runsAmong returns the team's runs whose ids are in an SQL array, in its order. The team's
// id is $1, and args are $2 and on.
func (s *Store) runsAmong(ctx context.Context, m Member, ids string, args ...any) ([]Run, error) {
	rows, _ := s.db.Query(ctx, selectRuns+`
		FROM unnest(`+ids+`) WITH ORDINALITY AS wanted (id, position), `+runWithID("wanted.id")+`,
			LATERAL (SELECT * FROM revisions WHERE id = r.revision_id OFFSET 0) v,
			LATERAL (SELECT name, currency, unit FROM problems WHERE id = r.problem_id OFFSET 0) p,
			LATERAL (SELECT email FROM users WHERE id = r.created_by OFFSET 0) u
		WHERE r.team_id = $1 ORDER BY wanted.position`, append([]any{planAfresh, m.TeamID}, args...)...)
	return pgx.CollectRows(rows, scanRun)
}

// selectRuns has the columns for [scanRun].
const selectRuns = `
	SELECT r.id, r.revision_id, r.method, r.params, coalesce(r.time_limit, '0'), ` + runScenario + `, coalesce(r.from_run, 0), r.brought_in,
		r.problem_id, p.name, p.currency, p.unit, v.number, v.sense, v.sources, v.destinations, coalesce(r.traits, v.traits),
		u.email, r.created_at, r.started_at, r.finished_at,
		r.state, coalesce(r.phase, ''), coalesce(r.steps, 0),
		CASE WHEN r.state = 'running' THEN now() - r.started_at ELSE '0' END,
		coalesce(r.failure, ''), r.crashes,
		coalesce(r.status, ''), to_json(r.objective), r.pivots, coalesce(r.solve_seconds, 0),
		r.timed_out AND NOT r.stopped, coalesce(r.solver_version, ''), to_json(r.best), to_json(r.bound), r.stopped,
		CASE WHEN coalesce(r.objective, r.best) IS NULL THEN 0 ELSE coalesce(r.served, least(v.total_supply, v.total_demand)) END,
		CASE WHEN coalesce(r.objective, r.best) IS NULL THEN 0 ELSE coalesce(r.unmet, greatest(v.total_demand - v.total_supply, 0)) END,
		coalesce(r.shortfall, 0),
		to_json(CASE
			WHEN r.status = 'optimal' THEN r.objective
			WHEN r.scenario_id IS NULL AND r.criterion IS NULL THEN (
				SELECT objective FROM runs WHERE revision_id = r.revision_id AND ` + provesRevision + ` LIMIT 1)
			WHEN r.scenario_id IS NULL THEN (
				SELECT objective FROM runs WHERE revision_id = r.revision_id AND (criterion = r.criterion) IS TRUE AND ` + provesCriterion + ` LIMIT 1)
			WHEN r.objective IS NOT NULL THEN (
				SELECT objective FROM runs WHERE scenario_id = r.scenario_id
					AND (revision_id = r.revision_id AND status = 'optimal' AND changes::text = r.changes::text
						AND criterion IS NOT DISTINCT FROM r.criterion) IS TRUE LIMIT 1)
		END)`

// These are the conditions of the indexes runs_optimum and runs_criterion_optimum.
const (
	provesRevision  = `status = 'optimal' AND scenario_id IS NULL AND criterion IS NULL`
	provesCriterion = `status = 'optimal' AND scenario_id IS NULL AND criterion IS NOT NULL`
)

func scanRun(row pgx.CollectableRow) (r Run, err error) {
	err = row.Scan(&r.ID, &r.RevisionID, &r.Method, &r.Params, &r.TimeLimit, &r.Scenario, &r.From, &r.BroughtIn,
		&r.ProblemID, &r.ProblemName, &r.Units.Currency, &r.Units.Quantity, &r.Revision, &r.Sense, &r.Sources, &r.Destinations, &r.Traits,
		&r.CreatedBy, &r.CreatedAt, (*zeronull.Timestamptz)(&r.StartedAt), (*zeronull.Timestamptz)(&r.FinishedAt),
		&r.State, &r.Progress.Phase, &r.Progress.Steps, &r.Progress.Elapsed,
		&r.Failure, &r.Crashes,
		&r.Status, &r.Objective, &r.Pivots, &r.SolveSeconds,
		&r.TimedOut, &r.SolverVersion, &r.Best, &r.Bound, &r.Stopped,
		scanDecimal(&r.Served), scanDecimal(&r.Unmet), scanDecimal(&r.Shortfall), &r.Optimum)
	if r.State == Done && r.IsSearch() {
		r.Best = r.Objective
	}
	return r, err
}

// Run returns one of the team's runs.
func (s *Store) Run(ctx context.Context, m Member, id RunID) (Run, error) {
	runs, err := s.Runs(ctx, m, []RunID{id})
	if err != nil {
		return Run{}, err
	}
	run := runs[0]
	if run.IsSearch() {
		err = s.db.QueryRow(ctx, `SELECT milestones FROM runs WHERE `+teamsRun, planAfresh, m.TeamID, id).Scan(&run.Milestones)
	}
	return run, orMissing(err, errNoRun)
}

// runState is far cheaper to plan than [Store.Run].
func (s *Store) runState(ctx context.Context, m Member, id RunID) (state State, err error) {
	err = s.db.QueryRow(ctx, `SELECT state FROM runs WHERE `+teamsRun, planAfresh, m.TeamID, id).Scan(&state)
	return state, orMissing(err, errNoRun)
}

// Runs returns the given runs in the given order. All must be the team's.
func (s *Store) Runs(ctx context.Context, m Member, ids []RunID) ([]Run, error) {
	runs, err := s.runsAmong(ctx, m, `$2::bigint[]`, ids)
	if err == nil && len(runs) < len(ids) {
		return nil, errNoRun
	}
	return runs, err
}

// ProblemRuns returns up to limit runs of all a problem's revisions, newest first, but none of
// its scenarios'. Unless before is 0, it returns only those older than that run.
func (s *Store) ProblemRuns(ctx context.Context, m Member, problem ProblemID, before RunID, limit int) ([]Run, error) {
	// With the problem as a range and not a constant, only its own index has this order. The test of
	// the scenario is in a form that Postgres expects to pass. It takes IS NULL to be rare, and would sort.
	return s.runsAmong(ctx, m, `ARRAY(
		SELECT id FROM runs WHERE problem_id >= $2 AND (problem_id, id) < ($2, $3) AND num_nonnulls(scenario_id) <> 1
		ORDER BY problem_id DESC, id DESC LIMIT $4)`, problem, cmp.Or(before, math.MaxInt64), limit)
}

// RunSpecs returns what a worker needs to know of the given runs, of any team.
func (s *Store) RunSpecs(ctx context.Context, ids []RunID) (map[RunID]RunSpec, error) {
	rows, _ := s.db.Query(ctx, `
		SELECT id, revision_id, method, params, coalesce(time_limit, '0'), `+runScenario+`, coalesce(from_run, 0)
		FROM runs r WHERE id = ANY($1)`, planAfresh, ids)
	specs := make(map[RunID]RunSpec, len(ids))
	var id RunID
	var spec RunSpec
	_, err := pgx.ForEachRow(rows, []any{&id, &spec.RevisionID, &spec.Method, &spec.Params, &spec.TimeLimit, &spec.Scenario, &spec.From}, func() error {
		specs[id], spec = spec, RunSpec{}
		return nil
	})
	return specs, err
}
