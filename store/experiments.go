package store

import (
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype/zeronull"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Experiment is a comparison of methods on frozen revisions.
type Experiment struct {
	ID   ExperimentID
	Name string
	// SetID is 0 if it was run on no set, or the set is gone.
	SetID   SetID
	SetName string
	Design  compare.Design
	// Problems is how many it began with. Variants includes the reference.
	Problems, Variants int
	// CreatedBy is an email address.
	CreatedBy string
	CreatedAt time.Time

	// State is Running while any run is unfinished. After that it is Cancelled or
	// Failed if any run is, and else Done.
	State State
	Runs  RunCounts
}

// RunCounts counts an experiment's runs.
type RunCounts struct {
	Total      int `json:"total"`
	Unfinished int `json:"unfinished"`
	Failed     int `json:"failed"`
	Cancelled  int `json:"cancelled"`
}

var errNoExperiment = fault.New(fault.NotFound, "there is no such experiment")

// experimentTables follows a table or a subquery of experiments.
const (
	experimentTables = ` e
		JOIN users u ON u.id = e.created_by
		LEFT JOIN sets s ON s.id = e.set_id
		LEFT JOIN LATERAL (
			SELECT count(*) FILTER (WHERE state IN ('queued', 'running')) AS unfinished,
				count(*) FILTER (WHERE state = 'failed') AS failed, count(*) FILTER (WHERE state = 'cancelled') AS cancelled
			FROM runs WHERE awaited_by = e.id) awaited ON true`
	experimentState = `CASE WHEN unfinished > 0 THEN 'running' WHEN cancelled > 0 THEN 'cancelled' WHEN failed > 0 THEN 'failed' ELSE 'done' END`

	selectExperiments = `
		SELECT e.id, e.name, coalesce(s.id, 0), coalesce(s.name, ''), e.design, e.problem_count, e.variant_count,
			u.email, e.created_at, ` + experimentState + `, (SELECT count(*) FROM experiment_runs WHERE experiment_id = e.id),
			unfinished, failed, cancelled
		FROM `
)

func scanExperiment(row pgx.CollectableRow) (e Experiment, err error) {
	err = row.Scan(&e.ID, &e.Name, &e.SetID, &e.SetName, &e.Design, &e.Problems, &e.Variants,
		&e.CreatedBy, &e.CreatedAt, &e.State, &e.Runs.Total, &e.Runs.Unfinished, &e.Runs.Failed, &e.Runs.Cancelled)
	return e, err
}

// Experiment returns one of the team's experiments, with its progress.
func (s *Store) Experiment(ctx context.Context, m Member, id ExperimentID) (Experiment, error) {
	rows, _ := s.db.Query(ctx, selectExperiments+`experiments`+experimentTables+` WHERE e.team_id = @team AND e.id = @id`, planAfresh, pgx.NamedArgs{"team": m.TeamID, "id": id})
	return only(rows, scanExperiment, errNoExperiment)
}

// ExperimentOrder is a way to sort experiments.
type ExperimentOrder string

// The orders. The zero value is the newest first.
const (
	OldestExperiment  ExperimentOrder = "oldest"
	ExperimentName    ExperimentOrder = "name"
	LargestExperiment ExperimentOrder = "largest"
)

var experimentOrders = map[ExperimentOrder]string{
	OldestExperiment: `e.id, `, ExperimentName: `lower(e.name), `, LargestExperiment: `e.problem_count::bigint * e.variant_count DESC, `,
}

// ExperimentFilter chooses and sorts a team's experiments. A zero field matches all.
type ExperimentFilter struct {
	// Search must occur in the name, in any case.
	Search  string
	Set     SetID
	Problem ProblemID
	// Method and Params must both be those of one of its variants.
	Method string
	Params solver.Params
	// Person is an email address.
	Person string
	State  State
	// It was created at or after Since, and before Until.
	Since, Until time.Time
	Order        ExperimentOrder
}

const matchingExperiments = `experiments` + experimentTables + `
	WHERE e.team_id = @team AND e.name ILIKE @search AND @set::bigint IN (0, e.set_id) AND @person::text IN ('', u.email)
	AND @state::text IN ('', ` + experimentState + `)
	AND e.created_at >= coalesce(@from::timestamptz, '-infinity') AND e.created_at < coalesce(@until::timestamptz, 'infinity')
	AND (@variant::jsonb = '[{}]' OR e.variants @> @variant)
	AND (@problem::bigint = 0 OR e.id = ANY(ARRAY(
		SELECT experiment_id FROM runs, LATERAL (SELECT * FROM experiment_runs WHERE run_id = runs.id OFFSET 0) link
		WHERE problem_id = @problem AND variant = 0)))`

// Experiments returns one page of the matching experiments, and how many match in all.
func (s *Store) Experiments(ctx context.Context, m Member, f ExperimentFilter, offset, limit int) (page []Experiment, total int, err error) {
	type variant struct {
		Method string        `json:"method,omitempty"`
		Params solver.Params `json:"params,omitempty"`
	}
	args := pgx.NamedArgs{
		"team": m.TeamID, "search": "%" + likeEscaper.Replace(oneLine(f.Search)) + "%", "set": f.Set, "problem": f.Problem,
		"person": strings.TrimSpace(f.Person), "state": f.State, "variant": []variant{{f.Method, f.Params}},
		"from": zeronull.Timestamptz(f.Since), "until": zeronull.Timestamptz(f.Until), "offset": offset, "limit": limit,
	}
	err = s.db.QueryRow(ctx, `SELECT count(*) FROM `+matchingExperiments, planAfresh, args).Scan(&total)
	if err != nil {
		return nil, 0, err
	}
	// The page is chosen first, so that only its experiments' runs are counted.
	order := ` ORDER BY ` + experimentOrders[f.Order] + `e.id DESC`
	onPage := `(SELECT e.* FROM ` + matchingExperiments + order + ` LIMIT @limit OFFSET @offset)`
	rows, _ := s.db.Query(ctx, selectExperiments+onPage+experimentTables+order, planAfresh, args)
	page, err = pgx.CollectRows(rows, scanExperiment)
	return page, total, err
}

// RenameExperiment gives an experiment another name.
func (s *Store) RenameExperiment(ctx context.Context, m Member, id ExperimentID, name string) error {
	name, err := tidyTitle(name)
	if err != nil {
		return err
	}
	return s.changeOne(ctx, errNoExperiment, `UPDATE experiments SET name = $3 WHERE team_id = $1 AND id = $2`, m.TeamID, id, name)
}

// ExperimentData returns what an experiment's runs have come to so far.
func (s *Store) ExperimentData(ctx context.Context, m Member, id ExperimentID) (data compare.Data, err error) {
	var design compare.Design
	var withoutReference []RevisionID
	err = s.db.QueryRow(ctx, `SELECT design, variants, without_reference FROM experiments WHERE team_id = $1 AND id = $2`,
		m.TeamID, id).Scan(&design, &data.Variants, &withoutReference)
	if err != nil {
		return data, orMissing(err, errNoExperiment)
	}
	outcomes, err := s.experimentOutcomes(ctx, id, len(data.Variants))
	if err != nil {
		return data, err
	}
	for _, revision := range withoutReference {
		if outcomes[revision] == nil {
			outcomes[revision] = make([]compare.Outcome, len(data.Variants))
		}
	}
	rows, _ := s.db.Query(ctx, `
		SELECT r.id, p.name, r.sense, r.sources, r.destinations, r.open_lanes, r.traits, r.total_supply, r.total_demand, p.tags, p.currency
		FROM revisions r JOIN problems p ON p.id = r.problem_id WHERE r.id = ANY($1) ORDER BY p.id`,
		planAfresh, slices.Collect(maps.Keys(outcomes)))
	data.Problems, err = pgx.CollectRows(rows, func(row pgx.CollectableRow) (p compare.Problem, err error) {
		var revision RevisionID
		err = row.Scan(&revision, &p.Name, &p.Sense, &p.Sources, &p.Destinations, &p.OpenLanes, &p.Traits,
			scanDecimal(&p.Supply), scanDecimal(&p.Demand), &p.Tags, &p.Currency)
		p.Outcomes = outcomes[revision]
		for i, v := range data.Variants {
			o := &p.Outcomes[i]
			if o.Run == 0 {
				o.Ending, _ = v.Refuses(p.Shape)
			}
			*o = design.Judge(v, *o)
		}
		return p, err
	})
	return data, err
}

var unsolvedEndings = map[State]compare.Ending{
	Queued: compare.Pending, Running: compare.Pending, Failed: compare.Failed, Cancelled: compare.Cancelled,
}

// experimentOutcomes leaves the zero outcome where there is no run.
func (s *Store) experimentOutcomes(ctx context.Context, id ExperimentID, variants int) (map[RevisionID][]compare.Outcome, error) {
	rows, _ := s.db.Query(ctx, `
		SELECT revision_id, variant, state, coalesce(status, ''), id, coalesce(objective, 0)::text, to_json(unmet),
			coalesce(solve_seconds, 0), coalesce(pivots, 0), timed_out AND NOT stopped
		FROM experiment_runs, `+runWithID("run_id")+` WHERE experiment_id = $1`, planAfresh, id)
	var (
		revision RevisionID
		variant  int
		state    State
		status   solver.Status
		o        compare.Outcome
	)
	outcomes := map[RevisionID][]compare.Outcome{}
	fields := []any{&revision, &variant, &state, &status, &o.Run, scanDecimal(&o.Total), &o.Unmet, &o.Seconds, &o.Pivots, &o.TimedOut}
	_, err := pgx.ForEachRow(rows, fields, func() error {
		if o.Ending = unsolvedEndings[state]; state == Done {
			o.Ending = compare.EndingOf(status)
		}
		if outcomes[revision] == nil {
			outcomes[revision] = make([]compare.Outcome, variants)
		}
		// The next row must not be read into this one's number.
		outcomes[revision][variant], o.Unmet = o, nil
		return nil
	})
	return outcomes, err
}
