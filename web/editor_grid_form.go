package web

import (
	"net/url"

	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver"
)

func gridOf(fields url.Values, sense solver.Sense, measures []string) (*editor.Grid, error) {
	lines := func(name, quantity editor.Kind) (lines []editor.Line) {
		keys, names, quantities := fields[string(name)+"-key"], fields[string(name)], fields[string(quantity)]
		if len(keys) != len(names) || len(quantities) != len(names) {
			return nil
		}
		places := fields[string(name)+"-place"]
		for i := range names {
			line := editor.Line{Key: keys[i], Name: names[i], Quantity: quantities[i]}
			if len(places) == len(names) {
				line.Place = places[i]
			}
			lines = append(lines, line)
		}
		return lines
	}
	sources, destinations := lines(editor.SourceName, editor.Supply), lines(editor.DestinationName, editor.Demand)
	costs, capacities := fields[string(editor.Cost)], fields[string(editor.Capacity)]
	if len(costs) == 0 || len(costs) != len(sources)*len(destinations) || len(capacities) != len(costs) {
		return nil, errEditorForm
	}
	// A merge can hand back more than may be saved, but no more than this.
	if err := problems.CheckGridSize(len(sources)/2, len(destinations)/2); err != nil {
		return nil, err
	}

	g := editor.Blank(len(sources), len(destinations))
	g.Sense, g.Sources, g.Destinations, g.Measures = sense, sources, destinations, measures
	for i := range costs {
		g.Cells[i/len(destinations)][i%len(destinations)] = editor.Cell{Cost: costs[i], Capacity: capacities[i]}
	}
	for _, name := range measures {
		texts := fields[string(editor.MeasureKind(name))]
		if len(texts) != len(costs) {
			return nil, errEditorForm
		}
		for i, text := range texts {
			cell := &g.Cells[i/len(destinations)][i%len(destinations)]
			cell.Measures = cell.Measures.With(name, text)
		}
	}
	return &g, nil
}

func reshapeGrid(g *editor.Grid, fields url.Values) bool {
	switch {
	case fields.Has("add-source"):
		g.AddSource()
	case fields.Has("add-destination"):
		g.AddDestination()
	case fields.Has("remove-source"):
		g.RemoveSource(indexIn(fields, "remove-source"))
	case fields.Has("remove-destination"):
		g.RemoveDestination(indexIn(fields, "remove-destination"))
	default:
		return false
	}
	return true
}
