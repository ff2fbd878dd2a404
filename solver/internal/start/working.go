package start

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// This file has the arithmetic that several rules write out for a trace.

// gap is a difference between two of a line's open costs.
type gap struct {
	ofCosts, ofProfits string
	// ends picks the two from at least two costs in rising order.
	ends func(costs []int64) (high, low int64)
}

var (
	twoSmallest = gap{"second smallest − smallest", "largest − second largest", func(c []int64) (int64, int64) { return c[1], c[0] }}
	twoDistinct = gap{"second smallest distinct − smallest", "largest − second largest distinct", func(c []int64) (int64, int64) {
		return c[max(slices.IndexFunc(c, func(cost int64) bool { return cost > c[0] }), 0)], c[0]
	}}
	twoLargest = gap{"largest − second largest", "second smallest − smallest", func(c []int64) (int64, int64) { return c[len(c)-1], c[len(c)-2] }}
	wholeRange = gap{"largest − smallest", "largest − smallest", func(c []int64) (int64, int64) { return c[len(c)-1], c[0] }}
)

const oneOpenCell = "one open cell"

// workGaps shows each candidate's score as its line's gap, in the margin and as a subtraction.
// The lines that decide the step are marked.
func (tab *tableau) workGaps(step *trace.Step, title, label string, bySide [2]gap, candidates []candidate, decides func(line) bool) {
	words := func(g gap) string {
		if tab.derived != nil {
			return g.ofCosts
		}
		return tab.log.BySense(g.ofCosts, g.ofProfits)
	}
	gaps := trace.Calculation{Title: title, Formula: label + " = " + words(bySide[0]) + " open " + step.CostLabel}
	if words(bySide[0]) != words(bySide[1]) {
		gaps.Formula += " in a row, and " + words(bySide[1]) + " in a column"
	}
	for _, c := range candidates {
		name, value := tab.lineName(step, c.nominator), tab.log.Gap(c.score.high)
		tab.addFigure(step, c.nominator, label, value)
		equation := narrate.State(name, "", value, oneOpenCell)
		if costs := tab.sortedCosts(c.nominator); len(costs) > 1 {
			equation = narrate.Equate(name, "", value, "# − #", tab.difference(bySide[tab.side(c.nominator)].ends(costs))...)
		}
		equation.Decisive = decides(c.nominator)
		gaps.Equations = append(gaps.Equations, equation)
	}
	narrate.Work(step, gaps)
}

// difference returns the two numbers in the tableau whose difference is high - low.
func (tab *tableau) difference(high, low int64) []narrate.Number {
	if tab.derived != nil {
		return []narrate.Number{tab.log.Gap(high), tab.log.Gap(low)}
	}
	return tab.log.Difference(high, low)
}

// workedCells returns a line's open cells, if it is open. Unlike a scan, it is not cut short
// by a cancellation.
func (tab *tableau) workedCells(l line) (keys []key) {
	for slot := range tab.slots(l) {
		partner, lane := tab.slot(l, slot)
		if cost, open := tab.realCost(lane); open && tab.isOpen(l) && tab.stillOpen(l, partner) {
			keys = append(keys, tab.derive(l, tab.key(cost, partner)))
		}
	}
	return keys
}

func (tab *tableau) sortedCosts(l line) (costs []int64) {
	for _, k := range tab.workedCells(l) {
		costs = append(costs, tab.cost(k))
	}
	slices.Sort(costs)
	return costs
}

// extreme is the min or max of a term for each open cell of a line.
type extreme struct {
	function, term string
	operands       func(k key) []narrate.Number
}

// extremeCost is the extreme of the costs themselves, which is the other one among profits.
func (tab *tableau) extremeCost(ofCosts, ofProfits string) extreme {
	return extreme{tab.log.BySense(ofCosts, ofProfits), "#", func(k key) []narrate.Number { return []narrate.Number{tab.log.Cost(tab.cost(k))} }}
}

// equateExtreme gives only the value in a large table.
func (tab *tableau) equateExtreme(step *trace.Step, l line, symbol string, value narrate.Number, e extreme) trace.Equation {
	if tab.log.Large() {
		return narrate.State(tab.lineName(step, l), symbol, value, "")
	}
	keys := tab.workedCells(l)
	var operands []narrate.Number
	for _, k := range keys {
		operands = append(operands, e.operands(k)...)
	}
	return narrate.Equate(tab.lineName(step, l), symbol, value, narrate.Call(e.function, e.term, len(keys)), operands...)
}

func (tab *tableau) workCells(step *trace.Step, calculation trace.Calculation, equate func(c cell) (trace.Equation, bool)) {
	tab.log.WorkCells(step, calculation, func(at trace.Position) (trace.Equation, bool) {
		return equate(cell{line(at.Row), tab.rows + line(at.Column)})
	})
}

func (tab *tableau) workShipment(step *trace.Step, c cell) {
	formula := "min(supply left, demand left)"
	limits := []narrate.Number{narrate.Exact(tab.lineIn(step, c.row).Left), narrate.Exact(tab.lineIn(step, c.col).Left)}
	if capacity := tab.cellIn(step, c).Capacity; capacity != nil {
		formula, limits = "min(supply left, demand left, capacity)", append(limits, narrate.Exact(*capacity))
	}
	shipment := narrate.Equate(tab.laneName(c), "", narrate.Exact(step.Quantity), narrate.Call("min", "#", len(limits)), limits...)
	narrate.Work(step, trace.Calculation{Title: "Shipment", Formula: formula, Equations: []trace.Equation{shipment}})
}

// workRerouting shows what limits the quantity that moves along a step's path.
func (tab *tableau) workRerouting(step *trace.Step, supplyLeft, demandLeft decimal.Decimal) {
	terms, limits := []string{"#", "#"}, []narrate.Number{narrate.Exact(supplyLeft), narrate.Exact(demandLeft)}
	for _, corner := range step.Loop {
		switch shown := step.Cells[corner.Row][corner.Column]; {
		case corner.Sign < 0:
			terms, limits = append(terms, "#"), append(limits, narrate.Exact(shown.Shipped))
		case shown.Capacity != nil:
			terms, limits = append(terms, "# − #"), append(limits, narrate.Exact(*shown.Capacity), narrate.Exact(shown.Shipped))
		}
	}
	formula := "θ = the least of the supply left, the demand left and each shipment marked −θ"
	if len(limits) > len(terms) {
		formula = "θ = the least of the supply left, the demand left, each shipment marked −θ and the room on each lane marked +θ"
	}
	theta := narrate.Equate("Quantity moved", "θ", narrate.Exact(step.Quantity), "min("+strings.Join(terms, ", ")+")", limits...)
	narrate.Work(step, trace.Calculation{Title: "The path", Formula: formula, Equations: []trace.Equation{theta}})
}
