package compare

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// MaxVariants is the most methods and settings that one comparison takes.
const MaxVariants = 10_000

// ErrTooManyVariants refuses a design that comes to more than [MaxVariants].
var ErrTooManyVariants = fmt.Errorf("a comparison takes at most %s settings; use a coarser grid", numfmt.Int(MaxVariants))

// finisher is the method that counts the pivots that a start leaves.
const finisher = "modi"

// Design is what a comparison is asked to run. Experiments store it.
type Design struct {
	Entries []Entry `json:"methods,omitempty" doc:"Without any, and without presets, all starting methods."`
	// Pivots asks how many MODI pivots each starting method leaves.
	Pivots bool `json:"pivots,omitempty" doc:"Count the MODI pivots that each start leaves."`
	// Fresh asks for new timings, in place of identical runs that have finished.
	Fresh bool `json:"fresh,omitempty" doc:"Reuse no finished run."`
	// TimeLimitSeconds holds as [Design.Options] says; 0 is no limit.
	TimeLimitSeconds float64 `json:"time_limit_seconds,omitempty" doc:"For each run. The reference keeps to it only where it searches: with fixed costs, single sourcing or a limit on open sites."`
}

// TimeLimit returns the limit on a run, or 0.
func (d Design) TimeLimit() time.Duration {
	return time.Duration(d.TimeLimitSeconds * float64(time.Second))
}

// OrDefaults returns the design as it is if it names a method to compare. Otherwise it
// adds the starting methods for which none of the problems is too large.
func (d Design) OrDefaults(problems []Shape) Design {
	if slices.ContainsFunc(d.Entries, func(e Entry) bool { return !e.SetsReference() }) {
		return d
	}
	d.Entries = slices.Clone(d.Entries)
	for _, m := range solver.Methods() {
		tooLarge := func(shape Shape) bool {
			ending, refuses := Variant{Method: m.ID}.Refuses(shape)
			return refuses && ending == Refused
		}
		if !m.Exact && !slices.ContainsFunc(problems, tooLarge) {
			d.Entries = append(d.Entries, Entry{Method: m.ID})
		}
	}
	return d
}

// Variants returns all that must run on each problem: the [Reference], the entries'
// settings, and their finishers. Equal settings run once.
func (d Design) Variants() ([]Variant, error) {
	const longestLimit = 30 * 24 * 3600
	if !(d.TimeLimitSeconds >= 0 && d.TimeLimitSeconds <= longestLimit) {
		return nil, errors.New("the time limit must be a number of seconds, from 0 (no limit) to 30 days")
	}
	reference, err := d.reference()
	if err != nil {
		return nil, err
	}
	list, asked := variantList{positions: map[string]int{}}, 1
	list.add(reference)
	for _, entry := range d.Entries {
		variants, err := entry.variants()
		if err != nil {
			return nil, err
		}
		if asked += len(variants); asked > MaxVariants {
			return nil, ErrTooManyVariants
		}
		for _, v := range variants {
			if v.Method != reference.Method {
				list.add(v)
			}
		}
	}
	if len(list.variants) == 1 {
		return nil, errors.New("choose at least one method to compare with the optimum")
	}
	if d.Pivots {
		if err := list.addFinishers(); err != nil {
			return nil, err
		}
	}
	return list.variants, nil
}

// reference returns the default method, with the parameters that an entry gives it.
func (d Design) reference() (Variant, error) {
	setting := Entry{Method: solver.DefaultMethod}
	given := slices.DeleteFunc(slices.Clone(d.Entries), func(e Entry) bool { return !e.SetsReference() })
	if len(given) > 0 {
		setting.Params = given[0].Params
	}
	variants, err := setting.variants()
	switch {
	case err != nil:
		return Variant{}, err
	case len(given) > 1 || len(variants) > 1:
		return Variant{}, fmt.Errorf("method %s is the reference and runs once on each problem, so give it only one gap", setting.Method)
	}
	return variants[0], nil
}

type variantList struct {
	variants  []Variant
	positions map[string]int
}

// add returns the position of v, or of the equal variant that was there.
func (l *variantList) add(v Variant) int {
	key := v.Method + " " + v.Params.String()
	at, known := l.positions[key]
	if !known {
		l.positions[key] = len(l.variants)
		l.variants = append(l.variants, v)
		return len(l.variants) - 1
	}
	twin := &l.variants[at]
	if twin.Swept == nil {
		twin.Swept = v.Swept
	}
	if v.Single && !twin.Single {
		twin.Name, twin.Single = v.Name, true
	}
	return at
}

func (l *variantList) addFinishers() error {
	for i, start := range l.variants {
		if start.Exact {
			continue
		}
		params := solver.Params{"start": start.Method}
		maps.Copy(params, start.Params)
		variants, err := Entry{Method: finisher, Params: params}.variants()
		if err != nil {
			return err
		}
		variants[0].Auxiliary = true
		at := l.add(variants[0])
		l.variants[i].Finisher = at
	}
	return nil
}
