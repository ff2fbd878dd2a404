package editor

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// AddMeasure returns the problem with one more measure, which is 0 on every lane.
func AddMeasure(ctx context.Context, base Saved, name string) (Revised, error) {
	name, measures := tidyName(name), base.Traits().Measures
	switch err := solver.CheckMeasureName(name); {
	case name == "":
		return Revised{}, fault.New(fault.Invalid, "a measure needs a name")
	case err != nil:
		return Revised{}, fault.Mark(fault.Invalid, err)
	case slices.ContainsFunc(measures, func(own string) bool { return strings.EqualFold(own, name) }):
		return Revised{}, fault.New(fault.Invalid, "the lanes have the measure %s already", name)
	case len(measures) == solver.MaxMeasures:
		return Revised{}, fault.New(fault.Invalid, "a problem may have at most %d measures beside its cost", solver.MaxMeasures)
	case base.OpenLanes() == 0:
		return Revised{}, fault.New(fault.Invalid, "there is no lane to measure yet")
	}
	r := reshapingOf(base)
	r.change = func(lane *solver.Lane) { lane.Measures = lane.Measures.With(name, decimal.Decimal{}) }
	changed, err := r.build(ctx)
	return Revised{changed, []string{fmt.Sprintf("Added the measure %s, which is 0 on every lane so far.", name)}}, err
}

// RemoveMeasure returns the problem without a measure, or nothing if it has none of that name.
func RemoveMeasure(ctx context.Context, base Saved, name string) (Revised, error) {
	if !slices.Contains(base.Traits().Measures, name) {
		return Revised{}, nil
	}
	r := reshapingOf(base)
	r.change = func(lane *solver.Lane) {
		var kept solver.Measures
		for other, number := range lane.Measures.All() {
			if other != name {
				kept = kept.With(other, number)
			}
		}
		lane.Measures = kept
	}
	changed, err := r.build(ctx)
	return Revised{changed, []string{fmt.Sprintf(removedMeasure, name)}}, err
}

const removedMeasure = "Removed the measure %s."

// measureChanges says which measures came and went, and which of them new lanes lack.
func measureChanges(before, after measuredLanes) (changes []string) {
	for _, name := range before.names {
		if !after.has(name) {
			changes = append(changes, fmt.Sprintf(removedMeasure, name))
		}
	}
	for _, name := range after.names {
		if !before.has(name) {
			changes = append(changes, fmt.Sprintf("Added the measure %s.", name))
		}
		lacking := 0
		for lane, measures := range after.lanes {
			if before.lanes[lane] == nil && measures.Of(name) == "" {
				lacking++
			}
		}
		if lacking > 0 {
			changes = append(changes, countsAsZero([]string{name}, lacking))
		}
	}
	return changes
}

func countsAsZero(measures []string, lanes int) string {
	return fmt.Sprintf("Counted %s as 0 on %s, for want of a number.", numfmt.List(measures), numfmt.Count(lanes, "new lane"))
}

// sharedMeasures are those whose changes are told lane by lane.
func sharedMeasures(before, after []string) []string {
	return slices.DeleteFunc(slices.Clone(after), func(name string) bool { return !slices.Contains(before, name) })
}

// alignMeasures returns the measures of a merge. It rewrites the three so that the removal of a measure is no
// change to any lane. One that was removed in one edit and changed in the other is kept, with a remark at a field.
func (l *conflictList) alignMeasures(base, mine, theirs measuredLanes, at Field) (names []string) {
	for _, name := range slices.Concat(mine.names, theirs.names, base.names) {
		keeper, remover, removal := mine, theirs, theyRemoved
		if !mine.has(name) {
			keeper, remover, removal = theirs, mine, youRemoved
		}
		switch {
		case slices.Contains(names, name):
		case !base.has(name) || remover.has(name):
			names = append(names, name)
		case keeper.has(name) && keeper.differs(base, name):
			names = append(names, name)
			remover.take(base, name)
			l.keep(at, fmt.Sprintf(removal, "measure", name))
		default:
			keeper.take(measuredLanes{}, name)
			base.take(measuredLanes{}, name)
		}
	}
	return names
}
