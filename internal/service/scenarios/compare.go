package scenarios

import (
	"context"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fair"
	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/internal/present/whatif"
	"github.com/hitchcock-solver/hitchcock/internal/service/runs"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Comparison is scenarios, or the cases of one question, against the baseline of one revision.
type Comparison struct {
	whatif.Comparison
	Problem  store.Problem
	Revision store.Revision
	// BaselineRun is zero if there is none.
	BaselineRun store.Run
	// Entries has one for each of the cases.
	Entries []Entry
	// Question is the scenario that the cases are all of, or nil.
	Question *store.Scenario
}

// Entry is where a case comes from.
type Entry struct {
	Scenario store.Scenario
	// Run is zero if there is none.
	Run store.Run
	// Runnable says that running the scenario would answer the case.
	Runnable bool
}

// The most sites in all plans together, and the most lanes in all checks, that take only a moment.
const (
	lightSites  = 100_000
	lightChecks = 10_000_000
)

// maxCompared is the most scenarios on one page, or in one workbook.
const maxCompared = 200

// CompareChosen compares the problem's scenarios that have the given ids. With none given, it takes the
// latest that are neither questions nor part of the revision. It also returns all that the problem has.
func (s *Service) CompareChosen(ctx context.Context, m store.Member, p store.Problem, on store.Revision, ids []store.ScenarioID) (Comparison, []store.Scenario, error) {
	all, err := s.Store.Scenarios(ctx, m, p.ID)
	if err != nil {
		return Comparison{}, nil, err
	}
	chosen := slices.DeleteFunc(slices.Clone(all), func(each store.Scenario) bool {
		if len(ids) == 0 {
			return each.Definition.IsQuestion() || each.IsPartOf(on)
		}
		return each.Definition.IsQuestion() || !slices.Contains(ids, each.ID)
	})
	if len(ids) == 0 {
		chosen = chosen[max(0, len(chosen)-maxCompared):]
	} else if len(chosen) < len(slices.Compact(slices.Sorted(slices.Values(ids)))) {
		return Comparison{}, nil, fault.New(fault.NotFound, "the problem has no such scenario to compare")
	}
	c, err := s.compare(ctx, m, p, on, chosen...)
	return c, all, err
}

// Outcome sets one scenario, or the cases of one question, against a revision's baseline.
func (s *Service) Outcome(ctx context.Context, m store.Member, p store.Problem, on store.Revision, of store.Scenario) (Comparison, error) {
	if of.Definition.IsQuestion() {
		return s.answer(ctx, m, p, on, of)
	}
	return s.compare(ctx, m, p, on, of)
}

func (s *Service) compare(ctx context.Context, m store.Member, p store.Problem, on store.Revision, scenarios ...store.Scenario) (Comparison, error) {
	if len(scenarios) > maxCompared {
		return Comparison{}, fault.New(fault.Invalid, "at most %d scenarios can be compared at once", maxCompared)
	}
	c, byScenario, err := s.newComparison(ctx, m, p, on, scenarios...)
	// Each scenario that has no run is checked against the lanes.
	unrun := len(scenarios) - len(byScenario)
	if err == nil && (on.Sites()*(len(scenarios)+1) > lightSites || unrun*on.OpenLanes > lightChecks) {
		err = fair.Heavy(ctx)
	}
	if err != nil {
		return Comparison{}, err
	}
	base, err := s.unchanged(ctx, m, on)
	if err == nil {
		err = s.addPlan(ctx, m, &c.Baseline, base, c.BaselineRun)
	}
	for k := 0; k < len(scenarios) && err == nil; k++ {
		entry := Entry{Scenario: scenarios[k]}
		if answering := answeringRuns(entry.Scenario, byScenario[entry.Scenario.ID]); len(answering) > 0 {
			entry.Run = answering[0]
		}
		each := caseOf(entry.Scenario.Name, entry.Run)
		each.Changes, entry.Runnable = entry.Scenario.Definition.Words(on.Sense), each.State == whatif.Unanswered
		if entry.Run.ID == 0 {
			each.Why, entry.Runnable, err = s.whyNotRun(ctx, m, entry.Scenario, base)
		} else {
			err = s.addPlan(ctx, m, &each, base, entry.Run)
		}
		c.Cases, c.Entries = append(c.Cases, each), append(c.Entries, entry)
	}
	return c, err
}

// newComparison returns one with only its baseline, and the scenarios' runs.
func (s *Service) newComparison(ctx context.Context, m store.Member, p store.Problem, on store.Revision, scenarios ...store.Scenario) (Comparison, map[store.ScenarioID][]store.Run, error) {
	byScenario, err := s.Store.ScenarioRuns(ctx, m, on.ID, scenarios...)
	if err != nil {
		return Comparison{}, nil, err
	}
	c := Comparison{Problem: p, Revision: on}
	c.BaselineRun, _, err = s.Store.Baseline(ctx, m, on.ID)
	c.Sense, c.Units, c.Baseline = on.Sense, p.Units, caseOf("Baseline", c.BaselineRun)
	c.Measures = on.Traits.Measures
	c.Baseline.Changes = fmt.Sprintf("revision %d as it is", on.Number)
	return c, byScenario, err
}

// caseOf returns what a run's summary says.
func caseOf(name string, run store.Run) whatif.Case {
	c := whatif.Case{Name: name, OpensLanes: run.Scenario != nil && run.Scenario.Changes.OpenLanes()}
	switch {
	case run.ID == 0:
		c.Why = "Not solved yet."
	case run.State == store.Failed:
		c.Why = "The run failed. " + run.Failure
	case run.State == store.Cancelled:
		c.Why = "The run was cancelled."
	case run.State == store.Queued:
		c.State, c.Why = whatif.Underway, "Waiting for a worker."
	case run.State == store.Running:
		c.State, c.Why = whatif.Underway, "Solving."
	case run.Objective == nil:
		if c.State, c.Why, c.Shortfall = whatif.NoPlan, "No plan exists.", run.Shortfall; !c.Shortfall.IsZero() {
			c.Why = "A bottleneck falls " + numfmt.Quantity(c.Shortfall, run.Units.Quantity) + " short."
		}
	default:
		c.State, c.Unproved, c.Bound = whatif.Planned, run.Status != solver.Optimal, run.Bound
		c.Outcome = results.Outcome{Total: *run.Objective, Service: results.Service{Served: run.Served, Unmet: run.Unmet}}
	}
	return c
}

// addPlan adds what only a finished run's result says, with the sites as the run's changes leave them.
func (s *Service) addPlan(ctx context.Context, m store.Member, c *whatif.Case, base runs.Solved, run store.Run) error {
	result, err := s.addNames(ctx, m, c, run)
	if err != nil || c.State != whatif.Planned {
		return err
	}
	solved, err := base.In(run)
	c.Result, c.Sites, c.Closed = result, solved.Lines.AsSites(), solved.Closed
	return err
}

// addNames says who gets nothing, or where the bottleneck is. It returns the result, if the run has one.
func (s *Service) addNames(ctx context.Context, m store.Member, c *whatif.Case, run store.Run) (result *solver.Result, err error) {
	if run.State == store.Done {
		result, err = runs.Result(ctx, s.Store, m, run)
	}
	switch {
	case result == nil:
	case c.State == whatif.NoPlan:
		c.Why = "No plan exists. " + result.Bottleneck.Explanation
	default:
		c.Outcome.Service = results.ServiceOf(result)
		c.Totals, c.UncertainTotal = result.Totals, result.UncertainTotal
	}
	return result, err
}

// whyNotRun names the change that no longer applies, if that is why a scenario has no run on a revision.
func (s *Service) whyNotRun(ctx context.Context, m store.Member, of store.Scenario, base runs.Solved) (why string, runnable bool, err error) {
	if err = checkNotPartOf(of, base.Revision); err == nil {
		_, err = s.casesIn(ctx, m, base, of.Definition)
	}
	switch code, message := fault.Of(err); code {
	case fault.Invalid, fault.Conflict:
		return numfmt.Capitalised(message) + ".", false, nil
	default:
		return fmt.Sprintf("Not run on revision %d.", base.Revision.Number), true, err
	}
}

// HasRuns reports whether any of the cases has a run.
func (c Comparison) HasRuns() bool {
	return slices.ContainsFunc(c.Entries, func(e Entry) bool { return e.Run.ID != 0 })
}

// Sweep returns the comparison as one, if it is of a sweep that has been run.
func (c Comparison) Sweep() (_ whatif.Sweep, is bool) {
	if c.Question == nil || c.Question.Definition.Sweep == nil || !c.HasRuns() {
		return whatif.Sweep{}, false
	}
	swept := c.Question.Definition.Sweep
	sweep := whatif.Sweep{Comparison: c.Comparison, Subject: numfmt.Capitalised(swept.Change.Subject(c.Sense)), Label: swept.Label}
	for _, entry := range c.Entries {
		sweep.Amounts = append(sweep.Amounts, ownChange(entry.Run).Reading())
	}
	return sweep, true
}

// Summary returns the sentences that answer the comparison.
func (c Comparison) Summary() string {
	switch sweep, isSweep := c.Sweep(); {
	case isSweep:
		return sweep.Answer()
	case c.Question != nil && c.HasRuns():
		return c.LossAnswer() + c.sitesLeftOut()
	case len(c.Cases) == 1:
		return c.Single()
	default:
		return c.Comparison.Answer()
	}
}

func (c Comparison) sitesLeftOut() string {
	if all := c.Revision.Sources + c.Revision.Traits.Hubs; all > len(c.Cases) {
		return fmt.Sprintf(" Only the %s largest of the %s sources and hubs were tried.", numfmt.Int(len(c.Cases)), numfmt.Int(all))
	}
	return ""
}

// CaseHeading heads the column that names the cases.
func (c Comparison) CaseHeading() string {
	switch {
	case c.Question == nil:
		return "Scenario"
	case c.Question.Definition.Sweep != nil:
		return numfmt.Capitalised(c.Question.Definition.Sweep.Change.Field.Noun(c.Sense))
	default:
		return "Site lost"
	}
}
