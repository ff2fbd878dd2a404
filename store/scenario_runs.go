package store

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// ScenarioRuns returns the runs of scenarios, as they are now, on one revision. Each one's come oldest first.
// It leaves out frontiers, and runs by another criterion than the cost, which cannot be set against the baseline.
func (s *Store) ScenarioRuns(ctx context.Context, m Member, revision RevisionID, scenarios ...Scenario) (map[ScenarioID][]Run, error) {
	ids, versions := make([]ScenarioID, len(scenarios)), make([]int, len(scenarios))
	for k, each := range scenarios {
		ids[k], versions[k] = each.ID, each.Version
	}
	runs, err := s.runsAmong(ctx, m, `ARRAY(
		SELECT run.id FROM unnest($3::bigint[], $4::int[]) AS wanted (id, version), LATERAL (
			SELECT id FROM runs WHERE scenario_id = wanted.id AND `+unindexed(`revision_id = $2 AND scenario_version = wanted.version AND criterion IS NULL AND method <> $5`)+` OFFSET 0) run
		ORDER BY run.id)`, revision, ids, versions, solver.FrontierMethod)
	byScenario := map[ScenarioID][]Run{}
	for _, run := range runs {
		byScenario[run.Scenario.ID] = append(byScenario[run.Scenario.ID], run)
	}
	return byScenario, err
}

// LastRevisionRun returns the number of the latest revision that a scenario, as it is now, was run on, or 0.
func (s *Store) LastRevisionRun(ctx context.Context, m Member, of Scenario) (number int, err error) {
	err = s.db.QueryRow(ctx, `
		SELECT coalesce(max(number), 0) FROM revisions WHERE team_id = $1 AND id = ANY(ARRAY(
			SELECT DISTINCT revision_id FROM runs WHERE scenario_id = $2 AND `+unindexed(`scenario_version = $3`)+`))`,
		planAfresh, m.TeamID, of.ID, of.Version).Scan(&number)
	return number, err
}

// A revision's baseline is the run of the exact method that its scenarios are compared with: the
// first that ended in a proof, or else the search that came closest to one, or else one under way.
// Failing those it is the latest, which has no plan to go by.
const baselineRank = `CASE WHEN status IN ('optimal', 'infeasible') THEN 0 WHEN state = 'done' AND bound IS NOT NULL THEN 1
	WHEN job_id IS NOT NULL THEN 2 ELSE 3 END`

// selectBaseline selects the id, the state and the rank of the baseline of the revision that an argument names.
func selectBaseline(revision string) string {
	return selectBest(`revision_id = ` + revision + ` AND method = '` + solver.DefaultMethod + `' AND ` + unindexed(`scenario_id IS NULL AND criterion IS NULL`))
}

// selectBest selects the id, the state and the rank of the first by [baselineRank] of the runs that meet a condition.
func selectBest(condition string) string {
	return `
	SELECT id, state, rank FROM runs, LATERAL (SELECT ` + baselineRank + ` AS rank) ranked
	WHERE ` + condition + `
	ORDER BY rank, CASE rank WHEN 1 THEN abs(objective - bound) END, CASE rank WHEN 3 THEN -id ELSE id END LIMIT 1`
}

// Baseline returns a revision's baseline, if it has had any run of the exact method.
func (s *Store) Baseline(ctx context.Context, m Member, revision RevisionID) (_ Run, found bool, err error) {
	runs, err := s.runsAmong(ctx, m, `ARRAY(SELECT id FROM (`+selectBaseline("$2")+`) baseline)`, revision)
	if len(runs) == 0 {
		return Run{}, false, err
	}
	return runs[0], true, err
}

// LockBaseline reports whether a revision's baseline is known or under way. It holds off other callers
// for that revision until the transaction ends.
func (tx Tx) LockBaseline(ctx context.Context, m Member, revision RevisionID) (covered bool, err error) {
	if _, err := tx.lockRevision(ctx, m, revision); err != nil {
		return false, err
	}
	err = tx.db.QueryRow(ctx, `SELECT EXISTS (SELECT FROM (`+selectBaseline("$1")+`) baseline WHERE rank < 3)`, planAfresh, revision).Scan(&covered)
	return covered, err
}

// BaselineResult returns the state of any team's revision's baseline, which is empty if it has none to go by,
// and its result if that is Done.
func (s *Store) BaselineResult(ctx context.Context, revision RevisionID) (state State, result *solver.Result, err error) {
	var id RunID
	var data []byte
	err = s.db.QueryRow(ctx, `
		SELECT id, state, (SELECT data FROM run_results WHERE run_id = id) FROM (`+selectBaseline("$1")+`) baseline WHERE rank < 3`,
		planAfresh, revision).Scan(&id, &state, &data)
	if err != nil || state != Done {
		return state, nil, orMissing(err, nil)
	}
	result, err = storedResult(id, data)
	return state, result, err
}
