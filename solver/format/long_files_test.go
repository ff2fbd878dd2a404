package format_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// longStyle is how a long lane list or a large tableau is written.
type longStyle struct {
	separator, lineEnd           string
	hasBOM, quotes, decimalComma bool
	// source and destination are formats for a site's number.
	source, destination string
	places              int
}

// longList is a lane list.
type longList struct {
	longStyle
	sources, destinations, hubs, lanesPerSource int
	quantities                                  quantitiesIn
	// further has the headings of the columns after the cost.
	further  []string
	shuffled bool
}

type quantitiesIn int

const (
	inSections quantitiesIn = iota
	inColumns
	inSitesTable
)

func (s longStyle) name(format string, site int) string {
	if format == "" {
		return strconv.Itoa(100_000 + site)
	}
	return fmt.Sprintf(format, site+1)
}

func (s longStyle) cost(r *rand.Rand) string {
	cost := strconv.FormatFloat(float64(1+r.IntN(99_999))/float64(1+99*min(s.places, 1)), 'f', s.places, 64)
	if s.decimalComma {
		return strings.Replace(cost, ".", ",", 1)
	}
	return cost
}

// text joins the cells, and quotes those that start with a letter if that is the style.
func (s longStyle) text(rows [][]string) []byte {
	var text []byte
	if s.hasBOM {
		text = []byte("\ufeff")
	}
	for _, row := range rows {
		for col, cell := range row {
			if col > 0 {
				text = append(text, cmp.Or(s.separator, ",")...)
			}
			if s.quotes && cell >= "A" {
				cell = `"` + cell + `"`
			}
			text = append(text, cell...)
		}
		text = append(text, cmp.Or(s.lineEnd, "\n")...)
	}
	return text
}

func (l longList) rows(r *rand.Rand) [][]string {
	source := func(i int) string { return l.name(l.source, i) }
	destination := func(j int) string { return l.name(l.destination, j) }
	quantity := func(site int) string { return strconv.Itoa(1 + site*37%99) }
	header := append([]string{"From", "To", "Cost"}, l.further...)
	if l.quantities == inColumns {
		header = append(header, "Supply", "Demand")
	}
	var lanes [][]string
	add := func(from, to, supply, demand string) {
		lane := []string{from, to, l.cost(r)}
		for _, heading := range l.further {
			lane = append(lane, furtherCell(r, heading))
		}
		lanes = append(lanes, append(lane, supply, demand)[:len(header)])
	}
	starts, start := l.sources, source
	if l.hubs > 0 {
		starts, start = l.hubs, func(h int) string { return fmt.Sprint("H", h+1) }
		for i := range l.sources * l.hubs {
			add(source(i/l.hubs), start(i%l.hubs), quantity(i/l.hubs), "")
		}
	}
	for i := range starts {
		supply, stride := quantity(i), l.destinations/l.lanesPerSource
		if l.hubs > 0 {
			supply = ""
		}
		for k := range l.lanesPerSource {
			j := k*stride + r.IntN(stride)
			add(start(i), destination(j), supply, quantity(j))
		}
	}
	if l.shuffled {
		r.Shuffle(len(lanes), func(a, b int) { lanes[a], lanes[b] = lanes[b], lanes[a] })
	}
	rows := append([][]string{header}, lanes...)
	list := func(rows [][]string, count int, row func(site int) []string) [][]string {
		for site := range count {
			rows = append(rows, row(site))
		}
		return rows
	}
	switch l.quantities {
	case inSections:
		rows = list(append(rows, nil, []string{"Source", "Supply"}), l.sources, func(i int) []string { return []string{source(i), quantity(i)} })
		return list(append(rows, nil, []string{"Destination", "Demand"}), l.destinations, func(j int) []string { return []string{destination(j), quantity(j)} })
	case inSitesTable:
		sites := list([][]string{{"Site", "Supply", "Demand"}}, l.sources, func(i int) []string { return []string{source(i), quantity(i), ""} })
		sites = list(sites, l.destinations, func(j int) []string { return []string{destination(j), "", quantity(j)} })
		return slices.Concat(sites, [][]string{nil}, rows)
	default:
		return rows
	}
}

func furtherCell(r *rand.Rand, heading string) string {
	switch heading {
	case "Carrier", "Comment":
		return []string{"North Line", "Blue Freight"}[r.IntN(2)]
	case "Minimum":
		return []string{"", "0", "1"}[r.IntN(3)]
	case "Capacity":
		if r.IntN(10) == 0 {
			return ""
		}
	}
	return strconv.Itoa(1 + r.IntN(500))
}

// tableau returns one with the supply down its last column and the demand along its last row.
func (s longStyle) tableau(r *rand.Rand, sources, destinations int) [][]string {
	costs := make([]string, 1000)
	for k := range costs {
		costs[k] = s.cost(r)
	}
	row := func(first, last string, cell func(j int) string) []string {
		cells := append(make([]string, 0, destinations+2), first)
		for j := range destinations {
			cells = append(cells, cell(j))
		}
		return append(cells, last)
	}
	rows := [][]string{row("", "Supply", func(j int) string { return s.name(s.destination, j) })}
	for i := range sources {
		rows = append(rows, row(s.name(s.source, i), "70", func(int) string { return costs[r.IntN(len(costs))] }))
	}
	return append(rows, row("Demand", "", func(int) string { return "50" }))
}
