package results

import (
	"fmt"
	"maps"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Priced says what [solver.Price] has found of a feasible plan.
func Priced(style Style, result *solver.Result) string {
	text := fmt.Sprintf("Verified: the plan is feasible and its total is %s, on %s%s.",
		style.Amount(*result.Objective), numfmt.Count(len(result.Shipments), "lane"), style.But(ServiceOf(result)))
	if result.UncertainTotal != nil {
		text += fmt.Sprintf("\nThat is the rank of its uncertain total, %v.", result.UncertainTotal)
	}
	for _, name := range slices.Sorted(maps.Keys(result.Totals)) {
		if name != solver.CostMeasure {
			text += fmt.Sprintf("\nTotal %s: %s", name, numfmt.Number(result.Totals[name]))
		}
	}
	return text
}
