package solver

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

const (
	weightsParam = "weights"
	rankingParam = "ranking"
	leanParam    = "lean"
)

// CriterionParams returns the parameters that every method takes. They choose the criterion: the one
// number for each lane that the method works on, and by which the result's Objective, unit costs and
// duals count. Totals by two criteria cannot be compared.
func CriterionParams() []Param {
	return []Param{
		{
			Name: weightsParam, Default: CostMeasure + ":1", Text: true,
			Help: "The weight of each measure in the sum that the method works on, as in cost:1,co2:0.05. A measure that is left out has no weight.",
		},
		{
			Name: rankingParam, Default: defaultRanking, Choices: []string{defaultRanking, "graded-mean", "low", "high", blendRanking},
			Help: "What an uncertain cost (a, b, c, d) counts as: the mean of its corners, (a + 2b + 2c + d) / 6, a, d, or a blend by lean.",
		},
		{
			Name: leanParam, Default: "0.5", Min: new(decimal.Decimal), Max: new(one),
			Help: "For the ranking blend, how far to lean from the lower side of an uncertain cost to the upper side.",
		},
	}
}

// Criterion returns those of resolved parameters that are [CriterionParams]. It is nil for the cost
// alone, by the default ranking.
func (p Params) Criterion() (criterion Params) {
	for _, name := range []string{weightsParam, rankingParam, leanParam} {
		if value, set := p[name]; set && (name != rankingParam || value != defaultRanking) {
			if criterion == nil {
				criterion = Params{}
			}
			criterion[name] = value
		}
	}
	return criterion
}

// Weights returns what resolved parameters weigh, and whether they weigh more than the cost alone.
func (p Params) Weights() (_ Measures, weighted bool) {
	text, weighted := p[weightsParam]
	if !weighted {
		return costAlone, false
	}
	weights, _ := parseWeights(text) // resolving has checked it
	return Measures{&weights}, true
}

// ResolveCriterion is [Method.Resolve] for a plan that no method made: it takes only [CriterionParams].
func ResolveCriterion(given Params) (Params, error) {
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if !isCriterionParam(name) {
			return nil, fmt.Errorf("there is no parameter %q here; it takes: %s, %s, %s", name, leanParam, rankingParam, weightsParam)
		}
	}
	return resolveCriterion(given)
}

func isCriterionParam(name string) bool {
	return name == weightsParam || name == rankingParam || name == leanParam
}

// resolveCriterion checks the criterion among some parameters, and returns it in one spelling and
// without what has no effect.
func resolveCriterion(given Params) (resolved Params, err error) {
	resolved = Params{}
	if !slices.ContainsFunc(slices.Collect(maps.Keys(given)), isCriterionParam) {
		return resolved, nil
	}
	defaults := Params{}
	for _, param := range CriterionParams() {
		defaults[param.Name], resolved[param.Name] = param.Default, param.Default
		if value, set := given[param.Name]; set {
			if resolved[param.Name], err = param.check(value); err != nil {
				return nil, err
			}
		}
	}
	weights, err := parseWeights(resolved[weightsParam])
	if err != nil {
		return nil, fmt.Errorf("parameter %s: %w", weightsParam, err)
	}
	resolved[weightsParam] = weightsText(weights)
	if given[leanParam] != "" && given[rankingParam] == "" {
		resolved[rankingParam] = blendRanking
	}
	if resolved[rankingParam] == blendRanking {
		delete(defaults, leanParam)
	} else if resolved[leanParam] != defaults[leanParam] {
		return nil, fmt.Errorf("parameter %s counts only for the ranking %s, and the ranking is %s", leanParam, blendRanking, resolved[rankingParam])
	}
	maps.DeleteFunc(resolved, func(name, value string) bool { return value == defaults[name] })
	return resolved, nil
}

// parseWeights reads "cost:1,co2:0.05", or the same as a JSON object. It returns the weights that
// are not 0, with their names in lower case: the cost's first, and then by name.
func parseWeights(text string) ([]measured, error) {
	const longest = 2000
	if len(text) > longest {
		return nil, fmt.Errorf("it is longer than %d characters", longest)
	}
	if object, found := strings.CutPrefix(text, "{"); found && strings.Contains(object, `"`) {
		text = strings.ReplaceAll(strings.TrimSuffix(object, "}"), `"`, "")
	}
	var weights []measured
	for pair := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' }) {
		name, number, found := strings.Cut(pair, ":")
		if name = foldedName(name); !found || name == "" {
			return nil, fmt.Errorf("%q must be a measure, a colon and a weight with a decimal point, as in cost:1,co2:0.05", strings.TrimSpace(pair))
		}
		weight, err := decimal.Parse(strings.TrimSpace(number))
		switch {
		case err != nil:
			return nil, fmt.Errorf("the weight of %s: %w", name, err)
		case weight.Places() > mostWeightDigits || weight.Abs().Cmp(one.Shift(mostWeightDigits)) > 0:
			return nil, fmt.Errorf("the weight of %s has more than %d digits before or after its point", name, mostWeightDigits)
		case slices.ContainsFunc(weights, func(w measured) bool { return w.name == name }):
			return nil, fmt.Errorf("%s has two weights", name)
		case name == CostMeasure && weight.Sign() < 0:
			return nil, fmt.Errorf("the weight of %s is %v, but cannot be negative", name, weight)
		}
		weights = append(weights, measured{name, weight})
	}
	if weights = slices.DeleteFunc(weights, func(w measured) bool { return w.value.IsZero() }); len(weights) == 0 {
		return nil, errors.New("at least one measure needs a weight other than 0, as in cost:1,co2:0.05")
	}
	sortKey := func(w measured) string {
		if w.name == CostMeasure {
			return ""
		}
		return w.name
	}
	slices.SortFunc(weights, func(a, b measured) int { return cmp.Compare(sortKey(a), sortKey(b)) })
	return weights, nil
}

const mostWeightDigits = 30

func weightsText(weights []measured) string {
	pairs := make([]string, len(weights))
	for k, weight := range weights {
		pairs[k] = weight.name + ":" + weight.value.String()
	}
	return strings.Join(pairs, ",")
}

// criterion is what the parameters come to for one problem.
type criterion struct {
	ranking ranking
	// weights has the problem's own names for its measures, and for its cost.
	weights Measures
	// weighted says that the weights are more than the cost alone.
	weighted bool
}

var costAlone = Measures{}.With(CostMeasure, one)

// CheckCriterion returns an error if the parameters weigh a measure that such a problem lacks.
func (t Traits) CheckCriterion(params Params) error {
	_, err := t.criterionOf(params)
	return err
}

// Criterion names the criterion that resolved parameters come to for such a problem, however they spell
// its measures. It is empty for the cost alone, by the default ranking or with no uncertain cost to rank.
func (t Traits) Criterion(resolved Params) string {
	named := resolved.Criterion()
	if named == nil {
		return ""
	}
	if !t.Uncertain {
		delete(named, rankingParam)
		delete(named, leanParam)
	}
	if c, err := t.criterionOf(resolved); err == nil && c.weighted {
		weights, _ := parseWeights(weightsText(c.weights.entries()))
		named[weightsParam] = weightsText(weights)
	}
	return named.String()
}

func (t Traits) criterionOf(params Params) (criterion, error) {
	c := criterion{ranking: yager, weights: costAlone}
	resolved, err := resolveCriterion(params)
	if err != nil {
		return c, err
	}
	if t.Uncertain {
		lean, _ := decimal.Parse(resolved[leanParam])
		c.ranking = rankingOf(resolved[rankingParam], lean)
	}
	weights, weighted := resolved.Weights()
	if !weighted {
		return c, nil
	}
	c.weights, c.weighted = Measures{}, true
	for _, weight := range weights.entries() {
		name, err := t.FindMeasure(weight.name)
		if _, twice := c.weights.Of(name); twice {
			err = fmt.Errorf("%s has two weights", name)
		}
		if err != nil {
			return c, fmt.Errorf("parameter %s: %w", weightsParam, err)
		}
		c.weights = c.weights.With(name, weight.value)
	}
	return c, nil
}
