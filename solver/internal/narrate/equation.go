package narrate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// Equate writes a line of arithmetic. Each # of the pattern stands for the next operand, as in
// "# − #". The value is the method's own, and is not worked out from the operands.
func Equate(subject, symbol string, value Number, pattern string, operands ...Number) trace.Equation {
	equation := trace.Equation{Subject: subject, Symbol: symbol, Value: value.Value, Rounded: value.Rounded}
	var text strings.Builder
	for _, operand := range operands {
		var before string
		before, pattern, _ = strings.Cut(pattern, "#")
		text.WriteString(before)
		followsOperator := strings.HasSuffix(before, "−") || strings.HasSuffix(before, " ") && !strings.HasSuffix(before, ", ")
		if operand.Value.Sign() < 0 && followsOperator {
			text.WriteString("(" + Term(operand) + ")")
		} else {
			text.WriteString(Term(operand))
		}
		equation.Rounded = equation.Rounded || operand.Rounded
	}
	if expression := text.String() + pattern; expression != Term(value) {
		equation.Expression = expression
	}
	return equation
}

// State gives a value that takes no arithmetic, and says why.
func State(subject, symbol string, value Number, remark string) trace.Equation {
	equation := Equate(subject, symbol, value, "")
	equation.Remark = remark
	return equation
}

// Term writes a number as arithmetic has it, with a true minus sign.
func Term(n Number) string { return strings.Replace(n.Value.String(), "-", "−", 1) }

// Sum is the pattern that adds up so many terms.
func Sum(term string, terms int) string {
	return strings.Join(slices.Repeat([]string{term}, terms), " + ")
}

// Mean is the pattern that divides the sum of so many numbers by one more.
func Mean(terms int) string {
	if terms == 1 {
		return "# / #"
	}
	return "(" + Sum("#", terms) + ") / #"
}

// Call is the pattern of min or max with so many terms.
func Call(function, term string, terms int) string {
	return function + "(" + strings.Join(slices.Repeat([]string{term}, terms), ", ") + ")"
}

// Work adds a calculation to a step, unless it has no equations.
func Work(step *trace.Step, calculation trace.Calculation) {
	if len(calculation.Equations) > 0 {
		step.Working = append(step.Working, calculation)
	}
}

// mostWorkedCells is the largest table, 12 × 12 with its dummy line, in which each step has the
// arithmetic of every cell. Beyond it, that would take more room than the tableaux themselves.
const mostWorkedCells = 12 * 13

// Large reports whether a step's arithmetic must be kept to a few numbers for each line.
func (l *Log) Large() bool { return len(l.rows)*len(l.cols) > mostWorkedCells }

// WorkCells adds a calculation with an equation for each cell that has one. In a large table it
// keeps to the row of the chosen cell, or else to the first row that has any.
func (l *Log) WorkCells(step *trace.Step, calculation trace.Calculation, equate func(at trace.Position) (trace.Equation, bool)) {
	first := 0
	if l.Large() && step.Chosen != nil {
		first = step.Chosen.Row
	}
	for row := first; row < len(l.rows); row++ {
		for col := range l.cols {
			if equation, found := equate(trace.Position{Row: row, Column: col}); found {
				calculation.Equations = append(calculation.Equations, equation)
			}
		}
		if l.Large() && calculation.Equations != nil {
			calculation.Note = phrase.Sentences(calculation.Note, fmt.Sprintf("The table is large, so only the row of %s is written out.", l.rows[row].Name))
			break
		}
	}
	Work(step, calculation)
}
