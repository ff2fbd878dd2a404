package export

import (
	"bufio"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/spreadsheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// ResultCSV writes the shipments as one plain table. With no plan there are none, so
// it writes the summary, which says why.
func ResultCSV(w *bufio.Writer, result *solver.Result) error {
	if result.Status == solver.Infeasible {
		return spreadsheet.WriteCSV(w, summary(result))
	}
	return spreadsheet.WriteCSV(w, shipments(result))
}

// ResultXLSX writes a summary, the shipments, and what the plan leaves over.
func ResultXLSX(ctx context.Context, w *bufio.Writer, result *solver.Result) error {
	if len(result.Shipments) >= spreadsheet.MaxRows {
		return intake.Place{}.TooLarge("%s are too many for a workbook: take CSV instead", phrase.Count(len(result.Shipments), "shipment"))
	}
	tables := []spreadsheet.Table{summary(result)}
	if result.Status != solver.Infeasible {
		tables = append(tables, shipments(result))
	}
	tables = append(tables, leftovers("Source", "Unused supply", result.UnusedSupply)...)
	return spreadsheet.WriteXLSX(ctx, w, append(tables, leftovers("Destination", "Unmet demand", result.UnmetDemand)...)...)
}

func priceWord(result *solver.Result) string {
	if result.Sense == solver.Maximize {
		return "profit"
	}
	return "cost"
}

func summary(result *solver.Result) spreadsheet.Table {
	var rows [][]spreadsheet.Cell
	add := func(label string, value spreadsheet.Cell) {
		rows = append(rows, []spreadsheet.Cell{spreadsheet.Heading(label), value})
	}
	add("Status", spreadsheet.Text(string(result.Status)))
	if result.Objective != nil {
		add("Total "+priceWord(result), spreadsheet.Number(*result.Objective))
	}
	if result.Bottleneck != nil {
		add("Bottleneck", spreadsheet.Text(result.Bottleneck.Explanation))
	}
	add("Method", spreadsheet.Text(result.Method))
	for _, name := range slices.Sorted(maps.Keys(result.Params)) {
		add("Parameter "+name, spreadsheet.Text(fmt.Sprint(result.Params[name])))
	}
	if result.Pivots != nil {
		add("Pivots", countCell(*result.Pivots))
	}
	add("Solve time in seconds", floatCell(result.SolveSeconds))
	add("Solver version", spreadsheet.Text(result.SolverVersion))
	for _, note := range result.Notes {
		add("Note", spreadsheet.Text(note))
	}
	return spreadsheet.Table{Name: "Summary", Rows: slices.Values(rows)}
}

func shipments(result *solver.Result) spreadsheet.Table {
	return spreadsheet.Table{Name: "Shipments", Rows: func(yield func([]spreadsheet.Cell) bool) {
		row := headings("Source", "Destination", "Quantity", "Unit "+priceWord(result), "Total "+priceWord(result))
		for _, s := range result.Shipments {
			if !yield(row) {
				return
			}
			row = append(row[:0], spreadsheet.Text(s.SourceName), spreadsheet.Text(s.DestinationName),
				spreadsheet.Number(s.Quantity), spreadsheet.Number(s.UnitCost), spreadsheet.Number(s.Cost()))
		}
		yield(row)
	}}
}

// leftovers returns no table if there are none.
func leftovers(side, title string, lines []solver.Leftover) []spreadsheet.Table {
	if len(lines) == 0 {
		return nil
	}
	rows := [][]spreadsheet.Cell{headings(side, title)}
	for _, line := range lines {
		rows = append(rows, []spreadsheet.Cell{spreadsheet.Text(line.Name), spreadsheet.Number(line.Quantity)})
	}
	return []spreadsheet.Table{{Name: title, Rows: slices.Values(rows)}}
}
