package editor

import (
	"net/url"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Measures are a lane's further numbers as text, by name. They are kept as sorted lines of a name,
// a tab and a text, so that two lanes can be compared with ==. No name has a control character.
type Measures struct{ lines string }

// MeasureKind returns the kind of a measure's fields, which can be part of an id.
func MeasureKind(name string) Kind { return Kind("measure-" + url.QueryEscape(name)) }

func measuresOf(lane solver.Lane) (m Measures) {
	for name, number := range lane.Measures.All() {
		m = m.With(name, number.String())
	}
	return m
}

// Of returns the text of a measure, which is empty if none was typed.
func (m Measures) Of(name string) string {
	_, rest, _ := strings.Cut(m.lines, "\n"+name+"\t")
	text, _, _ := strings.Cut(rest, "\n")
	return text
}

// With returns the measures with another text for one of them.
func (m Measures) With(name, text string) Measures {
	// The first line is always empty.
	lines := slices.DeleteFunc(strings.Split(m.lines, "\n"), func(line string) bool { return strings.HasPrefix(line, name+"\t") })
	if text != "" {
		lines = append(lines, name+"\t"+strings.ReplaceAll(text, "\n", " "))
	}
	slices.Sort(lines)
	return Measures{strings.Join(lines, "\n")}
}

// measures leaves out what was not typed, of which the problem will have a note.
func (r *numberReader) measures(names []string, typed Measures) (numbers solver.Measures) {
	for _, name := range names {
		if text := typed.Of(name); text != "" {
			numbers = numbers.With(name, r.orZero(text))
		}
	}
	return numbers
}

// measuredLanes points at the measures of a grid's or a network's open lanes.
type measuredLanes struct {
	names []string
	lanes map[laneKey]*Measures
}

// measured needs a grid in standard form.
func (g Grid) measured() measuredLanes {
	m := measuredLanes{g.Measures, map[laneKey]*Measures{}}
	for row, source := range g.Sources {
		for col, destination := range g.Destinations {
			if cell := &g.Cells[row][col]; cell.Cost != "" {
				m.lanes[laneKey{from: source.Key, to: destination.Key}] = &cell.Measures
			}
		}
	}
	return m
}

// measured needs a network in standard form.
func (n Network) measured() measuredLanes {
	m := measuredLanes{n.Measures, map[laneKey]*Measures{}}
	for row, key := range keyed(n).laneKeys {
		m.lanes[key] = &n.Lanes[row].Measures
	}
	return m
}

func (m measuredLanes) has(name string) bool { return slices.Contains(m.names, name) }

func (m measuredLanes) text(lane laneKey, name string) string {
	if measures, open := m.lanes[lane]; open {
		return measures.Of(name)
	}
	return ""
}

// differs reports whether any lane's text for a measure is not the other's.
func (m measuredLanes) differs(other measuredLanes, name string) bool {
	for lane, measures := range m.lanes {
		if measures.Of(name) != other.text(lane, name) {
			return true
		}
	}
	return false
}

// take gives each lane the other's text for a measure.
func (m measuredLanes) take(other measuredLanes, name string) {
	for lane, measures := range m.lanes {
		*measures = measures.With(name, other.text(lane, name))
	}
}

// zeroUnused types 0 for each measure that no lane has, since the problem would not have it otherwise.
func (m measuredLanes) zeroUnused() {
	for _, name := range m.names {
		if m.differs(measuredLanes{}, name) {
			continue
		}
		for _, measures := range m.lanes {
			*measures = measures.With(name, "0")
		}
	}
}
