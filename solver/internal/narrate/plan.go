package narrate

import (
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// DrawPlan adds a step that shows a finished plan, with its count of cells and its total.
func (l *Log) DrawPlan(flows []table.Flow) *trace.Step {
	step := l.Draw(trace.Plan, flows)
	l.WorkCellCount(step, "")
	l.WorkTotal(step)
	return step
}

// WorkTotal adds up a step's shipments, which must be shown at the real costs.
func (l *Log) WorkTotal(step *trace.Step) {
	var operands []Number
	for _, cells := range step.Cells {
		for _, cell := range cells {
			if !cell.Shipped.IsZero() {
				operands = append(operands, Exact(cell.Shipped), CostOf(&cell))
			}
		}
	}
	total := trace.Calculation{Title: "Total " + step.CostLabel, Formula: "the sum of quantity × " + step.CostLabel}
	pattern := Sum("# × #", len(operands)/2)
	if !l.shipped.IsZero() {
		total.Note = "The last term is for the lanes' minimums, which were shipped first."
		if pattern != "" {
			pattern += " + "
		}
		pattern, operands = pattern+"#", append(operands, l.Amount(l.shipped))
	}
	total.Equations = []trace.Equation{Equate("", "", TotalOf(step), pattern, operands...)}
	Work(step, total)
}

// workDummyLine shows where the dummy line's quantity comes from, if the totals alone give it.
func (l *Log) workDummyLine(step *trace.Step) {
	supply, supplies := realTotal("Supply", l.rows)
	demand, demands := realTotal("Demand", l.cols)
	var dummy trace.Line
	larger, smaller := supply, demand
	switch dummyRows, dummyCols := len(l.rows)-supplies, len(l.cols)-demands; {
	case dummyRows == dummyCols:
		return
	case dummyRows > 0:
		dummy, larger, smaller = l.rows[supplies], demand, supply
	default:
		dummy = l.cols[demands]
	}
	Work(step, trace.Calculation{
		Title: "Balancing the table", Note: "The totals differ, so a dummy line takes the difference.",
		Equations: []trace.Equation{supply, demand, Equate(dummy.Name, "", Exact(dummy.Quantity), "# − #", Exact(larger.Value), Exact(smaller.Value))},
	})
}

// realTotal adds up, and counts, the lines that are no dummy.
func realTotal(subject string, lines []trace.Line) (sum trace.Equation, count int) {
	var total decimal.Decimal
	var operands []Number
	for _, line := range lines {
		if !line.Dummy {
			total, operands = total.Add(line.Quantity), append(operands, Exact(line.Quantity))
		}
	}
	return Equate(subject, "", Exact(total), Sum("#", len(operands)), operands...), len(operands)
}
