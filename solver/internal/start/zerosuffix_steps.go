package start

import (
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// explain writes out the reductions, the reduced costs and the zeros' suffixes.
func (r *suffixes) explain(step *trace.Step, winner candidate) (why string, candidates []candidate) {
	for _, row := range r.open[0] {
		for _, k := range r.cells[row] {
			r.cellIn(step, cell{row, r.partner(k)}).Figures = []trace.Figure{r.log.Gap(r.reduced(row, k)).Figure("reduced")}
		}
	}
	suffix := func(c candidate) narrate.Number { return r.log.Quotient(r.log.Scaled(c.score.high), suffixScale) }
	for _, c := range r.zeros {
		shown := r.cellIn(step, c.cell)
		shown.Figures = append(shown.Figures, suffix(c).Figure("suffix"))
	}
	r.workReductions(step)
	r.workReduced(step)
	r.workSuffixes(step, winner.cell)
	return fmt.Sprintf("With rows and then columns reduced, %s is the zero with the largest suffix, %v.", r.laneName(winner.cell), suffix(winner)), r.zeros
}

func (r *suffixes) workReductions(step *trace.Step) {
	rows := trace.Calculation{Title: "Row reductions", Formula: r.log.BySense("r = the row's smallest open cost", "r = the row's largest open profit")}
	columns := trace.Calculation{Title: "Column reductions", Formula: "k = the column's smallest " + r.log.BySense("cost − r", "r − profit")}
	afterRows := extreme{"min", "# − #", func(k key) []narrate.Number { return r.log.Difference(r.cost(k), r.least[r.partner(k)]) }}
	for l := range r.lines {
		switch {
		case r.workedCells(l) == nil:
		case r.isRow(l):
			rows.Equations = append(rows.Equations, r.equateExtreme(step, l, "r", r.log.Cost(r.least[l]), r.extremeCost("min", "max")))
		default:
			columns.Equations = append(columns.Equations, r.equateExtreme(step, l, "k", r.log.Gap(r.least[l]), afterRows))
		}
	}
	narrate.Work(step, rows)
	narrate.Work(step, columns)
}

func (r *suffixes) workReduced(step *trace.Step) {
	reduced := trace.Calculation{Title: "Reduced costs", Formula: "reduced = " + r.log.BySense("cost − r − k", "r − profit − k")}
	r.workCells(step, reduced, func(c cell) (trace.Equation, bool) {
		figures := r.cellIn(step, c).Figures
		if figures == nil {
			return trace.Equation{}, false
		}
		cost, _ := r.realCost(r.lane(c))
		operands := append(r.log.Difference(cost, r.least[c.row]), r.log.Gap(r.least[c.col]))
		return narrate.Equate(r.laneName(c), "", narrate.ValueOf(figures[0]), "# − # − #", operands...), true
	})
}

func (r *suffixes) workSuffixes(step *trace.Step, winner cell) {
	means := trace.Calculation{Title: "Suffixes", Formula: "suffix = the mean of the non-zero reduced costs next to a zero"}
	r.workCells(step, means, func(c cell) (trace.Equation, bool) {
		figures := r.cellIn(step, c).Figures
		if len(figures) < 2 {
			return trace.Equation{}, false
		}
		suffix := narrate.ValueOf(figures[1])
		equation := narrate.State(r.laneName(c), "", suffix, "none next to it")
		if terms := r.nonZeroNeighbours(step, c); terms != nil {
			equation = narrate.Equate(r.laneName(c), "", suffix, narrate.Mean(len(terms)), append(terms, narrate.Whole(len(terms)))...)
		}
		equation.Decisive = c == winner
		return equation, true
	})
}

// nonZeroNeighbours reads the reduced costs above, beside and below a cell.
func (r *suffixes) nonZeroNeighbours(step *trace.Step, c cell) (reduced []narrate.Number) {
	rows, cols := r.open[0], r.open[1]
	for _, by := range [...][2]int{{-1, 0}, {0, -1}, {0, 1}, {1, 0}} {
		i, j := r.place[c.row]+by[0], r.place[c.col]+by[1]
		if i < 0 || i >= len(rows) || j < 0 || j >= len(cols) {
			continue
		}
		if figures := r.cellIn(step, cell{rows[i], cols[j]}).Figures; figures != nil && !figures[0].Value.IsZero() {
			reduced = append(reduced, narrate.ValueOf(figures[0]))
		}
	}
	return reduced
}
