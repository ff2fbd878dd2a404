package scenarios

import (
	"cmp"
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// cases are the problems that a definition makes of one revision.
type cases struct {
	changes []scenario.Changes
	traits  solver.Traits
}

// lightEdits is the most lanes times changes that are made in a moment.
const lightEdits = 200_000

// Check returns a fault that names any change that does not apply to a revision.
func (s *Service) Check(ctx context.Context, m store.Member, on store.Revision, definition scenario.Definition) error {
	_, err := s.casesOf(ctx, m, on, definition)
	return err
}

func (s *Service) casesOf(ctx context.Context, m store.Member, on store.Revision, definition scenario.Definition) (cases, error) {
	base, err := s.unchanged(ctx, m, on)
	if err != nil {
		return cases{}, err
	}
	return s.casesIn(ctx, m, base, definition)
}

// casesIn checks as it goes. Of a large revision, it reads the lanes only if a change names some.
// A rarer fault, such as a lane's minimum above its capacity, is then left for the run to report.
func (s *Service) casesIn(ctx context.Context, m store.Member, base runs.Solved, definition scenario.Definition) (cases, error) {
	if err := definition.Check(); err != nil {
		return cases{}, err
	}
	on, outline := base.Revision, base.Outline()
	found := cases{changes: definition.Cases(outline.Sites)}
	if definition.LoseEachSite && on.Sources+on.Traits.Hubs == 0 {
		return cases{}, fault.New(fault.Invalid, "the problem has no source or hub to lose")
	}
	// What applies at both ends of a sweep applies between them.
	for _, k := range slices.Compact([]int{0, len(found.changes) - 1}) {
		resolved, err := scenario.Resolve(outline, found.changes[k])
		switch {
		case err != nil:
		case on.OpenLanes*len(found.changes[k]) <= lightEdits:
			err = s.Problems.With(ctx, m, on, scenario.MemoryFactor, func(p *solver.Problem) error {
				changed, err := scenario.Apply(ctx, p, found.changes[k])
				if err == nil {
					resolved.Traits = changed.Traits()
				}
				return err
			})
		case resolved.NeedsLanes():
			err = s.Problems.With(ctx, m, on, 1, resolved.CheckLanes)
		}
		if err != nil {
			return cases{}, err
		}
		found.traits = resolved.Traits
	}
	return found, nil
}

// Run queues what a scenario still needs on a revision, and the baseline too.
func (s *Service) Run(ctx context.Context, m store.Member, of store.Scenario, on store.Revision) error {
	if err := checkNotPartOf(of, on); err != nil {
		return err
	}
	found, err := s.casesOf(ctx, m, on, of.Definition)
	if err != nil {
		return err
	}
	return s.Store.InTx(ctx, func(tx store.Tx) error { return s.queue(ctx, tx, m, of, on, found) })
}

// Complete queues what a comparison of scenarios still needs.
func (s *Service) Complete(ctx context.Context, m store.Member, c Comparison) error {
	for _, entry := range c.Entries {
		if entry.Runnable {
			if err := s.Run(ctx, m, entry.Scenario, c.Revision); err != nil {
				return err
			}
		}
	}
	return s.Queue.EnsureBaseline(ctx, m, c.Revision.ID)
}

func (s *Service) queue(ctx context.Context, tx store.Tx, m store.Member, of store.Scenario, on store.Revision, found cases) error {
	queue := s.Queue.In(tx)
	locked, err := tx.LockScenario(ctx, m, of.ID)
	if err == nil && locked.Version != of.Version {
		err = fault.New(fault.Conflict, "someone has just edited the scenario; look at it again")
	}
	if err == nil {
		err = queue.EnsureBaseline(ctx, m, on.ID)
	}
	if err != nil {
		return err
	}
	earlier, err := tx.ScenarioRuns(ctx, m, on.ID, of)
	if err != nil {
		return err
	}
	if answering := answeringRuns(of, earlier[of.ID]); len(answering) > 0 {
		_, err = queue.Retry(ctx, m, idsOf(answering)...)
		return err
	}
	specs := make([]store.RunSpec, len(found.changes))
	for k := range specs {
		specs[k] = store.RunSpec{RevisionID: on.ID, Scenario: found.at(k, of)}
	}
	_, err = queue.Enqueue(ctx, m, specs...)
	return err
}

func (c cases) at(k int, of store.Scenario) *store.RunScenario {
	return &store.RunScenario{ID: of.ID, Version: of.Version, Changes: c.changes[k], Traits: c.traits}
}

// ForRun returns what makes a run of a revision one of a scenario.
func (s *Service) ForRun(ctx context.Context, m store.Member, id store.ScenarioID, on store.Revision) (*store.RunScenario, error) {
	of, err := s.Store.Scenario(ctx, m, id)
	if err != nil {
		return nil, err
	}
	if of.ProblemID != on.ProblemID {
		return nil, fault.New(fault.NotFound, "the problem has no such scenario")
	}
	if err := cmp.Or(checkSingle(of), checkNotPartOf(of, on)); err != nil {
		return nil, err
	}
	found, err := s.casesOf(ctx, m, on, of.Definition)
	if err != nil {
		return nil, err
	}
	return found.at(0, of), nil
}

// answeringRuns picks from a scenario's runs on one revision those that its pages show: one run of
// the exact method for each of its cases, the one that has come furthest, and of those the latest.
func answeringRuns(of store.Scenario, all []store.Run) (answering []store.Run) {
	position := map[string]int{}
	for _, run := range all {
		var key string
		if len(run.Scenario.Changes) > len(of.Definition.Changes) {
			key = ownChange(run).Words(run.Sense)
		}
		switch k, seen := position[key]; {
		case run.Method != solver.DefaultMethod:
		case !seen:
			position[key], answering = len(answering), append(answering, run)
		case progressOf(run) >= progressOf(answering[k]):
			answering[k] = run
		}
	}
	return answering
}

func progressOf(run store.Run) int {
	switch {
	case run.State == store.Done && run.Status != solver.Feasible:
		return 3
	case run.State == store.Done:
		return 2
	case !run.State.Finished():
		return 1
	default:
		return 0
	}
}

func idsOf(answering []store.Run) []store.RunID {
	ids := make([]store.RunID, len(answering))
	for k, run := range answering {
		ids[k] = run.ID
	}
	return ids
}

// Runs returns the runs that answer a scenario on a revision, in the order of its cases.
func (s *Service) Runs(ctx context.Context, m store.Member, of store.Scenario, on store.Revision) ([]store.Run, error) {
	all, err := s.Store.ScenarioRuns(ctx, m, on.ID, of)
	return answeringRuns(of, all[of.ID]), err
}

// Cancel cancels those of them that are not finished, and counts them.
func (s *Service) Cancel(ctx context.Context, m store.Member, of store.Scenario, on store.Revision) (int, error) {
	answering, err := s.Runs(ctx, m, of, on)
	if err != nil {
		return 0, err
	}
	return s.Queue.Cancel(ctx, m, idsOf(answering)...)
}
