package solver

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
	"github.com/hitchcock-solver/hitchcock/solver/internal/restate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// task is what a method is given.
type task struct {
	problem *Problem
	// network is nil for a plain table.
	network *table.Network
	params  Params // resolved
	// from is [Options.From].
	from   []Shipment
	report table.Report
	log    *narrate.Log // nil unless the steps are wanted
	// search is nil unless the method is to search among choices of yes or no.
	search *search
}

// beginStage heads the steps that follow.
func (t task) beginStage(name string) {
	if t.log != nil {
		t.log.Stage = name
	}
}

// tableMethod solves a table, from a plan if it needs one.
type tableMethod func(t *table.Table, from table.Plan) (table.Plan, error)

// onTable runs a method for tables on a plain table, or on a direct network restated as one.
// Both plans are the problem's.
func (t task) onTable(shortage restate.Shortage, from table.Plan, solve tableMethod) (table.Plan, error) {
	p := t.problem
	if t.network == nil {
		t.beginTable(&p.table, decimal.Decimal{})
		return solve(&p.table, from)
	}
	restated := restate.New(t.network, shortage)
	if restated == nil {
		return table.Plan{Status: table.Infeasible}, nil
	}
	if from.Status == table.Feasible {
		from = restated.TablePlan(from)
	}
	if t.log != nil {
		defer t.narrateRestated(restated)()
	}
	plan, err := solve(&restated.Table, from)
	return restated.NetworkPlan(plan), err
}

// beginTable tells the log, if there is one, which table the next steps are on.
func (t task) beginTable(on *table.Table, shipped decimal.Decimal) {
	names := func(lines []Line) (names []string) {
		for _, line := range lines {
			names = append(names, line.Name)
		}
		return names
	}
	if t.log != nil {
		t.log.Begin(on, names(t.problem.header.Sources), names(t.problem.header.Destinations), shipped)
	}
}

// narrateRestated begins the steps on a restated table. The function that it returns has the
// first of them say how the table was made.
func (t task) narrateRestated(restated *restate.Table) (preface func()) {
	p, n := t.problem, t.network
	var shipped decimal.Decimal
	var minimums, sentences []string
	for _, flow := range restated.Minimums() {
		a, quantity := n.LaneArc(n.LaneOf(flow)), p.quantity(flow.Quantity)
		shipped = shipped.Add(quantity.Mul(p.cost(a.Cost + n.Sites[a.Tail].UnitCost + n.Sites[a.Head].UnitCost)))
		minimums = append(minimums, fmt.Sprintf("%v on %s", quantity, p.route(p.endsOf(cell{int(flow.Row), int(flow.Col)}))))
	}
	say := func(applies bool, sentence string) {
		if applies {
			sentences = append(sentences, sentence)
		}
	}
	say(minimums != nil, "The lanes' minimums were shipped first: "+phrase.Listed(minimums)+".")
	say(slices.ContainsFunc(n.Sites, func(s table.Site) bool { return s.UnitCost != 0 }), "Each cell counts the unit costs of its two sites.")
	say(restated.UnmetRow && n.HasShortageCosts(), "The row of unmet demand has the shortage costs.")
	say(restated.UnmetRow && restated.UnusedCol, "It is large enough for any shortage, and what it does not need goes to the last column.")
	say(p.Traits().FixedCosts, "Fixed costs are no part of the table, and are added to the finished plan.")

	t.beginTable(&restated.Table, shipped)
	first := len(t.log.Steps)
	return func() {
		if first < len(t.log.Steps) {
			step := &t.log.Steps[first]
			step.Why = phrase.Sentences(append(sentences, step.Why)...)
		}
	}
}

// beginSteps starts the log.
func (s *solve) beginSteps() {
	s.log = narrate.New(s.problem.Sense() == Maximize, s.weighed.costAdjective())
	s.beginStage(s.method.Name)
}

// concludeSteps adds what no table shows: how the criterion made its costs, and a plan's fixed
// costs and further totals.
func (s *solve) concludeSteps(result *Result) {
	if len(result.Steps) == 0 {
		return
	}
	first, last := &result.Steps[0], &result.Steps[len(result.Steps)-1]
	criterion := criterionSteps{weighed: s.weighed, log: s.log, params: s.params}
	first.Working = append(criterion.opening(), first.Working...)
	if result.Objective == nil {
		return
	}
	if s.problem.Traits().FixedCosts {
		exact := s.weighed.inThirds(result)
		total, fixed := s.log.Amount(*exact.Objective), s.log.Amount(exact.Breakdown.Fixed)
		last.Why += fmt.Sprintf(" That holds for the table alone. With its fixed costs, the plan's total is %v, and another plan may be better.", total)
		sum := narrate.Equate("", "", total, s.log.BySense("# + #", "# − #"), narrate.TotalOf(last), fixed)
		narrate.Work(last, trace.Calculation{Title: "With the fixed costs", Equations: []trace.Equation{sum}})
	}
	criterion.conclude(last, result)
}
