// Package narrate collects a method's steps, and puts its stored numbers and
// indices into the user's units, sense and names.
//
// Here, as in a trace, the dummy line is the last row or column of the table.
package narrate

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// Log is a trace in the making. A method that is given nil records nothing.
type Log struct {
	Steps []trace.Step
	// Stage is copied into each new step.
	Stage string

	table      *table.Table
	maximise   bool
	costLabel  string
	shipped    decimal.Decimal
	rows, cols []trace.Line
	cells      [][]trace.Cell
	// thirds keeps the gaps that took a division, since a trace meets each many times.
	thirds map[int64]Number
}

// New returns an empty log. The adjective, which may be empty, goes before "cost" or "profit".
func New(maximise bool, adjective string) *Log {
	l := &Log{maximise: maximise}
	l.costLabel = strings.TrimSpace(adjective + " " + l.BySense("cost", "profit"))
	return l
}

// Begin sets the table of the steps that follow. A last line that is given no name is a dummy
// line. shipped is the total of whatever was shipped before the table was drawn up, as
// [Log.Amount] takes it.
func (l *Log) Begin(t *table.Table, sources, destinations []string, shipped decimal.Decimal) {
	l.table, l.shipped, l.cells, l.thirds = t, shipped, nil, map[int64]Number{}
	l.rows = l.lines(sources, t.Supply, -t.Surplus(), "Unmet demand")
	l.cols = l.lines(destinations, t.Demand, t.Surplus(), "Unused supply")
	for row := range l.rows {
		cells := make([]trace.Cell, len(l.cols))
		for col := range cells {
			cells[col] = l.blankCell(row, col)
		}
		l.cells = append(l.cells, cells)
	}
}

func (l *Log) lines(names []string, quantities []int64, dummy int64, dummyName string) []trace.Line {
	if dummy > 0 {
		quantities = append(slices.Clip(quantities), dummy)
	}
	lines := make([]trace.Line, len(quantities))
	for i, quantity := range quantities {
		lines[i] = trace.Line{Name: dummyName, Dummy: true, Quantity: l.Quantity(quantity), Left: l.Quantity(quantity)}
		if i < len(names) {
			lines[i].Name, lines[i].Dummy = names[i], false
		}
	}
	return lines
}

func (l *Log) blankCell(row, col int) trace.Cell {
	if row == l.table.Rows || col == l.table.Cols {
		return trace.Cell{Cost: new(decimal.Decimal)}
	}
	lane, open := l.table.Find(row, col)
	if !open {
		return trace.Cell{}
	}
	stored, _ := l.table.Cost(lane)
	cost := l.Cost(stored)
	cell := trace.Cell{Cost: &cost.Value, Rounded: cost.Rounded}
	if limit := l.table.Limit(lane); limit != table.Unlimited {
		cell.Capacity = new(l.Quantity(limit))
	}
	return cell
}

// Draw adds a step whose tableau has the real costs and the given shipments. The
// caller completes it before drawing another.
func (l *Log) Draw(kind trace.Kind, flows []table.Flow) *trace.Step {
	total := l.Total(flows)
	step := trace.Step{
		Kind: kind, Stage: l.Stage, CostLabel: l.costLabel, Total: total.Value, TotalRounded: total.Rounded,
		Rows: slices.Clone(l.rows), Columns: slices.Clone(l.cols),
	}
	for _, cells := range l.cells {
		step.Cells = append(step.Cells, slices.Clone(cells))
	}
	for _, flow := range flows {
		quantity := l.Quantity(flow.Quantity)
		row, col, cell := &step.Rows[flow.Row], &step.Columns[flow.Col], &step.Cells[flow.Row][flow.Col]
		row.Left, col.Left, cell.Shipped = row.Left.Sub(quantity), col.Left.Sub(quantity), quantity
	}
	if len(l.Steps) == 0 {
		l.workDummyLine(&step)
	}
	l.Steps = append(l.Steps, step)
	return &l.Steps[len(l.Steps)-1]
}

// Total returns the cost or profit of some shipments, with those made before the table was drawn up.
func (l *Log) Total(flows []table.Flow) Number {
	total := l.shipped
	for _, flow := range flows {
		if int(flow.Row) < l.table.Rows && int(flow.Col) < l.table.Cols {
			lane, _ := l.table.Find(int(flow.Row), int(flow.Col))
			cost, _ := l.table.Cost(lane)
			total = total.Add(l.Quantity(flow.Quantity).Mul(l.Scaled(l.Signed(cost))))
		}
	}
	return l.Amount(total)
}

// Maximises reports whether the costs are profits.
func (l *Log) Maximises() bool { return l.maximise }

// BySense chooses the words that suit the problem.
func (l *Log) BySense(minimising, maximising string) string {
	if l.maximise {
		return maximising
	}
	return minimising
}

// Lane names a cell.
func (l *Log) Lane(at trace.Position) string {
	return l.rows[at.Row].Name + " → " + l.cols[at.Column].Name
}
