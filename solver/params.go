package solver

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Param describes a method's parameter: a choice if it has Choices, else a number unless it is Text.
type Param struct {
	Name string `json:"name"`
	// Help is one sentence for forms and help texts.
	Help    string   `json:"help"`
	Default string   `json:"default"`
	Choices []string `json:"choices,omitempty"`
	// Min and Max bound a number; nil is no bound.
	Min *decimal.Decimal `json:"min,omitempty"`
	Max *decimal.Decimal `json:"max,omitempty"`
	// Discrete marks a parameter that matters only to a problem that is [Traits.Discrete].
	// [Method.Resolve] leaves it out while it has its default.
	Discrete bool `json:"discrete,omitempty"`
	// Text marks a parameter that is neither a choice nor a number. Help gives its form.
	Text bool `json:"text,omitempty"`
}

// check returns the canonical spelling of a valid value.
func (p Param) check(value string) (string, error) {
	value = strings.TrimSpace(value)
	if p.Text {
		return value, nil
	}
	if p.Choices != nil {
		if choice := strings.ToLower(value); slices.Contains(p.Choices, choice) {
			return choice, nil
		}
		return "", fmt.Errorf("parameter %s is %q, but must be one of: %s", p.Name, value, strings.Join(p.Choices, ", "))
	}
	number, err := decimal.Parse(value)
	switch {
	case err != nil:
		return "", fmt.Errorf("parameter %s: %w", p.Name, err)
	case p.Min != nil && number.Cmp(*p.Min) < 0:
		return "", fmt.Errorf("parameter %s is %s, but must be at least %v", p.Name, value, p.Min)
	case p.Max != nil && number.Cmp(*p.Max) > 0:
		return "", fmt.Errorf("parameter %s is %s, but must be at most %v", p.Name, value, p.Max)
	}
	return number.String(), nil
}

// Params maps parameter names to values as a user would type them. In JSON, the
// numbers among them are numbers.
type Params map[string]string

// String lists the parameters by name, as in "alpha=0.6 ties=first".
func (p Params) String() string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(p)) {
		pairs = append(pairs, name+"="+p[name])
	}
	return strings.Join(pairs, " ")
}

// MarshalJSON writes an object of numbers and strings.
func (p Params) MarshalJSON() ([]byte, error) {
	values := make(map[string]json.RawMessage, len(p))
	for name, value := range p {
		if number, err := decimal.Parse(value); err == nil {
			values[name] = number.Append(nil)
		} else if values[name], err = json.Marshal(value); err != nil {
			return nil, err
		}
	}
	return json.Marshal(values)
}

// UnmarshalJSON reads an object of numbers and strings.
func (p *Params) UnmarshalJSON(data []byte) error {
	var values map[string]json.RawMessage
	if err := json.Unmarshal(data, &values); err != nil {
		return err
	}
	*p = make(Params, len(values))
	for name, raw := range values {
		text := string(raw)
		if raw[0] == '"' {
			if err := json.Unmarshal(raw, &text); err != nil {
				return err
			}
		}
		(*p)[name] = text
	}
	return nil
}
