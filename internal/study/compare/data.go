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

// References returns the positions of the references, one for each criterion.
func (d Data) References() (positions []int) {
	for i, v := range d.Variants {
		if v.Reference == i {
			positions = append(positions, i)
		}
	}
	return positions
}

// Problem is one problem's facts, with its outcome under each variant.
type Problem struct {
	Name                  string
	Sense                 solver.Sense
	Sources, Destinations int
	Shape
	Supply, Demand decimal.Decimal
	Tags           []string
	// Currency is that of its costs, and may be empty.
	Currency string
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
	Missing                     // a brought-in method has no valid plan for these numbers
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
	Run int64
	// Reference is the variant's. Totals can be set against each other only if it is the same.
	Reference int
	Ending    Ending
	// Failure says why a brought-in method Failed.
	Failure string
	// Total is by the variant's criterion.
	Total decimal.Decimal
	// Unmet is the demand that the plan leaves. It is nil for a run that is older than that record.
	Unmet   *decimal.Decimal
	Seconds float64
	// Untimed marks a plan that was brought in without its seconds.
	Untimed bool
	// TimedHere marks one whose Seconds are those of its whole program, and no claim of its own.
	TimedHere bool
	Pivots    int64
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

// BestKnown returns the outcome that a variant's gap is measured from. Among those under the
// same criterion, it is one that proves the optimum or, where the reference's search has ended
// without a proof, the best of all.
func (p Problem) BestKnown(variant int) (best Outcome, found bool) {
	best, found = p.benchmarks()[p.Outcomes[variant].Reference]
	return best, found
}

// benchmarks returns the [Problem.BestKnown] outcome of each criterion that has one, by the
// position of its reference.
func (p Problem) benchmarks() map[int]Outcome {
	known := map[int]Outcome{}
	for _, o := range p.Outcomes {
		ending := p.Outcomes[o.Reference].Ending
		unproved := p.Traits.Discrete() && (ending == Feasible || ending == Failed)
		switch best, found := known[o.Reference]; {
		case !o.HasPlan() || best.Ending == Optimal:
		case o.Ending == Optimal, unproved && (!found || Beats(p.Sense, o.Total, best.Total)):
			known[o.Reference] = o
		}
	}
	return known
}

// Comparable reports whether two variants' totals are under the same criterion.
func (p Problem) Comparable(a, b int) bool { return p.Outcomes[a].Reference == p.Outcomes[b].Reference }

// Unbeaten reports whether a variant has a plan, and none of the others under its criterion has a better total.
func (p Problem) Unbeaten(variant int, others []int) bool {
	return p.Outcomes[variant].HasPlan() && !slices.ContainsFunc(others, func(other int) bool {
		o := p.Outcomes[other]
		return o.HasPlan() && p.Comparable(variant, other) && Beats(p.Sense, o.Total, p.Outcomes[variant].Total)
	})
}

// Improvement returns the [Improvement] of one variant's total over another's. There is none
// between criteria.
func (p Problem) Improvement(chosen, other int) Figure {
	if a, b := p.Outcomes[chosen], p.Outcomes[other]; a.HasPlan() && b.HasPlan() && p.Comparable(chosen, other) {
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
