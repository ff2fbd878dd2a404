package results

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// FigureLabels returns the labels of the lines' figures, each once, in order. They
// head the tableau's extra columns or rows.
func FigureLabels(lines []trace.Line) (labels []string) {
	for _, line := range lines {
		for _, figure := range line.Figures {
			if !slices.Contains(labels, figure.Label) {
				labels = append(labels, figure.Label)
			}
		}
	}
	return labels
}

// LineFigure returns the line's figure with this label, or "" if it has none.
func LineFigure(line trace.Line, label string) string {
	for _, figure := range line.Figures {
		if figure.Label == label {
			return FigureValue(figure)
		}
	}
	return ""
}

// FigureValue writes a figure, and marks one that is rounded.
func FigureValue(figure trace.Figure) string { return approximate(figure.Value, figure.Rounded) }

// CellCost writes what a method sees of a lane's cost.
func CellCost(cell trace.Cell) string {
	if cell.Cost == nil {
		return "closed"
	}
	return approximate(*cell.Cost, cell.Rounded)
}

// StepTotal writes the total of what a step's tableau has shipped.
func StepTotal(step trace.Step) string { return approximate(step.Total, step.TotalRounded) }

func approximate(value decimal.Decimal, rounded bool) string {
	if rounded {
		return "≈" + numfmt.Number(value)
	}
	return numfmt.Number(value)
}

// Move returns what a step adds to a cell or takes from it, or "". On a loop, that is "+θ" or "−θ".
func Move(step trace.Step, at trace.Position) string {
	for _, corner := range step.Loop {
		if corner.Position == at && corner.Sign < 0 {
			return "−θ"
		} else if corner.Position == at {
			return "+θ"
		}
	}
	if step.Chosen != nil && *step.Chosen == at {
		return "+" + numfmt.Number(step.Quantity)
	}
	return ""
}

// Arithmetic writes an equation without its subject, as the text before its value, and the value.
// Its numbers have no separators, since commas part those of a min or a max.
func Arithmetic(e trace.Equation) (working, value string) {
	if e.Given != "" {
		working = e.Given + ", so "
	}
	sides := slices.DeleteFunc([]string{e.Symbol, e.Expression}, func(side string) bool { return side == "" })
	working += strings.Join(sides, " = ")
	switch {
	case e.Rounded:
		working = strings.TrimPrefix(working+" ≈ ", " ")
	case len(sides) > 0:
		working += " = "
	}
	return working, strings.Replace(e.Value.String(), "-", "−", 1)
}

// stepTables writes a step for the terminal: the choice, the tableau, and then the arithmetic.
func stepTables(number int, step trace.Step) []datatable.Table {
	tables := []datatable.Table{stepTable(number, step)}
	for _, calculation := range step.Working {
		tables = append(tables, calculationText(calculation))
	}
	return tables
}

// calculationText marks a decisive value with an asterisk, as the tableau marks the chosen cell.
func calculationText(c trace.Calculation) datatable.Table {
	width := 0
	for _, e := range c.Equations {
		width = max(width, utf8.RuneCountInString(e.Subject))
	}
	var lines []string
	for _, e := range c.Equations {
		working, value := Arithmetic(e)
		line := "  " + working + value
		if width > 0 {
			line = fmt.Sprintf("  %-*s%s", width, e.Subject, line)
		}
		if e.Decisive {
			line += "*"
		}
		if e.Remark != "" {
			line += " (" + e.Remark + ")"
		}
		lines = append(lines, line)
	}
	if c.Note != "" {
		lines = append(lines, "  "+c.Note)
	}
	if c.Formula != "" {
		c.Title += ": " + c.Formula
	}
	return paragraph(c.Title, lines...)
}

// stepTable draws a step in text. A cell has its cost, [what it ships], the step's
// move and its (figures); the chosen cell is the table's best.
func stepTable(number int, step trace.Step) datatable.Table {
	rowLabels, columnLabels := FigureLabels(step.Rows), FigureLabels(step.Columns)
	var headings []string
	for _, column := range step.Columns {
		headings = append(headings, column.Name)
	}
	table := datatable.Table{
		Title:   fmt.Sprintf("Step %d, %s", number, step.Stage),
		Note:    strings.TrimSpace(step.Why + " " + figureList(step.Figures)),
		Columns: columns([]string{step.CostLabel + " [shipped]"}, slices.Concat(headings, []string{"Supply left"}, rowLabels)...),
		Len:     len(step.Rows),
	}
	table.Row = func(i int) []datatable.Cell {
		row := []datatable.Cell{{Text: step.Rows[i].Name}}
		for j := range step.Columns {
			row = append(row, stepCell(step, trace.Position{Row: i, Column: j}))
		}
		row = append(row, datatable.Cell{Text: numfmt.Number(step.Rows[i].Left)})
		for _, label := range rowLabels {
			row = append(row, datatable.Cell{Text: LineFigure(step.Rows[i], label)})
		}
		return row
	}

	addFooter := func(label string, text func(trace.Line) string) {
		row := make([]datatable.Cell, len(table.Columns))
		row[0].Text = label
		for j, column := range step.Columns {
			row[j+1].Text = text(column)
		}
		table.Footer = append(table.Footer, row)
	}
	addFooter("Demand left", func(column trace.Line) string { return numfmt.Number(column.Left) })
	for _, label := range columnLabels {
		addFooter(label, func(column trace.Line) string { return LineFigure(column, label) })
	}
	return table
}

func stepCell(step trace.Step, at trace.Position) datatable.Cell {
	cell := step.Cells[at.Row][at.Column]
	parts := []string{CellCost(cell)}
	if cell.Basic || !cell.Shipped.IsZero() {
		parts = append(parts, "["+numfmt.Number(cell.Shipped)+"]")
	}
	parts = append(parts, Move(step, at), figureList(cell.Figures))
	return datatable.Cell{
		Text: strings.Join(strings.Fields(strings.Join(parts, " ")), " "),
		Best: step.Chosen != nil && *step.Chosen == at,
	}
}

func figureList(figures []trace.Figure) string {
	if len(figures) == 0 {
		return ""
	}
	texts := make([]string, len(figures))
	for k, figure := range figures {
		texts[k] = figure.Label + " " + FigureValue(figure)
	}
	return "(" + strings.Join(texts, ", ") + ")"
}
