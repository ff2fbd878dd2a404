// Package export writes problems and results. Its writers leave errors of the
// underlying stream to the caller's Flush, but stop early when there is one.
package export

import (
	"bufio"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/units"
)

// ResultJSON writes a result as indented JSON.
func ResultJSON(w *bufio.Writer, result *solver.Result) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

// ProblemJSON writes a problem with one row of costs, or one lane, on each line.
func ProblemJSON(w *bufio.Writer, p *solver.Problem) error {
	head := []byte("{\n")
	if p.Name() != "" {
		head = fmt.Appendf(head, "  \"name\": %s,\n", quoted(p.Name()))
	}
	head = fmt.Appendf(head, "  \"sense\": %q", p.Sense())
	currency, unit := units.Values(p.Units(), func(string) bool { return true })
	if currency != "" {
		head = fmt.Appendf(head, ",\n  \"currency\": %s", quoted(currency))
	}
	if unit != "" {
		head = fmt.Appendf(head, ",\n  \"unit\": %s", quoted(unit))
	}
	if rate, stated := p.Rate(); stated {
		head = fmt.Appendf(head, ",\n  \"rate_per_%s\": %v", rate.Per, rate.Cost)
	}
	network := p.Traits().Sites
	if network {
		head = appendSites(head, p)
	} else {
		sources, destinations := p.Sources(), p.Destinations()
		head = appendList(head, "sources", sources, appendLine)
		head = appendList(head, "destinations", destinations, appendLine)
		head = appendList(head, "supply", sources, appendQuantity)
		head = appendList(head, "demand", destinations, appendQuantity)
	}
	_, err := w.Write(head)

	switch {
	case err != nil:
	case network && (!denseNetwork(p) || usedBy(p).hasExtras()), !network && sparse(p):
		err = jsonLanes(w, p)
	default:
		err = jsonTables(w, p)
	}
	if err == nil {
		_, err = w.WriteString("\n}\n")
	}
	return err
}

func quoted(text string) []byte {
	encoded, _ := json.Marshal(text) // a string always encodes
	return encoded
}

func appendList(text []byte, key string, lines []solver.Line, item func([]byte, solver.Line) []byte) []byte {
	text = fmt.Appendf(text, ",\n  %q: [", key)
	for i, line := range lines {
		if i > 0 {
			text = append(text, ", "...)
		}
		text = item(text, line)
	}
	return append(text, ']')
}

func appendQuantity(text []byte, line solver.Line) []byte { return line.Quantity.Append(text) }

func appendLine(text []byte, line solver.Line) []byte {
	if line.Place == nil {
		return append(text, quoted(line.Name)...)
	}
	return fmt.Appendf(text, `{"name": %s, "latitude": %v, "longitude": %v}`, quoted(line.Name), line.Place.Latitude, line.Place.Longitude)
}

func jsonTables(w *bufio.Writer, p *solver.Problem) error {
	err := jsonTable(w, []byte(",\n  \"costs\""), p, costEntries(p))
	if err == nil && p.HasCapacities() {
		err = jsonTable(w, []byte(",\n  \"capacities\""), p, laneField(capacity).entries(p))
	}
	before, measures := ",\n  \"measures\": {", p.Traits().Measures
	for i := 0; err == nil && i < len(measures); i, before = i+1, ", " {
		err = jsonTable(w, append([]byte(before), quoted(measures[i])...), p, measured(measures[i]).entries(p))
	}
	if err == nil && measures != nil {
		err = w.WriteByte('}')
	}
	return err
}

// appendJSON appends a number, a null, or the list of an uncertain cost.
func (v laneValue) appendJSON(text []byte) []byte {
	if !v.filled {
		return append(text, "null"...)
	} else if v.uncertain == nil {
		return v.number.Append(text)
	}
	before := byte('[')
	for _, corner := range v.uncertain.Numbers() {
		text, before = corner.Append(append(text, before)), ','
	}
	return append(text, ']')
}

// jsonEntries appends a table's entry for a lane.
type jsonEntries func(text []byte, source, destination int) []byte

func (f laneField) entries(p *solver.Problem) jsonEntries {
	valueAt := f.in(p)
	return func(text []byte, source, destination int) []byte {
		return valueAt(source, destination).appendJSON(text)
	}
}

// costEntries spares exact costs, which are most of most files, the copying of whole lanes.
func costEntries(p *solver.Problem) jsonEntries {
	if p.Traits().Uncertain {
		return laneField(cost).entries(p)
	}
	return func(text []byte, source, destination int) []byte {
		if lane, open := p.Lane(source, destination); open {
			return lane.Cost.Append(text)
		}
		return append(text, "null"...)
	}
}

// jsonTable writes a table after a text that ends in its key.
func jsonTable(w *bufio.Writer, text []byte, p *solver.Problem, appendEntry jsonEntries) error {
	sources, destinations := ends(p)
	text = append(text, ": ["...)
	for _, source := range sources {
		text = append(text, "\n    ["...)
		for _, destination := range destinations {
			text = append(appendEntry(text, source, destination), ',')
		}
		text[len(text)-1] = ']'
		if _, err := w.Write(text); err != nil {
			return err
		}
		text = append(text[:0], ',')
	}
	_, err := w.WriteString("\n  ]")
	return err
}

func jsonLanes(w *bufio.Writer, p *solver.Problem) error {
	if _, err := w.WriteString(",\n  \"lanes\": ["); err != nil {
		return err
	}
	appendEnds := appendIndices
	if p.Traits().Sites {
		appendEnds = namedEnds(p.Sites())
	}
	var text []byte
	for lane := range p.Lanes() {
		text = appendEnds(append(text, "\n    {"...), lane)
		text = cost(&lane).appendJSON(append(text, `, "cost": `...))
		if lane.Limited {
			text = lane.Capacity.Append(append(text, `, "capacity": `...))
		}
		if !lane.Minimum.IsZero() {
			text = lane.Minimum.Append(append(text, `, "minimum": `...))
		}
		if !lane.FixedCost.IsZero() {
			text = lane.FixedCost.Append(append(text, `, "fixed_cost": `...))
		}
		text = appendMeasures(text, lane.Measures)
		if _, err := w.Write(append(text, '}')); err != nil {
			return err
		}
		text = append(text[:0], ',')
	}
	_, err := w.WriteString("\n  ]")
	return err
}

func appendMeasures(text []byte, measures solver.Measures) []byte {
	if measures == (solver.Measures{}) {
		return text
	}
	text = append(text, `, "measures": {`...)
	before := ""
	for name, value := range measures.All() {
		text, before = value.Append(fmt.Appendf(text, "%s%s: ", before, quoted(name))), ", "
	}
	return append(text, '}')
}

func appendIndices(text []byte, lane solver.Lane) []byte {
	text = strconv.AppendInt(append(text, `"source": `...), int64(lane.Source), 10)
	return strconv.AppendInt(append(text, `, "destination": `...), int64(lane.Destination), 10)
}

// namedEnds returns what appends the names of a lane's ends, and its own.
func namedEnds(sites []solver.Site) func([]byte, solver.Lane) []byte {
	names := make([][]byte, len(sites))
	for k, site := range sites {
		names[k] = quoted(site.Name)
	}
	return func(text []byte, lane solver.Lane) []byte {
		text = append(append(text, `"from": `...), names[lane.Source]...)
		text = append(append(text, `, "to": `...), names[lane.Destination]...)
		if lane.Name != "" {
			text = append(append(text, `, "name": `...), quoted(lane.Name)...)
		}
		return text
	}
}

func appendSites(text []byte, p *solver.Problem) []byte {
	if most, limited := p.MaxOpenSites(); limited {
		text = fmt.Appendf(text, ",\n  \"max_open_sites\": %d", most)
	}
	text = append(text, ",\n  \"sites\": ["...)
	for _, site := range p.Sites() {
		text = fmt.Appendf(text, "\n    {\"name\": %s", quoted(site.Name))
		for _, field := range intake.SiteNumbers {
			if value := intake.SiteNumber(&site, field); value != nil {
				text = fmt.Appendf(text, ", %q: %v", field, value)
			}
		}
		if site.SingleSource {
			text = append(text, `, "single_source": true`...)
		}
		if at := site.Place; at != nil {
			text = fmt.Appendf(text, `, "latitude": %v, "longitude": %v`, at.Latitude, at.Longitude)
		}
		text = append(text, "},"...)
	}
	return append(text[:len(text)-1], "\n  ]"...)
}
