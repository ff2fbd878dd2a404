package solver

import (
	"context"
	"errors"
	"fmt"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/mincost"
	"github.com/hitchcock-solver/hitchcock/solver/internal/sensitivity"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Sensitivity says how an optimal plan answers to small changes of the problem.
type Sensitivity struct {
	Sources      []Margin `json:"sources"`
	Destinations []Margin `json:"destinations"`
	// Hubs has the hubs that have a capacity.
	Hubs []Margin `json:"hubs,omitempty"`
	// Lanes has every open lane, in the order of [Problem.Lanes].
	Lanes []CostRange `json:"lanes"`
	// OtherOptima says that a different plan reaches the same total.
	OtherOptima bool `json:"other_optima"`
	// ChoicesHeld says that the problem is [Traits.Discrete], and that every figure keeps the plan's
	// choices: its closed sites, its unused lanes that have a fixed cost, and its single sources.
	// Other choices may do better after a change.
	ChoicesHeld bool `json:"choices_held,omitempty"`
}

// Margin is the change in the optimal total, per unit, when one site's supply, demand or
// capacity changes a little and all else stays.
type Margin struct {
	Name string `json:"name"`
	// More and Less are nil where the change would leave no plan, or a negative
	// quantity.
	More *decimal.Decimal `json:"more"`
	Less *decimal.Decimal `json:"less"`
	// OneSided says that Less is not simply the opposite of More, because the plan
	// is degenerate or the totals are equal.
	OneSided bool `json:"one_sided"`
	// MoreUpTo and LessUpTo are for how many units More and Less hold: a spreadsheet solver's
	// allowable increase and decrease. They are nil where there is no end, or no figure.
	MoreUpTo *decimal.Decimal `json:"more_up_to"`
	LessUpTo *decimal.Decimal `json:"less_up_to"`
}

// CostRange is how far one lane's cost can move, all else staying, with the plan
// still optimal.
type CostRange struct {
	Source      int             `json:"source"`
	Destination int             `json:"destination"`
	LaneName    string          `json:"lane_name,omitempty"`
	Cost        decimal.Decimal `json:"cost"`
	Quantity    decimal.Decimal `json:"quantity"`
	// Low and High are nil where there is no bound.
	Low  *decimal.Decimal `json:"low"`
	High *decimal.Decimal `json:"high"`
	// ToEnter is how much cheaper (or more profitable) an unused lane must become
	// to be worth using. It is nil on a used lane, and on one that no plan can use.
	ToEnter *decimal.Decimal `json:"to_enter,omitempty"`
}

// The largest problem that [Analyze] takes. Its work grows as lines times lanes.
const (
	maxAnalyzedLines = 2500
	maxAnalyzedLanes = 100_000
)

// CheckAnalyzable returns an error if [Analyze] refuses a problem of this size. Count
// a network's hubs among its sources.
func CheckAnalyzable(sources, destinations, openLanes int) error {
	if sources+destinations > maxAnalyzedLines || openLanes > maxAnalyzedLanes {
		return fmt.Errorf("sensitivity is worked out for up to %d sites, and %d lanes", maxAnalyzedLines, maxAnalyzedLanes)
	}
	return nil
}

// Analyze works out the sensitivity of an optimal result. Its figures belong to
// the plan and not to one basis, so they hold for degenerate plans too. Its costs are
// by the result's criterion.
func Analyze(ctx context.Context, p *Problem, result *Result) (*Sensitivity, error) {
	if result.Status != Optimal {
		return nil, fmt.Errorf("sensitivity needs an optimal plan, and this result is %s", result.Status)
	}
	sources, destinations := p.Size()
	if err := CheckAnalyzable(sources+p.Traits().Hubs, destinations, p.table.Open); err != nil {
		return nil, err
	}
	w, err := p.weighBy(result.Params)
	if err != nil {
		return nil, err
	}
	if err := w.verify(result); err != nil {
		return nil, err
	}
	s, err := w.analyze(ctx, w.inThirds(result))
	if err == nil && w.ranking.thirds {
		s.convertCosts(w.forUsers())
	}
	return s, err
}

func (p *Problem) analyze(ctx context.Context, result *Result) (*Sensitivity, error) {
	n := p.flowNetwork()
	plan, ok := p.planOf(n, result)
	if !ok {
		return nil, errors.New("sensitivity needs a result with no more digits than its problem")
	}
	if p.Traits().Discrete() {
		// The plan is the best flow under its own choices, so any best flow's prices prove it.
		n = n.WithChoicesOf(plan.Flows)
		best, err := mincost.Solve(ctx, n, func(table.Phase, int64) {})
		if err != nil {
			return nil, err
		}
		if plan.Prices = best.Prices; !n.Proves(plan) {
			return nil, errors.New("sensitivity needs an optimal plan, and this one can be improved with the same sites and lanes")
		}
	}
	report, err := sensitivity.Analyze(ctx, n, plan)
	if err != nil {
		return nil, err
	}

	s := &Sensitivity{Sources: []Margin{}, Destinations: []Margin{}, Lanes: make([]CostRange, len(report.Lanes)), OtherOptima: report.OtherOptima}
	s.ChoicesHeld = p.Traits().Discrete()
	byRole := map[Role]*[]Margin{Source: &s.Sources, Hub: &s.Hubs, Destination: &s.Destinations}
	sites, _ := p.siteList()
	for k, site := range sites {
		if margins := byRole[site.Role()]; site.Limit() != nil {
			*margins = append(*margins, p.margin(site.Name, report.Sites[k]))
		}
	}
	for k, lane := range report.Lanes {
		s.Lanes[k] = p.costRange(lane)
	}
	return s, nil
}

func (p *Problem) margin(name string, m sensitivity.Margin) Margin {
	upTo := func(rate sensitivity.Rate) *decimal.Decimal {
		if !rate.Finite || rate.Units > table.MaxTotal {
			return nil
		}
		return new(p.quantity(rate.Units))
	}
	return Margin{
		Name: name, More: p.bound(m.More.Bound), Less: p.bound(m.Less.Bound), MoreUpTo: upTo(m.More), LessUpTo: upTo(m.Less),
		OneSided: m.More.Finite != m.Less.Finite || m.More.Value != -m.Less.Value,
	}
}

func (p *Problem) costRange(lane sensitivity.Lane) CostRange {
	ends := p.endsOf(cell{int(lane.Row), int(lane.Col)})
	r := CostRange{
		Source: ends.Source, Destination: ends.Destination, LaneName: ends.Name,
		Cost: p.cost(lane.Cost), Quantity: p.quantity(lane.Flow),
		Low: p.bound(lane.Low), High: p.bound(lane.High),
	}
	if lane.Flow == 0 && r.Low != nil {
		r.ToEnter = new(r.Cost.Sub(*r.Low).Abs())
	}
	if p.header.Sense == Maximize {
		r.Low, r.High = r.High, r.Low
	}
	return r
}

func (p *Problem) bound(b sensitivity.Bound) *decimal.Decimal {
	if !b.Finite {
		return nil
	}
	return new(p.cost(b.Value))
}
