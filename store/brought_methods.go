package store

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// BroughtMethod is a name under which plans were brought in, with one criterion that priced them.
// Letter case does not tell names apart.
type BroughtMethod struct {
	// Name is spelt as in the newest plan.
	Name      string
	Criterion solver.Params
	// Plans has the run that counts for each revision, and is never empty.
	Plans map[RevisionID]RunID
}

// Named reports whether the method goes by a name.
func (b BroughtMethod) Named(name string) bool { return compare.SameName(name, b.Name) }

// BroughtMethods returns the methods that have plans for any of the revisions, by name. The plan
// that counts is the newest, unless a later [PlanUpload] had none for its revision.
func (s *Store) BroughtMethods(ctx context.Context, m Member, revisions []RevisionID) ([]BroughtMethod, error) {
	return s.replayPlans(ctx, `
		SELECT method, params, revision_id, id, created_at FROM runs
		WHERE revision_id = ANY($2) AND brought_in AND `+unindexed(`team_id = $1 AND scenario_id IS NULL`)+`
		UNION ALL
		SELECT method, params, unnest(without_plan), 0, created_at FROM plan_uploads WHERE team_id = $1 AND without_plan && $2`,
		m.TeamID, revisions)
}

// ExperimentsBroughtMethods returns the brought-in methods of an experiment, with the plans that it took.
func (s *Store) ExperimentsBroughtMethods(ctx context.Context, m Member, id ExperimentID) ([]BroughtMethod, error) {
	return s.replayPlans(ctx, `
		SELECT method, params, revision_id, id, created_at FROM experiment_runs, `+runWithID("run_id")+`
		WHERE experiment_id = $2 AND team_id = $1 AND brought_in`, m.TeamID, id)
}

// replayPlans goes through a query's plans from the oldest. One whose run is 0 withdraws the last.
func (s *Store) replayPlans(ctx context.Context, query string, args ...any) ([]BroughtMethod, error) {
	rows, _ := s.db.Query(ctx, query+` ORDER BY created_at, id`, append([]any{planAfresh}, args...)...)
	var (
		name     string
		params   solver.Params
		revision RevisionID
		run      RunID
	)
	methods := map[[2]string]BroughtMethod{}
	_, err := pgx.ForEachRow(rows, []any{&name, &params, &revision, &run, new(time.Time)}, func() error {
		criterion := params.Criterion()
		key := [2]string{compare.FoldName(name), criterion.String()}
		plans := methods[key].Plans
		if run == 0 {
			delete(plans, revision)
			return nil
		}
		if plans == nil {
			plans = map[RevisionID]RunID{}
		}
		plans[revision] = run
		methods[key] = BroughtMethod{name, criterion, plans}
		return nil
	})
	maps.DeleteFunc(methods, func(_ [2]string, b BroughtMethod) bool { return len(b.Plans) == 0 })
	return slices.SortedFunc(maps.Values(methods), func(a, b BroughtMethod) int {
		return cmp.Or(cmp.Compare(compare.FoldName(a.Name), compare.FoldName(b.Name)), cmp.Compare(a.Criterion.String(), b.Criterion.String()))
	}), err
}
