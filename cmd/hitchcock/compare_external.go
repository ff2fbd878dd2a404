package main

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// externals are the programs of one comparison.
type externals []external

func (all externals) index(name string) int {
	return slices.IndexFunc(all, func(e external) bool { return compare.SameName(e.name, name) })
}

func (all externals) names() []string {
	names := make([]string, len(all))
	for i, e := range all {
		names[i] = e.name
	}
	return names
}

func (all externals) check() error {
	for i, e := range all {
		if all.index(e.name) < i {
			return fmt.Errorf("--external has two programs called %s", e.name)
		}
	}
	return nil
}

// addTo gives each program an entry, unless one names it already, as it must to give it a criterion.
func (all externals) addTo(entries []compare.Entry) []compare.Entry {
	entries = slices.Clone(entries)
	for _, e := range all {
		named := false
		for i, entry := range entries {
			if compare.SameName(entry.Method, e.name) {
				entries[i].Method, entries[i].BroughtIn, named = e.name, true, true
			}
		}
		if !named {
			entries = append(entries, experiments.BroughtEntry(e.name, nil))
		}
	}
	return entries
}

// planner runs the programs. It says at once why a run failed, and once how a program's output was understood.
func (all externals) planner(limit time.Duration, say func(string)) experiments.Planner {
	noted := map[string]bool{}
	return func(ctx context.Context, p *solver.Problem, v compare.Variant) (*solver.Result, bool, error) {
		result, timedHere, err := all[all.index(v.Method)].plan(ctx, p, v.Params, limit)
		if err != nil {
			if ctx.Err() == nil {
				say(fmt.Sprintf("%s has no plan for %s: %v", v.Name, p.Name(), err))
			}
			return nil, false, err
		}
		for _, note := range result.Notes {
			if note = v.Name + ": " + note; !noted[note] {
				say(note)
				noted[note] = true
			}
		}
		return result, timedHere, nil
	}
}
