package store

import (
	"context"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
)

// Scenario is a named list of changes to a problem, or a question that takes many such lists.
type Scenario struct {
	ID         ScenarioID
	ProblemID  ProblemID
	Name       string
	Definition scenario.Definition
	// Version rises with each edit of the definition.
	Version int
	// AdoptedAs is the number of the latest revision that its changes became, or 0. Heirs has that of each
	// revision that comes from an adoption, and not from going back to before it.
	AdoptedAs int
	Heirs     []int
	// CreatedBy is an email address.
	CreatedBy string
	CreatedAt time.Time
}

// IsPartOf reports whether a revision comes from the scenario's adoption, and so has its changes already.
func (s Scenario) IsPartOf(r Revision) bool { return slices.Contains(s.Heirs, r.Number) }

var errNoScenario = fault.New(fault.NotFound, "there is no such scenario")

const selectScenarios = `
	SELECT s.id, s.problem_id, s.name, s.definition, s.version, coalesce(s.adoptions[cardinality(s.adoptions)], 0),
		ARRAY(
			WITH RECURSIVE heirs (number) AS (
				SELECT unnest(s.adoptions)
				UNION SELECT r.number FROM heirs, revisions r
				WHERE r.problem_id = s.problem_id AND coalesce(r.started_from, r.number - 1) = heirs.number)
			SELECT number FROM heirs),
		u.email, s.created_at
	FROM scenarios s JOIN users u ON u.id = s.created_by WHERE s.team_id = $1 `

// Scenarios returns a problem's scenarios, oldest first.
func (s *Store) Scenarios(ctx context.Context, m Member, problem ProblemID) ([]Scenario, error) {
	rows, _ := s.db.Query(ctx, selectScenarios+`AND s.problem_id = $2 ORDER BY s.id`, m.TeamID, problem)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[Scenario])
}

// Scenario returns one of the team's scenarios.
func (s *Store) Scenario(ctx context.Context, m Member, id ScenarioID) (Scenario, error) {
	rows, _ := s.db.Query(ctx, selectScenarios+`AND s.id = $2`, m.TeamID, id)
	return only(rows, pgx.RowToStructByPos[Scenario], errNoScenario)
}

// LockScenario returns a scenario, which nobody else can then edit, delete or run until the transaction ends.
func (tx Tx) LockScenario(ctx context.Context, m Member, id ScenarioID) (Scenario, error) {
	// The problem is locked first, as it is by whoever deletes it.
	_, err := tx.db.Exec(ctx, `
		SELECT FROM problems WHERE id = (SELECT problem_id FROM scenarios WHERE team_id = $1 AND id = $2) FOR KEY SHARE`, m.TeamID, id)
	if err != nil {
		return Scenario{}, err
	}
	rows, _ := tx.db.Query(ctx, selectScenarios+`AND s.id = $2 FOR NO KEY UPDATE OF s`, m.TeamID, id)
	return only(rows, pgx.RowToStructByPos[Scenario], errNoScenario)
}

// CreateScenario saves a definition that has been checked.
func (s *Store) CreateScenario(ctx context.Context, m Member, problem ProblemID, name string, definition scenario.Definition) (Scenario, error) {
	name, err := tidyTitle(name)
	if err != nil {
		return Scenario{}, err
	}
	created := Scenario{ProblemID: problem, Name: name, Definition: definition, CreatedBy: m.Email}
	err = s.db.QueryRow(ctx, `
		INSERT INTO scenarios (team_id, created_by, problem_id, name, definition)
		SELECT team_id, $2, id, $4, $5 FROM problems WHERE team_id = $1 AND id = $3 FOR KEY SHARE
		RETURNING id, version, created_at`, m.TeamID, m.UserID, problem, name, definition).Scan(&created.ID, &created.Version, &created.CreatedAt)
	return created, orMissing(err, errNoProblem)
}

// UpdateScenario renames a scenario and replaces its definition. Another definition makes a new
// version, which has no runs.
func (s *Store) UpdateScenario(ctx context.Context, m Member, id ScenarioID, name string, definition scenario.Definition) (Scenario, error) {
	name, err := tidyTitle(name)
	if err != nil {
		return Scenario{}, err
	}
	_, err = s.db.Exec(ctx, `
		UPDATE scenarios SET name = $3, definition = $4::json,
			version = version + (definition::text <> $4::json::text)::int
		WHERE team_id = $1 AND id = $2`, m.TeamID, id, name, definition)
	if err != nil {
		return Scenario{}, err
	}
	return s.Scenario(ctx, m, id)
}

// MarkAdopted records that a scenario's changes became a revision.
func (s *Store) MarkAdopted(ctx context.Context, m Member, id ScenarioID, as Revision) error {
	_, err := s.db.Exec(ctx, `UPDATE scenarios SET adoptions = adoptions || $3::int WHERE team_id = $1 AND id = $2`, m.TeamID, id, as.Number)
	return err
}

// DeleteScenario deletes a scenario for good, with its runs.
func (s *Store) DeleteScenario(ctx context.Context, m Member, id ScenarioID) error {
	return s.InTx(ctx, func(tx Tx) error {
		if _, err := tx.LockScenario(ctx, m, id); err != nil {
			return err
		}
		// Workers lock runs in order of id, and a cascade in any order.
		_, err := tx.db.Exec(ctx, `SELECT FROM runs WHERE scenario_id = $1 AND `+unindexed(`job_id IS NOT NULL`)+` ORDER BY id + 0 FOR UPDATE`, planAfresh, id)
		if err == nil {
			_, err = tx.db.Exec(ctx, `DELETE FROM scenarios WHERE id = $1`, id)
		}
		return err
	})
}
