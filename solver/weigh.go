package solver

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// weighed is a problem as methods see it under a criterion: with one exact cost for each lane. By
// the default criterion, that is the given problem itself.
type weighed struct {
	*Problem
	given *Problem
	criterion
}

// weighBy returns the problem under the criterion among some parameters. It shares all with p but the costs.
func (p *Problem) weighBy(params Params) (weighed, error) {
	c, err := p.Traits().criterionOf(params)
	if err != nil {
		return weighed{}, err
	}
	if !c.weighted && c.ranking == yager {
		return weighed{p, p, c}, nil
	}
	q := &Problem{header: p.header, table: p.table}
	q.header.Notes, q.table.Thirds = p.Notes(), c.ranking.thirds
	costWeight, _ := c.weights.Of(CostMeasure)
	costWeight = costWeight.Mul(c.ranking.factor())

	sum := p.weightedSum(c)
	scale := newScaler(sum.places(), sum.largest(), table.MaxCost(p.table.Rows, p.table.Cols))
	if p.network != nil {
		q.network = p.network.withSiteCostsTimes(costWeight)
		scale = q.network.costScaler(sum.places(), sum.largest())
	}
	q.fillWeighted(sum, &scale)
	q.header.Notes = append(q.header.Notes, scale.notes("The weighted or ranked costs")...)
	q.header.CostError = scale.maxError.Add(sum.error()).Add(p.header.CostError.Mul(costWeight))
	if p.network == nil {
		return weighed{q, p, c}, nil
	}

	var fixedCosts laneValues
	if p.network.fixedCosts != nil {
		for lane := range p.flowNetwork().Lanes() {
			fixedCosts.add(int(lane.Row), int(lane.Col), decimal.New(p.network.fixedCosts[lane.Index], p.network.FixedScale).Mul(costWeight))
		}
	}
	if err := q.packFixedCosts(&fixedCosts); err != nil {
		return weighed{}, err
	}
	q.network.FixedError = q.network.FixedError.Add(p.network.FixedError.Mul(costWeight))
	if traits := p.Traits(); traits.Hubs > 0 || traits.PassingOn {
		if err := q.checkCycles(); err != nil {
			return weighed{}, fmt.Errorf("when the lanes count by %s, %w", params.Criterion(), err)
		}
	}
	return weighed{q, p, c}, nil
}

// withSiteCostsTimes returns a copy whose lanes have no fixed costs yet.
func (n *network) withSiteCostsTimes(weight decimal.Decimal) *network {
	other := *n
	other.Sites, other.fixedCosts = make([]Site, len(n.Sites)), nil
	for k, site := range n.Sites {
		site = site.clone()
		for _, cost := range []*decimal.Decimal{&site.UnitCost, site.ShortageCost, site.FixedCost} {
			if cost != nil {
				*cost = cost.Mul(weight)
			}
		}
		other.Sites[k] = site
	}
	return &other
}

// term is a measure with its weight, which is negated when maximising. The table's own cost has no values.
type term struct {
	*measure
	weight decimal.Decimal
}

type weightedSum []term

func (p *Problem) weightedSum(c criterion) (sum weightedSum) {
	add := func(m *measure, weight decimal.Decimal) {
		if !weight.IsZero() {
			sum = append(sum, term{m, weight})
		}
	}
	costWeight, _ := c.weights.Of(CostMeasure)
	if t := &p.table; p.measures.Corners == nil {
		add(&measure{Scale: t.CostScale, Largest: max(-t.Lowest, t.Highest)}, costWeight)
	}
	for k := range p.measures.Corners {
		add(&p.measures.Corners[k], p.oriented(costWeight.Mul(c.ranking.weights[k])))
	}
	for k := range p.measures.Further {
		weight, _ := c.weights.Of(p.measures.Further[k].Name)
		add(&p.measures.Further[k], p.oriented(weight.Mul(c.ranking.factor())))
	}
	return sum
}

// places returns the most decimal places that a lane's sum can have.
func (s weightedSum) places() (places int) {
	for _, t := range s {
		places = max(places, t.weight.Shift(-t.Scale).Places())
	}
	return places
}

// largest bounds the magnitude of a lane's sum.
func (s weightedSum) largest() (bound decimal.Decimal) {
	for _, t := range s {
		bound = bound.Add(t.weight.Abs().Mul(decimal.New(t.Largest, t.Scale)))
	}
	return bound
}

// error bounds what the rounding of the measures does to a lane's sum.
func (s weightedSum) error() (bound decimal.Decimal) {
	for _, t := range s {
		bound = bound.Add(t.weight.Abs().Mul(t.Error))
	}
	return bound
}

// adder returns the function that gives a lane's sum at a scale, from its place and its stored cost.
// It works on integers unless the sum must be rounded.
func (s weightedSum) adder(scale *scaler) func(lane int, cost int64) int64 {
	stored := func(t term, lane int, cost int64) int64 {
		if t.values == nil {
			return cost
		}
		return t.values[lane]
	}
	factors, whole := make([]int64, len(s)), true
	for k, t := range s {
		factor, fits := t.weight.Shift(-t.Scale).Units(scale.scale)
		factors[k], whole = factor, whole && fits
	}
	if whole {
		return func(lane int, cost int64) (sum int64) {
			for k, factor := range factors {
				sum += factor * stored(s[k], lane, cost)
			}
			return sum
		}
	}
	return func(lane int, cost int64) int64 {
		var sum decimal.Decimal
		for _, t := range s {
			sum = sum.Add(t.weight.Mul(decimal.New(stored(t, lane, cost), t.Scale)))
		}
		return scale.units(sum)
	}
}

// fillWeighted replaces the costs that the table shares with another.
func (p *Problem) fillWeighted(sum weightedSum, scale *scaler) {
	t, shared, add := &p.table, p.table, sum.adder(scale)
	t.CostScale, t.Narrow, t.Wide = scale.scale, nil, nil
	if sum.largest().Shift(scale.scale).Cmp(decimal.FromInt(table.MaxNarrow)) <= 0 {
		t.Narrow = weightedCosts[int32](t, &shared, add, table.ClosedNarrow)
	} else {
		t.Wide = weightedCosts[int64](t, &shared, add, table.ClosedWide)
	}
}

// weightedCosts also sets the table's Lowest and Highest.
func weightedCosts[C table.Cost](t, from *table.Table, add func(lane int, cost int64) int64, closed C) []C {
	costs, first := slices.Repeat([]C{closed}, from.Cells()), true
	for lane := range costs {
		cost, open := from.Cost(lane)
		if !open {
			continue
		}
		if cost = add(lane, cost); first {
			t.Lowest, t.Highest, first = cost, cost, false
		}
		costs[lane], t.Lowest, t.Highest = C(cost), min(t.Lowest, cost), max(t.Highest, cost)
	}
	return costs
}
