package results_test

import (
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func TestAnswer(t *testing.T) {
	n := func(text string) *decimal.Decimal { return new(decimal.MustParse(text)) }
	for _, c := range []struct {
		sense          solver.Sense
		total, optimum *decimal.Decimal
		want           string
	}{
		{solver.Minimize, n("1021"), n("1000"), "costs 1,021, 2.1% more than the optimum of 1,000."},
		{solver.Maximize, n("90"), n("100"), "earns 90, 10.0% less than the optimum of 100."},
		{solver.Minimize, n("-90"), n("-100"), "costs -90, 10.0% more than the optimum of -100."},
		{solver.Minimize, n("4"), n("0"), "costs 4, 4 more than the optimum of 0."},
		{solver.Minimize, n("4"), n("4"), "costs 4, which is the optimum."},
		{solver.Minimize, n("4"), nil, "costs 4."},
	} {
		result := &solver.Result{Status: solver.Feasible, Method: "vam", Sense: c.sense, Objective: c.total}
		if got := results.Answer(results.Style{}, result, c.optimum); got != "The plan from VAM "+c.want {
			t.Errorf("got %q, want it to end in %q", got, c.want)
		}
	}
}

func TestChangesMatchLanesByName(t *testing.T) {
	plan := func(shipments ...solver.Shipment) *solver.Result {
		var total decimal.Decimal
		for _, s := range shipments {
			total = total.Add(s.Cost())
		}
		return &solver.Result{Objective: &total, Shipments: shipments}
	}
	ship := func(index int, to string, quantity, cost int64) solver.Shipment {
		return solver.Shipment{Destination: index, SourceName: "Mill", DestinationName: to, Quantity: decimal.FromInt(quantity), UnitCost: decimal.FromInt(cost)}
	}
	before := plan(ship(0, "Oslo", 5, 2), ship(1, "Bergen", 4, 10), ship(2, "Bodø", 1, 30), ship(3, "Molde", 2, 10))
	after := plan(ship(0, "Molde", 2, 10), ship(1, "Alta", 1, 1), ship(2, "Oslo", 5, 3), ship(3, "Bergen", 2, 10))
	changes := results.ChangesBetween(before, after)

	if got, want := changes.Answer(results.Style{}), "The plan serves 2 less, so its total cost of 56 is not like for like with the 100 before: Bodø gets nothing. There are changes on 4 lanes."; got != want || changes.Unchanged != 1 {
		t.Errorf("got %q with %d unchanged, want %q", got, changes.Unchanged, want)
	}
	for query, want := range map[string]string{
		"": "Mill Bodø No longer used 1 0 -1 30 -30 Mill Bergen Less 4 2 -2 10 -20 " +
			"Mill Oslo Repriced 5 5 0 2 → 3 +5 Mill Alta Newly used 0 1 +1 1 +1 Total -44",
		"OSL mill": "cost Mill Oslo Repriced 5 5 0 2 → 3 +5 Total +5",
	} {
		var text strings.Builder
		if err := datatable.WriteText(&text, changes.Table(results.Style{}, query)); err != nil || !strings.HasSuffix(strings.Join(strings.Fields(text.String()), " "), want) {
			t.Errorf("for %q got %v\n%s", query, err, &text)
		}
	}
}
