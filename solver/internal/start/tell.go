package start

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

func (b *board) lineIn(step *trace.Step, l line) *trace.Line {
	if b.isRow(l) {
		return &step.Rows[l]
	}
	return &step.Columns[l-b.rows]
}

func (b *board) cellIn(step *trace.Step, c cell) *trace.Cell { return &step.Cells[c.row][c.col-b.rows] }

func (b *board) laneName(c cell) string { return b.log.Lane(b.position(c)) }

func (b *board) addFigure(step *trace.Step, l line, label string, value decimal.Decimal) {
	shown := b.lineIn(step, l)
	shown.Figures = append(shown.Figures, trace.Figure{Label: label, Value: value})
}

// bestWord describes the lane that a line nominates.
func (b *board) bestWord() string {
	if b.derived != nil {
		return "best"
	}
	return b.log.BySense("cheapest", "most profitable")
}

// tellShipment records the step that is about to fill the winner's cell.
func (b *board) tellShipment(picker rule, winner bid) {
	step := b.log.Draw(trace.Ship, b.flows)
	step.Chosen, step.Quantity = new(b.position(winner.cell)), b.log.Quantity(b.shipment(winner.cell))
	for l := range b.lines {
		b.lineIn(step, l).Struck = !b.isOpen(l)
	}
	if b.derived != nil {
		b.showDerived(step)
	}

	why, candidates := picker.explain(step, winner)
	var tied []bid
	for _, candidate := range candidates {
		shown := b.cellIn(step, candidate.cell)
		shown.Candidate = true
		if candidate.cell != winner.cell && !shown.Tied && candidate.score.compare(winner.score) == 0 {
			shown.Tied, tied = true, append(tied, candidate)
		}
	}
	step.Why = phrase.Sentences(why, b.tieSentence(winner, tied), b.shipSentence(step, winner.cell))
}

func (b *board) showDerived(step *trace.Step) {
	step.CostLabel = b.derived.label
	for row := range b.rows {
		for col := b.rows; col < b.lines; col++ {
			if c, shown := (cell{row, col}), b.cellIn(step, cell{row, col}); shown.Cost != nil {
				cost, _ := b.realCost(b.lane(c))
				shown.Cost, shown.Rounded = b.derived.show(c, cost)
			}
		}
	}
}

// tieSentence names the rivals, and as much of the tie rule as it takes to beat them.
func (b *board) tieSentence(winner bid, tied []bid) string {
	if len(tied) == 0 {
		return ""
	}
	var names []string
	for _, rival := range tied {
		names = append(names, b.laneName(rival.cell))
	}
	if b.ties == First {
		return fmt.Sprintf("It ties with %s; the earliest nomination wins, rows before columns.", phrase.Listed(names))
	}

	type criterion struct {
		name   string
		passes func(rival bid) bool
	}
	criteria := []criterion{
		{"the " + b.bestWord() + " lane", func(rival bid) bool { return rival.cost != winner.cost }},
		{"the largest shipment", func(rival bid) bool { return rival.quantity != b.shipment(winner.cell) }},
		{"the first row", func(rival bid) bool { return rival.row != winner.row }},
		{"the first column", func(bid) bool { return true }},
	}
	if b.ties == Largest {
		criteria[0], criteria[1] = criteria[1], criteria[0]
	}
	var used []string
	for ; len(tied) > 0; criteria = criteria[1:] {
		used, tied = append(used, criteria[0].name), slices.DeleteFunc(tied, criteria[0].passes)
	}
	return fmt.Sprintf("It ties with %s; the tie goes to %s.", phrase.Listed(names), strings.Join(used, ", then "))
}

func (b *board) shipSentence(step *trace.Step, c cell) string {
	quantity := b.shipment(c)
	var effects []string
	if quantity == b.left[c.row] {
		effects = append(effects, "uses up "+b.lineIn(step, c.row).Name)
	}
	if quantity == b.left[c.col] {
		effects = append(effects, "satisfies "+b.lineIn(step, c.col).Name)
	}
	if quantity == b.limit(b.lane(c)) {
		effects = append(effects, "fills the lane")
	}
	return fmt.Sprintf("Ship %v, which %s.", step.Quantity, phrase.Listed(effects))
}

// tellRerouting records the step that is about to shift a quantity along a path.
func (b *board) tellRerouting(path []line, quantity int64) {
	step := b.log.Draw(trace.Reroute, b.flows)
	step.Quantity = b.log.Quantity(quantity)
	var changed [2][]string
	for i := range len(path) - 1 {
		c := crossing(path[i], path[i+1])
		step.Loop = append(step.Loop, trace.Corner{Position: b.position(c), Sign: alternate(i)})
		changed[i%2] = append(changed[i%2], b.laneName(c))
	}
	ends := crossing(path[0], path[len(path)-1])
	source, destination := b.lineIn(step, ends.row), b.lineIn(step, ends.col)
	step.Why = fmt.Sprintf("The rule has met a dead end: %s has %v left and %s needs %v, but no lane with room joins them. Ship %v more on %s",
		source.Name, source.Left, destination.Name, destination.Left, step.Quantity, phrase.Listed(changed[0]))
	step.Why += fmt.Sprintf(", and %v less on %s.", step.Quantity, phrase.Listed(changed[1]))
}

// tellOutcome records the last step.
func (b *board) tellOutcome(plan table.Plan) {
	if plan.Status == table.Feasible {
		step := b.log.Draw(trace.Plan, b.flows)
		step.Why = fmt.Sprintf("The plan is complete, with a total %s of %v.", step.CostLabel, step.Total)
		return
	}
	step := b.log.Draw(trace.Infeasible, b.flows)
	lines := step.Columns
	if b.surplus < 0 {
		lines = step.Rows
	}
	var names []string
	var shortfall decimal.Decimal
	for _, starved := range slices.Sorted(slices.Values(plan.Starved)) {
		names, shortfall = append(names, lines[starved].Name), shortfall.Add(lines[starved].Left)
	}
	step.Why = fmt.Sprintf("No plan exists: however the shipments are rerouted, %s %s short by %v.",
		phrase.Listed(names), phrase.Numbered(len(names), "falls", "together fall"), shortfall)
}
