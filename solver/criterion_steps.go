package solver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// criterionSteps adds to a trace what its tables cannot show: how their costs came from uncertain
// costs or from several measures, and the plan's totals in those terms.
type criterionSteps struct {
	weighed
	log    *narrate.Log
	params Params
}

// ranks reports whether uncertain costs have a part in the criterion.
func (w weighed) ranks() bool {
	_, counts := w.weights.Of(CostMeasure)
	return counts && w.given.Traits().Uncertain
}

// costAdjective sets the table's costs apart from the lanes' own, if they are not the same.
func (w weighed) costAdjective() string {
	switch {
	case w.weighted:
		return "weighted"
	case w.ranks():
		return "ranked"
	default:
		return ""
	}
}

func (c criterionSteps) costWord() string { return c.log.BySense("cost", "profit") }

// opening works out one lane's cost in the table.
func (c criterionSteps) opening() (calculations []trace.Calculation) {
	lane, found := c.exampleLane()
	if !found {
		return nil
	}
	name, corners := c.given.route(lane), cornersOf(lane)
	if c.ranks() {
		formula, rank := c.equateRank(name, corners)
		calculations = append(calculations, trace.Calculation{
			Title: "How the " + c.costWord() + "s were ranked", Formula: formula, Equations: []trace.Equation{rank},
			Note: fmt.Sprintf("The method works on the rank of each lane's %s. For example, %s has %v, whose corners are a = %v, b = %v, c = %v and d = %v.",
				c.costWord(), name, corners, corners[0], corners[1], corners[2], corners[3]),
		})
	}
	if c.weighted {
		formula, sum := c.equateWeighted(name, corners, lane.Measures)
		calculations = append(calculations, trace.Calculation{
			Title: "How the measures were weighted", Formula: formula, Equations: []trace.Equation{sum},
			Note: "The method works on this sum for each lane.",
		})
	}
	return calculations
}

// exampleLane returns the first lane whose cost is uncertain, or else the first lane.
func (c criterionSteps) exampleLane() (example Lane, found bool) {
	for lane := range c.given.Lanes() {
		if lane.Uncertain != nil {
			return lane, true
		}
		if !found {
			example, found = lane, true
		}
	}
	return example, found
}

func cornersOf(lane Lane) Uncertain {
	if lane.Uncertain != nil {
		return *lane.Uncertain
	}
	return Uncertain{lane.Cost, lane.Cost, lane.Cost, lane.Cost}
}

func (c criterionSteps) rankOf(u Uncertain) narrate.Number { return c.log.Amount(c.ranking.of(u)) }

func (c criterionSteps) equateRank(subject string, u Uncertain) (formula string, rank trace.Equation) {
	pattern, operands := "(# + # + # + #) / 4", u[:]
	switch formula = "(a + b + c + d) / 4"; c.params[rankingParam] {
	case "graded-mean":
		formula, pattern = "(a + 2b + 2c + d) / 6", "(# + 2 × # + 2 × # + #) / 6"
	case "low":
		formula, pattern, operands = "a", "#", u[:1]
	case "high":
		formula, pattern, operands = "d", "#", u[3:]
	case blendRanking:
		lean := c.ranking.weights[2].Add(c.ranking.weights[3])
		formula, pattern = "((1 − lean) × (a + b) + lean × (c + d)) / 2", "((1 − #) × (# + #) + # × (# + #)) / 2"
		operands = []decimal.Decimal{lean, u[0], u[1], lean, u[2], u[3]}
	}
	var numbers []narrate.Number
	for _, operand := range operands {
		numbers = append(numbers, narrate.Exact(operand))
	}
	return "rank = " + formula, narrate.Equate(subject, "rank", c.rankOf(u), pattern, numbers...)
}

func (c criterionSteps) equateWeighted(subject string, cost Uncertain, measures Measures) (formula string, sum trace.Equation) {
	var terms []string
	var operands []narrate.Number
	var total decimal.Decimal
	for name, weight := range c.weights.All() {
		value, _ := measures.Of(name)
		shown, counted := narrate.Exact(value), value.Mul(c.ranking.factor())
		if name == CostMeasure {
			name, shown, counted = c.costWord(), c.rankOf(cost), c.ranking.of(cost)
		}
		terms = append(terms, narrate.Term(narrate.Exact(weight))+" × "+name)
		operands, total = append(operands, narrate.Exact(weight), shown), total.Add(weight.Mul(counted))
	}
	formula = "weighted " + c.costWord() + " = " + strings.ReplaceAll(strings.Join(terms, " + "), "+ −", "− ")
	return formula, narrate.Equate(subject, "", c.log.Amount(total), narrate.Sum("# × #", len(terms)), operands...)
}

// conclude gives the last step of a plan its uncertain total, and the totals that were weighted.
func (c criterionSteps) conclude(step *trace.Step, result *Result) {
	cost, further := c.given.totalsOf(result.Shipments)
	if result.UncertainTotal != nil {
		step.Why += fmt.Sprintf(" Its uncertain total is %v.", cost)
		narrate.Work(step, c.workUncertainTotal(result.Shipments, cost))
	}
	if !c.weighted {
		return
	}
	totals := trace.Calculation{Title: "The total of each measure", Formula: "the sum of quantity × measure"}
	var measures Measures
	for name := range c.weights.All() {
		switch {
		case name != CostMeasure:
			measures = measures.With(name, further[name])
			totals.Equations = append(totals.Equations, equateTotal(name, result.Shipments, name, further[name]))
		case result.UncertainTotal == nil:
			totals.Equations = append(totals.Equations, equateTotal(c.costWord(), result.Shipments, name, cost[0]))
		}
	}
	_, sum := c.equateWeighted("weighted", cost, measures)
	totals.Equations = append(totals.Equations, sum)
	narrate.Work(step, totals)
}

func (c criterionSteps) workUncertainTotal(shipments []Shipment, total Uncertain) trace.Calculation {
	calculation := trace.Calculation{Title: "The uncertain total", Formula: "the sum of quantity × " + c.costWord() + ", at each corner"}
	for k, corner := range [...]string{"a", "b", "c", "d"} {
		equation := sumOver(shipments, total[k], func(s Shipment) decimal.Decimal {
			cell, at, _ := c.given.findLane(s.Source, s.Destination, s.LaneName)
			return cornersOf(c.given.laneAt(cell.row, at))[k]
		})
		equation.Symbol = corner
		// An interval or a triangle has corners in common.
		if last := len(calculation.Equations) - 1; last >= 0 && calculation.Equations[last].Expression == equation.Expression {
			calculation.Equations[last].Symbol += " = " + corner
		} else {
			calculation.Equations = append(calculation.Equations, equation)
		}
	}
	_, rank := c.equateRank("", total)
	calculation.Equations = append(calculation.Equations, rank)
	return calculation
}

// equateTotal adds up a measure that the shipments of a weighted result carry.
func equateTotal(subject string, shipments []Shipment, measure string, total decimal.Decimal) trace.Equation {
	equation := sumOver(shipments, total, func(s Shipment) decimal.Decimal {
		value, _ := s.Measures.Of(measure)
		return value
	})
	equation.Subject = subject
	return equation
}

// sumOver writes a total as the sum of quantity × a number of each lane. A network's costs that
// are not paid by the unit on a lane make a last term.
func sumOver(shipments []Shipment, total decimal.Decimal, number func(Shipment) decimal.Decimal) trace.Equation {
	terms, rest := slices.Repeat([]string{"# × #"}, len(shipments)), total
	var operands []narrate.Number
	for _, s := range shipments {
		operands, rest = append(operands, narrate.Exact(s.Quantity), narrate.Exact(number(s))), rest.Sub(s.Quantity.Mul(number(s)))
	}
	if rest.IsZero() {
		return narrate.Equate("", "", narrate.Exact(total), strings.Join(terms, " + "), operands...)
	}
	equation := narrate.Equate("", "", narrate.Exact(total), strings.Join(append(terms, "#"), " + "), append(operands, narrate.Exact(rest))...)
	equation.Remark = "the last term has the unit, shortage and fixed costs"
	return equation
}
