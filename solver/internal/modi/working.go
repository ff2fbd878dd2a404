package modi

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// workPrices writes out a step's duals, and then its reduced costs.
func (s *simplex) workPrices(step *trace.Step) {
	s.workDuals(step)
	reduced := trace.Calculation{Title: s.log.BySense("Reduced costs", "Reduced profits"), Formula: step.CostLabel + " − u − v, for each cell outside the basis"}
	s.log.WorkCells(step, reduced, func(at trace.Position) (trace.Equation, bool) {
		cell := &step.Cells[at.Row][at.Column]
		if cell.Figures == nil {
			return trace.Equation{}, false
		}
		value := narrate.ValueOf(cell.Figures[0])
		u, v := s.log.Cost(s.duals[at.Row]), s.log.Cost(s.duals[int(s.rows)+at.Column])
		equation := narrate.Equate(s.log.Lane(at), "", value, "# − # − #", narrate.CostOf(cell), u, v)
		equation.Decisive = step.Chosen != nil && *step.Chosen == at
		return equation, true
	})
}

// workDuals solves u + v = cost for one basic lane after another, outwards from each root.
func (s *simplex) workDuals(step *trace.Step) {
	duals := trace.Calculation{Title: "u and v", Formula: "u + v = " + step.CostLabel + ", for each cell of the basis"}
	if s.dummy != none {
		duals.Note = "The dummy line gets the 0. Starting from u₁ = 0 gives other u and v, but the same " + s.reducedName() + "s."
	}
	for root := range s.lines {
		if s.parentLane[root] != none || len(s.basicLanes[root]) == 0 {
			continue
		}
		duals.Equations = append(duals.Equations, narrate.State(s.lineName(step, root), s.dualName(root), narrate.Whole(0), "to start with"))
		for queue := []int32{root}; len(queue) > 0; queue = queue[1:] {
			for _, at := range s.basicLanes[queue[0]] {
				if at != s.parentLane[queue[0]] {
					duals.Equations, queue = append(duals.Equations, s.solveDual(at, queue[0])), append(queue, s.lanes[at].other(queue[0]))
				}
			}
		}
	}
	narrate.Work(step, duals)
}

// solveDual gets the dual at one end of a basic lane from that of the known end.
func (s *simplex) solveDual(at, known int32) trace.Equation {
	l := &s.lanes[at]
	cost, unknown := s.log.Cost(l.cost), l.other(known)
	equation := narrate.Equate(s.name(at), s.dualName(unknown), s.log.Cost(s.duals[unknown]), "# − #", cost, s.log.Cost(s.duals[known]))
	equals := "="
	if cost.Rounded {
		equals = "≈"
	}
	equation.Given = fmt.Sprintf("%s + %s %s %s", s.dualName(l.row), s.dualName(l.col), equals, narrate.Term(cost))
	return equation
}

// workLoop writes out how much moves round a loop, and what that does to the total.
func (s *simplex) workLoop(step *trace.Step, m move) {
	var corners, limits []string
	var costs, quantities []narrate.Number
	var unitPattern string
	var unitChange int64
	for _, c := range m.loop {
		flow, sign := narrate.Exact(s.log.Quantity(s.flows[c.lane])), "+"
		switch limit := s.limits[c.lane]; {
		case c.sign < 0:
			sign, limits, quantities = "−", append(limits, "#"), append(quantities, flow)
		case limit != table.Unlimited:
			limits, quantities = append(limits, "# − #"), append(quantities, narrate.Exact(s.log.Quantity(limit)), flow)
		}
		corners = append(corners, fmt.Sprintf("%s (%sθ)", s.name(c.lane), sign))
		unitPattern, costs = unitPattern+" "+sign+" #", append(costs, s.log.Cost(s.lanes[c.lane].cost))
		unitChange += int64(c.sign) * s.lanes[c.lane].cost
	}
	if unitPattern = strings.TrimPrefix(unitPattern, " + "); m.loop[0].sign < 0 {
		unitPattern = strings.Replace(unitPattern, " − ", "−", 1)
	}

	formula := "θ = the smallest shipment marked −θ"
	if len(quantities) > len(limits) {
		formula += ", or the least room on a lane marked +θ"
	}
	theta, perUnit := narrate.Exact(step.Quantity), s.log.Cost(unitChange)
	change := s.log.Amount(s.log.Scaled(s.log.Signed(unitChange)).Mul(step.Quantity))
	narrate.Work(step, trace.Calculation{
		Title: "The loop", Formula: formula, Note: "Its corners are " + strings.Join(corners, ", ") + ".",
		Equations: []trace.Equation{
			narrate.Equate("Quantity moved", "θ", theta, "min("+strings.Join(limits, ", ")+")", quantities...),
			narrate.Equate("Change per unit", "", perUnit, unitPattern, costs...),
			narrate.Equate("Change in the total", "", change, "# × #", theta, perUnit),
		},
	})
}

func (s *simplex) lineName(step *trace.Step, line int32) string {
	if line < s.rows {
		return step.Rows[line].Name
	}
	return step.Columns[line-s.rows].Name
}

// dualName is u₁ for the first row, and v₁ for the first column.
func (s *simplex) dualName(line int32) string {
	letter := "u"
	if line >= s.rows {
		letter, line = "v", line-s.rows
	}
	return letter + strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, strconv.Itoa(int(line)+1))
}
