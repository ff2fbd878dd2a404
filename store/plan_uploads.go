package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// PlanUpload is one method's plans for a set, as they came in one file. It stands for the whole
// set: where it has no valid plan, the method's earlier ones no longer count.
type PlanUpload struct {
	ID     PlanUploadID `json:"id"`
	Method string       `json:"method"`
	// Criterion is what the plans were priced by.
	Criterion   solver.Params `json:"params"`
	Plans       int           `json:"plans" doc:"Valid plans, each of which is now a run."`
	WithoutPlan int           `json:"without_plan" doc:"The set's problems that got no valid plan. An experiment counts each as a failure."`
	Faults      []PlanFault   `json:"faults" nullable:"false"`
	Notes       []string      `json:"notes,omitempty" doc:"How the file was understood."`
	// CreatedBy is an email address.
	CreatedBy string    `json:"created_by"`
	CreatedAt time.Time `json:"created_at"`
}

// IsWithdrawal reports whether this is the record that [Store.WithdrawPlans] leaves. No real upload is without plans.
func (u PlanUpload) IsWithdrawal() bool { return u.Plans == 0 }

// PlanFault is why a problem has no plan, or why a plan has no problem.
type PlanFault struct {
	ProblemID ProblemID `json:"problem_id,omitempty" doc:"Left out if the plan is for no problem of the set."`
	Problem   string    `json:"problem,omitempty" doc:"The problem's name."`
	Key       string    `json:"key" doc:"What the file calls the problem, or should."`
	Place     string    `json:"place,omitempty" doc:"Where in the file, such as line 3."`
	Cause     string    `json:"cause"`
}

// NewPlanUpload is an upload to be saved.
type NewPlanUpload struct {
	Set         SetID
	Method      string
	Criterion   solver.Params
	Plans       []BroughtPlan
	WithoutPlan []RevisionID
	Faults      []PlanFault
	Notes       []string
}

// CreatePlanUpload saves an upload and its plans' runs, all or none.
func (s *Store) CreatePlanUpload(ctx context.Context, m Member, u NewPlanUpload) (id PlanUploadID, err error) {
	faults := make([]PlanFault, len(u.Faults))
	for i, f := range u.Faults {
		f.Key, f.Place, f.Cause = storable(f.Key), storable(f.Place), storable(f.Cause)
		faults[i] = f
	}
	err = s.InTx(ctx, func(tx Tx) error {
		if _, err := tx.CreateBroughtRuns(ctx, m, u.Plans); err != nil {
			return err
		}
		return tx.db.QueryRow(ctx, `
			INSERT INTO plan_uploads (team_id, created_by, set_id, method, params, plans, without_plan, faults, notes)
			VALUES ($1, $2, (SELECT id FROM sets WHERE team_id = $1 AND id = $3 FOR KEY SHARE), $4, $5, $6,
				coalesce($7::bigint[], '{}'), $8, coalesce($9::text[], '{}'))
			RETURNING id`,
			m.TeamID, m.UserID, u.Set, u.Method, u.Criterion, len(u.Plans), u.WithoutPlan, faults, storableAll(u.Notes)).Scan(&id)
	})
	return id, err
}

var errNoUpload = fault.New(fault.NotFound, "there is no such upload")

// WithdrawPlans keeps an upload's method, under its criterion, out of later experiments on the set's
// problems. It saves an upload that has no plan for any of their revisions, and deletes nothing.
func (s *Store) WithdrawPlans(ctx context.Context, m Member, set SetID, id PlanUploadID) error {
	saved, err := s.db.Exec(ctx, `
		INSERT INTO plan_uploads (team_id, created_by, set_id, method, params, plans, without_plan, faults, notes)
		SELECT team_id, $4, set_id, method, params, 0,
			ARRAY(SELECT v.id FROM set_problems JOIN revisions v USING (problem_id) WHERE set_problems.set_id = $2), '[]', '{}'
		FROM plan_uploads WHERE team_id = $1 AND set_id = $2 AND id = $3 AND plans > 0`, m.TeamID, set, id, m.UserID)
	if err == nil && saved.RowsAffected() == 0 {
		return errNoUpload
	}
	return err
}

func selectPlanUploads(faults string) string {
	return `
		SELECT p.id, p.method, p.params, p.plans, cardinality(p.without_plan), ` + faults + `, p.notes, u.email, p.created_at
		FROM plan_uploads p JOIN users u ON u.id = p.created_by WHERE p.team_id = $1 AND p.set_id = $2 `
}

// PlanUpload returns one of a set's uploads.
func (s *Store) PlanUpload(ctx context.Context, m Member, set SetID, id PlanUploadID) (PlanUpload, error) {
	rows, _ := s.db.Query(ctx, selectPlanUploads(`p.faults`)+`AND p.id = $3 AND p.plans > 0`, m.TeamID, set, id)
	return only(rows, pgx.RowToStructByPos[PlanUpload], errNoUpload)
}

// PlanUploads returns a set's latest uploads and withdrawals, newest first and without their faults.
func (s *Store) PlanUploads(ctx context.Context, m Member, set SetID, limit int) ([]PlanUpload, error) {
	rows, _ := s.db.Query(ctx, selectPlanUploads(`'[]'::jsonb`)+`ORDER BY p.id DESC LIMIT $3`, m.TeamID, set, limit)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[PlanUpload])
}
