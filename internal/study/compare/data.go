package compare

import (
	"encoding/json"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Data is what the runs of a comparison have come to so far.
type Data struct {
	Variants []Variant
	Problems []Problem
}

// Reference is the position of the variant that finds each problem's optimum, or searches for it.
const Reference = 0

// Variant is a method with all its parameters. Experiments store these.
type Variant struct {
	Name   string        `json:"name"`
	Method string        `json:"method"`
	Params solver.Params `json:"params"`
	Exact  bool          `json:"exact,omitempty"`
	// Single says that it was asked for by itself, whether or not a grid has it too.
	Single bool `json:"single,omitempty"`
	// Swept names the parameters that vary in the grid that it belongs to.
	Swept []string `json:"swept,omitempty"`
	// Finisher is the position of the variant that runs MODI from this one's plan,
	// or 0 if there is none.
	Finisher int `json:"finisher,omitempty"`
	// Auxiliary marks a variant that runs only as another's finisher.
	Auxiliary bool `json:"auxiliary,omitempty"`
}

// Problem is one problem's facts, with its outcome under each variant.
type Problem struct {
	Name                  string
	Sense                 solver.Sense
	Sources, Destinations int
	Shape
	Supply, Demand decimal.Decimal
	Tags           []string
	// Outcomes is in the order of the variants.
	Outcomes []Outcome
}

// Size describes the problem's size, as [SizeName] does.
func (p Problem) Size() string { return numfmt.NetworkSize(p.Sources, p.Destinations, p.Traits.Hubs) }

// Ending is how a run ended, as far as a comparison cares.
type Ending int

// The endings.
const (
	Refused       Ending = iota // never run, as too large for the method
	NotApplicable               // never run, as the method cannot honour the problem's traits
	Cancelled                   // before it ended
	Pending                     // queued or running
	Failed                      // with no plan, perhaps at the time limit
	Infeasible                  // proved to have no plan
	Feasible                    // with a plan
	Optimal                     // with a plan that is proved the best
)

// EndingOf returns the ending of a solve that gave a result.
func EndingOf(status solver.Status) Ending {
	switch status {
	case solver.Optimal:
		return Optimal
	case solver.Infeasible:
		return Infeasible
	default:
		return Feasible
	}
}

// Outcome is what one variant made of one problem.
type Outcome struct {
	// Run is the stored run's id, or 0.
	Run    int64
	Ending Ending
	Total  decimal.Decimal
	// Unmet is the demand that the plan leaves. It is nil for a run that is older than that record.
	Unmet   *decimal.Decimal
	Seconds float64
	Pivots  int64
	// TimedOut says that the time limit stopped the method with this plan in hand.
	TimedOut bool
}

// HasPlan reports whether Total means anything.
func (o Outcome) HasPlan() bool { return o.Ending >= Feasible }

// Unmet returns the demand that an outcome's plan leaves. Plans that have no record of it served
// the smaller of the problem's totals.
func (p Problem) Unmet(o Outcome) (unmet decimal.Decimal) {
	switch {
	case o.Unmet != nil:
		return *o.Unmet
	case o.HasPlan() && p.Demand.Cmp(p.Supply) > 0:
		return p.Demand.Sub(p.Supply)
	default:
		return unmet
	}
}

// BestKnown returns the outcome that gaps are measured from. It is one that proves the
// optimum or, where the reference's search has ended without a proof, the best of all.
func (p Problem) BestKnown() (best Outcome, found bool) {
	if at := slices.IndexFunc(p.Outcomes, func(o Outcome) bool { return o.Ending == Optimal }); at >= 0 {
		return p.Outcomes[at], true
	}
	if ending := p.Outcomes[Reference].Ending; !p.Traits.Discrete() || ending != Feasible && ending != Failed {
		return best, false
	}
	for _, o := range p.Outcomes {
		if o.HasPlan() && (!found || Beats(p.Sense, o.Total, best.Total)) {
			best, found = o, true
		}
	}
	return best, found
}

// Best returns the best total that any of the given variants reached.
func (p Problem) Best(variants []int) (best decimal.Decimal, found bool) {
	for _, v := range variants {
		if o := p.Outcomes[v]; o.HasPlan() && (!found || Beats(p.Sense, o.Total, best)) {
			best, found = o.Total, true
		}
	}
	return best, found
}

// Improvement returns the [Improvement] of one variant's total over another's.
func (p Problem) Improvement(chosen, other int) Figure {
	if a, b := p.Outcomes[chosen], p.Outcomes[other]; a.HasPlan() && b.HasPlan() {
		return figureOf(Improvement(p.Sense, a.Total, b.Total))
	}
	return unknown
}

// Figure is a statistic that may have no value, such as the mean of nothing. In
// JSON it is then null.
type Figure float64

var unknown = Figure(math.NaN())

func figureOf(value float64, known bool) Figure {
	if !known {
		return unknown
	}
	return Figure(value)
}

// Known reports whether f has a value.
func (f Figure) Known() bool { return !math.IsNaN(float64(f)) && !math.IsInf(float64(f), 0) }

// MarshalJSON writes a number or null.
func (f Figure) MarshalJSON() ([]byte, error) {
	if !f.Known() {
		return []byte("null"), nil
	}
	return json.Marshal(float64(f))
}
