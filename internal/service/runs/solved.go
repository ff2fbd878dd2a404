package runs

import (
	"context"

	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

// problemOf returns the problem that a run solved: its revision, with any scenario's changes.
func problemOf(ctx context.Context, db *store.Store, m store.Member, run store.Run) (*solver.Problem, error) {
	p, err := db.LoadRevision(ctx, m, run.RevisionID)
	if err != nil {
		return nil, err
	}
	return asSolved(ctx, p, run)
}

// withProblem is [problemOf] for any size: it waits for the memory.
func withProblem(ctx context.Context, loader *problems.Service, m store.Member, solved store.Revision, run store.Run, use func(*solver.Problem) error) error {
	copies := int64(1)
	if run.Scenario != nil {
		copies = scenario.MemoryFactor
	}
	return loader.With(ctx, m, solved, copies, func(p *solver.Problem) error {
		p, err := asSolved(ctx, p, run)
		if err != nil {
			return err
		}
		return use(p)
	})
}

// asSolved makes a run's changes to its revision.
func asSolved(ctx context.Context, p *solver.Problem, run store.Run) (*solver.Problem, error) {
	if run.Scenario == nil {
		return p, nil
	}
	return scenario.Apply(ctx, p, run.Scenario.Changes)
}

// Solved is the problem that a run solved, without its lanes.
type Solved struct {
	// Revision has the totals and the traits that a scenario gives it, but its own count of lanes.
	Revision store.Revision
	Lines    store.Lines
	// Closed names the sites that the run's scenario takes out of use.
	Closed []string
}

// SolvedBy never loads a large table.
func SolvedBy(ctx context.Context, db *store.Store, m store.Member, run store.Run) (Solved, error) {
	revision, err := db.Revision(ctx, m, run.RevisionID)
	if err != nil {
		return Solved{}, err
	}
	lines, err := db.RevisionLines(ctx, m, run.RevisionID)
	if err != nil {
		return Solved{}, err
	}
	return Solved{Revision: revision, Lines: lines}.In(run)
}

// Outline returns what changes are resolved against.
func (s Solved) Outline() scenario.Outline {
	return scenario.Outline{Sense: s.Revision.Sense, Traits: s.Revision.Traits, Sites: s.Lines.AsSites()}
}

// In returns what one of its runs makes of a revision as it is.
func (s Solved) In(run store.Run) (Solved, error) {
	if run.Scenario == nil {
		return s, nil
	}
	resolved, err := scenario.Resolve(s.Outline(), run.Scenario.Changes)
	if err != nil {
		return Solved{}, err
	}
	if s.Closed = resolved.ClosedNames(); resolved.Traits.Sites {
		s.Lines = store.Lines{Sites: resolved.Sites}
	} else {
		s.Lines.Sources, s.Lines.Destinations = resolved.Lines(s.Lines.Sources, s.Lines.Destinations)
	}
	summary := &s.Revision.Summary
	summary.Traits, summary.TotalSupply, summary.TotalDemand = run.Traits, decimal.Decimal{}, decimal.Decimal{}
	for _, site := range resolved.Sites {
		if site.Supply != nil {
			summary.TotalSupply = summary.TotalSupply.Add(*site.Supply)
		} else if site.Demand != nil {
			summary.TotalDemand = summary.TotalDemand.Add(*site.Demand)
		}
	}
	return s, nil
}
