package export

import (
	"bufio"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/units"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/format/spreadsheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// maxWorkbookCells bounds a workbook, which is put together before it is written.
const maxWorkbookCells = 5_000_000

// ProblemCSV writes a tableau, or a lane list if the problem is sparse, and below it
// whatever else the problem has. A network is its sites, and then its lanes.
func ProblemCSV(w *bufio.Writer, p *solver.Problem) error {
	if p.Traits().Sites {
		return spreadsheet.WriteCSV(w, newNetworkSheets(p, math.MaxInt).tables()...)
	}
	return spreadsheet.WriteCSV(w, problemTables(p, sparse(p))...)
}

// ProblemXLSX writes the tables of [ProblemCSV] as sheets.
func ProblemXLSX(ctx context.Context, w *bufio.Writer, p *solver.Problem) error {
	if p.Traits().Sites {
		n := newNetworkSheets(p, spreadsheet.MaxColumns)
		rows, cells := n.size()
		return writeWorkbook(ctx, w, p, rows, cells, n.tables)
	}
	sources, destinations := p.Size()
	asList := sparse(p) || destinations+2 > spreadsheet.MaxColumns
	measures := len(p.Traits().Measures)
	rows, cells := sources+2, (1+measures)*sources*destinations
	if asList {
		rows, cells = max(p.OpenLanes(), sources, destinations)+1, (3+measures)*p.OpenLanes()
	}
	return writeWorkbook(ctx, w, p, rows, cells, func() []spreadsheet.Table { return problemTables(p, asList) })
}

// TemplateXLSX writes a small problem as a workbook to fill in. A network's has no settings, as
// "Problem type" would have the reader take a site whose demand was forgotten for a hub.
func TemplateXLSX(ctx context.Context, w *bufio.Writer, p *solver.Problem) error {
	if !p.Traits().Sites {
		return ProblemXLSX(ctx, w, p)
	}
	n := newNetworkSheets(p, spreadsheet.MaxColumns)
	return spreadsheet.WriteXLSX(ctx, w, n.siteList(), n.laneList())
}

// writeWorkbook writes the tables, unless the longest has too many rows, or all have too many cells.
func writeWorkbook(ctx context.Context, w *bufio.Writer, p *solver.Problem, rows, cells int, tables func() []spreadsheet.Table) error {
	if rows > spreadsheet.MaxRows || cells > maxWorkbookCells {
		return intake.Place{}.TooLarge("a problem with %s is too large for a workbook: take CSV instead", phrase.Count(p.OpenLanes(), "lane"))
	}
	return spreadsheet.WriteXLSX(ctx, w, tables()...)
}

func priceHeading(p *solver.Problem) string {
	if p.Sense() == solver.Maximize {
		return "Profit"
	}
	return "Cost"
}

func problemTables(p *solver.Problem, asList bool) []spreadsheet.Table {
	prices := priceHeading(p)
	sources, destinations := p.Sources(), p.Destinations()
	var tables []spreadsheet.Table
	if asList {
		tables = append(tables, laneList(p, prices), lineList("Source", "Supply", sources), lineList("Destination", "Demand", destinations))
	} else {
		tables = append(tables, tableau(p, prices+"s", cost))
		if p.HasCapacities() {
			tables = append(tables, tableau(p, words.LaneCapacities, capacity))
		}
		tables = append(tables, measureMatrices(p, escapedNames(sources), escapedNames(destinations))...)
	}
	tables = append(append(tables, placeList("Source", sources)...), placeList("Destination", destinations)...)
	return append(tables, about(p)...)
}

// about returns the settings, or no table if none is needed.
func about(p *solver.Problem) []spreadsheet.Table {
	var rows [][]spreadsheet.Cell
	add := func(label words.Setting, value spreadsheet.Cell) {
		rows = append(rows, []spreadsheet.Cell{spreadsheet.Heading(string(label)), value})
	}
	if p.Name() != "" {
		add(words.ProblemName, spreadsheet.Text(words.Escape(p.Name())))
	}
	if p.Traits().Sites {
		add(words.ProblemType, spreadsheet.Text(words.Network))
	} else if looksLikeAHub(p) || endsInParameter(p.Sources()) || endsInParameter(p.Destinations()) {
		add(words.ProblemType, spreadsheet.Text(words.PlainTable))
	}
	if p.Sense() == solver.Maximize {
		add(words.Sense, spreadsheet.Text(string(p.Sense())))
	}
	if most, limited := p.MaxOpenSites(); limited {
		add(words.MaxOpenSites, countCell(int64(most)))
	}
	if rate, stated := p.Rate(); stated {
		add(words.Setting(fmt.Sprintf(string(words.NewLaneRate), rate.Per)), spreadsheet.Number(rate.Cost))
	}
	// These come last, where nothing below makes them look like a header.
	currency, unit := units.Values(p.Units(), worksheet.IsPlainText)
	if currency != "" {
		add(words.Currency, spreadsheet.Text(words.Escape(currency)))
	}
	if unit != "" {
		add(words.Unit, spreadsheet.Text(words.Escape(unit)))
	}
	if rows == nil {
		return nil
	}
	return []spreadsheet.Table{{Name: "About", Rows: slices.Values(rows)}}
}

func escapedNames(lines []solver.Line) []string {
	texts := make([]string, len(lines))
	for i, line := range lines {
		texts[i] = words.Escape(line.Name)
	}
	return texts
}

func names(lines []solver.Line, cell func(string) spreadsheet.Cell) []spreadsheet.Cell {
	cells := make([]spreadsheet.Cell, len(lines))
	for i, line := range lines {
		cells[i] = cell(words.Escape(line.Name))
	}
	return cells
}

// tableau has margins unless it is that of the capacities.
func tableau(p *solver.Problem, title string, field laneField) spreadsheet.Table {
	sources, destinations := p.Sources(), p.Destinations()
	valueAt := field.in(p)
	margins, dummyRows, dummyCols := title != words.LaneCapacities, dummies(sources), dummies(destinations)
	return spreadsheet.Table{Name: title, Rows: func(yield func([]spreadsheet.Cell) bool) {
		row := append(headings(title), names(destinations, spreadsheet.Heading)...)
		if margins {
			row = append(row, spreadsheet.Heading("Supply"))
		}
		for i, name := range names(sources, spreadsheet.Heading) {
			if !yield(row) {
				return
			}
			row = append(row[:0], name)
			for j := range destinations {
				value := valueAt(i, j)
				if row = append(row, value.cell()); !value.filled && margins && (dummyRows[i] || dummyCols[j]) {
					row[j+1] = spreadsheet.Text("X")
				}
			}
			if margins {
				row = append(row, spreadsheet.Number(sources[i].Quantity))
			}
		}
		if yield(row) && margins {
			row = append(row[:0], spreadsheet.Heading("Demand"))
			for _, line := range destinations {
				row = append(row, spreadsheet.Number(line.Quantity))
			}
			yield(append(row, spreadsheet.Cell{}))
		}
	}}
}

// dummies marks the lines named as dummies. Their closed lanes are marked, as a dummy
// line with only empty cells is read as no line at all.
func dummies(lines []solver.Line) []bool {
	marked := make([]bool, len(lines))
	for i, line := range lines {
		marked[i] = words.Of(line.Name).Is(words.Dummy)
	}
	return marked
}

func optional(value decimal.Decimal, filled bool) spreadsheet.Cell {
	if !filled {
		return spreadsheet.Cell{}
	}
	return spreadsheet.Number(value)
}

func laneList(p *solver.Problem, prices string) spreadsheet.Table {
	sources, destinations := names(p.Sources(), spreadsheet.Text), names(p.Destinations(), spreadsheet.Text)
	numbers := []laneNumber{{heading: prices, field: cost}}
	if p.HasCapacities() {
		numbers = append(numbers, laneNumber{heading: "Lane capacity", field: capacity})
	}
	numbers = append(numbers, measureNumbers(p)...)
	return spreadsheet.Table{Name: "Lanes", Rows: func(yield func([]spreadsheet.Cell) bool) {
		row := headings("Source", "Destination")
		for _, number := range numbers {
			row = append(row, spreadsheet.Heading(number.heading))
		}
		for lane := range p.Lanes() {
			if !yield(row) {
				return
			}
			row = append(row[:0], sources[lane.Source], destinations[lane.Destination])
			for _, number := range numbers {
				row = append(row, number.field(&lane).cell())
			}
		}
		if yield(row) && p.OpenLanes() == 0 {
			// A list without a number could not be found again, so it gets a big M.
			bigM := map[solver.Sense]int64{solver.Minimize: 1e15, solver.Maximize: -1e15}[p.Sense()]
			yield([]spreadsheet.Cell{sources[0], destinations[0], countCell(bigM)})
		}
	}}
}

func lineList(side, quantity string, lines []solver.Line) spreadsheet.Table {
	rows := [][]spreadsheet.Cell{headings(side, quantity)}
	for i, name := range names(lines, spreadsheet.Text) {
		rows = append(rows, []spreadsheet.Cell{name, spreadsheet.Number(lines[i].Quantity)})
	}
	return spreadsheet.Table{Name: quantity, Rows: slices.Values(rows)}
}

// placeList returns no table if no line has a place.
func placeList(side string, lines []solver.Line) []spreadsheet.Table {
	rows := [][]spreadsheet.Cell{headings(side, "Latitude", "Longitude")}
	for _, line := range lines {
		if at := line.Place; at != nil {
			rows = append(rows, []spreadsheet.Cell{spreadsheet.Text(words.Escape(line.Name)), floatCell(at.Latitude), floatCell(at.Longitude)})
		}
	}
	if len(rows) == 1 {
		return nil
	}
	return []spreadsheet.Table{{Name: side + " places", Rows: slices.Values(rows)}}
}

// looksLikeAHub reports whether a source and a destination share a name, and both have the quantity 0.
func looksLikeAHub(p *solver.Problem) bool {
	idle := map[string]bool{}
	for _, source := range p.Sources() {
		if source.Quantity.IsZero() {
			idle[intake.Key(source.Name)] = true
		}
	}
	return len(idle) > 0 && slices.ContainsFunc(p.Destinations(), func(d solver.Line) bool { return d.Quantity.IsZero() && idle[intake.Key(d.Name)] })
}

func endsInParameter(lines []solver.Line) bool {
	return words.IsParameter(words.Escape(lines[len(lines)-1].Name))
}
