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

// gapParam is the one parameter that the references have of their own.
const gapParam = "gap"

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

// Exceeded reports whether a run of so many seconds is over the time limit.
func (d Design) Exceeded(seconds float64) bool {
	return d.TimeLimitSeconds > 0 && seconds > d.TimeLimitSeconds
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

// Variants returns all that must run on each problem: a reference for each criterion, the
// entries' settings, and their finishers. Equal settings run once.
func (d Design) Variants() ([]Variant, error) {
	const longestLimit = 30 * 24 * 3600
	if !(d.TimeLimitSeconds >= 0 && d.TimeLimitSeconds <= longestLimit) {
		return nil, errors.New("the time limit must be a number of seconds, from 0 (no limit) to 30 days")
	}
	asked, gap, err := d.settings()
	if err != nil {
		return nil, err
	}
	list := variantList{positions: map[string]int{}, references: map[string]int{}}
	if err := list.addReferences(asked, gap); err != nil {
		return nil, err
	}
	for _, v := range asked {
		if !v.IsReference() {
			list.add(v)
		}
	}
	if len(list.variants) <= 1 {
		return nil, errors.New("choose at least one method to compare with the optimum")
	}
	if d.Pivots {
		if err := list.addFinishers(); err != nil {
			return nil, err
		}
	}
	return list.variants, nil
}

// settings returns the entries' variants, and the gap that they give the references, if any.
func (d Design) settings() (asked []Variant, gap string, err error) {
	gaps := map[string]bool{}
	for _, entry := range d.Entries {
		variants, err := entry.Variants()
		if err != nil {
			return nil, "", err
		}
		for _, v := range variants {
			if _, given := entry.Params[gapParam]; given {
				gap = v.Params[gapParam]
				gaps[gap] = true
			}
		}
		if !entry.SetsReference() {
			asked = append(asked, variants...)
		}
		if len(asked) >= MaxVariants {
			return nil, "", ErrTooManyVariants
		}
	}
	if len(gaps) > 1 {
		return nil, "", fmt.Errorf("method %s is the reference and runs once on each problem, so give it only one gap", solver.DefaultMethod)
	}
	return asked, gap, nil
}

type variantList struct {
	variants []Variant
	// positions is by setting, and references by criterion.
	positions, references map[string]int
}

// addReferences adds one for each criterion, in the order in which they were asked for.
func (l *variantList) addReferences(asked []Variant, gap string) error {
	for _, v := range asked {
		at, known := l.references[v.Criterion()]
		if !known {
			params := solver.Params{}
			if gap != "" {
				params[gapParam] = gap
			}
			maps.Copy(params, v.Params.Criterion())
			reference, err := Entry{Method: solver.DefaultMethod, Params: params}.Variants()
			if err != nil {
				return err
			}
			at = len(l.variants)
			l.references[v.Criterion()] = at
			l.add(reference[0])
		}
		if v.IsReference() && v.Swept != nil {
			l.variants[at].Swept = v.Swept
		}
	}
	return nil
}

// add returns the position of v, or of the equal variant that was there.
func (l *variantList) add(v Variant) int {
	key := fmt.Sprintf("%q %d %s", v.Method, v.From, v.Params)
	at, known := l.positions[key]
	if !known {
		v.Reference = l.references[v.Criterion()]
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
		params := solver.Params{}
		if !start.BroughtIn {
			params["start"] = start.Method
		}
		maps.Copy(params, start.Params)
		variants, err := Entry{Method: finisher, Params: params}.Variants()
		if err != nil {
			return err
		}
		v := variants[0]
		v.Auxiliary = true
		if start.BroughtIn {
			v.Name, v.From = "MODI from "+start.Name, i
		}
		at := l.add(v)
		l.variants[i].Finisher = at
	}
	return nil
}
