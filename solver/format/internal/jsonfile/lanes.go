package jsonfile

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/named"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// laneList holds lanes until the lines are known. An end of a lane is an index, or
// the complement of a position in names.
type laneList struct {
	lanes     intake.LaneList
	hasExtras bool
	names     []string
	known     map[string]int32
	nested    bool // the lanes came from "costs" as {"A": {"X": 2}}
}

// named returns the end of a lane that has a name.
func (p *parser) named(name string) int32 {
	l := &p.lanes
	id, found := l.known[name]
	if !found {
		if l.known == nil {
			l.known = map[string]int32{}
		}
		p.holdLine(solver.Line{Name: name})
		id = ^int32(len(l.names))
		l.names, l.known[name] = append(l.names, name), id
	}
	return id
}

func (l *laneList) at(entry int) intake.Place {
	if l.nested {
		return at("costs, value %d", entry+1)
	}
	return at("lanes[%d]", entry)
}

func (p *parser) add(lane intake.Lane) error {
	p.draft.Settings.Memory.HoldNumber(lane.Cost)
	p.draft.Settings.Memory.HoldNumber(lane.Capacity)
	lane.Entry = int32(p.lanes.lanes.Len())
	p.lanes.lanes.Add(lane)
	p.lanes.hasExtras = p.lanes.hasExtras || lane.Extra.NeedsNetwork()
	return p.draft.Settings.CheckEntries(intake.Place{}, p.lanes.lanes.Len())
}

var laneSynonyms = map[string]field{
	"from": fieldSource, "origin": fieldSource, "to": fieldDestination, "target": fieldDestination,
	"unitcost": fieldCost, "profit": fieldCost, "fixedcost": fieldFixedCost, "lanename": fieldName,
}

// The first of laneFields are required, and an array may have one more.
const requiredLaneFields, laneArrayLength = 3, 4

// lane reads an object, or an array in the order of laneFields.
func (p *parser) lane(entry int) error {
	var lane intake.Lane
	var extra intake.LaneExtra
	var seen [8]bool
	place := func() intake.Place { return p.lanes.at(entry) }
	part := func(i int) error {
		if seen[i] {
			return place().Errorf("%q is given twice", laneFields[i])
		}
		seen[i] = true
		return p.lanePart(&lane, &extra, laneFields[i], place)
	}
	var err error
	if p.peek() == '[' {
		err = p.array(func(i int) error {
			if i >= laneArrayLength {
				return place().Errorf("a lane has a source, a destination, a cost and a capacity, and no more")
			}
			return part(i)
		})
	} else {
		err = p.object(func(key string) error {
			if i := p.laneField(key); i >= 0 && (laneFields[i] != fieldMeasures || !named.Lists(p.draft.Settings.Ignore, key)) {
				return part(i)
			}
			return p.unknown(key, laneFields)
		})
	}
	if missing := slices.Index(seen[:requiredLaneFields], false); err == nil && missing >= 0 {
		err = place().Errorf("%q is missing", laneFields[missing])
	}
	lane.Extra = extra.Keep(p.draft.Settings.Memory)
	return cmp.Or(err, p.add(lane))
}

// laneField returns a key's position in laneFields, or -1.
func (p *parser) laneField(key string) int {
	if i := slices.Index(laneFields, field(key)); i >= 0 {
		return i
	}
	if laneSynonyms[key] == "" {
		key = intake.Key(key)
	}
	if key == "profit" {
		p.draft.Sense = cmp.Or(p.draft.Sense, solver.Maximize)
	}
	return slices.Index(laneFields, cmp.Or(laneSynonyms[key], field(key)))
}

func (p *parser) lanePart(lane *intake.Lane, extra *intake.LaneExtra, f field, place func() intake.Place) (err error) {
	var e entry
	switch f {
	case fieldSource:
		lane.Source, err = p.laneEnd(place)
	case fieldDestination:
		lane.Destination, err = p.laneEnd(place)
	case fieldCost:
		e, err = p.cost(place)
		lane.Cost, extra.Uncertain, lane.Closed = e.value, e.uncertain, !e.filled
	case fieldCapacity:
		e, err = p.entry(place)
		lane.Capacity, lane.Limited = e.value, e.filled
	case fieldName:
		if extra.Name, err = p.name(); err == nil && intake.CheckName(extra.Name) != nil {
			err = place().Errorf("%v", intake.CheckName(extra.Name))
		}
	case fieldMeasures:
		extra.Measures, err = p.laneMeasures(place)
	case fieldMinimum:
		extra.Minimum, err = p.numberOrZero(place)
	default:
		extra.FixedCost, err = p.numberOrZero(place)
	}
	return err
}

func (p *parser) laneEnd(place func() intake.Place) (int32, error) {
	if p.peek() == '"' {
		name, err := p.text()
		return p.named(name), err
	}
	word, err := p.word()
	if err != nil {
		return 0, err
	}
	index, err := strconv.Atoi(string(word))
	if err != nil || index < 0 || index > math.MaxInt32 {
		return 0, place().Errorf("%s is neither a name in quotes nor an index", number.Quote(string(word)))
	}
	return int32(index), nil
}

func (p *parser) costsByName() error {
	p.lanes.nested = true
	return p.object(func(source string) error {
		return p.object(func(destination string) error {
			e, err := p.cost(func() intake.Place { return at("costs[%s][%s]", number.Quote(source), number.Quote(destination)) })
			lane := intake.Lane{Source: p.named(source), Destination: p.named(destination), Cost: e.value, Closed: !e.filled}
			lane.Extra = intake.LaneExtra{Uncertain: e.uncertain}.Keep(p.draft.Settings.Memory)
			return cmp.Or(err, p.add(lane))
		})
	})
}

// needSites reports whether the resolved lanes have more than a plain table can hold. Names alone
// do not, unless they tell parallel lanes apart.
func (l *laneList) needSites(d *intake.Draft) bool {
	if !l.hasExtras {
		return false
	}
	l.lanes.Sort()
	last := intake.Lane{Source: intake.Skipped}
	for lane := range l.lanes.All() {
		parallel := last.Source == lane.Source && last.Destination == lane.Destination
		if parallel && !d.Settings.KeepsOneRepeat() || lane.Extra != nil && (!lane.Extra.Minimum.IsZero() || !lane.Extra.FixedCost.IsZero()) {
			return true
		}
		last = *lane
	}
	return false
}

func (l *laneList) dropNames(d *intake.Draft) {
	if !l.hasExtras {
		return
	}
	for lane := range l.lanes.All() {
		if lane.Extra != nil {
			lane.Extra.Name = ""
		}
	}
	l.hasExtras = false
	d.Notef(`The lanes' names were left out, as a plain table has none. To keep them, state the problem with "sites".`)
}

// resolveLines turns the lanes' ends into indices of sources and of destinations.
func (l *laneList) resolveLines(d *intake.Draft) error {
	if l.lanes.Len() == 0 {
		return nil
	}
	sources, destinations := intake.NewIndex(d.Sources), intake.NewIndex(d.Destinations)
	for lane := range l.lanes.All() {
		sourceErr := l.resolve(d, solver.Sources, sources, &lane.Source, lane.Entry)
		if err := cmp.Or(sourceErr, l.resolve(d, solver.Destinations, destinations, &lane.Destination, lane.Entry)); err != nil {
			return err
		}
	}
	l.lanes.Delete(isSkipped)
	return nil
}

func isSkipped(lane *intake.Lane) bool {
	return lane.Source == intake.Skipped || lane.Destination == intake.Skipped
}

// resolveSites turns the lanes' ends into positions among the sites.
func (l *laneList) resolveSites(d *intake.Draft) error {
	index := intake.NewIndex(nil)
	for k, site := range d.Sites {
		index.Add(site.Name, k)
	}
	for lane := range l.lanes.All() {
		for _, end := range [2]*int32{&lane.Source, &lane.Destination} {
			if int(*end) >= len(d.Sites) {
				return l.at(int(lane.Entry)).Errorf("there is no site %d among %s, as positions start at 0", *end, phrase.Count(len(d.Sites), "site"))
			} else if *end >= 0 {
				continue
			}
			name := l.names[^*end]
			if site, found := index.Find(name); found {
				*end = int32(site)
			} else if err := d.UnknownSite(name, l.at(int(lane.Entry))); err != nil {
				return err
			} else {
				*end = intake.Skipped
			}
		}
	}
	l.lanes.Delete(isSkipped)
	return nil
}

// resolve turns one end of a lane into the index of its line.
func (l *laneList) resolve(d *intake.Draft, which solver.Side, index *intake.Index, laneEnd *int32, entry int32) error {
	place := func() intake.Place { return l.at(int(entry)) }
	if *laneEnd < 0 {
		line, err := d.Resolve(which, index, l.names[^*laneEnd], place)
		*laneEnd = int32(line)
		return err
	}
	if count := len(*d.Lines(which)); int(*laneEnd) >= count {
		noun, _ := intake.Words(which)
		return place().Errorf("there is no %s %d among %s, as indices start at 0", noun, *laneEnd, phrase.Count(count, noun))
	}
	return nil
}
