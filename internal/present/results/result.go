// Package results puts results into words and tables, the same for pages and the terminal.
package results

import (
	"fmt"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Terms are the words that depend on a problem's sense.
type Terms struct {
	Noun, Verb string // cost, costs
	Best       string // cheapest
	Better     string // cheaper
	Worse      string // "costs 2% more"
}

// TermsOf returns the words for a sense.
func TermsOf(sense solver.Sense) Terms {
	if sense == solver.Maximize {
		return Terms{"profit", "earns", "most profitable", "more profitable", "less"}
	}
	return Terms{"cost", "costs", "cheapest", "cheaper", "more"}
}

// Answer sums a result up in a sentence. The optimum is nil if it is not known.
func Answer(result *solver.Result, optimum *decimal.Decimal) string {
	if result.Status == solver.Infeasible {
		return "No plan exists. " + result.Bottleneck.Explanation
	}
	terms, total := TermsOf(result.Sense), *result.Objective
	if result.Status == solver.Optimal {
		return fmt.Sprintf("The %s plan %s %s.", terms.Best, terms.Verb, numfmt.Number(total))
	}
	answer := fmt.Sprintf("The plan from %s %s %s", compare.Name(result.Method, result.Params), terms.Verb, numfmt.Number(total))
	switch {
	case optimum == nil:
		return answer + "."
	case total.Equal(*optimum):
		return answer + ", which is the optimum."
	default:
		return fmt.Sprintf("%s, %s %s than the optimum of %s.", answer, Gap(result.Sense, total, *optimum), terms.Worse, numfmt.Number(*optimum))
	}
}

// Gap gives a total's gap to the optimum as a percentage or, where an optimum of
// zero allows none, as an amount.
func Gap(sense solver.Sense, total, optimum decimal.Decimal) string {
	if gap, ok := compare.Gap(sense, total, optimum); ok {
		return numfmt.Percent(gap)
	}
	return numfmt.Number(total.Sub(optimum).Abs())
}

// Shipments lists a plan's shipments by name.
func Shipments(sense solver.Sense, shipments []solver.Shipment) datatable.Table {
	var quantity, unitCost, total figures
	for _, s := range shipments {
		quantity.add(s.Quantity)
		unitCost.add(s.UnitCost)
		total.add(s.Cost())
	}
	noun := TermsOf(sense).Noun
	return datatable.Table{
		Title:   "Shipments",
		Columns: columns([]string{"From", "To"}, "Quantity", "Unit "+noun, "Total "+noun),
		Len:     len(shipments),
		Row: func(k int) []datatable.Cell {
			s := shipments[k]
			return []datatable.Cell{{Text: s.SourceName}, {Text: s.DestinationName}, quantity.cell(s.Quantity), unitCost.cell(s.UnitCost), total.cell(s.Cost())}
		},
		Footer: [][]datatable.Cell{{{Text: "Total"}, {}, quantity.cell(quantity.sum), {}, total.cell(total.sum)}},
	}
}

// Leftovers lists the unused supply or the unmet demand; a plan never has both.
func Leftovers(result *solver.Result) datatable.Table {
	title, line, leftovers := "Unused supply", "Source", result.UnusedSupply
	if len(result.UnmetDemand) > 0 {
		title, line, leftovers = "Unmet demand", "Destination", result.UnmetDemand
	}
	var total figures
	for _, left := range leftovers {
		total.add(left.Quantity)
	}
	return datatable.Table{
		Title: title, Columns: columns([]string{line}, "Quantity"), Len: len(leftovers),
		Row: func(k int) []datatable.Cell {
			return []datatable.Cell{{Text: leftovers[k].Name}, total.cell(leftovers[k].Quantity)}
		},
		Footer: [][]datatable.Cell{{{Text: "Total"}, total.cell(total.sum)}},
	}
}

// Matrix lays a small plan out with a row for each source.
func Matrix(sources, destinations []solver.Line, shipments []solver.Shipment) datatable.Table {
	var headings []string
	for _, destination := range destinations {
		headings = append(headings, destination.Name)
	}
	// The last row and the last column hold the sums.
	sums := make([][]decimal.Decimal, len(sources)+1)
	for i := range sums {
		sums[i] = make([]decimal.Decimal, len(destinations)+1)
	}
	for _, s := range shipments {
		for _, i := range []int{s.Source, len(sources)} {
			for _, j := range []int{s.Destination, len(destinations)} {
				sums[i][j] = sums[i][j].Add(s.Quantity)
			}
		}
	}
	row := func(name string, quantities []decimal.Decimal) []datatable.Cell {
		cells := []datatable.Cell{{Text: name}}
		for _, quantity := range quantities {
			if cells = append(cells, number(quantity)); quantity.IsZero() {
				cells[len(cells)-1].Text = datatable.NoValue
			}
		}
		return cells
	}
	return datatable.Table{
		Title: "Quantities", Columns: columns([]string{"From"}, append(headings, "Sent")...), Len: len(sources),
		Row:    func(i int) []datatable.Cell { return row(sources[i].Name, sums[i]) },
		Footer: [][]datatable.Cell{row("Received", sums[len(sources)])},
	}
}
