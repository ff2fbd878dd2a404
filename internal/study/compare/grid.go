package compare

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// span matches "0 to 1 by 0.1", and "0..1/0.1", which needs no quotes in a shell.
var span = regexp.MustCompile(`(?i)^(\S+?)\s*(?:\bto\b|\.\.)\s*(\S+?)(?:\s*(?:\bby\b|/)\s*(\S+))?$`)

// Values returns the values that a parameter's text stands for: one value, a range
// such as "0 to 1 by 0.1" or "0..1/0.1", or a list of these with commas between.
func Values(text string) ([]string, error) {
	var values []string
	for item := range strings.SplitSeq(text, ",") {
		item = strings.TrimSpace(item)
		parts := span.FindStringSubmatch(item)
		if parts == nil {
			values = append(values, item)
			continue
		}
		if parts[3] == "" {
			return nil, fmt.Errorf("the range %q needs a step, as in 0 to 1 by 0.1", item)
		}
		var err error
		if values, err = appendRange(values, parts[1:]); err != nil {
			return nil, fmt.Errorf("in %q, %w", item, err)
		}
	}
	return values, nil
}

// separatorOf returns what stands between a parameter's values. Weights have commas of their own.
func separatorOf(name string) string {
	if name == weightsParam {
		return "|"
	}
	return ","
}

func valuesOf(name, text string) ([]string, error) {
	if name == weightsParam {
		return strings.Split(text, separatorOf(name)), nil
	}
	return Values(text)
}

// appendRange takes a range's start, end and step. It counts in decimals, so that
// the tenth step of 0.1 is 1 and not nearly 1.
func appendRange(values, texts []string) ([]string, error) {
	var numbers [3]decimal.Decimal
	for i, text := range texts {
		var err error
		if numbers[i], err = decimal.Parse(text); err != nil {
			return nil, err
		}
	}
	from, to, step := numbers[0], numbers[1], numbers[2]
	switch {
	case step.Sign() <= 0:
		return nil, fmt.Errorf("the step %v is not positive", step)
	case to.Cmp(from) < 0:
		return nil, fmt.Errorf("the end %v is below the start", to)
	}
	for value := from; value.Cmp(to) <= 0; value = value.Add(step) {
		if len(values) >= MaxVariants {
			return nil, ErrTooManyVariants
		}
		values = append(values, value.String())
	}
	return values, nil
}

// grid returns every combination of the parameters' values, and the names of those
// that have several.
func grid(params solver.Params) (settings []solver.Params, swept []string, err error) {
	settings = []solver.Params{{}}
	for _, name := range slices.Sorted(maps.Keys(params)) {
		values, err := valuesOf(name, params[name])
		if err != nil {
			return nil, nil, fmt.Errorf("parameter %s: %w", name, err)
		}
		if len(settings)*len(values) > MaxVariants {
			return nil, nil, ErrTooManyVariants
		}
		if len(values) > 1 {
			swept = append(swept, name)
		}
		var crossed []solver.Params
		for _, setting := range settings {
			for _, value := range values {
				next := maps.Clone(setting)
				next[name] = value
				crossed = append(crossed, next)
			}
		}
		settings = crossed
	}
	dropIdleLeans(settings)
	return settings, swept, nil
}
