package solver

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// verify is [Verify] for a complete result.
func (w weighed) verify(result *Result) error {
	if err := verify(w.Problem, w.inThirds(result)); err != nil {
		if w.ranking.thirds {
			return fmt.Errorf("%w (with all costs tripled, which makes the graded mean exact)", err)
		}
		return err
	}
	if result.Objective == nil {
		return nil
	}
	return cmp.Or(w.verifyTotals(result), w.verifyLaneNumbers(result))
}

func (w weighed) verifyTotals(result *Result) error {
	totals, uncertain := w.totals(result)
	for _, name := range slices.Sorted(maps.Keys(result.Totals)) {
		total, known := totals[name]
		if !known {
			return fmt.Errorf("the result has a total of %q, which is no measure of the problem", name)
		}
		if !total.Equal(result.Totals[name]) {
			return fmt.Errorf("the total of %s is given as %v, but the plan's is %v", name, result.Totals[name], total)
		}
	}
	if uncertain == nil {
		uncertain = new(Uncertain(slices.Repeat([]decimal.Decimal{totals[CostMeasure]}, 4)))
	}
	if claimed := result.UncertainTotal; claimed != nil && claimed.String() != uncertain.String() {
		return fmt.Errorf("the uncertain total is given as %v, but the plan's is %v", claimed, uncertain)
	}
	return nil
}

// verifyLaneNumbers checks the measures and the uncertain cost of each shipment that has them.
func (w weighed) verifyLaneNumbers(result *Result) error {
	places := w.exactPlaces(result)
	for k, s := range result.Shipments {
		if s.UncertainCost == nil && s.Measures.entries() == nil {
			continue
		}
		cost, measures := w.numbersOf(s, places)
		if s.UncertainCost != nil && (cost == nil || cost.String() != s.UncertainCost.String()) {
			return fmt.Errorf("shipment %d: its lane does not have the uncertain cost %v", k+1, s.UncertainCost)
		}
		for name, claimed := range s.Measures.All() {
			if value, carried := measures.Of(name); !carried || !value.Equal(claimed) {
				return fmt.Errorf("shipment %d: its lane does not have %v for %s", k+1, claimed, name)
			}
		}
	}
	return nil
}
