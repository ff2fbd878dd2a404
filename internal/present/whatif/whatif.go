// Package whatif sets a problem's scenarios beside its baseline, in sentences, tables and charts.
// A total never stands without the demand that its plan leaves unmet.
package whatif

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// State is how much is known of a case.
type State int

// The states.
const (
	Unanswered State = iota // not run, failed or cancelled
	Underway
	NoPlan
	Planned
)

// Case is the baseline, a scenario, or one step of a question.
type Case struct {
	Name string
	// Changes are in words.
	Changes string
	Link    string
	State   State
	// Why says why the case is not Planned.
	Why string
	// Shortfall, if it is known, is by how much a bottleneck rules a plan out.
	Shortfall decimal.Decimal

	// Outcome is set if the case is Planned. Unproved says that a better plan may exist, and Bound, if known, how good.
	Outcome  results.Outcome
	Unproved bool
	Bound    *decimal.Decimal

	// Totals and UncertainTotal are as in the result. Totals is nil unless that has been read.
	Totals         map[string]decimal.Decimal
	UncertainTotal *solver.Uncertain
	// OpensLanes says that the case may have a lane that the problem lacks.
	OpensLanes bool

	// The rest is left out of a question's many cases. Sites are as the changes leave them.
	Result *solver.Result
	Sites  []solver.Site
	Closed []string
}

// FallsShort reports whether the case has no plan, or one that leaves demand unmet.
func (c Case) FallsShort() bool { return c.State == NoPlan || leavesUnmet(c) }

// Comparison is any number of cases against one baseline.
type Comparison struct {
	Sense solver.Sense
	Units solver.Units
	// Measures are the problem's, beside its cost.
	Measures []string
	Baseline Case
	Cases    []Case
}

// all returns the baseline and then the cases.
func (c Comparison) all() []Case { return append([]Case{c.Baseline}, c.Cases...) }

// At returns the case in a row of the overview: 0 is the baseline.
func (c Comparison) At(row int) Case {
	if row == 0 {
		return c.Baseline
	}
	return c.Cases[row-1]
}

func (c Comparison) planned() (cases []Case) {
	for _, each := range c.all() {
		if each.State == Planned {
			cases = append(cases, each)
		}
	}
	return cases
}

func (c Comparison) inState(state State) []Case {
	return slices.DeleteFunc(slices.Clone(c.Cases), func(each Case) bool { return each.State != state })
}

// Awaited counts the runs that the answer waits for. The baseline's matters only if some case has or will have an answer.
func (c Comparison) Awaited() int {
	awaited := len(c.inState(Underway))
	if c.Baseline.State == Underway && len(c.inState(Unanswered)) < len(c.Cases) {
		awaited++
	}
	return awaited
}

// Activity says what a comparison of one scenario waits for.
func (c Comparison) Activity() string {
	if c.Cases[0].State == Underway {
		return c.Cases[0].Why
	}
	return "The scenario is solved, and the baseline is not yet."
}

// Style returns how to write the comparison's money and quantities.
func (c Comparison) Style() results.Style {
	var totals, amounts []decimal.Decimal
	for _, each := range c.planned() {
		if totals = append(totals, each.Outcome.Total); each.Result != nil {
			for _, s := range each.Result.Shipments {
				amounts = append(amounts, s.Cost())
			}
		}
	}
	return results.StyleFor(c.Units, append(amounts, totals...)...).Apart(totals...)
}

func (c Comparison) noun() string { return results.TermsOf(c.Sense).Noun }

// comparable reports whether a case and the baseline both have plans.
func (c Comparison) comparable(each Case) bool {
	return each.State == Planned && c.Baseline.State == Planned
}

func (c Comparison) leavesMoreUnmet(each Case) bool {
	return each.Outcome.Unmet.Cmp(c.Baseline.Outcome.Unmet) > 0
}

// gainsBySearch reports whether a case's better total is one that a longer search might find for the baseline too.
func (c Comparison) gainsBySearch(each Case) bool {
	b, total := c.Baseline, each.Outcome.Total
	return b.Unproved && compare.Beats(c.Sense, total, b.Outcome.Total) && (b.Bound == nil || !compare.Beats(c.Sense, total, *b.Bound))
}

// falseGain says why a case's better total must not be read as a saving, if it must not.
func (c Comparison) falseGain(each Case) (why string) {
	switch before, now := c.Baseline.Outcome, each.Outcome; {
	case !compare.Beats(c.Sense, now.Total, before.Total):
		return ""
	case now.Served.Cmp(before.Served) < 0 && c.leavesMoreUnmet(each):
		return "Serves less"
	case now.Served.Cmp(before.Served) < 0:
		return "Less demand"
	case now.Served.Equal(before.Served) && c.leavesMoreUnmet(each):
		return "More unmet"
	case c.gainsBySearch(each):
		return "Not proved"
	default:
		return ""
	}
}

// Moves returns what differs between the baseline's plan and a case's, if both are at hand.
func (c Comparison) Moves(each Case) (_ results.Changes, known bool) {
	if !c.comparable(each) || each.Result == nil {
		return results.Changes{}, false
	}
	return results.ChangesBetween(c.Baseline.Result, each.Result), true
}

// Moved returns the lanes whose quantity differs, the largest difference first.
func Moved(changes results.Changes) []results.LaneChange {
	size := func(lane results.LaneChange) decimal.Decimal {
		return lane.QuantityAfter.Sub(lane.QuantityBefore).Abs()
	}
	moved := slices.DeleteFunc(slices.Clone(changes.Lanes), func(lane results.LaneChange) bool { return size(lane).IsZero() })
	slices.SortStableFunc(moved, func(a, b results.LaneChange) int { return size(b).Cmp(size(a)) })
	return moved
}
