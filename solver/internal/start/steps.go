package start

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// recordShipment records the step that is about to fill the winner's cell.
func (tab *tableau) recordShipment(picker rule, winner candidate) {
	step := tab.log.Draw(trace.Ship, tab.flows)
	step.Chosen, step.Quantity = new(tab.position(winner.cell)), tab.log.Quantity(tab.shipment(winner.cell))
	for l := range tab.lines {
		tab.lineIn(step, l).Struck = !tab.isOpen(l)
	}
	if tab.derived != nil {
		tab.showDerived(step)
	}

	why, candidates := picker.explain(step, winner)
	var tied []candidate
	for _, rival := range candidates {
		shown := tab.cellIn(step, rival.cell)
		shown.Candidate = true
		if rival.cell != winner.cell && !shown.Tied && rival.score.compare(winner.score) == 0 {
			shown.Tied, tied = true, append(tied, rival)
		}
	}
	tab.workShipment(step, winner.cell)
	step.Why = phrase.Sentences(why, tab.tieSentence(winner, tied), tab.shipSentence(step, winner.cell))
}

// showDerived puts the rule's costs in place of the real ones. The first step works them out.
func (tab *tableau) showDerived(step *trace.Step) {
	step.CostLabel = tab.derived.label
	realCost := func(c cell) int64 {
		cost, _ := tab.realCost(tab.lane(c))
		return cost
	}
	for row := range tab.rows {
		for col := tab.rows; col < tab.lines; col++ {
			if c, shown := (cell{row, col}), tab.cellIn(step, cell{row, col}); shown.Cost != nil {
				cost, found := tab.derived.show(c, realCost(c))
				if shown.Cost, shown.Rounded = &cost.Value, cost.Rounded; !found {
					shown.Cost = nil
				}
			}
		}
	}
	if len(tab.flows) > 0 {
		return
	}
	tab.workCells(step, trace.Calculation{Title: "The table that the rule runs on", Formula: tab.derived.formula}, func(c cell) (trace.Equation, bool) {
		shown := tab.cellIn(step, c)
		if shown.Cost == nil {
			return trace.Equation{}, false
		}
		pattern, operands := tab.derived.work(c, realCost(c))
		return narrate.Equate(tab.laneName(c), "", narrate.CostOf(shown), pattern, operands...), true
	})
}

// tieSentence names the rivals, and as much of the tie rule as it takes to beat them.
func (tab *tableau) tieSentence(winner candidate, tied []candidate) string {
	if len(tied) == 0 {
		return ""
	}
	var names []string
	for _, rival := range tied {
		names = append(names, tab.laneName(rival.cell))
	}
	if tab.ties == First {
		return fmt.Sprintf("It ties with %s; the earliest nomination wins, rows before columns.", phrase.Listed(names))
	}

	type criterion struct {
		name   string
		passes func(rival candidate) bool
	}
	criteria := []criterion{
		{"the " + tab.bestWord() + " lane", func(rival candidate) bool { return rival.cost != winner.cost }},
		{"the largest shipment", func(rival candidate) bool { return rival.quantity != tab.shipment(winner.cell) }},
		{"the first row", func(rival candidate) bool { return rival.row != winner.row }},
		{"the first column", func(candidate) bool { return true }},
	}
	if tab.ties == Largest {
		criteria[0], criteria[1] = criteria[1], criteria[0]
	}
	var used []string
	for ; len(tied) > 0; criteria = criteria[1:] {
		used, tied = append(used, criteria[0].name), slices.DeleteFunc(tied, criteria[0].passes)
	}
	return fmt.Sprintf("It ties with %s; the tie goes to %s.", phrase.Listed(names), strings.Join(used, ", then "))
}

func (tab *tableau) shipSentence(step *trace.Step, c cell) string {
	quantity := tab.shipment(c)
	var effects []string
	if quantity == tab.left[c.row] {
		effects = append(effects, "uses up "+tab.lineName(step, c.row))
	}
	if quantity == tab.left[c.col] {
		effects = append(effects, "satisfies "+tab.lineName(step, c.col))
	}
	if quantity == tab.limit(tab.lane(c)) {
		effects = append(effects, "fills the lane")
	}
	return fmt.Sprintf("Ship %v, which %s.", step.Quantity, phrase.Listed(effects))
}

// recordRerouting records the step that is about to shift a quantity along a path.
func (tab *tableau) recordRerouting(path []line, quantity int64) {
	step := tab.log.Draw(trace.Reroute, tab.flows)
	step.Quantity = tab.log.Quantity(quantity)
	var changed [2][]string
	for i := range len(path) - 1 {
		c := crossing(path[i], path[i+1])
		step.Loop = append(step.Loop, trace.Corner{Position: tab.position(c), Sign: alternate(i)})
		changed[i%2] = append(changed[i%2], tab.laneName(c))
	}
	ends := crossing(path[0], path[len(path)-1])
	source, destination := tab.lineIn(step, ends.row), tab.lineIn(step, ends.col)
	step.Why = fmt.Sprintf("The rule has met a dead end: %s has %v left and %s needs %v, but no lane with room joins them. Ship %v more on %s",
		source.Name, source.Left, destination.Name, destination.Left, step.Quantity, phrase.Listed(changed[0]))
	step.Why += fmt.Sprintf(", and %v less on %s.", step.Quantity, phrase.Listed(changed[1]))
	tab.workRerouting(step, source.Left, destination.Left)
}

// recordOutcome records the last step.
func (tab *tableau) recordOutcome(plan table.Plan) {
	if plan.Status == table.Feasible {
		step := tab.log.DrawPlan(tab.flows)
		step.Why = fmt.Sprintf("The plan is complete, with a total %s of %v.", step.CostLabel, narrate.TotalOf(step))
		return
	}
	step := tab.log.Draw(trace.Infeasible, tab.flows)
	lines := step.Columns
	if tab.surplus < 0 {
		lines = step.Rows
	}
	var names []string
	var shortfall decimal.Decimal
	for _, index := range slices.Sorted(slices.Values(plan.Bottleneck)) {
		names, shortfall = append(names, lines[index].Name), shortfall.Add(lines[index].Left)
	}
	step.Why = fmt.Sprintf("No plan exists: however the shipments are rerouted, %s %s short by %v.",
		phrase.Listed(names), phrase.Numbered(len(names), "falls", "together fall"), shortfall)
}

func (tab *tableau) lineIn(step *trace.Step, l line) *trace.Line {
	if tab.isRow(l) {
		return &step.Rows[l]
	}
	return &step.Columns[l-tab.rows]
}

func (tab *tableau) cellIn(step *trace.Step, c cell) *trace.Cell {
	return &step.Cells[c.row][c.col-tab.rows]
}

func (tab *tableau) lineName(step *trace.Step, l line) string { return tab.lineIn(step, l).Name }

func (tab *tableau) laneName(c cell) string { return tab.log.Lane(tab.position(c)) }

func (tab *tableau) addFigure(step *trace.Step, l line, label string, value narrate.Number) {
	shown := tab.lineIn(step, l)
	shown.Figures = append(shown.Figures, value.Figure(label))
}

// bestWord describes the lane that a line nominates.
func (tab *tableau) bestWord() string {
	if tab.derived != nil {
		return "best"
	}
	return tab.log.BySense("cheapest", "most profitable")
}
