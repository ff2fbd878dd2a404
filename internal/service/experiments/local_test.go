package experiments_test

import (
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/service/experiments"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

func TestRunHereTakesNetworks(t *testing.T) {
	design := compare.Design{Entries: []compare.Entry{{Method: "vam"}, {Method: "modi"}, {Method: "optimal", Params: solver.Params{"gap": "0.5"}}}}
	variants, err := design.Variants()
	if err != nil {
		t.Fatal(err)
	}
	for spec, want := range map[generate.Spec][]compare.Ending{
		{Family: "uniform", Sources: 3, Destinations: 4}:                                  {compare.Optimal, compare.Feasible, compare.Optimal},
		{Family: "uniform", Sources: 3, Destinations: 4, Hubs: 2}:                         {compare.Optimal, compare.NotApplicable, compare.NotApplicable},
		{Family: "uniform", Sources: 50, Destinations: 100, FixedCosts: generate.OnLanes}: {compare.Feasible, compare.Feasible, compare.Feasible},
	} {
		p, err := generate.Problem(t.Context(), spec)
		if err != nil {
			t.Fatal(err)
		}
		row, err := experiments.RunHere(t.Context(), p, design, variants, nil)
		if err != nil || !slices.EqualFunc(row.Outcomes, want, func(o compare.Outcome, ending compare.Ending) bool { return o.Ending == ending }) {
			t.Errorf("%v: the outcomes are %+v (%v), want the endings %v", spec, row.Outcomes, err, want)
		}
	}
}
