package modi

import (
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// recordGivenPlan shows a plan that no earlier step has made.
func (s *simplex) recordGivenPlan() {
	step := s.log.DrawPlan(s.allFlows())
	step.Why = fmt.Sprintf("MODI starts from the plan that it was given, with a total %s of %v.", step.CostLabel, narrate.TotalOf(step))
}

// recordPivot records the step that is about to make a move, and why its lane enters.
func (s *simplex) recordPivot(m move) {
	step := s.draw(trace.Pivot)
	entering := &s.lanes[m.entering]
	reduced := s.log.Cost(s.reducedCost(entering))
	var why string
	switch {
	case s.guard.cycling:
		why = fmt.Sprintf("A basis has come round again, so the first lane that can improve the plan enters (Bland's rule): %s, with a %s of %v.",
			s.name(m.entering), s.reducedName(), reduced)
	case entering.state == full:
		why = fmt.Sprintf("%s is full but has a %s of %v, so shipping less on it gains the most.", s.name(m.entering), s.reducedName(), reduced)
	default:
		why = fmt.Sprintf("%s has the %s %s, %v, so it enters.", s.name(m.entering), s.log.BySense("most negative", "largest"), s.reducedName(), reduced)
	}
	var tied []string
	for at := range int32(len(s.lanes)) {
		if at != m.entering && !s.guard.cycling && s.saving(&s.lanes[at]) == s.saving(entering) {
			s.cellIn(step, at).Tied, tied = true, append(tied, s.name(at))
		}
	}
	if len(tied) > 0 {
		why += fmt.Sprintf(" It ties with %s; the first wins.", phrase.Listed(tied))
	}
	step.Why = phrase.Sentences(step.Why, why, s.showMove(step, m))
}

func (s *simplex) recordLoopBreaking(m move) {
	step := s.draw(trace.Pivot)
	// No lane competes yet: the loops are broken in the order of their lanes.
	for at := range int32(len(s.lanes)) {
		s.cellIn(step, at).Candidate = false
	}
	way := s.log.BySense("does not raise the cost", "does not lower the profit")
	why := fmt.Sprintf("The used lanes close a loop at %s, which a basis cannot have. So shipments move round it, the way that %s, until a lane reaches a limit.",
		s.name(m.entering), way)
	step.Why = phrase.Sentences(step.Why, why, s.showMove(step, m))
}

func (s *simplex) recordOptimum() {
	step := s.draw(trace.Optimal)
	proof := fmt.Sprintf("No %s is %s", s.reducedName(), s.log.BySense("negative", "positive"))
	if s.table.Capacity != nil {
		proof = fmt.Sprintf("No lane with room has a %s %s, and no full lane a %s one",
			s.log.BySense("negative", "positive"), s.reducedName(), s.log.BySense("positive", "negative"))
	}
	proof += fmt.Sprintf(", so the plan is optimal, with a total %s of %v, after %d %s.",
		step.CostLabel, narrate.TotalOf(step), s.pivots, phrase.Numbered(int(s.pivots), "pivot", "pivots"))
	step.Why = phrase.Sentences(step.Why, proof)
	s.workPrices(step)
	s.log.WorkTotal(step)
}

// draw starts a step with the basis, the duals and the reduced costs. The first
// one's Why says how the basis was completed, if it had to be.
func (s *simplex) draw(kind trace.Kind) *trace.Step {
	step := s.log.Draw(kind, s.allFlows())
	for side, lines := range [...][]trace.Line{step.Rows, step.Columns} {
		for i := range lines {
			if lines[i].Struck = lines[i].Quantity.IsZero(); !lines[i].Struck {
				dual := s.log.Cost(s.duals[side*int(s.rows)+i])
				lines[i].Figures = []trace.Figure{dual.Figure([...]string{"u", "v"}[side])}
			}
		}
	}
	var added []string
	for at := range int32(len(s.lanes)) {
		l, cell := &s.lanes[at], s.cellIn(step, at)
		if cell.Basic = l.state == basic; !cell.Basic {
			cell.Candidate = s.saving(l) > 0
			cell.Figures = []trace.Figure{s.log.Cost(s.reducedCost(l)).Figure(s.reducedName())}
		} else if s.flows[at] == 0 || s.flows[at] == s.limits[at] {
			added = append(added, s.name(at))
		}
	}
	if s.pivots == 0 && len(added) > 0 {
		step.Why = fmt.Sprintf("The plan is degenerate, so the basis is completed with the %s lanes that close no loop: %s.",
			s.log.BySense("cheapest", "most profitable"), phrase.Listed(added))
	}
	var completion string
	if len(added) > 0 {
		completion = fmt.Sprintf("The basis also has %s, though %s %s (ε in some textbooks).", phrase.Listed(added),
			phrase.Numbered(len(added), "it is", "they are"), s.boundWords())
	}
	s.log.WorkCellCount(step, completion)
	return step
}

// boundWords describes a basic lane of a degenerate plan.
func (s *simplex) boundWords() string {
	if s.table.Capacity != nil {
		return "empty or full"
	}
	return "empty"
}

// showMove marks a move on its step, with the arithmetic that leads to it, and says what it does.
func (s *simplex) showMove(step *trace.Step, m move) string {
	step.Chosen, step.Leaving, step.Quantity = new(s.position(m.entering)), new(s.position(m.leaving)), s.log.Quantity(m.quantity)
	var tied []string
	for _, c := range m.loop {
		step.Loop = append(step.Loop, trace.Corner{Position: s.position(c.lane), Sign: int(c.sign)})
		if c.lane != m.leaving && s.slack(c) == m.quantity {
			tied = append(tied, s.name(c.lane))
		}
	}

	s.workPrices(step)
	s.workLoop(step, m)

	gain := s.log.Amount(s.log.Scaled(s.reducedCost(&s.lanes[m.entering])).Abs().Mul(step.Quantity))
	shift := fmt.Sprintf("Moving %v round its loop %s %v.", step.Quantity, s.log.BySense("saves", "earns"), gain)
	if m.quantity == 0 {
		shift = "Nothing can move round its loop, so only the basis changes."
	}
	leaves := s.name(m.leaving) + " leaves the basis."
	if m.leaving == m.entering {
		leaves = s.name(m.leaving) + " reaches its own limit, so the basis stays as it is."
		if m.loop[0].sign < 0 {
			leaves = s.name(m.leaving) + " is emptied, so the basis stays as it is."
		}
	}
	if len(tied) > 0 {
		leaves += fmt.Sprintf(" %s %s the loop as much, but %s later.", phrase.Listed(tied),
			phrase.Numbered(len(tied), "limits", "limit"), phrase.Numbered(len(tied), "comes", "come"))
	}
	return phrase.Sentences(shift, leaves)
}

func (s *simplex) position(at int32) trace.Position {
	return trace.Position{Row: int(s.lanes[at].row), Column: int(s.lanes[at].col - s.rows)}
}

func (s *simplex) name(at int32) string { return s.log.Lane(s.position(at)) }

func (s *simplex) cellIn(step *trace.Step, at int32) *trace.Cell {
	return &step.Cells[s.position(at).Row][s.position(at).Column]
}

// reducedName is what the reduced cost is called in the problem's sense.
func (s *simplex) reducedName() string { return s.log.BySense("reduced cost", "reduced profit") }
