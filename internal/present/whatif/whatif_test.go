package whatif_test

import (
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/internal/present/whatif"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func planned(name string, total, served, unmet int64) whatif.Case {
	service := results.Service{Served: decimal.FromInt(served), Unmet: decimal.FromInt(unmet)}
	return whatif.Case{Name: name, State: whatif.Planned, Outcome: results.Outcome{Total: decimal.FromInt(total), Service: service}}
}

func TestOnlyATrueGainGetsAFigure(t *testing.T) {
	proved, searched := planned("Baseline", 100, 10, 0), planned("Baseline", 100, 10, 0)
	searched.Unproved, searched.Bound = true, new(decimal.FromInt(90))
	for _, c := range []struct {
		sense          solver.Sense
		baseline, each whatif.Case
		change, answer string
	}{
		{solver.Minimize, proved, planned("A", 80, 10, 0), "-20", "All demand is served in “A” (cost -20.0%)."},
		{solver.Minimize, proved, planned("A", 80, 7, 3), "Serves less", "In “A”, 3 of demand is unmet."},
		{solver.Minimize, proved, planned("A", 120, 7, 3), "+20", "In “A”, 3 of demand is unmet."},
		{solver.Minimize, proved, planned("A", 80, 7, 0), "Less demand", "All demand is served in “A” (80, less demand)."},
		{solver.Minimize, proved, planned("A", 80, 10, 3), "More unmet", "In “A”, 3 of demand is unmet."},
		{solver.Maximize, proved, planned("A", 120, 12, 3), "+20", "In “A”, 3 of demand is unmet."},
		{solver.Maximize, proved, planned("A", 120, 7, 3), "Serves less", "In “A”, 3 of demand is unmet."},
		{solver.Minimize, searched, planned("A", 95, 10, 0), "Not proved", "(95, not proved)"},
		{solver.Minimize, searched, planned("A", 85, 10, 0), "-15", "Not every plan is proved the best"},
	} {
		comparison := whatif.Comparison{Sense: c.sense, Baseline: c.baseline, Cases: []whatif.Case{c.each}}
		if change := comparison.Overview("Scenario").Row(1)[3].Text; change != c.change || !strings.Contains(comparison.Answer(), c.answer) {
			t.Errorf("%+v: the change is %q, and the answer %q", c.each.Outcome, change, comparison.Answer())
		}
		if c.change == "Not proved" && strings.Contains(comparison.Single(), "falls") {
			t.Errorf("a search's luck is called a saving: %s", comparison.Single())
		}
	}
}
