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

// ResultCSV writes the shipments as one plain table. It has no total and no unmet demand, as programs
// take each row for a shipment of five fields. With no plan there are none, so it writes the summary,
// which says why. A network's total is more than its shipments, so its sites, the summary and any
// unmet demand follow them.
func ResultCSV(w *bufio.Writer, result *solver.Result) error {
	switch {
	case result.Status == solver.Infeasible:
		return spreadsheet.WriteCSV(w, summary(result, false))
	case result.Sites == nil:
		return spreadsheet.WriteCSV(w, shipments(result))
	}
	tables := []spreadsheet.Table{shipments(result), siteUses(result), summary(result, len(result.UnmetDemand) > 0)}
	return spreadsheet.WriteCSV(w, append(tables, leftovers("Destination", "Unmet demand", result.UnmetDemand)...)...)
}

// ResultXLSX writes the [ResultSheets].
func ResultXLSX(ctx context.Context, w *bufio.Writer, result *solver.Result) error {
	sheets, err := ResultSheets(result, NumberFormats{})
	if err != nil {
		return err
	}
	return spreadsheet.WriteXLSX(ctx, w, sheets...)
}

// ResultSheets returns a summary, the shipments, what passes through a network's sites, and what the plan leaves over.
func ResultSheets(result *solver.Result, formats NumberFormats) ([]spreadsheet.Table, error) {
	if len(result.Shipments) >= spreadsheet.MaxRows {
		return nil, intake.Place{}.TooLarge("%s are too many for a workbook: take CSV instead", phrase.Count(len(result.Shipments), "shipment"))
	}
	if len(result.Sites) >= spreadsheet.MaxRows {
		return nil, intake.Place{}.TooLarge("%s are too many for a workbook: take CSV instead", phrase.Count(len(result.Sites), "site"))
	}
	var lists []spreadsheet.Table
	if result.Status != solver.Infeasible {
		lists = append(lists, shipments(result))
	}
	if result.Sites != nil {
		lists = append(lists, siteUses(result))
	}
	lists = slices.Concat(lists, leftovers("Source", "Unused supply", result.UnusedSupply), leftovers("Destination", "Unmet demand", result.UnmetDemand))
	sheets := []spreadsheet.Table{formats.applyByRow(summary(result, result.Status != solver.Infeasible))}
	for _, list := range lists {
		sheets = append(sheets, formats.applyByColumn(list))
	}
	return sheets, nil
}

func priceWord(result *solver.Result) string {
	if result.Sense == solver.Maximize {
		return "profit"
	}
	return "cost"
}

// isWeighted reports whether the result's total and its unit costs are weighted sums of measures.
func isWeighted(result *solver.Result) bool {
	if len(result.Shipments) == 0 {
		return false
	}
	_, hasOwnCost := result.Shipments[0].Measures.Of(solver.CostMeasure)
	return hasOwnCost
}

func objectiveWord(result *solver.Result) string {
	if isWeighted(result) {
		return "weighted sum"
	}
	return priceWord(result)
}

// measureColumns has what each shipment's lane has for a unit, beside the number that it was solved by.
func measureColumns(result *solver.Result) (columns []column[solver.Shipment]) {
	if result.UncertainTotal != nil {
		columns = append(columns, column[solver.Shipment]{"Uncertain unit " + priceWord(result), func(s solver.Shipment) spreadsheet.Cell {
			return laneValue{uncertain: s.UncertainCost}.cell()
		}})
	}
	if len(result.Shipments) > 0 {
		for name := range result.Shipments[0].Measures.All() {
			columns = append(columns, column[solver.Shipment]{name + " per unit", func(s solver.Shipment) spreadsheet.Cell { return optional(s.Measures.Of(name)) }})
		}
	}
	return columns
}

// summary has its newer rows last, so that the others keep their places.
func summary(result *solver.Result, withService bool) spreadsheet.Table {
	var rows [][]spreadsheet.Cell
	add := func(label string, value spreadsheet.Cell) {
		rows = append(rows, []spreadsheet.Cell{spreadsheet.Heading(label), value})
	}
	add("Status", spreadsheet.Text(string(result.Status)))
	if result.Objective != nil {
		add("Total "+objectiveWord(result), spreadsheet.Number(*result.Objective))
	}
	if parts := result.Breakdown; parts != nil && result.Sites != nil {
		add("Lane "+objectiveWord(result)+"s", spreadsheet.Number(parts.Lanes))
		add("Site costs", spreadsheet.Number(parts.Sites))
		add("Shortage costs", spreadsheet.Number(parts.Shortage))
		add("Fixed costs", spreadsheet.Number(parts.Fixed))
	}
	if result.Bound != nil {
		add("Bound", spreadsheet.Number(*result.Bound))
	}
	for _, name := range result.OpenSites {
		add("Open site", spreadsheet.Text(name))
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
	if withService {
		served, unmet := result.Demand()
		add("Demand served", spreadsheet.Number(served))
		add("Unmet demand", spreadsheet.Number(unmet))
	}
	for _, name := range slices.Sorted(maps.Keys(result.Totals)) {
		if name != solver.CostMeasure {
			add("Total of "+name, spreadsheet.Number(result.Totals[name]))
		} else if isWeighted(result) {
			add("Total "+priceWord(result), spreadsheet.Number(result.Totals[name]))
		}
	}
	if total := result.UncertainTotal; total != nil {
		add("Uncertain total", spreadsheet.Text(total.String()))
	}
	return spreadsheet.Table{Name: "Summary", Rows: slices.Values(rows)}
}

// shipments has columns for lanes' names and fixed costs only if some shipment has one.
func shipments(result *solver.Result) spreadsheet.Table {
	type shipment = solver.Shipment
	price := objectiveWord(result)
	columns := []column[shipment]{
		{"Source", func(s shipment) spreadsheet.Cell { return spreadsheet.Text(s.SourceName) }},
		{"Destination", func(s shipment) spreadsheet.Cell { return spreadsheet.Text(s.DestinationName) }},
		{"Quantity", func(s shipment) spreadsheet.Cell { return spreadsheet.Number(s.Quantity) }},
		{"Unit " + price, func(s shipment) spreadsheet.Cell { return spreadsheet.Number(s.UnitCost) }},
		{"Total " + price, func(s shipment) spreadsheet.Cell { return spreadsheet.Number(s.Cost()) }},
	}
	all := slices.Values(result.Shipments)
	return listTable("Shipments", all, slices.Concat(columns, filledColumns(all, []column[shipment]{
		{"Lane name", func(s shipment) spreadsheet.Cell { return optionalText(s.LaneName) }},
		{"Fixed cost", func(s shipment) spreadsheet.Cell { return optional(s.FixedCost, !s.FixedCost.IsZero()) }},
	}), measureColumns(result)))
}

func siteUses(result *solver.Result) spreadsheet.Table {
	type use = solver.SiteUse
	return listTable("Sites", slices.Values(result.Sites), []column[use]{
		{"Site", func(u use) spreadsheet.Cell { return spreadsheet.Text(u.Name) }},
		{"Role", func(u use) spreadsheet.Cell { return spreadsheet.Text(string(u.Role)) }},
		{"Open", func(u use) spreadsheet.Cell {
			return spreadsheet.Text(map[bool]string{true: "yes", false: "no"}[u.Open()])
		}},
		{"Arrives", func(u use) spreadsheet.Cell { return spreadsheet.Number(u.Arrives) }},
		{"Leaves", func(u use) spreadsheet.Cell { return spreadsheet.Number(u.Leaves) }},
		{"Volume", func(u use) spreadsheet.Cell { return spreadsheet.Number(u.Volume) }},
		{"Limit", func(u use) spreadsheet.Cell { return optionalNumber(u.Limit) }},
		{"Fixed cost if open", func(u use) spreadsheet.Cell { return optionalNumber(u.FixedCost) }},
		{"Total cost", func(u use) spreadsheet.Cell { return spreadsheet.Number(u.Cost) }},
	})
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
