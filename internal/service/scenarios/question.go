package scenarios

import (
	"context"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/present/whatif"
	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
	"github.com/hitchcock-solver/hitchcock/internal/study/scenario"
	"github.com/hitchcock-solver/hitchcock/store"
)

// answer returns the cases of a question on a revision: a sweep's in order, and lost sites by harm.
// If it has not been run there, it has one case, which says why.
func (s *Service) answer(ctx context.Context, m store.Member, p store.Problem, on store.Revision, question store.Scenario) (Comparison, error) {
	c, byScenario, err := s.newComparison(ctx, m, p, on, question)
	if err != nil {
		return Comparison{}, err
	}
	c.Question = &question
	answering := answeringRuns(question, byScenario[question.ID])
	switch sweep := question.Definition.Sweep; {
	case len(answering) == 0:
		err = s.explainUnrun(ctx, m, &c)
	case sweep != nil:
		for _, run := range answering {
			c.add(sweep.Label(ownChange(run).Reading()), run)
		}
	default:
		err = s.rankLosses(ctx, m, &c, answering)
	}
	if err == nil {
		err = s.addTotals(ctx, m, &c)
	}
	return c, err
}

// addTotals reads each plan of a finished question for its measures and its uncertain total. It spares
// a large problem, whose plans may be thousands, and each of them long.
func (s *Service) addTotals(ctx context.Context, m store.Member, c *Comparison) error {
	hasMore := func(e Entry) bool { return e.Run.Traits.Measures != nil || e.Run.Traits.Uncertain }
	if !c.Revision.Small() || c.Awaited() > 0 || !slices.ContainsFunc(c.Entries, hasMore) {
		return nil
	}
	add := func(each *whatif.Case, run store.Run) error {
		if each.State != whatif.Planned || each.Totals != nil {
			return nil
		}
		result, err := runs.Result(ctx, s.Store, m, run)
		if err == nil {
			each.Totals, each.UncertainTotal = result.Totals, result.UncertainTotal
		}
		return err
	}
	err := add(&c.Baseline, c.BaselineRun)
	for k := 0; k < len(c.Cases) && err == nil; k++ {
		err = add(&c.Cases[k], c.Entries[k].Run)
	}
	return err
}

func (s *Service) explainUnrun(ctx context.Context, m store.Member, c *Comparison) error {
	base, err := s.unchanged(ctx, m, c.Revision)
	if err != nil {
		return err
	}
	entry, only := Entry{Scenario: *c.Question}, whatif.Case{Name: c.Question.Name}
	only.Why, entry.Runnable, err = s.whyNotRun(ctx, m, *c.Question, base)
	c.Cases, c.Entries = []whatif.Case{only}, []Entry{entry}
	return err
}

func (c *Comparison) add(name string, run store.Run) {
	each := caseOf(name, run)
	c.Cases = append(c.Cases, each)
	c.Entries = append(c.Entries, Entry{Scenario: *c.Question, Run: run, Runnable: each.State == whatif.Unanswered})
}

// rankLosses reads the plans of only the worst, to name who goes short.
func (s *Service) rankLosses(ctx context.Context, m store.Member, c *Comparison, answering []store.Run) error {
	const mostNamed = 10
	if leading := c.Question.Definition.Changes; len(leading) > 0 {
		c.BaselineRun, answering = answering[0], answering[1:]
		c.Baseline = caseOf("Baseline", c.BaselineRun)
		c.Baseline.Changes = leading.Words(c.Sense)
	}
	slices.SortStableFunc(answering, func(a, b store.Run) int { return c.ByHarm(caseOf("", a), caseOf("", b)) })
	for _, run := range answering {
		c.add(ownChange(run).Site, run)
	}
	for k := range min(len(answering), mostNamed) {
		if c.Awaited() > 0 || !c.Cases[k].FallsShort() {
			break
		}
		if _, err := s.addNames(ctx, m, &c.Cases[k], answering[k]); err != nil {
			return err
		}
	}
	return nil
}

// ownChange returns the change that tells one of a question's runs from the others.
func ownChange(run store.Run) scenario.Change {
	return run.Scenario.Changes[len(run.Scenario.Changes)-1]
}
