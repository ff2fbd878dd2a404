package solver

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// CostMeasure is the name under which the cost, or the profit, counts among the measures.
const CostMeasure = "cost"

// MaxMeasures is how many measures a problem may have beside its cost.
const MaxMeasures = 16

// Measures are a lane's further numbers for each unit shipped, such as its CO2 or its hours, by
// name. They are immutable, and the zero value has none. In JSON, they are an object.
type Measures struct {
	// A pointer keeps a [Lane] comparable.
	list *[]measured
}

type measured struct {
	name  string
	value decimal.Decimal
}

// All yields the names with their numbers.
func (m Measures) All() iter.Seq2[string, decimal.Decimal] {
	return func(yield func(string, decimal.Decimal) bool) {
		for _, each := range m.entries() {
			if !yield(each.name, each.value) {
				return
			}
		}
	}
}

// Of returns the number that has exactly this name.
func (m Measures) Of(name string) (value decimal.Decimal, found bool) {
	for _, each := range m.entries() {
		if each.name == name {
			return each.value, true
		}
	}
	return value, false
}

// With returns the measures with one more, or with another number for one of them.
func (m Measures) With(name string, value decimal.Decimal) Measures {
	list := slices.Clone(m.entries())
	if at := slices.IndexFunc(list, func(each measured) bool { return each.name == name }); at >= 0 {
		list[at].value = value
	} else {
		list = append(list, measured{name, value})
	}
	return Measures{&list}
}

func (m Measures) entries() []measured {
	if m.list == nil {
		return nil
	}
	return *m.list
}

// MarshalJSON writes an object of numbers.
func (m Measures) MarshalJSON() ([]byte, error) { return json.Marshal(maps.Collect(m.All())) }

// UnmarshalJSON reads an object of numbers.
func (m *Measures) UnmarshalJSON(data []byte) error {
	var values map[string]decimal.Decimal
	err := json.Unmarshal(data, &values)
	var list []measured
	for _, name := range slices.Sorted(maps.Keys(values)) {
		list = append(list, measured{name, values[name]})
	}
	m.list = &list
	return err
}

// CheckMeasureName refuses a name that the parameter "weights" could not hold.
func CheckMeasureName(name string) error {
	const longest = 60
	switch {
	case strings.TrimSpace(name) != name || name == "":
		return fmt.Errorf("%q cannot name a measure, as it is blank, or begins or ends with a space", name)
	case foldedName(name) == CostMeasure:
		return errors.New(`the measure named "cost" is the lanes' own cost, so a further one needs another name`)
	case utf8.RuneCountInString(name) > longest:
		return fmt.Errorf("the name of the measure %.20q… is longer than %d characters", name, longest)
	case strings.ContainsAny(name, `,;:"`) || strings.ContainsFunc(name, unicode.IsControl) || !utf8.ValidString(name):
		return fmt.Errorf("%q cannot name a measure, as it has a comma, a colon, a semicolon, a quotation mark or a control character", name)
	}
	return nil
}

// FindMeasure returns the problem's own name for a measure, which may be [CostMeasure]. Case does not
// count, and a unit in brackets may be left out: "co2" finds "CO2 (kg)".
func (t Traits) FindMeasure(name string) (string, error) {
	names := append([]string{CostMeasure}, t.Measures...)
	name = strings.TrimSpace(name)
	var matches []string
	for _, own := range names {
		if foldedName(own) == foldedName(name) {
			return own, nil
		}
		if unit := strings.IndexAny(own, "(["); unit > 0 && foldedName(own[:unit]) == foldedName(name) {
			matches = append(matches, own)
		}
	}
	switch {
	case len(matches) == 1:
		return matches[0], nil
	case t.Measures == nil:
		return "", fmt.Errorf("the problem has no measure %q: its lanes have only their cost", name)
	default:
		return "", fmt.Errorf("the problem has no measure %q: its measures are %s", name, phrase.Listed(names))
	}
}

// foldedName is the one spelling of a measure's name by which names are matched and parameters stored.
func foldedName(name string) string { return strings.ToLower(strings.TrimSpace(name)) }

// measure is a number for each of the table's lanes, as the user gave it: never negated.
type measure struct {
	Name string `json:"name,omitempty"`
	// A stored value v stands for v / 10^Scale, which is off by at most Error.
	Scale int             `json:"scale"`
	Error decimal.Decimal `json:"error,omitzero"`
	// Largest is the greatest magnitude among the values.
	Largest int64 `json:"largest"`

	values []int64
}

func (m *measure) at(lane int) decimal.Decimal { return decimal.New(m.values[lane], m.Scale) }

// laneMeasures is what a problem's lanes have beside the table's cost.
type laneMeasures struct {
	// Corners is nil, or has the four corners of each cost. The table then has their default rank.
	Corners []measure `json:"corners,omitempty"`
	// Further is in order of name.
	Further []measure `json:"measures,omitempty"`
}

// arrays yields the corners and then the further measures.
func (m *laneMeasures) arrays(yield func(*measure) bool) {
	for _, list := range [][]measure{m.Corners, m.Further} {
		for k := range list {
			if !yield(&list[k]) {
				return
			}
		}
	}
}

func (m *laneMeasures) count() int { return len(m.Corners) + len(m.Further) }

func (m *laneMeasures) names() (names []string) {
	for _, each := range m.Further {
		names = append(names, each.Name)
	}
	return names
}

// cornersAt is for a problem that has corners.
func (m *laneMeasures) cornersAt(lane int) (u Uncertain) {
	for k := range u {
		u[k] = m.Corners[k].at(lane)
	}
	return u
}

// addTo gives the lane at a place in the table its numbers.
func (m *laneMeasures) addTo(lane *Lane, at int) {
	if m.Corners != nil {
		if u := m.cornersAt(at); !u.isExact() {
			lane.Uncertain = &u
		}
	}
	if m.Further != nil {
		list := make([]measured, len(m.Further))
		for k := range list {
			list[k] = measured{m.Further[k].Name, m.Further[k].at(at)}
		}
		lane.Measures = Measures{&list}
	}
}
