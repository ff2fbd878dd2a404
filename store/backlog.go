package store

import (
	"context"

	"github.com/jackc/pgx/v5"
)

// Backlog counts a team's runs that wait, run or have failed, its tunings that wait or
// run, and the live worker processes, which all teams share.
type Backlog struct {
	Queued, Running, Failed int
	Tunings, Workers        int
}

// Unfinished counts the work that will change without anyone's doing.
func (b Backlog) Unfinished() int { return b.Queued + b.Running + b.Tunings }

// Backlog returns the team's.
func (s *Store) Backlog(ctx context.Context, m Member) (Backlog, error) {
	rows, _ := s.db.Query(ctx, `
		SELECT count(*) FILTER (WHERE state = 'queued'),
			count(*) FILTER (WHERE state = 'running'),
			count(*) FILTER (WHERE state = 'failed'),
			(SELECT count(*) FROM tunings WHERE team_id = $1 AND job_id IS NOT NULL),
			(SELECT count(*) FROM workers WHERE expires_at > now())
		FROM runs WHERE team_id = $1 AND state IN ('queued', 'running', 'failed')`, planAfresh, m.TeamID)
	return pgx.CollectOneRow(rows, pgx.RowToStructByPos[Backlog])
}

// RunIDsIn returns the team's runs that are in a state other than Done, oldest first.
func (s *Store) RunIDsIn(ctx context.Context, m Member, state State) ([]RunID, error) {
	rows, _ := s.db.Query(ctx, `
		SELECT id FROM runs WHERE team_id = $1 AND state = $2 AND state <> 'done' ORDER BY created_at, id`, planAfresh, m.TeamID, state)
	return pgx.CollectRows(rows, pgx.RowTo[RunID])
}

// UnfinishedTunings returns the oldest of the team's tunings that wait or run.
func (s *Store) UnfinishedTunings(ctx context.Context, m Member, limit int) ([]Tuning, error) {
	rows, _ := s.db.Query(ctx, selectTunings(`t.result`)+`AND t.job_id IS NOT NULL ORDER BY t.id LIMIT $2`, m.TeamID, limit)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[Tuning])
}
