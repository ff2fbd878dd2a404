package editor

import (
	"cmp"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver"
)

func gridChanges(before, after Grid) []string {
	changes := append(senseChanges(before.Sense, after.Sense), rateChanges(before.Rate, after.Rate)...)
	changes = append(changes, lineChanges(before.Sources, after.Sources, SourceName, Supply)...)
	changes = append(changes, lineChanges(before.Destinations, after.Destinations, DestinationName, Demand)...)
	changes = append(changes, measureChanges(before.measured(), after.measured())...)

	earlier, measures := index(before), sharedMeasures(before.Measures, after.Measures)
	for row, source := range after.Sources {
		for col, destination := range after.Destinations {
			if was, existed := earlier.cell(source.Key, destination.Key); existed {
				changes = append(changes, after.cellChanges(row, col, was, measures)...)
			}
		}
	}
	return changes
}

func senseChanges(before, after solver.Sense) []string {
	switch after {
	case before:
		return nil
	case solver.Maximize:
		return []string{"Changed from minimising to maximising."}
	default:
		return []string{"Changed from maximising to minimising."}
	}
}

func lineChanges(before, after []Line, noun, quantity Kind) []string {
	var changes []string
	earlier, kept := positions(before), positions(after)
	for _, line := range before {
		if _, found := kept[line.Key]; !found {
			changes = append(changes, fmt.Sprintf("Removed the %s %s.", noun, line.Name))
		}
	}
	for _, line := range after {
		at, found := earlier[line.Key]
		if !found {
			changes = append(changes, fmt.Sprintf("Added the %s %s, with a %s of %s.", noun, line.Name, quantity, line.Quantity))
			continue
		}
		if was := before[at].Name; was != line.Name {
			changes = append(changes, fmt.Sprintf("Renamed the %s %s to %s.", noun, was, line.Name))
		}
		if was := before[at].Quantity; was != line.Quantity {
			changes = append(changes, fmt.Sprintf("Changed the %s of %s from %s to %s.", quantity, line.Name, was, line.Quantity))
		}
		changes = append(changes, placeChanges(line.Name, placeIn(before[at].Place), placeIn(line.Place))...)
	}
	return changes
}

func (g Grid) cellChanges(row, col int, was Cell, measures []string) []string {
	now := g.Cells[row][col]
	if now == was {
		return nil
	}
	lane := g.laneName(row, col)
	var changes []string
	switch {
	case now.Cost == "":
		return []string{fmt.Sprintf("Closed the lane %s, whose %s was %s.", lane, costWord(g.Sense), was.Cost)}
	case was.Cost == "":
		changes = append(changes, fmt.Sprintf("Opened the lane %s at a %s of %s%s.",
			lane, costWord(g.Sense), now.Cost, listValues(Network{}, Lane{Measures: now.Measures}, LaneColumns(g.Measures))))
	case was.Cost != now.Cost:
		changes = append(changes, fmt.Sprintf("Changed the %s %s: %s is now %s.", costWord(g.Sense), lane, was.Cost, now.Cost))
	}
	if was.Capacity != now.Capacity {
		changes = append(changes, fmt.Sprintf("Changed the capacity %s: %s is now %s.",
			lane, cmp.Or(was.Capacity, "unlimited"), cmp.Or(now.Capacity, "unlimited")))
	}
	for _, name := range measures {
		if before, after := cmp.Or(was.Measures.Of(name), "0"), cmp.Or(now.Measures.Of(name), "0"); was.Cost != "" && before != after {
			changes = append(changes, fmt.Sprintf("Changed the %s %s: %s is now %s.", name, lane, before, after))
		}
	}
	return changes
}

// indexed is a grid whose lines can be found by key.
type indexed struct {
	Grid
	rows, cols map[string]int
}

func index(g Grid) indexed {
	return indexed{Grid: g, rows: positions(g.Sources), cols: positions(g.Destinations)}
}

func positions(lines []Line) map[string]int {
	at := make(map[string]int, len(lines))
	for i, line := range lines {
		at[line.Key] = i
	}
	return at
}

func (g indexed) cell(source, destination string) (_ Cell, found bool) {
	row, hasRow := g.rows[source]
	col, hasCol := g.cols[destination]
	if !hasRow || !hasCol {
		return Cell{}, false
	}
	return g.Cells[row][col], true
}
