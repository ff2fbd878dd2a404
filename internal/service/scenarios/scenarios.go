// Package scenarios saves, runs, compares and adopts a problem's scenarios, for pages and the API.
package scenarios

import (
	"cmp"
	"context"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/jobs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Service is safe for concurrent use.
type Service struct {
	Store    *store.Store
	Queue    *jobs.Queue
	Problems *problems.Service
}

// Draft is a scenario to be saved. Without a name, it is named by its words.
type Draft struct {
	Name string
	scenario.Definition
}

// DemandSweep returns the ready question of what happens as demand falls and rises.
func DemandSweep() Draft {
	sweep := scenario.Sweep{Change: scenario.Change{Field: scenario.Demand, Times: new(decimal.New(8, 1))}, Until: decimal.New(14, 1)}
	return Draft{Definition: scenario.Definition{Sweep: &sweep}}
}

// EachSiteLost returns the ready question of which site's loss does the most harm.
func EachSiteLost() Draft {
	return Draft{Name: "What if each site is lost?", Definition: scenario.Definition{LoseEachSite: true}}
}

// Create saves a scenario that applies to a revision, and runs nothing.
func (s *Service) Create(ctx context.Context, m store.Member, on store.Revision, draft Draft) (store.Scenario, error) {
	if _, err := s.prepare(ctx, m, on, &draft); err != nil {
		return store.Scenario{}, err
	}
	return s.Store.CreateScenario(ctx, m, on.ProblemID, draft.Name, draft.Definition)
}

// Update is [Service.Create] for a scenario that exists. It can be renamed even if it no longer applies, and a
// name that only says its changes follows them.
func (s *Service) Update(ctx context.Context, m store.Member, old store.Scenario, on store.Revision, draft Draft) (store.Scenario, error) {
	if !draft.Equal(old.Definition) {
		if draft.Name == old.Name && IsNamedByWords(old, on.Sense) {
			draft.Name = ""
		}
		if _, err := s.prepare(ctx, m, on, &draft); err != nil {
			return store.Scenario{}, err
		}
	}
	return s.Store.UpdateScenario(ctx, m, old.ID, draft.Name, draft.Definition)
}

// Submit saves a form in place of a scenario, or as a new one if id is 0, and queues what answers it.
func (s *Service) Submit(ctx context.Context, m store.Member, id store.ScenarioID, on store.Revision, form Form) (store.Scenario, error) {
	draft, err := form.Draft()
	if err != nil {
		return store.Scenario{}, err
	}
	return s.saveAndRun(ctx, m, id, on, draft)
}

func (s *Service) saveAndRun(ctx context.Context, m store.Member, id store.ScenarioID, on store.Revision, draft Draft) (saved store.Scenario, err error) {
	cases, err := s.prepare(ctx, m, on, &draft)
	if err != nil {
		return store.Scenario{}, err
	}
	err = s.Store.InTx(ctx, func(tx store.Tx) error {
		if id == 0 {
			saved, err = tx.CreateScenario(ctx, m, on.ProblemID, draft.Name, draft.Definition)
		} else {
			saved, err = tx.UpdateScenario(ctx, m, id, draft.Name, draft.Definition)
		}
		if err != nil || saved.IsPartOf(on) {
			return err
		}
		return s.queue(ctx, tx, m, saved, on, cases)
	})
	return saved, err
}

// Ask answers a question that was put by a click. If the problem has a scenario that says the same,
// that one is run, and no second is saved.
func (s *Service) Ask(ctx context.Context, m store.Member, on store.Revision, draft Draft) (store.Scenario, error) {
	if err := draft.Check(); err != nil {
		return store.Scenario{}, err
	}
	saved, err := s.Store.Scenarios(ctx, m, on.ProblemID)
	if err != nil {
		return store.Scenario{}, err
	}
	for _, earlier := range saved {
		if earlier.Definition.Equal(draft.Definition) && !earlier.IsPartOf(on) {
			return earlier, s.Run(ctx, m, earlier, on)
		}
	}
	return s.saveAndRun(ctx, m, 0, on, draft)
}

// prepare checks a draft against a revision, and completes it.
func (s *Service) prepare(ctx context.Context, m store.Member, on store.Revision, draft *Draft) (cases, error) {
	found, err := s.casesOf(ctx, m, on, draft.Definition)
	if err != nil {
		return cases{}, err
	}
	if draft.Changes == nil {
		draft.Changes = scenario.Changes{}
	}
	draft.Name = cmp.Or(strings.TrimSpace(draft.Name), nameOf(draft.Definition, on.Sense))
	return found, nil
}

// nameOf returns the name that a definition gets if nobody gives it one.
func nameOf(definition scenario.Definition, sense solver.Sense) string {
	letters := []rune(strings.Join(strings.Fields(definition.Words(sense)), " "))
	if len(letters) > compare.MaxNameLength {
		letters = append(letters[:compare.MaxNameLength-1], '…')
	}
	return numfmt.Capitalised(string(letters))
}

// IsNamedByWords reports whether a scenario has the name that it would get if nobody gave it one.
func IsNamedByWords(s store.Scenario, sense solver.Sense) bool {
	return s.Name == nameOf(s.Definition, sense)
}

// Adopt saves a revision with a scenario's changes as the problem's next. It must be the newest.
func (s *Service) Adopt(ctx context.Context, m store.Member, adopted store.Scenario, on store.Revision) (store.Revision, error) {
	if err := cmp.Or(checkSingle(adopted), checkNotPartOf(adopted, on)); err != nil {
		return store.Revision{}, err
	}
	changes := adopted.Definition.Changes
	next, err := s.Problems.Change(ctx, m, on, changes, "Adopted the scenario “"+adopted.Name+"”: "+changes.Words(on.Sense)+".")
	if err != nil {
		return store.Revision{}, err
	}
	// The revision is saved, so the rest must not depend on the client's patience.
	ctx = context.WithoutCancel(ctx)
	return next, s.Store.MarkAdopted(ctx, m, adopted.ID, next)
}

func checkSingle(s store.Scenario) error {
	if s.Definition.IsQuestion() {
		return fault.New(fault.Conflict, "“%s” is a question with many runs, and not one list of changes", s.Name)
	}
	return nil
}

func checkNotPartOf(s store.Scenario, on store.Revision) error {
	if s.IsPartOf(on) {
		return fault.New(fault.Conflict, "“%s” was adopted as revision %d, so its changes would count twice; to make them again, copy it", s.Name, s.AdoptedAs)
	}
	return nil
}

// unchanged returns a revision as its baseline solves it.
func (s *Service) unchanged(ctx context.Context, m store.Member, r store.Revision) (runs.Solved, error) {
	lines, err := s.Store.RevisionLines(ctx, m, r.ID)
	return runs.Solved{Revision: r, Lines: lines}, err
}
