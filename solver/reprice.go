package solver

import (
	"math"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/table"
)

// Repricing makes the cost of some open lanes Times × cost + Plus or, with Close, closes them.
type Repricing struct {
	// Source and Destination are indices, or negative for all.
	Source, Destination int
	Times, Plus         decimal.Decimal
	Close               bool
}

// Repriced returns a table with the changes made in order, several times as fast as a [Builder] and with no
// copy in between. It has no notes, and its [Rate] follows a factor on every lane.
//
// It reports false where a Builder is needed: for a network, a table with capacities, measures or few open lanes,
// an index that is out of range, and numbers that would have to be rounded.
func (p *Problem) Repriced(changes ...Repricing) (_ *Problem, done bool) {
	if p.network != nil || p.table.Sparse() || p.HasCapacities() || p.measures.count() > 0 || !p.header.CostError.IsZero() || p.table.CostScale < 0 {
		return nil, false
	}
	r := repricer{from: &p.table, scale: p.table.CostScale, row: make([]int64, p.table.Cols)}
	other := *p
	other.header.Notes = nil
	largest := float64(max(-p.table.Lowest, p.table.Highest))
	for _, change := range changes {
		if largest, done = r.addStep(change, p.oriented(change.Plus), largest); !done {
			return nil, false
		}
		if rate := other.header.Rate; rate != nil && change.Source < 0 && change.Destination < 0 && !change.Close && change.Plus.IsZero() {
			other.header.Rate = &Rate{rate.Cost.Mul(change.Times), rate.Per}
		}
	}
	t := &other.table
	divisor := r.survey(t)
	switch t.Narrow, t.Wide = nil, nil; {
	case !table.StaysDense(t.Rows, t.Cols, t.Open):
		return nil, false
	case max(-t.Lowest, t.Highest) <= table.MaxNarrow:
		t.Narrow = repricedCosts[int32](&r, divisor, table.ClosedNarrow)
	default:
		t.Wide = repricedCosts[int64](&r, divisor, table.ClosedWide)
	}
	return &other, true
}

// repricer works on a dense table's scaled integers, a row at a time.
type repricer struct {
	from  *table.Table
	steps []repricingStep
	// scale is that of the costs after the steps.
	scale int
	row   []int64
}

// repricingStep is a change in integers. Where it needs more decimal places, it multiplies the other lanes by rescale.
type repricingStep struct {
	Repricing
	factor, addend, rescale int64
}

// addStep returns a bound on the size of the costs after the step, given one from before it, and whether they fit.
func (r *repricer) addStep(change Repricing, plus decimal.Decimal, largest float64) (_ float64, fits bool) {
	if change.Source >= r.from.Rows || change.Destination >= r.from.Cols {
		return 0, false
	}
	if change.Close {
		r.steps = append(r.steps, repricingStep{Repricing: change, rescale: 1})
		return largest, true
	}
	places := max(change.Times.Places(), plus.Places()-r.scale)
	r.scale += places
	factor, factorFits := change.Times.Units(places)
	addend, addendFits := plus.Units(r.scale)
	rescale, rescaleFits := decimal.FromInt(1).Units(places)
	r.steps = append(r.steps, repricingStep{change, factor, addend, rescale})
	largest = max(largest*float64(rescale), largest*math.Abs(float64(factor))+math.Abs(float64(addend)))
	// Half the limit leaves room for the floats' error. No scaled cost under a big M is one.
	limit := min(float64(table.MaxCost(r.from.Rows, r.from.Cols)), bigM.Float64()) / 2
	return largest, factorFits && addendFits && rescaleFits && largest < limit
}

// costsOf returns a row's costs after the steps. The slice is reused.
func (r *repricer) costsOf(row int) []int64 {
	first, _ := r.from.RowLanes(row)
	for col := range r.row {
		cost, open := r.from.Cost(first + col)
		if r.row[col] = cost; !open {
			r.row[col] = table.ClosedWide
		}
	}
	for _, step := range r.steps {
		// The step is for the columns from first up to end.
		first, end := step.Destination, step.Destination+1
		switch {
		case step.Source >= 0 && step.Source != row:
			first, end = 0, 0
		case step.Destination < 0:
			first, end = 0, len(r.row)
		}
		step.apply(r.row[first:end])
		if step.rescale > 1 {
			others := repricingStep{factor: step.rescale}
			others.apply(r.row[:first])
			others.apply(r.row[end:])
		}
	}
	return r.row
}

func (s *repricingStep) apply(costs []int64) {
	for col, cost := range costs {
		if s.Close {
			costs[col] = table.ClosedWide
		} else if cost != table.ClosedWide {
			costs[col] = cost*s.factor + s.addend
		}
	}
}

// survey sets the table's count, bounds and scale. It returns the power of ten that the costs must be
// divided by, as a Builder would keep no zeros at their ends.
func (r *repricer) survey(t *table.Table) (divisor int64) {
	const mostPlaces = 18
	spare := min(r.scale, mostPlaces)
	divisor, _ = decimal.FromInt(1).Units(spare)
	open, lowest, highest := 0, int64(math.MaxInt64), int64(math.MinInt64)
	for row := range t.Rows {
		for _, cost := range r.costsOf(row) {
			if cost == table.ClosedWide {
				continue
			}
			open, lowest, highest = open+1, min(lowest, cost), max(highest, cost)
			for divisor > 1 && cost%divisor != 0 {
				divisor, spare = divisor/10, spare-1
			}
		}
	}
	t.Open, t.Lowest, t.Highest, t.CostScale = open, lowest/divisor, highest/divisor, r.scale-spare
	return divisor
}

func repricedCosts[C table.Cost](r *repricer, divisor int64, closed C) []C {
	stored := make([]C, 0, r.from.Cells())
	for row := range r.from.Rows {
		for _, cost := range r.costsOf(row) {
			switch {
			case cost == table.ClosedWide:
				stored = append(stored, closed)
			case divisor > 1:
				stored = append(stored, C(cost/divisor))
			default:
				stored = append(stored, C(cost))
			}
		}
	}
	return stored
}
