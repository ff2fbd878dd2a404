package plans

import "github.com/hitchcock-solver/hitchcock/solver"

// CriterionIn returns those of [solver.CriterionParams] that a request's fields fill in, still unchecked.
func CriterionIn(field func(name string) string) solver.Params {
	criterion := solver.Params{}
	for _, param := range solver.CriterionParams() {
		if value := field(param.Name); value != "" {
			criterion[param.Name] = value
		}
	}
	return criterion
}
