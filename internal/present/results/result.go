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
	Beyond     string // "no plan costs less"
}

// TermsOf returns the words for a sense.
func TermsOf(sense solver.Sense) Terms {
	if sense == solver.Maximize {
		return Terms{"profit", "earns", "most profitable", "more profitable", "less", "more"}
	}
	return Terms{"cost", "costs", "cheapest", "cheaper", "more", "less"}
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
	if result.Bound != nil {
		answer = fmt.Sprintf("The best plan found %s %s", terms.Verb, numfmt.Number(total))
	}
	switch {
	case optimum == nil && result.Bound != nil:
		return answer + ". " + boundSentence(result)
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

// Route names a lane in a sentence: "Ash to Kew", or "Ash to Kew (rail)".
func Route(from, to, laneName string) string {
	if laneName == "" {
		return from + " to " + to
	}
	return from + " to " + to + " (" + laneName + ")"
}

// SearchShipments keeps the shipments whose ends and lane match the query.
func SearchShipments(shipments []solver.Shipment, query string) []solver.Shipment {
	return searchLanes(shipments, query, func(s solver.Shipment) laneNames { return laneNames{s.SourceName, s.DestinationName, s.LaneName} })
}

// Shipments lists a plan's shipments by name.
func Shipments(sense solver.Sense, traits solver.Traits, shipments []solver.Shipment) datatable.Table {
	type row = solver.Shipment
	noun, whole := TermsOf(sense).Noun, "Total "
	if traits.Sites {
		whole = "Shipping "
	}
	// Goods that travel on several lanes would count several times.
	travelOnce := traits.Hubs == 0 && !traits.PassingOn
	return tableOf("Shipments", "", shipments,
		textField("From", func(s row) string { return s.SourceName }),
		textField("To", func(s row) string { return s.DestinationName }),
		textField("Lane", func(s row) string { return s.LaneName }).ifAny(shipments),
		figureField("Quantity", shipments, func(s row) *decimal.Decimal { return new(s.Quantity) }).summedIf(travelOnce),
		figureField("Unit "+noun, shipments, func(s row) *decimal.Decimal { return new(s.UnitCost) }).unsummed(),
		figureField(whole+noun, shipments, func(s row) *decimal.Decimal { return new(s.Cost()) }),
		figureField("Fixed cost", shipments, func(s row) *decimal.Decimal { return unlessZero(s.FixedCost) }).ifAny(shipments))
}

// UnusedSupply lists what stays at the sources that match the query.
func UnusedSupply(result *solver.Result, query string) datatable.Table {
	return leftovers("Unused supply", "Source", result.UnusedSupply, query)
}

// UnmetDemand lists what the destinations that match the query lack.
func UnmetDemand(result *solver.Result, query string) datatable.Table {
	return leftovers("Unmet demand", "Destination", result.UnmetDemand, query)
}

func leftovers(title, role string, all []solver.Leftover, query string) datatable.Table {
	rows := Search(all, query, func(left solver.Leftover) (string, string) { return left.Name, "" })
	return tableOf(title, "", rows,
		textField(role, func(left solver.Leftover) string { return left.Name }),
		figureField("Quantity", rows, func(left solver.Leftover) *decimal.Decimal { return new(left.Quantity) }))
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
