package solver

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/branch"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// DefaultSearchTime is how long the default method searches on a problem that is
// [Traits.Discrete], unless [Options] give a time limit.
const DefaultSearchTime = 60 * time.Second

// Milestone is where a search stood at some moment.
type Milestone struct {
	Seconds float64 `json:"seconds"`
	// Best is the total of the best plan so far, and Bound what no plan can beat. Each is nil
	// until there is one.
	Best  *decimal.Decimal `json:"best"`
	Bound *decimal.Decimal `json:"bound"`
}

// Gap is as [Result.Gap]. It is rounded up, so it is 0 only if the plan is proved.
func (m Milestone) Gap() (gap decimal.Decimal, known bool) {
	const places = 6
	switch {
	case m.Best == nil || m.Bound == nil:
		return gap, false
	case m.Best.Equal(*m.Bound) || m.Best.IsZero():
		return gap, m.Best.Equal(*m.Bound)
	}
	ratio := new(big.Rat).Quo(m.Best.Sub(*m.Bound).Abs().Shift(places).Rat(), m.Best.Abs().Rat())
	units := new(big.Int).Div(new(big.Int).Neg(ratio.Num()), ratio.Denom())
	return decimal.FromBig(units.Neg(units), places), true
}

// AppendTo adds the milestone to a list, which stays short enough for a chart: beyond 200, it
// loses the one whose neighbours are closest in time.
func (m Milestone) AppendTo(list []Milestone) []Milestone {
	const most = 200
	if list = append(list, m); len(list) <= most {
		return list
	}
	span := func(k int) float64 { return list[k+1].Seconds - list[k-1].Seconds }
	densest := 1
	for k := 2; k < len(list)-1; k++ {
		if span(k) < span(densest) {
			densest = k
		}
	}
	return slices.Delete(list, densest, densest+1)
}

// search follows a branch and bound for Solve.
type search struct {
	problem  *Problem
	progress *progressThrottle
	// improved is given each new best plan, and may be nil.
	improved   func(table.Plan)
	milestones []Milestone
	// forUsers converts a total for the listener.
	forUsers conversion
}

func (s *search) run(ctx context.Context, t task) (table.Plan, error) {
	gap, err := decimal.Parse(t.params["gap"])
	if err != nil {
		return table.Plan{}, err
	}
	t.report(table.Preparing, 0)
	state, err := branch.Solve(ctx, t.network, func(state branch.State) bool {
		if s.record(state); state.Improved && s.improved != nil {
			s.improved(planOfState(state))
		}
		return state.Total == nil || state.Bound == nil || state.Total.Sub(*state.Bound).Cmp(gap.Mul(state.Total.Abs())) > 0
	})
	s.record(state)
	return planOfState(state), err
}

// planOfState leaves it to the bound to make a plan optimal.
func planOfState(state branch.State) table.Plan {
	switch {
	case state.Total != nil:
		return table.Plan{Status: table.Feasible, Flows: state.Flows(), Pivots: state.Pivots}
	case state.Finished:
		return table.Plan{Status: table.Infeasible, Pivots: state.Pivots}
	default:
		return table.Plan{}
	}
}

// record reports a state, and keeps it as a milestone.
func (s *search) record(state branch.State) {
	oriented := func(total *decimal.Decimal) *decimal.Decimal {
		if total == nil {
			return nil
		}
		return new(s.problem.oriented(*total))
	}
	now := Milestone{time.Since(s.progress.started).Seconds(), oriented(state.Total), oriented(state.Bound)}
	s.progress.send(Progress{Phase: Searching, Steps: state.Nodes, Best: s.forUsers.optional(now.Best), Bound: s.forUsers.optional(now.Bound)})
	s.milestones = now.AppendTo(s.milestones)
}

// complete adds what the search has established to the result of its plan.
func (s *search) complete(result *Result) {
	if result.Objective == nil {
		return
	}
	result.Milestones, result.Bound = slices.Clone(s.milestones), s.milestones[len(s.milestones)-1].Bound
	if result.Bound != nil && result.Bound.Equal(*result.Objective) {
		result.Status = Optimal
	}
}

// bottleneckOfChoices words what a search has shown of a network that has a flow, but no plan.
func (p *Problem) bottleneckOfChoices() *Bottleneck {
	var rules, tooLarge []string
	if p.Traits().SingleSourcing {
		rules = append(rules, "each destination that must have a single source gets all by one lane")
		tooLarge = p.tooLargeForOneLane()
	}
	if most, limited := p.MaxOpenSites(); limited {
		rules = append(rules, fmt.Sprintf("at most %d of the sites with a fixed cost %s open", most, phrase.Numbered(most, "is", "are")))
	}
	explanation := "The quantities and the lanes allow plans, but the search found that there is none in which " + phrase.Listed(rules) + "."
	if tooLarge != nil {
		explanation = fmt.Sprintf("%s must have a single source, but no one lane can bring all that %s.",
			phrase.Listed(tooLarge), phrase.Numbered(len(tooLarge), "it needs", "they need"))
	}
	return &Bottleneck{Lines: []int{}, Explanation: explanation}
}

// tooLargeForOneLane names the destinations with a single source that need more than any one of their
// lanes, or the site behind it, can carry.
func (p *Problem) tooLargeForOneLane() (names []string) {
	n := p.flowNetwork()
	most := make([]int64, len(n.Sites))
	for lane := range n.Lanes() {
		a, from := n.LaneArc(lane), &n.Sites[n.From[lane.Row]]
		if from.Role == table.Hub || !p.Traits().PassingOn {
			a.Most = min(a.Most, from.Limit)
		}
		most[a.Head] = max(most[a.Head], a.Most)
	}
	for k, site := range n.Sites {
		if site.SingleSource && most[k] < site.Least() {
			names = append(names, p.network.Sites[k].Name)
		}
	}
	return names
}
