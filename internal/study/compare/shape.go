package compare

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Shape is what decides whether a method takes a problem.
type Shape struct {
	OpenLanes int
	Traits    solver.Traits
}

// Refuses reports whether the variant is not to run on such a problem, and the
// ending that then stands for its run.
func (v Variant) Refuses(shape Shape) (ending Ending, refuses bool) {
	method, err := solver.FindMethod(v.Method)
	if err == nil && method.CheckTraits(shape.Traits) != nil {
		return NotApplicable, true
	}
	return Refused, err != nil || method.CheckSize(v.Params, shape.OpenLanes) != nil
}

// CheckApplicable returns an error unless there is a problem to which all the variants
// apply. Only such problems are scored.
func CheckApplicable(variants []Variant, problems []Shape) error {
	methods := slices.DeleteFunc(solver.Methods(), func(m solver.Method) bool {
		return !slices.ContainsFunc(variants, func(v Variant) bool { return v.Method == m.ID && !v.Auxiliary })
	})
	var first error
	for _, shape := range problems {
		var reason error
		for _, method := range methods {
			reason = cmp.Or(reason, method.CheckTraits(shape.Traits))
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

// Options returns how to solve such a problem with the variant at a position.
//
// The reference on a problem that needs no search has no time limit, since without its
// optimum that problem would count for nothing. A search always has a limit, so it takes
// the design's in place of its default.
func (d Design) Options(position int, v Variant, shape Shape) solver.Options {
	options := solver.Options{Method: v.Method, Params: v.Params, TimeLimit: d.TimeLimit()}
	if position == Reference && !shape.Traits.Discrete() {
		options.Params, options.TimeLimit = solver.Params{}, 0
	}
	return options
}
