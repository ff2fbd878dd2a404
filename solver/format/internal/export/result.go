package export

import (
	"bufio"
	"fmt"
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/sheet"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// ResultCSV writes the shipments as one plain table. With no plan there are none, so
// it writes the summary, which says why.
func ResultCSV(w *bufio.Writer, result *solver.Result) error {
	if result.Status == solver.Infeasible {
		return sheet.WriteCSV(w, summary(result))
	}
	return sheet.WriteCSV(w, shipments(result))
}

// ResultXLSX writes a summary, the shipments, and what the plan leaves over.
func ResultXLSX(w *bufio.Writer, result *solver.Result) error {
	if len(result.Shipments) >= sheet.MaxRows {
		return intake.Place{}.TooLarge("%s are too many for a workbook: take CSV instead", numfmt.Count(len(result.Shipments), "shipment"))
	}
	tables := []sheet.Table{summary(result)}
	if result.Status != solver.Infeasible {
		tables = append(tables, shipments(result))
	}
	tables = append(tables, leftovers("Source", "Unused supply", result.UnusedSupply)...)
	return sheet.WriteXLSX(w, append(tables, leftovers("Destination", "Unmet demand", result.UnmetDemand)...)...)
}

func priceWord(result *solver.Result) string {
	if result.Sense == solver.Maximize {
		return "profit"
	}
	return "cost"
}

func summary(result *solver.Result) sheet.Table {
	var rows [][]sheet.Cell
	add := func(label string, value sheet.Cell) { rows = append(rows, []sheet.Cell{sheet.Heading(label), value}) }
	add("Status", sheet.Text(string(result.Status)))
	if result.Objective != nil {
		add("Total "+priceWord(result), sheet.Number(*result.Objective))
	}
	if result.Bottleneck != nil {
		add("Bottleneck", sheet.Text(result.Bottleneck.Explanation))
	}
	add("Method", sheet.Text(result.Method))
	for _, name := range slices.Sorted(maps.Keys(result.Params)) {
		add("Parameter "+name, sheet.Text(fmt.Sprint(result.Params[name])))
	}
	if result.Pivots != nil {
		add("Pivots", sheet.Int(*result.Pivots))
	}
	add("Solve time in seconds", sheet.Float(result.SolveSeconds))
	add("Solver version", sheet.Text(result.SolverVersion))
	for _, note := range result.Notes {
		add("Note", sheet.Text(note))
	}
	return sheet.Table{Name: "Summary", Rows: slices.Values(rows)}
}

func shipments(result *solver.Result) sheet.Table {
	return sheet.Table{Name: "Shipments", Rows: func(yield func([]sheet.Cell) bool) {
		row := sheet.Headings("Source", "Destination", "Quantity", "Unit "+priceWord(result), "Total "+priceWord(result))
		for _, s := range result.Shipments {
			if !yield(row) {
				return
			}
			row = append(row[:0], sheet.Text(s.SourceName), sheet.Text(s.DestinationName),
				sheet.Number(s.Quantity), sheet.Number(s.UnitCost), sheet.Number(s.Cost()))
		}
		yield(row)
	}}
}

// leftovers returns no table if there are none.
func leftovers(side, title string, lines []solver.Leftover) []sheet.Table {
	if len(lines) == 0 {
		return nil
	}
	rows := [][]sheet.Cell{sheet.Headings(side, title)}
	for _, line := range lines {
		rows = append(rows, []sheet.Cell{sheet.Text(line.Name), sheet.Number(line.Quantity)})
	}
	return []sheet.Table{{Name: title, Rows: slices.Values(rows)}}
}
