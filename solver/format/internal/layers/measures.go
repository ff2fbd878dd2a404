package layers

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/audit"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/layout"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// measure is the layers that share a name, as each stage of a network may have one.
type measure []*layer

// isNeeded reports whether the reading rests on the measure, so that a fault in it is one of the file.
func (m measure) isNeeded() bool {
	return slices.ContainsFunc(m, func(l *layer) bool { return l.asideAs != "" })
}

func (m measure) isGuess() bool { return m[0].certainty == words.PossibleMeasure }

// measurer gives the open lanes of one reading their measures.
type measurer struct {
	*Set
	draft    *intake.Draft
	reading  *proposal.Proposal
	lanes    []intake.OpenLane
	sites    *directory
	locators map[*layout.LayerList]*locator
}

var errOtherLanes = errors.New("the layers have none of the lanes")

// AddMeasures gives the lanes of a reading their further measures, and adds those to its uses. The
// marks are its audit's. A faulty measure is only noted, if the reading has passed without it.
func (s *Set) AddMeasures(d *intake.Draft, lanes []intake.OpenLane, p *proposal.Proposal, marks []audit.Mark) (notes []string, err error) {
	r := &measurer{Set: s, draft: d, reading: p, lanes: lanes, locators: map[*layout.LayerList]*locator{}}
	notes, p.Measures = s.offerEstimates(p), map[string]string{}
	for _, m := range r.measures(marks) {
		first := m[0]
		err := r.add(m)
		fault, isFault := errors.AsType[*intake.Error](err)
		switch {
		case err == nil && m.isGuess():
			notes = append(notes, fmt.Sprintf("The numbers of %s were read as a further measure. If they are none, ignore %s.", first.describe(), s.address(first)))
		case err == nil && first.IsNameless:
			notes = append(notes, fmt.Sprintf("As %s has no names, its rows and columns were taken to be those of the costs.", first.describe()))
		case isFault && (m.isNeeded() || fault.Uncertain && !m.isGuess()):
			if fault.Option == "" {
				fault = fault.SettledBy(intake.OptionIgnore, s.address(first))
			}
			return nil, fault
		case isFault && !m.isGuess():
			notes = append(notes, fmt.Sprintf("No measure was read from %s (%v).", first.describe(), fault))
		case err != nil && m.isNeeded():
			s.isMisfit = true
			return nil, first.headingRef().Place().Errorf("%s has none of the lanes that have costs", first.describe()).SettledBy(intake.OptionIgnore, s.address(first))
		}
	}
	return notes, nil
}

// measures returns those that the reading leaves, the surest first.
func (r *measurer) measures(marks []audit.Mark) (all []measure) {
	for _, l := range r.layers {
		isLeft := l.certainty != words.NoMeasure && r.isWithinChoice(l) && !l.isReadBy(r.reading)
		// The audit knows a plan or a total under any title, and a table with quantities is another problem.
		isUnknown := l.Margins == nil && slices.ContainsFunc(marks, func(mark audit.Mark) bool {
			return mark.Fate == audit.Ignored && mark.Sheet == l.Sheet && mark.Range.Overlaps(l.Bounds())
		})
		if l.asideAs != words.TermMeasure && (!isLeft || l.certainty == words.PossibleMeasure && !isUnknown) {
			continue
		}
		if at := slices.IndexFunc(all, func(m measure) bool { return strings.EqualFold(m[0].measure, l.measure) }); at >= 0 {
			all[at] = append(all[at], l)
		} else {
			all = append(all, measure{l})
		}
	}
	slices.SortStableFunc(all, func(a, b measure) int { return int(b[0].certainty) - int(a[0].certainty) })
	return all
}

func (r *measurer) add(m measure) error {
	name := m[0].measure
	if err := solver.CheckMeasureName(name); err != nil {
		return m[0].headingRef().Place().Errorf("%v", err)
	} else if len(r.reading.Measures) == solver.MaxMeasures {
		return m[0].headingRef().Place().Errorf("there are more than %d measures beside the cost", solver.MaxMeasures)
	}
	values, used, err := r.read(m)
	if err != nil {
		return err
	} else if m.isGuess() && !r.isPlainlyOfLanes(values) {
		return errOtherLanes
	}
	for i, value := range values.All() {
		r.draft.Measure(r.lanes[i], name, value)
	}
	var origins []string
	for _, l := range used {
		if origins = append(origins, r.address(l)); l.asideAs == "" {
			l.addTo(r.reading, words.TermMeasure)
		}
	}
	r.reading.Measures[name] = intake.List(origins, "and")
	return nil
}

// read returns a measure's number for each lane, and those of its layers that gave any.
func (r *measurer) read(m measure) (values *intake.NumberList, used []*layer, err error) {
	values = intake.NewNumberList(len(r.lanes))
	var stray error
	for _, l := range m {
		c := r.locatorOf(l)
		count, err := r.readLayer(l, c, values)
		switch {
		case count > 0 && c.repeat != nil:
			return nil, nil, c.repeat
		case err != nil:
			return nil, nil, err
		case count == 0 && l.asideAs != "":
			return nil, nil, errOtherLanes
		case count > 0:
			if used = append(used, l); stray == nil {
				stray = c.stray
			}
		}
	}
	switch {
	case used == nil:
		return nil, nil, errOtherLanes
	case stray != nil && values.Count() < len(r.lanes):
		return nil, nil, stray // more likely a misspelt name than a site of another problem
	}
	return values, used, nil
}

func (r *measurer) readLayer(l *layer, c *locator, values *intake.NumberList) (count int, err error) {
	numbers := worksheet.NewNumbers(r.settings.Mark, []*worksheet.Sheet{l.Sheet, r.reading.Sheet}, func(sheet *worksheet.Sheet) iter.Seq[worksheet.Position] {
		return r.numberCells(l, sheet)
	})
	var firstUnit string
	for i, open := range r.lanes {
		at, found := c.find(l, lane{[2]int{int(open.Source), int(open.Destination)}, open.Name()})
		if !found {
			continue
		}
		var unit string
		own, isPlain := l.Sheet.At(at.Row, at.Col).Value(numbers.Mark(l.Sheet))
		if !isPlain {
			if at = l.Sheet.Spanning(at); isBlank(l.Sheet, at) {
				continue
			}
			own, unit, err = readWithUnit(numbers, worksheet.Ref{Sheet: l.Sheet, Position: at})
		}
		if count == 0 {
			firstUnit = unit
		}
		switch earlier, isGiven := values.At(i); {
		case err != nil:
			return count, err
		case unit != firstUnit:
			return count, l.Sheet.Place(at).Errorf("the numbers of %s differ in their units, and are never converted", number.Quote(l.measure))
		case isGiven && !earlier.Equal(own):
			return count, l.Sheet.Place(at).Errorf("this lane has another number for %s in an earlier table", number.Quote(l.measure))
		}
		values.Set(i, own)
		count++
	}
	return count, nil
}

// readWithUnit reads a number, which may be such as "3 kg".
func readWithUnit(numbers *worksheet.Numbers, cell worksheet.Ref) (own decimal.Decimal, unit string, err error) {
	if own, err = numbers.Read(cell.Sheet, cell.Position); err == nil {
		return own, "", nil
	}
	amount, unit := number.CutUnit(cell.Text())
	if own, amountErr := number.Parse(amount, numbers.Mark(cell.Sheet)); amountErr == nil {
		return own, unit, nil
	}
	return own, "", err
}

// numberCells yields the cells of a sheet that tell a layer's decimal mark: its own, and the problem's.
func (r *measurer) numberCells(l *layer, sheet *worksheet.Sheet) iter.Seq[worksheet.Position] {
	return func(yield func(worksheet.Position) bool) {
		for _, use := range append([]proposal.Use{{Block: l.Block}}, r.reading.Uses...) {
			if use.Sheet != sheet || use.As == words.TermName {
				continue
			}
			for at := range use.Cells() {
				if !yield(at) {
					return
				}
			}
		}
	}
}

func (r *measurer) locatorOf(l *layer) *locator {
	if r.sites == nil {
		r.sites = r.directory()
	}
	if l.IsNameless {
		return r.locateNameless(l)
	}
	if l.List == nil || r.locators[l.List] == nil {
		r.locators[l.List] = r.locate(l, r.sites)
	}
	return r.locators[l.List]
}

func (r *measurer) directory() *directory {
	count := r.countSites()
	sites, seen := newDirectory(), [2][]bool{make([]bool, count), make([]bool, count)}
	sites.sides[0].Grow(len(r.draft.Sources))
	sites.sides[1].Grow(len(r.draft.Destinations) + len(r.draft.Sites))
	for _, open := range r.lanes {
		for side, end := range [2]int32{open.Source, open.Destination} {
			if !seen[side][end] {
				seen[side][end] = true
				sites.sides[side].Add(r.draft.NameOf([2]solver.Side{solver.Sources, solver.Destinations}[side], int(end)), int(end))
			}
		}
		sites.hasLaneNames = sites.hasLaneNames || open.Name() != ""
	}
	sites.idle = sync.OnceValue(func() *intake.Index {
		idle := intake.NewIndex(slices.Concat(r.draft.Sources, r.draft.Destinations))
		for _, site := range r.draft.Sites {
			idle.Add(site.Name, 0)
		}
		r.settings.Memory.Hold(idle.Bytes())
		return idle
	})
	// The costs have their sources across the top, if the supply is a row beside a column of demands.
	lies := func(as words.Term, isAlong bool) bool {
		return slices.ContainsFunc(r.reading.Uses, func(u proposal.Use) bool { return u.As == as && u.IsRow() == isAlong && u.IsColumn() != isAlong })
	}
	sites.isTurned = lies(words.TermSupply, true) && lies(words.TermDemand, false)
	r.settings.Memory.Hold(sites.sides[0].Bytes() + sites.sides[1].Bytes())
	return sites
}

// countSites returns a bound on the numbers of the lanes' ends.
func (r *measurer) countSites() int {
	return max(len(r.draft.Sources), len(r.draft.Destinations), len(r.draft.Sites))
}

// isPlainlyOfLanes reports whether most lanes have a number, which is neither a site's own nor a shipment.
func (r *measurer) isPlainlyOfLanes(values *intake.NumberList) bool {
	var total float64
	var variesAt [2]bool
	first := [2]*intake.NumberList{intake.NewNumberList(r.countSites()), intake.NewNumberList(r.countSites())}
	for i, value := range values.All() {
		total += value.Float64()
		for side, end := range [2]int32{r.lanes[i].Source, r.lanes[i].Destination} {
			if earlier, isKnown := first[side].At(int(end)); isKnown {
				variesAt[side] = variesAt[side] || !earlier.Equal(value)
			} else {
				first[side].Set(int(end), value)
			}
		}
	}
	given := values.Count()
	isOfSites := !variesAt[0] && first[0].Count() < given || !variesAt[1] && first[1].Count() < given
	return 2*given > len(r.lanes) && !isOfSites && math.Abs(total-r.shipped()) > 1e-6*total
}

// shipped returns how much a plan ships, if each unit takes one lane.
func (r *measurer) shipped() float64 {
	var supply, demand float64
	for _, site := range slices.Concat(r.draft.Sites, solver.SitesOf(r.draft.Sources, r.draft.Destinations)) {
		if site.Supply != nil {
			supply += site.Supply.Float64()
		} else if site.Demand != nil {
			demand += site.Demand.Float64()
		}
	}
	return min(supply, demand)
}
