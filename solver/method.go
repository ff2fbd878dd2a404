package solver

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Method describes a way to solve a problem.
type Method struct {
	// ID is how [Options] name it, such as "dso-vam".
	ID string `json:"id"`
	// Name is short enough for a table's heading; Summary is one sentence.
	Name    string `json:"name"`
	Summary string `json:"summary"`
	// Exact says that the method finds the optimum and proves it.
	Exact bool `json:"exact"`
	// OurReading marks a rule rebuilt from second-hand descriptions.
	OurReading bool `json:"our_reading"`
	// Params lists the method's own parameters. One named "start" names another
	// method, whose parameters then apply too.
	Params []Param `json:"params"`
	// MaxLanes is the most open lanes that the method accepts; 0 is no limit.
	MaxLanes int `json:"max_lanes,omitempty"`
	// Traceable says that the method can show its steps: see [Method.CheckTrace].
	Traceable bool `json:"traceable"`

	run runFunc
}

// DefaultMethod is the id of the method that runs if none is named.
const DefaultMethod = "optimal"

type runFunc func(ctx context.Context, t task) (table.Plan, error)

// Methods returns all methods, in the order in which to offer them.
func Methods() []Method { return slices.Clone(registry) }

// FindMethod returns the method with the given id, or the default one for "".
func FindMethod(id string) (Method, error) {
	wanted := cmp.Or(strings.ToLower(strings.TrimSpace(id)), DefaultMethod)
	for _, m := range registry {
		if m.ID == wanted {
			return m, nil
		}
	}
	return Method{}, fmt.Errorf("there is no method %q; the methods are: %s", id, strings.Join(idsOf(registry), ", "))
}

func idsOf(methods []Method) []string {
	ids := make([]string, len(methods))
	for i, m := range methods {
		ids[i] = m.ID
	}
	return ids
}

// Resolve checks the given parameters and returns the full set, with defaults
// filled in and each value in one spelling, so that equal settings compare equal.
// It also takes [CriterionParams], and leaves those out while they have their defaults.
func (m Method) Resolve(given Params) (Params, error) {
	resolved := Params{}
	if err := m.resolveInto(resolved, given); err != nil {
		return nil, fmt.Errorf("method %s: %w", m.ID, err)
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if _, known := resolved[name]; !known && !isCriterionParam(name) {
			takes := cmp.Or(strings.Join(slices.Sorted(maps.Keys(resolved)), ", "), "none")
			return nil, fmt.Errorf("method %s has no parameter %q; it takes: %s", m.ID, name, takes)
		}
	}
	for _, param := range m.Params {
		if param.Discrete && resolved[param.Name] == param.Default {
			delete(resolved, param.Name)
		}
	}
	criterion, err := resolveCriterion(given)
	if err != nil {
		return nil, fmt.Errorf("method %s: %w", m.ID, err)
	}
	maps.Copy(resolved, criterion)
	return resolved, nil
}

func (m Method) resolveInto(resolved, given Params) (err error) {
	for _, param := range m.Params {
		resolved[param.Name] = param.Default
		if value, set := given[param.Name]; set {
			if resolved[param.Name], err = param.check(value); err != nil {
				return err
			}
		}
	}
	if start, ok := m.start(resolved); ok {
		return start.resolveInto(resolved, given)
	}
	return nil
}

// start returns the method whose plan m begins from, if it begins from one.
func (m Method) start(resolved Params) (Method, bool) {
	if !m.Continues() {
		return Method{}, false
	}
	start, err := FindMethod(resolved["start"])
	return start, err == nil
}

// Continues reports whether the method can begin from a given plan: see [Options.From].
func (m Method) Continues() bool {
	return slices.ContainsFunc(m.Params, func(p Param) bool { return p.Name == "start" })
}

// CheckSize returns an error if the method, with these resolved parameters,
// refuses a problem with so many open lanes.
func (m Method) CheckSize(resolved Params, openLanes int) error {
	if m.MaxLanes > 0 && openLanes > m.MaxLanes {
		return fmt.Errorf("method %s takes at most %d lanes, and this problem has %d", m.ID, m.MaxLanes, openLanes)
	}
	if start, ok := m.start(resolved); ok {
		return start.CheckSize(resolved, openLanes)
	}
	return nil
}

// CheckTraits returns an error if the method does not apply to such a problem. All but the
// default method fill the cells of a tableau.
func (m Method) CheckTraits(traits Traits) error {
	var beyond []string
	for _, trait := range []struct {
		has  bool
		name string
	}{
		{traits.Hubs > 0, "hubs"},
		{traits.PassingOn, "passing on of goods"},
		{traits.ParallelLanes, "parallel lanes"},
		{traits.SingleSourcing, "single sourcing"},
		{traits.SiteLimit, "limit on open sites"},
	} {
		if trait.has {
			beyond = append(beyond, trait.name)
		}
	}
	if m.ID == DefaultMethod || beyond == nil {
		return nil
	}
	return fmt.Errorf("method %s fills a table of sources and destinations, which cannot hold this problem's %s; use %s",
		m.ID, phrase.Listed(beyond), DefaultMethod)
}

// maxTracedLines bounds each side of a traced problem, as every step holds a tableau.
const maxTracedLines = 32

// CheckTrace returns an error if the method cannot show its steps for a problem of
// this size.
func (m Method) CheckTrace(sources, destinations int) error {
	if !m.Traceable {
		return fmt.Errorf("method %s does not show its steps; modi reaches the optimum step by step", m.ID)
	}
	if max(sources, destinations) > maxTracedLines {
		return fmt.Errorf("steps are shown for at most %d sources and %[1]d destinations, and this problem has %d and %d",
			maxTracedLines, sources, destinations)
	}
	return nil
}
