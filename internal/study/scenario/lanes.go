package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// laneEdit is a change to lanes, with its ends as positions among the sites.
type laneEdit struct {
	*Change
	position int
	from, to int
	// measure is the problem's own name for the field, if that is a measure.
	measure string
	// onlyExisting spares the lanes that have no such number yet.
	onlyExisting bool
	// applies says that the change has found something to change, or needs nothing.
	applies bool
}

const anySite = -1

func (r *Resolved) addLaneEdit(position int, changedSites bool) (err error) {
	c := &r.changes[position]
	e := laneEdit{Change: c, position: position, from: anySite, to: anySite, applies: changedSites || c.Cost != nil}
	if c.From != "" {
		if e.from, err = r.find(c.From, solver.Source); err != nil {
			return err
		}
	}
	if c.To != "" {
		if e.to, err = r.find(c.To, solver.Destination); err != nil {
			return err
		}
	}
	if e.measure, err = r.measureOf(c.Field); err != nil {
		return err
	}
	e.onlyExisting = !e.everyLaneHasField() && c.needsExistingNumber(r.Traits)

	t := &r.Traits
	switch {
	case c.Cost != nil && e.from == e.to:
		return errors.New("a lane joins two different sites")
	case c.Cost != nil:
		t.PassingOn = t.PassingOn || r.Sites[e.from].Role() == solver.Destination || r.Sites[e.to].Role() == solver.Source
		t.ParallelLanes = t.ParallelLanes || e.name() != ""
	case e.onlyExisting:
	case c.setsUncertain():
		t.Uncertain = true
	case c.Field == FixedCost:
		t.FixedCosts = true
	case c.Field == Minimum:
		t.Sites = true
	}
	r.laneEdits = append(r.laneEdits, e)
	return nil
}

// needsExistingNumber reports whether a change is only for the lanes that already have its field.
func (c *Change) needsExistingNumber(traits solver.Traits) bool {
	if c.Times != nil || c.Field == Capacity && c.Plus != nil {
		return true
	}
	// With no place and no scope, the change may be meant for sites. Only a hub has a capacity.
	sitesHaveIt := c.Field == Minimum || c.Field == FixedCost || c.Field == Capacity && traits.Hubs > 0
	return sitesHaveIt && c.everywhere() && c.On == ""
}

func (e *laneEdit) everyLaneHasField() bool { return e.Field == Cost || e.measure != "" }

func (e *laneEdit) name() string { return *cmp.Or(e.LaneName, new("")) }

func (e *laneEdit) leaves(site int) bool { return e.from == anySite || e.from == site }

// matches reports whether the edit is for a lane that [laneEdit.leaves] the right site.
func (e *laneEdit) matches(lane *solver.Lane) bool {
	switch {
	case e.to != anySite && e.to != lane.Destination, e.LaneName != nil && *e.LaneName != lane.Name:
		return false
	case e.Cost != nil:
		return lane.Name == e.name()
	case !e.onlyExisting:
		return true
	case e.Field == Capacity:
		return lane.Limited
	case e.Field == Minimum:
		return !lane.Minimum.IsZero()
	default:
		return !lane.FixedCost.IsZero()
	}
}

func (e *laneEdit) apply(lane *solver.Lane, open *bool) {
	e.applies = true
	switch e.Field {
	case Cost:
		e.changeCost(lane)
	case Open:
		if *open = e.flag(); e.Cost != nil {
			lane.Cost, lane.Uncertain = *e.Cost, nil
		}
	case Capacity:
		lane.Capacity, lane.Limited = e.of(lane.Capacity), e.Set == nil || e.Set.Number != nil
	case Minimum:
		lane.Minimum = e.of(lane.Minimum)
	case FixedCost:
		lane.FixedCost = e.of(lane.FixedCost)
	default:
		number, _ := lane.Measures.Of(e.measure)
		lane.Measures = lane.Measures.With(e.measure, e.of(number))
	}
}

// changedLanes yields every lane as the changes leave it, with whether it is open. Its ends are
// positions among the sites, in a plain table too.
func (r *Resolved) changedLanes(p *solver.Problem) iter.Seq2[*solver.Lane, bool] {
	return func(yield func(*solver.Lane, bool) bool) {
		offset, source := firstDestination(p), anySite
		added := r.addedLanes()
		var lane solver.Lane
		var edits []*laneEdit
		for lane = range p.Lanes() {
			if lane.Source != source {
				source, edits = lane.Source, r.editsLeaving(lane.Source, edits[:0])
			}
			if lane.Destination += offset; len(added) > 0 {
				added = slices.DeleteFunc(added, func(e *laneEdit) bool { return e.from == source && e.matches(&lane) })
			}
			if !yield(&lane, r.edit(&lane, edits)) {
				return
			}
		}
		for _, opening := range added {
			lane = solver.Lane{Source: opening.from, Destination: opening.to, Name: opening.name()}
			since := slices.DeleteFunc(r.editsLeaving(lane.Source, nil), func(e *laneEdit) bool { return e.position < opening.position })
			if !yield(&lane, r.edit(&lane, since)) {
				return
			}
		}
	}
}

// addedLanes returns the first edit that gives each lane a cost to open it with.
func (r *Resolved) addedLanes() (added []*laneEdit) {
	for k := range r.laneEdits {
		e := &r.laneEdits[k]
		isSame := func(other *laneEdit) bool {
			return other.from == e.from && other.to == e.to && other.name() == e.name()
		}
		if e.Cost != nil && !slices.ContainsFunc(added, isSame) {
			added = append(added, e)
		}
	}
	return added
}

func (r *Resolved) editsLeaving(site int, edits []*laneEdit) []*laneEdit {
	for k := range r.laneEdits {
		if r.laneEdits[k].leaves(site) {
			edits = append(edits, &r.laneEdits[k])
		}
	}
	return edits
}

func (r *Resolved) edit(lane *solver.Lane, edits []*laneEdit) (open bool) {
	open = true
	for _, e := range edits {
		if e.matches(lane) {
			e.apply(lane, &open)
		}
	}
	// In a plain table, nothing travels to or from a site that has no quantity.
	cutOff := r.Traits.Sites && (r.Closed[lane.Source] || r.Closed[lane.Destination])
	return open && !cutOff
}

// firstDestination returns what turns the index of a lane's destination into a position among the sites.
func firstDestination(p *solver.Problem) int {
	if p.Traits().Sites {
		return 0
	}
	sources, _ := p.Size()
	return sources
}

// NeedsLanes reports whether only the problem's lanes can show that every change applies.
// Any problem is taken to have a lane whose cost and measures can change.
func (r *Resolved) NeedsLanes() bool {
	return slices.ContainsFunc(r.laneEdits, func(e laneEdit) bool { return !e.applies && (!e.everyLaneHasField() || !e.everywhere()) })
}

// CheckLanes returns a fault if a change finds no lane in the problem. It reads only as far as it must.
func (r *Resolved) CheckLanes(p *solver.Problem) error {
	offset := firstDestination(p)
	for k := range r.laneEdits {
		// One lane can be looked up, and any that is there has a cost and can be closed.
		if e := &r.laneEdits[k]; e.from != anySite && e.to != anySite && e.LaneName == nil && (e.everyLaneHasField() || e.Field == Open) {
			_, exists := p.Lane(e.from, e.to-offset)
			e.applies = e.applies || exists
		}
	}
	for range r.changedLanes(p) {
		if !r.NeedsLanes() {
			return nil
		}
	}
	return r.unappliedError()
}

func (r *Resolved) unappliedError() error {
	for _, e := range r.laneEdits {
		if !e.applies {
			return r.changes.errorAt(e.position, r.Sense, r.whyUnapplied(e))
		}
	}
	return nil
}

func (r *Resolved) whyUnapplied(e laneEdit) error {
	sense := r.Sense
	switch {
	case !r.Traits.PassingOn && e.from != anySite && r.Sites[e.from].Role() == solver.Destination:
		return fmt.Errorf("no lane leaves %s, which is a destination", e.From)
	case !r.Traits.PassingOn && e.to != anySite && r.Sites[e.to].Role() == solver.Source:
		return fmt.Errorf("no lane reaches %s, which is a source", e.To)
	case e.onlyExisting && e.everywhere() && e.On == "":
		return fmt.Errorf("no site or lane has a %s", e.Field.Noun(sense))
	case e.onlyExisting:
		return fmt.Errorf("no such lane has a %s", e.Field.Noun(sense))
	case e.from != anySite && e.to != anySite && (e.Field != Open || e.flag()):
		return fmt.Errorf("the problem has no such lane; to add it, open it with a %s", Cost.Noun(sense))
	default:
		return errors.New("the problem has no such lane")
	}
}

// rateAfter returns the rate that goes with the changed costs: it rises with a change to them all.
func (r *Resolved) rateAfter(rate decimal.Decimal) decimal.Decimal {
	for _, e := range r.laneEdits {
		if e.Field == Cost && e.everywhere() && e.Times != nil {
			rate = e.of(rate)
		}
	}
	return rate
}
