package start

import (
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// explain writes out the mean, each line's P, and each nominated cell's OS and DI.
func (r *dualSpread) explain(step *trace.Step, winner candidate) (why string, candidates []candidate) {
	candidates = r.allCandidates()
	open := r.sumOpenCosts()
	r.workPenalties(step, candidates)
	r.workMean(step, open)

	scores, indices := r.opportunityHeading(), r.indexHeading()
	nominated := map[cell]candidate{}
	for _, c := range candidates {
		nominated[c.cell] = c
	}
	for row := range r.rows {
		for _, k := range r.workedCells(row) {
			if c, found := nominated[cell{row, r.partner(k)}]; found {
				score, index := r.workCandidate(step, c, open)
				index.Decisive = c.cell == winner.cell
				scores.Equations, indices.Equations = append(scores.Equations, score), append(indices.Equations, index)
			}
		}
	}
	narrate.Work(step, scores)
	narrate.Work(step, indices)

	opportunity, index := r.figuresOf(winner, open)
	return fmt.Sprintf("%s has the largest DI, %v: the larger of its lines' P, %v, %s its OS, %v.",
		r.laneName(winner.cell), index, r.log.Amount(r.largerPenalty(r.nominationOf(&winner, 0))),
		[...]string{"less", "plus"}[count(r.AddOpportunity)], opportunity), candidates
}

// openCosts adds up the stored costs of the open cells.
type openCosts struct {
	byRow []decimal.Decimal
	sum   decimal.Decimal
	cells int64
	mean  narrate.Number
}

func (r *dualSpread) sumOpenCosts() (open openCosts) {
	for row := range r.rows {
		var sum decimal.Decimal
		keys := r.workedCells(row)
		for _, k := range keys {
			sum = sum.Add(decimal.FromInt(r.cost(k)))
		}
		if keys != nil {
			open.byRow, open.sum, open.cells = append(open.byRow, sum), open.sum.Add(sum), open.cells+int64(len(keys))
		}
	}
	open.mean = r.log.Quotient(r.scaledSum(open.sum), open.cells)
	return open
}

// scaledSum gives a sum of stored costs its decimal point and its sign.
func (r *dualSpread) scaledSum(sum decimal.Decimal) decimal.Decimal {
	return sum.Mul(r.log.Scaled(r.log.Signed(1)))
}

func (r *dualSpread) workMean(step *trace.Step, open openCosts) {
	step.Figures = []trace.Figure{open.mean.Figure("mean")}
	var operands []narrate.Number
	for _, sum := range open.byRow {
		operands = append(operands, r.log.Amount(r.scaledSum(sum)))
	}
	narrate.Work(step, trace.Calculation{
		Title: "Mean " + step.CostLabel, Formula: "mean = the rows' sums of open " + step.CostLabel + "s / the number of open cells",
		Equations: []trace.Equation{narrate.Equate("", "mean", open.mean, narrate.Mean(len(operands)), append(operands, narrate.Whole(int(open.cells)))...)},
	})
}

func (r *dualSpread) penaltyOf(l line) narrate.Number {
	return r.log.Amount(r.weights.penalty(&r.spreads[l]))
}

func (r *dualSpread) workPenalties(step *trace.Step, candidates []candidate) {
	penalties := trace.Calculation{
		Title:   "Dual-spread penalty",
		Formula: r.log.BySense("P = α × (c₂ − c₁) + (1 − α) × (cₙ − c₁)", "P = α × (p₁ − p₂) + (1 − α) × (p₁ − pₙ)"),
		Note: fmt.Sprintf("α = %v. A line's open %s.", r.Alpha,
			r.log.BySense("costs run from the smallest, c₁, to the largest, cₙ", "profits run from the largest, p₁, to the smallest, pₙ")),
	}
	alpha, rest := narrate.Exact(r.Alpha), narrate.Exact(decimal.FromInt(1).Sub(r.Alpha))
	for _, c := range candidates {
		name, penalty := r.lineName(step, c.nominator), r.penaltyOf(c.nominator)
		r.addFigure(step, c.nominator, "P", penalty)
		equation := narrate.State(name, "P", penalty, oneOpenCell)
		if costs := r.sortedCosts(c.nominator); len(costs) > 1 {
			low, width := r.difference(twoSmallest.ends(costs)), r.difference(wholeRange.ends(costs))
			equation = narrate.Equate(name, "P", penalty, "# × (# − #) + # × (# − #)", alpha, low[0], low[1], rest, width[0], width[1])
		}
		penalties.Equations = append(penalties.Equations, equation)
	}
	narrate.Work(step, penalties)
}

func (r *dualSpread) pressureFunction() string {
	return [...]string{"max", "min"}[count(r.MinPressure)]
}

func (r *dualSpread) opportunitySign() string {
	return [...]string{"−", "+"}[count(r.AddOpportunity)]
}

func (r *dualSpread) opportunityHeading() trace.Calculation {
	return trace.Calculation{
		Title:   "Opportunity score",
		Formula: fmt.Sprintf("OS = β × (%s) + γ × %s(supply left, demand left)", r.log.BySense("mean − cost", "profit − mean"), r.pressureFunction()),
		Note:    fmt.Sprintf("β = %v and γ = %v. Each line nominates its %s open cell.", r.Beta, r.Gamma, r.bestWord()),
	}
}

func (r *dualSpread) indexHeading() trace.Calculation {
	return trace.Calculation{Title: "Decision index", Formula: "DI = max(row's P, column's P) " + r.opportunitySign() + " OS"}
}

// figuresOf returns a candidate's OS and DI. They come from its score, with the mean put back in.
func (r *dualSpread) figuresOf(c candidate, open openCosts) (opportunity, index narrate.Number) {
	n, cells := r.nominationOf(&c, r.left[c.other(c.nominator)]), decimal.FromInt(open.cells)
	// Both are kept multiplied by the number of cells, so that they stay exact.
	indices := r.decimalScore(n).wide.Mul(cells).Sub(r.weights.cost.Mul(open.sum))
	opportunities := r.largerPenalty(n).Mul(cells).Sub(indices)
	if r.AddOpportunity {
		opportunities = opportunities.Neg()
	}
	return r.log.Quotient(opportunities, open.cells), r.log.Quotient(indices, open.cells)
}

// workCandidate puts a candidate's OS and DI in its cell, and returns their equations.
func (r *dualSpread) workCandidate(step *trace.Step, c candidate, open openCosts) (os, di trace.Equation) {
	opportunity, index := r.figuresOf(c, open)
	r.cellIn(step, c.cell).Figures = []trace.Figure{opportunity.Figure("OS"), index.Figure("DI")}

	first, second := open.mean, r.log.Cost(c.cost)
	if r.log.Maximises() {
		first, second = second, first
	}
	name, supply, demand := r.laneName(c.cell), narrate.Exact(r.lineIn(step, c.row).Left), narrate.Exact(r.lineIn(step, c.col).Left)
	os = narrate.Equate(name, "OS", opportunity, "# × (# − #) + # × "+r.pressureFunction()+"(#, #)",
		narrate.Exact(r.Beta), first, second, narrate.Exact(r.Gamma), supply, demand)
	di = narrate.Equate(name, "DI", index, "max(#, #) "+r.opportunitySign()+" #", r.penaltyOf(c.row), r.penaltyOf(c.col), opportunity)
	return os, di
}
