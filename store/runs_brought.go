package store

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// BroughtPlan is a plan from elsewhere that [solver.Price] has priced. The result's Method is what its sender calls it.
type BroughtPlan struct {
	Revision RevisionID
	Result   *solver.Result
}

// CreateBroughtRuns stores each plan as a finished run, and returns their ids in the same order.
func (tx Tx) CreateBroughtRuns(ctx context.Context, m Member, plans []BroughtPlan) ([]RunID, error) {
	revisions, methods := make([]RevisionID, len(plans)), make([]string, len(plans))
	params, criteria := make([]solver.Params, len(plans)), make([]string, len(plans))
	results := make([]PackedResult, len(plans))
	for i, plan := range plans {
		revisions[i], methods[i] = plan.Revision, plan.Result.Method
		if params[i] = plan.Result.Params; params[i] == nil {
			params[i] = solver.Params{}
		}
		var err error
		if results[i], err = PackResult(0, plan.Result); err != nil {
			return nil, err
		}
	}
	found, err := tx.LockLoads(ctx, m, revisions)
	if err != nil {
		return nil, err
	}
	for i, revision := range revisions {
		load, isTeams := found[revision]
		if !isTeams {
			return nil, errNoProblem
		}
		criteria[i] = load.Traits.Criterion(params[i])
	}
	rows, _ := tx.db.Query(ctx, `
		INSERT INTO runs (team_id, created_by, problem_id, revision_id, method, params, criterion, brought_in, state, started_at)
		SELECT $1, $2, (SELECT problem_id FROM revisions WHERE id = new.revision_id), new.revision_id,
			new.method, new.params, nullif(new.criterion, ''), true, 'done', now()
		FROM unnest($3::bigint[], $4::text[], $5::jsonb[], $6::text[]) WITH ORDINALITY AS new (revision_id, method, params, criterion, position)
		ORDER BY new.position
		RETURNING id`, m.TeamID, m.UserID, revisions, methods, params, criteria)
	ids, err := pgx.CollectRows(rows, pgx.RowTo[RunID])
	if err != nil {
		return nil, err
	}
	slices.Sort(ids)
	for i, id := range ids {
		results[i].run = id
	}
	return ids, tx.SaveResults(ctx, results)
}

// StartingPlan returns the shipments of the run, of any team, that another begins from.
func (s *Store) StartingPlan(ctx context.Context, id RunID) ([]solver.Shipment, error) {
	var data []byte
	err := s.db.QueryRow(ctx, `SELECT data FROM run_results WHERE run_id = $1`, id).Scan(&data)
	if err != nil {
		return nil, orMissing(err, fault.New(fault.Conflict, "the plan that this run begins from has been deleted"))
	}
	result, err := storedResult(id, data)
	if err != nil {
		return nil, err
	}
	return result.Shipments, nil
}
