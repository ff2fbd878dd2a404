package solver

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// FrontierMethod is the Method of a result from [Frontier]. It is not among the [Methods].
const FrontierMethod = "frontier"

const measuresParam = "measures"

// ResolveFrontier checks the parameters of a [Frontier] for such a problem, and returns them in one
// spelling. They are "measures", as in "cost,co2", which may be left out if the lanes have only
// one beside their cost, and "ranking" and "lean" of [CriterionParams].
func (t Traits) ResolveFrontier(given Params) (Params, error) {
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if name != measuresParam && name != rankingParam && name != leanParam {
			return nil, fmt.Errorf("a frontier has no parameter %q; it takes: %s, %s, %s", name, leanParam, measuresParam, rankingParam)
		}
	}
	resolved, err := resolveCriterion(given)
	if err != nil {
		return nil, err
	}
	names := strings.Split(given[measuresParam], ",")
	switch {
	case t.Measures == nil:
		return nil, errors.New("a frontier needs a second measure, such as CO2 or hours, and this problem's lanes have only their cost")
	case given[measuresParam] == "" && len(t.Measures) == 1:
		names = []string{CostMeasure, t.Measures[0]}
	case len(names) != 2:
		return nil, fmt.Errorf("a frontier needs two measures, as in \"%s,%s\"; this problem has %[1]s, %[3]s", CostMeasure, t.Measures[0], strings.Join(t.Measures, ", "))
	}
	for k := range names {
		if names[k], err = t.FindMeasure(names[k]); err != nil {
			return nil, err
		}
	}
	if names[0] == names[1] {
		return nil, fmt.Errorf("a frontier needs two different measures, and both are %s", names[0])
	}
	if names[1] == CostMeasure {
		slices.Reverse(names)
	}
	resolved[measuresParam] = strings.Join(names, ",")
	return resolved, nil
}

// FrontierMeasures returns the two measures in a frontier's resolved parameters.
func FrontierMeasures(resolved Params) [2]string {
	first, second, _ := strings.Cut(resolved[measuresParam], ",")
	return [2]string{first, second}
}
