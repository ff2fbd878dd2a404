package start

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/narrate"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
	"github.com/hitchcock-solver/hitchcock/solver/trace"
)

// KaragulSahin runs [LeastCost] on c * demand / supply and on c * supply / demand,
// and keeps the plan that is cheaper at the real costs: the first, if they are equal.
//
// The fractions are replaced by their exact ranks, which takes a sort of all lanes.
func KaragulSahin(ctx context.Context, task Task) (table.Plan, error) {
	var stage string
	if task.Log != nil {
		stage = task.Log.Stage
	}
	var passes [2]*tableau
	var plans [2]table.Plan
	for i := range passes {
		if task.Log != nil {
			task.Log.Stage = fmt.Sprintf("%s, pass %d", stage, i+1)
		}
		tab := newTableau(ctx, task)
		tab.derived = weightedCosts(tab, i == 1)
		plan, err := tab.run(newLeastCost(tab))
		if err != nil {
			return plans[0], err
		}
		if plan.Status == table.Infeasible {
			return plan, nil
		}
		passes[i], plans[i] = tab, plan
	}

	order := totalCost(task.Table, plans[0]).Cmp(totalCost(task.Table, plans[1]))
	kept := count(order > 0)
	if log := task.Log; log != nil {
		log.Stage = stage
		step := log.DrawPlan(passes[kept].flows)
		step.Why = fmt.Sprintf("Pass %d has the %s plan, so it is kept", kept+1, log.BySense("cheaper", "more profitable"))
		if order == 0 {
			step.Why = "The two passes tie, so the first plan is kept"
		}
		step.Why += fmt.Sprintf(", with a total %s of %v.", step.CostLabel, narrate.TotalOf(step))
		better := narrate.Equate("", "", narrate.TotalOf(step), log.BySense("min(#, #)", "max(#, #)"), log.Total(passes[0].flows), log.Total(passes[1].flows))
		step.Working = slices.Insert(step.Working, 0, trace.Calculation{Title: "The better of the two passes", Equations: []trace.Equation{better}})
	}
	return plans[kept], nil
}

func totalCost(t *table.Table, plan table.Plan) (total decimal.Decimal) {
	for _, flow := range plan.Flows {
		lane, _ := t.Find(int(flow.Row), int(flow.Col))
		cost, _ := t.Cost(lane)
		total = total.Add(decimal.FromInt(cost).Mul(decimal.FromInt(flow.Quantity)))
	}
	return total
}

// weightedCosts returns c * demand / supply, or c * supply / demand if inverse.
func weightedCosts(tab *tableau, inverse bool) *derivedCosts {
	weigh := func(c cell, cost int64) fraction {
		if inverse {
			return fraction{cost, tab.quantity(c.row), tab.quantity(c.col)}
		}
		return fraction{cost, tab.quantity(c.col), tab.quantity(c.row)}
	}
	ranks := rankLanes(tab, weigh)
	derived := &derivedCosts{
		cost: func(c cell, _ int64) int64 { return int64(ranks[tab.lane(c)-dummyLane]) },
		show: func(c cell, cost int64) (narrate.Number, bool) {
			f := weigh(c, cost)
			if f.over == 0 {
				return narrate.Number{}, false
			}
			return tab.log.Quotient(tab.log.Scaled(tab.log.Signed(cost)).Mul(decimal.FromInt(f.times)), f.over), true
		},
		work: func(c cell, cost int64) (string, []narrate.Number) {
			f := weigh(c, cost)
			return "# × # / #", []narrate.Number{tab.log.Cost(cost), narrate.Exact(tab.log.Quantity(f.times)), narrate.Exact(tab.log.Quantity(f.over))}
		},
	}
	if tab.log != nil {
		derived.label = tab.log.BySense("cost", "profit") + [...]string{" × demand / supply", " × supply / demand"}[count(inverse)]
		derived.formula = derived.label + ", with the quantities at the start"
	}
	return derived
}

// rankLanes returns the rank of each open lane's fraction, by lane - dummyLane.
// Equal fractions have equal ranks.
func rankLanes(tab *tableau, weigh func(c cell, cost int64) fraction) []int32 {
	type entry struct {
		roughly float64
		cell
	}
	entries := make([]entry, 0, tab.table.Open+int(tab.lines))
	for row, keys := range tab.scanRows() {
		for _, k := range keys {
			c := cell{row, tab.partner(k)}
			f := weigh(c, tab.cost(k))
			entries = append(entries, entry{float64(f.cost) * float64(f.times) / float64(f.over), c})
		}
	}
	exactly := func(e entry) fraction {
		cost, _ := tab.realCost(tab.lane(e.cell))
		return weigh(e.cell, cost)
	}
	compare := func(x, y entry) int {
		// Floats decide only where their error, below 1e-15, cannot matter.
		switch gap := x.roughly - y.roughly; {
		case !tab.spend(8) || x.roughly == 0 && y.roughly == 0:
			return 0
		case math.Abs(gap) > 1e-12*math.Abs(x.roughly):
			return count(gap > 0) - count(gap < 0)
		default:
			return exactly(x).compare(exactly(y))
		}
	}
	slices.SortFunc(entries, compare)

	ranks := make([]int32, len(tab.table.Narrow)+len(tab.table.Wide)+1)
	var rank int32
	for i, e := range entries {
		rank += int32(count(i > 0 && compare(entries[i-1], e) != 0))
		ranks[tab.lane(e.cell)-dummyLane] = rank
	}
	return ranks
}

// fraction is cost * times / over, where the last two are positive.
type fraction struct{ cost, times, over int64 }

// compare orders two fractions of the same sign.
func (f fraction) compare(g fraction) int {
	sign := cmp.Compare(f.cost, 0)
	x, y := product(f.cost*int64(sign), f.times, g.over), product(g.cost*int64(sign), g.times, f.over)
	return sign * slices.Compare(x[:], y[:])
}

// product multiplies three numbers that are not negative. The highest word is first.
func product(a, b, c int64) [3]uint64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	carried, bottom := bits.Mul64(low, uint64(c))
	top, middle := bits.Mul64(high, uint64(c))
	middle, carry := bits.Add64(middle, carried, 0)
	return [3]uint64{top + carry, middle, bottom}
}
