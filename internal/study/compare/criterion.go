package compare

import (
	"maps"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// What a grid must know of [solver.CriterionParams].
const (
	weightsParam = "weights"
	rankingParam = "ranking"
	leanParam    = "lean"
	blendRanking = "blend"
)

// Criteria returns those of the entry's parameters that choose a criterion, as they were typed.
func (e Entry) Criteria() solver.Params {
	criteria := solver.Params{}
	for _, param := range solver.CriterionParams() {
		if values, given := e.Params[param.Name]; given {
			criteria[param.Name] = values
		}
	}
	return criteria
}

// Under returns the entry with these criteria added to its parameters, unless it has its own.
func (e Entry) Under(criteria solver.Params) Entry {
	if len(criteria) > 0 && len(e.Criteria()) == 0 && !e.SetsReference() {
		params := maps.Clone(criteria)
		maps.Copy(params, e.Params)
		e.Params = params
	}
	return e
}

// Criterion returns what the variant works by, as in "ranking=low". It is empty for the cost
// alone, by the default ranking.
func (v Variant) Criterion() string { return v.Params.Criterion().String() }

// Value returns a parameter's value, also where it is a default of the criterion, which
// Params leave out. A lean is empty unless it counts.
func (v Variant) Value(name string) string {
	if value, set := v.Params[name]; set || name == leanParam {
		return value
	}
	for _, param := range solver.CriterionParams() {
		if param.Name == name {
			return param.Default
		}
	}
	return ""
}

// dropIdleLeans takes the lean from a grid's settings whose ranking is no blend. If none is a
// blend, it leaves them to be refused, as the lean would count for nothing.
func dropIdleLeans(settings []solver.Params) {
	blends := func(setting solver.Params) bool { return strings.EqualFold(setting[rankingParam], blendRanking) }
	if !slices.ContainsFunc(settings, blends) {
		return
	}
	for _, setting := range settings {
		if !blends(setting) {
			delete(setting, leanParam)
		}
	}
}
