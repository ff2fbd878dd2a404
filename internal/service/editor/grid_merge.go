package editor

import (
	"cmp"
	"fmt"
	"slices"
)

// mergeGrids is [Merge] for plain tables.
func mergeGrids(base, mine, theirs Grid) (Grid, []Remark) {
	m := merger{base: index(base.Clone()), mine: index(mine.Clone()), theirs: index(theirs.Clone())}
	m.merged.Measures = m.alignMeasures(m.base.measured(), m.mine.measured(), m.theirs.measured(), Field{Kind: Cost})
	m.merged.Sense = mergeSenses(base.Sense, mine.Sense, theirs.Sense)
	m.merged.Rate = mergeRates(base.Rate, mine.Rate, theirs.Rate)
	m.merged.Sources = m.lines(sourceSide)
	m.merged.Destinations = m.lines(destinationSide)
	m.merged.Cells = make([][]Cell, len(m.merged.Sources))
	for row := range m.merged.Sources {
		for col := range m.merged.Destinations {
			m.merged.Cells[row] = append(m.merged.Cells[row], m.cell(row, col))
		}
	}
	return m.merged, m.conflicts
}

type merger struct {
	base, mine, theirs indexed
	merged             Grid
	conflictList
}

// side lets one piece of code merge the rows or the columns.
type side struct {
	name, quantity Kind
	lines, across  func(Grid) []Line
	field          func(kind Kind, at int) Field
	cell           func(g indexed, line, across string) (Cell, bool)
}

func sourcesOf(g Grid) []Line      { return g.Sources }
func destinationsOf(g Grid) []Line { return g.Destinations }

var (
	sourceSide = side{
		name: SourceName, quantity: Supply, lines: sourcesOf, across: destinationsOf,
		field: func(kind Kind, at int) Field { return Field{Kind: kind, Row: at} },
		cell:  indexed.cell,
	}
	destinationSide = side{
		name: DestinationName, quantity: Demand, lines: destinationsOf, across: sourcesOf,
		field: func(kind Kind, at int) Field { return Field{Kind: kind, Col: at} },
		cell:  func(g indexed, line, across string) (Cell, bool) { return g.cell(across, line) },
	}
)

func (s side) find(g indexed, key string) (_ Line, found bool) {
	lines := s.lines(g.Grid)
	at := slices.IndexFunc(lines, func(line Line) bool { return line.Key == key })
	if at < 0 {
		return Line{}, false
	}
	return lines[at], true
}

// lines merges one side: my lines in my order, then those that only they have.
func (m *merger) lines(s side) []Line {
	var merged []Line
	keepAlone := func(line Line, owner indexed, removal string) {
		if was, old := s.find(m.base, line.Key); old {
			if !m.changed(s, was, line, owner) {
				return
			}
			m.keep(s.field(s.name, len(merged)), fmt.Sprintf(removal, s.name, line.Name))
		}
		merged = append(merged, line)
	}
	for _, mine := range s.lines(m.mine.Grid) {
		theirs, shared := s.find(m.theirs, mine.Key)
		if !shared {
			keepAlone(mine, m.mine, theyRemoved)
			continue
		}
		was, old := s.find(m.base, mine.Key)
		at := len(merged)
		name := m.value(s.field(s.name, at), fmt.Sprintf("The name of %s", cmp.Or(was.Name, mine.Name)), "", versions{was.Name, mine.Name, theirs.Name, old})
		quantity := m.value(s.field(s.quantity, at), fmt.Sprintf("The %s of %s", s.quantity, name), "", versions{was.Quantity, mine.Quantity, theirs.Quantity, old})
		place := theirs.Place
		// A grid does not show places, so one that lacks a place has not asked to remove it.
		if mine.Place != "" && mine.Place != was.Place {
			place = mine.Place
		}
		merged = append(merged, Line{Key: mine.Key, Name: name, Quantity: quantity, Place: place})
	}
	for _, theirs := range s.lines(m.theirs.Grid) {
		if _, shared := s.find(m.mine, theirs.Key); !shared {
			keepAlone(theirs, m.theirs, youRemoved)
		}
	}
	return merged
}

// changed reports whether an edit changed a line of the base, or any of its lanes.
func (m *merger) changed(s side, was, now Line, edit indexed) bool {
	return was.Name != now.Name || was.Quantity != now.Quantity ||
		slices.ContainsFunc(s.across(edit.Grid), func(across Line) bool {
			before, _ := s.cell(m.base, was.Key, across.Key)
			after, _ := s.cell(edit, was.Key, across.Key)
			return before != after
		})
}

func (m *merger) cell(row, col int) Cell {
	source, destination := m.merged.Sources[row].Key, m.merged.Destinations[col].Key
	was, old := m.base.cell(source, destination)
	mine, inMine := m.mine.cell(source, destination)
	theirs, inTheirs := m.theirs.cell(source, destination)
	costField, lane := Field{Cost, row, col}, m.merged.laneName(row, col)
	switch {
	case !inMine && !inTheirs && !old:
		m.conflicts = append(m.conflicts, Remark{Field: costField, Message: fmt.Sprintf(
			"Neither of you has seen the lane %s. Give it a %s, or leave it closed.", lane, costWord(m.merged.Sense))})
		return Cell{}
	case !inMine && !inTheirs:
		return was
	case !inTheirs:
		return mine
	case !inMine:
		return theirs
	}

	// A closed lane has no capacity or measures, so closing it collides with any other change to it.
	costs := versions{was.Cost, mine.Cost, theirs.Cost, old}
	what := fmt.Sprintf("The %s %s", costWord(m.merged.Sense), lane)
	if mine != was && theirs != was && (mine.Cost == "") != (theirs.Cost == "") {
		m.collide(costField, what, "closed", costs)
		return Cell{Cost: mine.Cost, Capacity: cmp.Or(mine.Capacity, theirs.Capacity), Measures: cmp.Or(mine.Measures, theirs.Measures)}
	}
	merged := Cell{
		Cost:     m.value(costField, what, "closed", costs),
		Capacity: m.value(Field{Capacity, row, col}, "The capacity "+lane, "unlimited", versions{was.Capacity, mine.Capacity, theirs.Capacity, old}),
	}
	for _, name := range m.merged.Measures {
		texts := versions{was.Measures.Of(name), mine.Measures.Of(name), theirs.Measures.Of(name), old}
		merged.Measures = merged.Measures.With(name, m.value(Field{MeasureKind(name), row, col}, "The "+name+" "+lane, "0", texts))
	}
	return merged
}
