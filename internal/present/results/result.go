// Package results puts results into words and tables, the same for pages and the terminal.
package results

import (
	"fmt"
	"slices"
	"strings"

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
	PerUnit    string // Cost a unit
}

// TermsOf returns the words for a sense.
func TermsOf(sense solver.Sense) Terms {
	if sense == solver.Maximize {
		return Terms{"profit", "earns", "most profitable", "more profitable", "less", "more", "Profit a unit"}
	}
	return Terms{"cost", "costs", "cheapest", "cheaper", "more", "less", "Cost a unit"}
}

// Answer sums a result up in a sentence, with any demand that it leaves unmet. The optimum is nil if it is not known.
func Answer(style Style, result *solver.Result, optimum *decimal.Decimal) string {
	if result.Status == solver.Infeasible {
		return "No plan exists. " + result.Bottleneck.Explanation
	}
	style = style.By(result.Params)
	return strings.Join(append([]string{totalSentence(style, result, optimum)}, measureSentences(style, result)...), " ")
}

func totalSentence(style Style, result *solver.Result, optimum *decimal.Decimal) string {
	terms, plan := style.Terms(result.Sense), Outcome{*result.Objective, ServiceOf(result)}
	if result.Status == solver.Optimal {
		return OptimalAnswer(style, result.Sense, plan)
	}
	answer := fmt.Sprintf("The plan from %s %s %s", compare.Name(result.Method, result.Params), terms.Verb, style.Amount(plan.Total))
	if _, err := solver.FindMethod(result.Method); err != nil {
		answer = fmt.Sprintf("This plan %s %s", terms.Verb, style.Amount(plan.Total))
	} else if result.Bound != nil {
		answer = fmt.Sprintf("The best plan found %s %s", terms.Verb, style.Amount(plan.Total))
	}
	end := style.But(plan.Service) + "."
	switch {
	case optimum == nil && result.Bound != nil:
		return answer + end + " " + boundSentence(style, result)
	case optimum == nil:
		return answer + end
	case plan.Total.Equal(*optimum):
		return answer + ", which is the optimum" + end
	default:
		return fmt.Sprintf("%s, %s %s than the optimum of %s%s", answer, Gap(style, result.Sense, plan.Total, *optimum), terms.Worse, style.Amount(*optimum), end)
	}
}

// OptimalAnswer is [Answer] for a plan that is proved the best.
func OptimalAnswer(style Style, sense solver.Sense, plan Outcome) string {
	terms := style.Terms(sense)
	return fmt.Sprintf("The %s plan %s %s%s.", terms.Best, terms.Verb, style.Amount(plan.Total), style.But(plan.Service))
}

// Gap gives a total's gap to the optimum as a percentage or, where an optimum of
// zero allows none, as an amount.
func Gap(style Style, sense solver.Sense, total, optimum decimal.Decimal) string {
	if gap, ok := compare.Gap(sense, total, optimum); ok {
		return numfmt.Percent(gap)
	}
	return style.Amount(total.Sub(optimum).Abs())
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
func Shipments(style Style, sense solver.Sense, traits solver.Traits, shipments []solver.Shipment) datatable.Table {
	type row = solver.Shipment
	noun, whole := style.Terms(sense).Noun, "Total "
	if traits.Sites {
		whole = "Shipping "
	}
	// Goods that travel on several lanes would count several times.
	travelOnce := traits.Hubs == 0 && !traits.PassingOn
	fields := []field[row]{
		textField("From", func(s row) string { return s.SourceName }),
		textField("To", func(s row) string { return s.DestinationName }),
		textField("Lane", func(s row) string { return s.LaneName }).ifAny(shipments),
		figureField(style.Heading("Quantity"), shipments, func(s row) *decimal.Decimal { return new(s.Quantity) }).summedIf(travelOnce),
		uncertainCostField(sense, shipments),
		moneyField(style.forUnitCosts(shipments), "Unit "+noun, shipments, func(s row) *decimal.Decimal { return new(s.UnitCost) }).unsummed(),
		moneyField(style, whole+noun, shipments, func(s row) *decimal.Decimal { return new(s.Cost()) }),
		moneyField(style, "Fixed cost", shipments, func(s row) *decimal.Decimal { return unlessZero(s.FixedCost) }).ifAny(shipments),
	}
	return tableOf("Shipments", "", shipments, append(fields, measureFields(style, sense, shipments)...)...)
}

// forUnitCosts returns the style for the prices of some shipments.
func (s Style) forUnitCosts(shipments []solver.Shipment) Style {
	costs := make([]decimal.Decimal, len(shipments))
	for k, shipment := range shipments {
		costs[k] = shipment.UnitCost
	}
	return s.ForPrices(costs...)
}

// UnusedSupply lists what stays at the sources that match the query.
func UnusedSupply(style Style, result *solver.Result, query string) datatable.Table {
	rows := searchLeftovers(result.UnusedSupply, query)
	return tableOf("Unused supply", "", rows, textField("Source", leftoverName), leftoverField(style, rows))
}

// UnmetDemand lists what the destinations that match the query lack, the largest amount first.
func UnmetDemand(style Style, result *solver.Result, query string) datatable.Table {
	rows := largestFirst(searchLeftovers(result.UnmetDemand, query))
	_, gets := servedDestinations(result)
	return tableOf("Unmet demand", "", rows, textField("Destination", leftoverName), leftoverField(style, rows),
		textField("Gets", func(left solver.Leftover) string {
			if gets[left.Name] {
				return ""
			}
			return "nothing"
		}).warning().ifAny(rows))
}

func leftoverName(left solver.Leftover) string { return left.Name }

func leftoverField(style Style, rows []solver.Leftover) field[solver.Leftover] {
	return figureField(style.Heading("Quantity"), rows, func(left solver.Leftover) *decimal.Decimal { return &left.Quantity })
}

func searchLeftovers(all []solver.Leftover, query string) []solver.Leftover {
	return Search(all, query, func(left solver.Leftover) (string, string) { return left.Name, "" })
}

// largestFirst sorts in place.
func largestFirst(leftovers []solver.Leftover) []solver.Leftover {
	slices.SortStableFunc(leftovers, func(a, b solver.Leftover) int { return b.Quantity.Cmp(a.Quantity) })
	return leftovers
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
