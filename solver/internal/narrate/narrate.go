// Package narrate collects a method's steps, and puts its stored numbers and
// indices into the user's units, sense and names.
//
// Here, as in a trace, the dummy line is the last row or column of the table.
package narrate

import (
	"math/big"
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
	shipped    decimal.Decimal
	rows, cols []trace.Line
	cells      [][]trace.Cell
}

// New returns an empty log.
func New(maximise bool) *Log { return &Log{maximise: maximise} }

// Begin sets the table of the steps that follow. A last line that is given no name is a dummy
// line. shipped is the total of whatever was shipped before the table was drawn up.
func (l *Log) Begin(t *table.Table, sources, destinations []string, shipped decimal.Decimal) {
	l.table, l.shipped, l.cells = t, shipped, nil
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
	cost, _ := l.table.Cost(lane)
	cell := trace.Cell{Cost: new(l.Cost(cost))}
	if limit := l.table.Limit(lane); limit != table.Unlimited {
		cell.Capacity = new(l.Quantity(limit))
	}
	return cell
}

// Draw adds a step whose tableau has the real costs and the given shipments. The
// caller completes it before drawing another.
func (l *Log) Draw(kind trace.Kind, flows []table.Flow) *trace.Step {
	step := trace.Step{
		Kind: kind, Stage: l.Stage, CostLabel: l.BySense("cost", "profit"), Total: l.shipped,
		Rows: slices.Clone(l.rows), Columns: slices.Clone(l.cols),
	}
	for _, cells := range l.cells {
		step.Cells = append(step.Cells, slices.Clone(cells))
	}
	for _, flow := range flows {
		quantity := l.Quantity(flow.Quantity)
		row, col, cell := &step.Rows[flow.Row], &step.Columns[flow.Col], &step.Cells[flow.Row][flow.Col]
		row.Left, col.Left, cell.Shipped = row.Left.Sub(quantity), col.Left.Sub(quantity), quantity
		step.Total = step.Total.Add(quantity.Mul(*cell.Cost))
	}
	l.Steps = append(l.Steps, step)
	return &l.Steps[len(l.Steps)-1]
}

// Cost returns a stored cost, or a dual, as a cost or a profit.
func (l *Log) Cost(stored int64) decimal.Decimal {
	if l.maximise {
		stored = -stored
	}
	return l.Gap(stored)
}

// Gap returns a distance between stored costs, which is the same in either sense.
func (l *Log) Gap(stored int64) decimal.Decimal { return decimal.New(stored, l.table.CostScale) }

// Quantity returns a stored quantity.
func (l *Log) Quantity(stored int64) decimal.Decimal {
	return decimal.New(stored, l.table.QuantityScale)
}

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

// Fraction returns a figure that is exact if a few more places than the costs have
// make it so, and otherwise has at least four significant digits.
func (l *Log) Fraction(label string, value *big.Rat) trace.Figure {
	const exactPlaces, roundedPlaces, significant = 6, 2, 4
	costPlaces := max(l.table.CostScale, 0)
	places, exact := value.FloatPrec()
	if exact = exact && places <= costPlaces+exactPlaces; !exact {
		places = costPlaces + roundedPlaces
		for len(strings.TrimLeft(strings.Replace(value.FloatString(places), ".", "", 1), "-0")) < significant {
			places++
		}
	}
	units, _ := new(big.Int).SetString(strings.Replace(value.FloatString(places), ".", "", 1), 10)
	return trace.Figure{Label: label, Value: decimal.FromBig(units, places), Rounded: !exact}
}

// Say words a figure's value.
func Say(figure trace.Figure) string {
	if figure.Rounded {
		return "about " + figure.Value.String()
	}
	return figure.Value.String()
}
