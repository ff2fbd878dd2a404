package storetest

import (
	"fmt"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// The shape of what SeedHistory stores.
const (
	seededSets        = 10
	seededExperiments = 50
	seededVariants    = 100
)

// SeedHistory gives a team a year of finished runs, written straight into the tables and
// without results: 50 experiments of 100 variants, each on one of 10 sets of so many
// problems. With 200 problems a set, that is 1,000,000 runs.
//
// It is as lumpy as a real history, which is what defeats a query planner. The members
// take turns, each set and each value of beta belongs to one stretch of time, the exact
// method is always the slowest, and only the oldest runs have failed or been cancelled.
func SeedHistory(tb testing.TB, db *store.Store, members []store.Member, problemsPerSet int) {
	tb.Helper()
	people := make([]store.UserID, len(members))
	for i, m := range members {
		people[i] = m.UserID
	}
	var set store.SetID
	for number := range seededExperiments {
		if perSet := seededExperiments / seededSets; number%perSet == 0 {
			set = seedSet(tb, db, members[0], fmt.Sprintf("Set %d", number/perSet+1), problemsPerSet)
		}
		_, err := db.Pool().Exec(tb.Context(), seedExperiment, pgx.NamedArgs{
			"team": members[0].TeamID, "person": people[number*len(people)/seededExperiments],
			"set": set, "number": number, "experiments": seededExperiments, "variants": seededVariants, "solver": solver.Version,
		})
		if err != nil {
			tb.Fatal(err)
		}
	}
	if _, err := db.Pool().Exec(tb.Context(), `VACUUM ANALYZE`); err != nil {
		tb.Fatal(err)
	}
}

func seedSet(tb testing.TB, db *store.Store, m store.Member, name string, size int) store.SetID {
	tb.Helper()
	table, err := solver.NewProblem([]int{20, 30}, []int{10, 25, 15}, [][]int{{8, 6, 10}, {9, 12, 13}})
	if err != nil {
		tb.Fatal(err)
	}
	problems := make([]store.NewProblem, size)
	for i := range problems {
		problems[i].Problem = table.Named(fmt.Sprintf("%s, problem %d", name, i+1))
	}
	created, err := db.CreateProblems(tb.Context(), m, problems)
	if err != nil {
		tb.Fatal(err)
	}
	ids := make([]store.ProblemID, size)
	for i, p := range created {
		ids[i] = p.ID
	}
	set, err := db.EnsureSet(tb.Context(), m, name)
	if err == nil {
		err = db.AddToSet(tb.Context(), m, set.ID, ids)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return set.ID
}

const seedExperiment = `
	WITH variant AS (
		SELECT v, CASE v WHEN 0 THEN 'optimal' WHEN 1 THEN 'nwc' WHEN 2 THEN 'vam' ELSE 'dso-vam' END AS method,
			CASE WHEN v < 2 THEN '{}' WHEN v = 2 THEN '{"ties": "first"}' ELSE jsonb_build_object(
				'alpha', trim_scale(v / 100.0), 'beta', trim_scale(@number::int / 10.0), 'gamma', 0.1,
				'opportunity', 'subtract', 'pressure', 'max', 'ties', 'cheapest') END AS params
		FROM generate_series(0, @variants::int - 1) v),
	experiment AS (
		INSERT INTO experiments (team_id, created_by, name, set_id, design, variants, problem_count, created_at)
		SELECT @team, @person, 'Experiment ' || @number + 1, @set, '{}', jsonb_agg(to_jsonb(variant) - 'v' ORDER BY v),
			(SELECT count(*) FROM set_problems WHERE set_id = @set), now() - (@experiments::int - @number) * interval '1 week'
		FROM variant RETURNING id, created_at),
	planned AS (
		SELECT nextval(pg_get_serial_sequence('runs', 'id')) AS id, * FROM (
			SELECT problem_id, r.id AS revision_id, v, method, params,
				CASE WHEN @number = 0 AND v = 3 THEN 'failed' WHEN @number = 0 AND v > 50 THEN 'cancelled' ELSE 'done' END AS state
			FROM set_problems JOIN revisions r USING (problem_id), variant WHERE set_id = @set ORDER BY problem_id, v) ordered),
	inserted AS (
		INSERT INTO runs (id, team_id, created_by, problem_id, revision_id, method, params, created_at, finished_at,
			state, awaited_by, failure, status, objective, solve_seconds, solver_version)
		OVERRIDING SYSTEM VALUE
		SELECT planned.id, @team, @person, problem_id, revision_id, method, params, created_at, created_at,
			state, CASE WHEN state <> 'done' THEN experiment.id END,
			CASE WHEN state = 'failed' THEN 'The worker stopped three times while it had this run.' END,
			CASE WHEN v = 0 THEN 'optimal' WHEN state = 'done' THEN 'feasible' END,
			CASE WHEN state = 'done' THEN 1000 * problem_id + v * (planned.id % 7) END,
			CASE WHEN v = 0 THEN 1e-3 WHEN state = 'done' THEN 1e-5 END * (1 + planned.id * 7919 % 1000 / 500.0),
			@solver::text
		FROM planned, experiment)
	INSERT INTO experiment_runs (experiment_id, run_id, variant, owned)
	SELECT experiment.id, planned.id, v, true FROM planned, experiment`
