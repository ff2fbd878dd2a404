package web

import (
	"cmp"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/service/editor"
	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver"
)

var errGridForm = fault.New(fault.Invalid, "the table's form is malformed")

// readGridForm stands in for ParseForm, which takes fewer fields than a grid has.
func readGridForm(w http.ResponseWriter, r *http.Request) (url.Values, error) {
	const maxBytes, maxNames = 4 << 20, 100
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBytes))
	if err != nil {
		return nil, fault.New(fault.TooLarge, "the table is too large for the editor; upload it as a file")
	}
	fields := url.Values{}
	for pair := range strings.SplitSeq(string(body), "&") {
		name, escaped, _ := strings.Cut(pair, "=")
		value, err := url.QueryUnescape(escaped)
		if err != nil || len(fields) > maxNames {
			return nil, errGridForm
		}
		fields.Add(name, value)
	}
	return fields, nil
}

// editOf reads the editor's form. Each kind of field is repeated in reading order,
// so the script can add and remove lines without renumbering anything.
func editOf(fields url.Values) (edit problems.Edit, err error) {
	lines := func(name, quantity editor.Kind) (lines []editor.Line) {
		keys, names, quantities := fields[string(name)+"-key"], fields[string(name)], fields[string(quantity)]
		if len(keys) != len(names) || len(quantities) != len(names) {
			return nil
		}
		for i := range names {
			lines = append(lines, editor.Line{Key: keys[i], Name: names[i], Quantity: quantities[i]})
		}
		return lines
	}
	sources, destinations := lines(editor.SourceName, editor.Supply), lines(editor.DestinationName, editor.Demand)
	costs, capacities := fields[string(editor.Cost)], fields[string(editor.Capacity)]
	if len(costs) == 0 || len(costs) != len(sources)*len(destinations) || len(capacities) != len(costs) {
		return edit, errGridForm
	}
	// A merge can hand back more than may be saved, but no more than this.
	if err := problems.CheckGridSize(len(sources)/2, len(destinations)/2); err != nil {
		return edit, err
	}

	g := editor.Blank(len(sources), len(destinations))
	g.Sources, g.Destinations = sources, destinations
	g.Sense = cmp.Or(solver.Sense(fields.Get("sense")), solver.Minimize)
	for i := range costs {
		g.Cells[i/len(destinations)][i%len(destinations)] = editor.Cell{Cost: costs[i], Capacity: capacities[i]}
	}
	// Text that is no number finds no revision.
	base, _ := strconv.Atoi(fields.Get("base"))
	return problems.Edit{Grid: g, Base: base}, nil
}

// reshape adds or removes a line if that was the button pressed, which happens only
// without the script.
func reshape(g *editor.Grid, fields url.Values) bool {
	at := func(name string) int {
		index, _ := strconv.Atoi(fields.Get(name))
		return index
	}
	switch {
	case fields.Has("add-source"):
		g.AddSource()
	case fields.Has("add-destination"):
		g.AddDestination()
	case fields.Has("remove-source"):
		g.RemoveSource(at("remove-source"))
	case fields.Has("remove-destination"):
		g.RemoveDestination(at("remove-destination"))
	default:
		return false
	}
	return true
}
