package store

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// maxPackedResult stays well below the 512 MiB that pg_dump can write as one value.
const maxPackedResult = 256 << 20

// PackedResult is a run's result, ready to be saved. Packing takes a while, so it
// is done before the transaction begins.
type PackedResult struct {
	run     RunID
	summary resultSummary
	data    []byte
}

// resultSummary is what a run's row holds of its result, by column.
type resultSummary struct {
	Status        solver.Status    `json:"status"`
	Objective     json.Number      `json:"objective,omitempty"`
	Pivots        *int64           `json:"pivots"`
	SolveSeconds  float64          `json:"solve_seconds"`
	TimedOut      bool             `json:"timed_out"`
	SolverVersion string           `json:"solver_version"`
	Served        decimal.Decimal  `json:"served"`
	Unmet         decimal.Decimal  `json:"unmet"`
	Shortfall     *decimal.Decimal `json:"shortfall,omitempty"`
	// Traits is nil unless the run changed its revision.
	Traits *solver.Traits `json:"traits,omitempty"`

	Bound      *decimal.Decimal   `json:"bound,omitempty"`
	Milestones []solver.Milestone `json:"milestones,omitempty"`
	Stopped    bool               `json:"stopped"`
}

// PackResult prepares a result for [Tx.SaveResults].
func PackResult(run RunID, result *solver.Result) (PackedResult, error) {
	text, err := json.Marshal(result)
	if err != nil {
		return PackedResult{}, err
	}
	packed := PackedResult{run: run, data: compressor.EncodeAll(text, nil), summary: resultSummary{
		Status: result.Status, Pivots: result.Pivots, SolveSeconds: result.SolveSeconds,
		TimedOut: result.TimedOut, SolverVersion: result.SolverVersion,
		Bound: result.Bound, Milestones: result.Milestones,
	}}
	packed.summary.Served, packed.summary.Unmet = result.Demand()
	if result.Bottleneck != nil {
		packed.summary.Shortfall = &result.Bottleneck.Shortfall
	}
	if result.Objective != nil {
		packed.summary.Objective = json.Number(result.Objective.String())
	}
	if len(packed.data) > maxPackedResult {
		return PackedResult{}, fault.New(fault.TooLarge, "the plan has too many shipments to store: over %d MiB when compressed", maxPackedResult>>20)
	}
	return packed, nil
}

// WithTraits returns the result of a scenario's run, with the traits that the changed problem turned out to have.
func (p PackedResult) WithTraits(traits solver.Traits) PackedResult {
	p.summary.Traits = &traits
	return p
}

// SaveResults makes runs Done that the caller holds by [Tx.LockWork]. A result replaces its
// run's kept plan.
func (tx Tx) SaveResults(ctx context.Context, results []PackedResult) error {
	ids, summaries, data := make([]RunID, len(results)), make([]resultSummary, len(results)), make([][]byte, len(results))
	for i, result := range results {
		ids[i], summaries[i], data[i] = result.run, result.summary, result.data
	}
	_, err := tx.db.Exec(ctx, `
		WITH saved AS (INSERT INTO run_results (run_id, data) SELECT * FROM unnest($1::bigint[], $3::bytea[])),
		replaced AS (DELETE FROM kept_plans WHERE run_id = ANY($1))
		UPDATE runs SET state = 'done', job_id = NULL, awaited_by = NULL, phase = NULL, steps = NULL, finished_at = now(),
			status = s.status, objective = s.objective, pivots = s.pivots,
			solve_seconds = s.solve_seconds, timed_out = s.timed_out, solver_version = s.solver_version,
			best = NULL, bound = s.bound, milestones = s.milestones, stopped = s.stopped,
			served = s.served, unmet = s.unmet, shortfall = s.shortfall, traits = coalesce(s.traits, runs.traits)
		FROM unnest($1::bigint[], $2::json[]) AS new (id, summary), json_populate_record(NULL::runs, new.summary) AS s
		WHERE runs.id = new.id`, planAfresh, ids, summaries, data)
	return err
}

// RunResultJSON returns the [solver.Result] of one of the team's runs, encoded.
// A run that is not Done has none, which is a Conflict.
func (s *Store) RunResultJSON(ctx context.Context, m Member, id RunID) (json.RawMessage, error) {
	var state State
	var data []byte
	err := s.db.QueryRow(ctx, `
		SELECT state, data FROM runs LEFT JOIN run_results ON run_id = id
		WHERE `+teamsRun, planAfresh, m.TeamID, id).Scan(&state, &data)
	if err != nil {
		return nil, orMissing(err, errNoRun)
	}
	if state != Done {
		return nil, fault.New(fault.Conflict, "the run has no result: its state is %s", state)
	}
	return unpackResult(id, data)
}

func unpackResult(id RunID, data []byte) (json.RawMessage, error) {
	text, err := decompressor.DecodeAll(data, nil)
	if err != nil {
		return nil, fmt.Errorf("unpacking the result of run %d: %w", id, err)
	}
	return text, nil
}

// RunResult is [Store.RunResultJSON], decoded.
func (s *Store) RunResult(ctx context.Context, m Member, id RunID) (*solver.Result, error) {
	text, err := s.RunResultJSON(ctx, m, id)
	if err != nil {
		return nil, err
	}
	return decodeResult(id, text)
}

// storedResult reads the data of a result or a kept plan.
func storedResult(id RunID, data []byte) (*solver.Result, error) {
	text, err := unpackResult(id, data)
	if err != nil {
		return nil, err
	}
	return decodeResult(id, text)
}

func decodeResult(id RunID, text json.RawMessage) (*solver.Result, error) {
	var result solver.Result
	if err := json.Unmarshal(text, &result); err != nil {
		return nil, fmt.Errorf("decoding the result of run %d: %w", id, err)
	}
	return &result, nil
}
