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
	// TimeLimitSeconds holds for each run but the reference; 0 is no limit.
	TimeLimitSeconds float64 `json:"time_limit_seconds,omitempty"`
}

// TimeLimit returns the limit on each run of a variant. The reference has none, since
// a problem without its optimum would count for nothing.
func (d Design) TimeLimit(variant int) time.Duration {
	if variant == Reference {
		return 0
	}
	return time.Duration(d.TimeLimitSeconds * float64(time.Second))
}

// Variants returns all that must run on each problem: the [Reference], the entries'
// settings, and their finishers. Equal settings run once.
func (d Design) Variants() ([]Variant, error) {
	const longestLimit = 30 * 24 * 3600
	if !(d.TimeLimitSeconds >= 0 && d.TimeLimitSeconds <= longestLimit) {
		return nil, errors.New("the time limit must be a number of seconds, from 0 (no limit) to 30 days")
	}
	list, asked := variantList{positions: map[string]int{}}, 0
	for _, entry := range slices.Concat([]Entry{{Method: solver.DefaultMethod}}, d.Entries) {
		variants, err := entry.variants()
		if err != nil {
			return nil, err
		}
		if asked += len(variants); asked > MaxVariants {
			return nil, ErrTooManyVariants
		}
		for _, v := range variants {
			list.add(v)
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
