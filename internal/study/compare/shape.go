package compare

import (
	"cmp"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Shape is what decides whether a method takes a problem.
type Shape struct {
	OpenLanes int
	Traits    solver.Traits
}

// Refuses reports whether the variant is not to run on such a problem, and the
// ending that stands for its run if there is none.
func (v Variant) Refuses(shape Shape) (ending Ending, refuses bool) {
	// A plan that MODI cannot continue from still counts, so its finisher does not put the problem aside.
	if v.checkTraits(shape.Traits) != nil {
		if v.From != 0 {
			return Refused, true
		}
		return NotApplicable, true
	}
	if v.BroughtIn {
		return Missing, false
	}
	method, err := solver.FindMethod(v.Method)
	refuses = err != nil || method.CheckSize(v.Params, shape.OpenLanes) != nil
	if v.From != 0 && !refuses {
		return Missing, false
	}
	return Refused, refuses
}

// checkTraits says why the variant is not applicable to such a problem.
func (v Variant) checkTraits(traits solver.Traits) error {
	if method, err := solver.FindMethod(v.Method); err == nil {
		if err := method.CheckTraits(traits); err != nil {
			return err
		}
	}
	return traits.CheckCriterion(v.Params)
}

// CheckApplicable returns an error unless there is a problem to which all the variants
// apply. Only such problems are scored.
func CheckApplicable(variants []Variant, problems []Shape) error {
	var kinds []Variant
	seen := map[[2]string]bool{}
	for _, v := range variants {
		if kind := [2]string{v.Method, v.Params[weightsParam]}; !v.Auxiliary && !seen[kind] {
			kinds, seen[kind] = append(kinds, v), true
		}
	}
	var first error
	for _, shape := range problems {
		var reason error
		for i := 0; i < len(kinds) && reason == nil; i++ {
			reason = kinds[i].checkTraits(shape.Traits)
		}
		if reason == nil {
			return nil
		}
		first = cmp.Or(first, reason)
	}
	switch len(problems) {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("there is nothing to compare, since the methods are not applicable to this problem: %w", first)
	default:
		return fmt.Errorf("there is nothing to compare, since the methods are not applicable to any of these problems. On the first, %w", first)
	}
}

// Options returns how to solve such a problem with a variant.
//
// A reference on a problem that needs no search has no time limit, since without its
// optimum that problem would count for nothing. A search always has a limit, so it takes
// the design's in place of its default.
func (d Design) Options(v Variant, shape Shape) solver.Options {
	options := solver.Options{Method: v.Method, Params: v.Params, TimeLimit: d.TimeLimit()}
	if v.IsReference() && !shape.Traits.Discrete() {
		options.Params, options.TimeLimit = v.Params.Criterion(), 0
	}
	return options
}

// Judge completes a variant's outcome. Nothing stopped a brought-in method at the time limit, so a
// plan that took longer is a failure.
func (d Design) Judge(v Variant, o Outcome) Outcome {
	o.Reference = v.Reference
	if v.BroughtIn && o.HasPlan() {
		o.Untimed = o.Seconds == 0
		if d.Exceeded(o.Seconds) {
			o.Ending, o.Failure = Failed, fmt.Sprintf("it took %s, and the time limit is %v", numfmt.Seconds(o.Seconds), d.TimeLimit())
		}
	}
	return o
}
