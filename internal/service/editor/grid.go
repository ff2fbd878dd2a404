package editor

import (
	"hash/fnv"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Grid is a problem as text. Cells has a row for each source, with a cell for each
// destination.
type Grid struct {
	Sense                 solver.Sense
	Sources, Destinations []Line
	Cells                 [][]Cell
	// Measures names the lanes' further numbers.
	Measures []string
	// Rate, if set, prices the lanes of a new line that has a place.
	Rate *solver.Rate
}

// Line is a source or a destination.
type Line struct {
	// Key follows a line through renaming. It is empty on a line just added.
	Key            string
	Name, Quantity string
	// Place is a latitude and a longitude, or empty. Only that of a new line is shown in a grid.
	Place string
}

// Cell is a lane: closed without a cost, and unlimited without a capacity.
type Cell struct {
	Cost, Capacity string
	Measures       Measures
}

// Blank returns a grid with nothing typed in it.
func Blank(sources, destinations int) Grid {
	g := Grid{Sense: solver.Minimize, Destinations: make([]Line, destinations)}
	for range sources {
		g.AddSource()
	}
	return g
}

// gridOf is [Of] for a plain table.
func gridOf(p *solver.Problem, keys []string) Grid {
	g := Blank(p.Size())
	g.Sense, g.Sources, g.Destinations = p.Sense(), linesOf(p.Sources()), linesOf(p.Destinations())
	g.Rate, g.Measures = RateOf(p), p.Traits().Measures
	for lane := range p.Lanes() {
		cell := &g.Cells[lane.Source][lane.Destination]
		cell.Cost, cell.Measures = costText(lane), measuresOf(lane)
		if lane.Limited {
			cell.Capacity = lane.Capacity.String()
		}
	}
	g.takeKeys(keys)
	return g
}

// takeKeys gives the lines the keys that were saved with them, or else those of their names.
func (g Grid) takeKeys(keys []string) {
	for i, key := range keys {
		if i < len(g.Sources) {
			g.Sources[i].Key = key
		} else {
			g.Destinations[i-len(g.Sources)].Key = key
		}
	}
	assignKeys(g.Sources, (*Line).identity)
	assignKeys(g.Destinations, (*Line).identity)
}

func linesOf(given []solver.Line) []Line {
	lines := make([]Line, len(given))
	for i, line := range given {
		lines[i] = Line{Name: tidyName(line.Name), Quantity: line.Quantity.String(), Place: placeText(line.Place)}
	}
	return lines
}

// tidyName puts a name in the form that survives a trip through a text field.
func tidyName(name string) string {
	name = strings.ToValidUTF8(strings.ReplaceAll(name, "\x00", "\uFFFD"), "\uFFFD")
	return strings.Join(strings.Fields(name), " ")
}

func (l *Line) identity() (key *string, name string) { return &l.Key, l.Name }

// assignKeys derives each missing key from the name of the line or site, so that two people
// who add one of the same name have added the same one.
func assignKeys[Row any](rows []Row, identity func(*Row) (key *string, name string)) {
	taken := make(map[string]bool, len(rows))
	for i := range rows {
		key, _ := identity(&rows[i])
		taken[*key] = true
	}
	for i := range rows {
		key, name := identity(&rows[i])
		if *key != "" {
			continue
		}
		hash := fnv.New64a()
		hash.Write([]byte(name))
		*key = strconv.FormatUint(hash.Sum64(), 36)
		for taken[*key] {
			*key += "+"
		}
		taken[*key] = true
	}
}

// Keys returns the sources' keys and then the destinations', to be saved with the problem.
func (g Grid) Keys() []string {
	var keys []string
	for _, line := range slices.Concat(g.Sources, g.Destinations) {
		keys = append(keys, line.Key)
	}
	return keys
}

// HasCapacities reports whether any capacity is filled in.
func (g Grid) HasCapacities() bool {
	return slices.ContainsFunc(slices.Concat(g.Cells...), func(c Cell) bool { return c.Capacity != "" })
}

// HasPlaces reports whether any line has a place.
func (g Grid) HasPlaces() bool {
	return slices.ContainsFunc(slices.Concat(g.Sources, g.Destinations), func(line Line) bool { return line.Place != "" })
}

// AddSource adds an empty row at the bottom.
func (g *Grid) AddSource() {
	g.Sources = append(g.Sources, Line{})
	g.Cells = append(g.Cells, make([]Cell, len(g.Destinations)))
}

// AddDestination adds an empty column at the right.
func (g *Grid) AddDestination() {
	g.Destinations = append(g.Destinations, Line{})
	for row := range g.Cells {
		g.Cells[row] = append(g.Cells[row], Cell{})
	}
}

// RemoveSource removes a row, unless there is no such row or no other.
func (g *Grid) RemoveSource(row int) {
	if row >= 0 && row < len(g.Sources) && len(g.Sources) > 1 {
		g.Sources, g.Cells = slices.Delete(g.Sources, row, row+1), slices.Delete(g.Cells, row, row+1)
	}
}

// RemoveDestination removes a column, unless there is no such column or no other.
func (g *Grid) RemoveDestination(col int) {
	if col >= 0 && col < len(g.Destinations) && len(g.Destinations) > 1 {
		g.Destinations = slices.Delete(g.Destinations, col, col+1)
		for row := range g.Cells {
			g.Cells[row] = slices.Delete(g.Cells[row], col, col+1)
		}
	}
}

// Clone returns a copy that shares nothing that can be edited.
func (g Grid) Clone() Grid {
	g.Sources, g.Destinations, g.Cells = slices.Clone(g.Sources), slices.Clone(g.Destinations), slices.Clone(g.Cells)
	for row := range g.Cells {
		g.Cells[row] = slices.Clone(g.Cells[row])
	}
	return g
}
