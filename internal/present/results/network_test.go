package results_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testnet"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// expectText checks that the tables print each text, with any run of white space as one space.
// A text that begins with "!" must be absent.
func expectText(t *testing.T, tables []datatable.Table, texts ...string) {
	t.Helper()
	var printed strings.Builder
	if err := datatable.WriteText(&printed, tables...); err != nil {
		t.Fatal(err)
	}
	all := strings.Join(strings.Fields(printed.String()), " ")
	for _, text := range texts {
		if text, absent := strings.CutPrefix(text, "!"); strings.Contains(all, text) == absent {
			t.Errorf("%q should be absent: %v, in\n%s", text, absent, &printed)
		}
	}
}

func reportOf(t *testing.T, sketch testnet.Sketch) []datatable.Table {
	t.Helper()
	problem := sketch.Build(t)
	result := testnet.Solve(t, problem)
	if result.Status == solver.Infeasible {
		return results.Report(problem, result, nil)
	}
	sensitivity, err := solver.Analyze(t.Context(), problem, result)
	if err != nil {
		t.Fatal(err)
	}
	return results.Report(problem, result, sensitivity)
}

func TestANetworksReport(t *testing.T) {
	expectText(t, reportOf(t, testnet.Dairy()),
		"The cheapest plan costs 785, but 10 of demand is unmet.", "Optimal, 2 × 3, 2 hubs", "The search, not the duals, proves", "!Verified.",
		"Shipping costs 250 Unit costs at sites 210 Shortage costs 200 Fixed costs 125 Total 785",
		"North Open hub 55 55 100% 1 100 155 South Closed hub 0 50 0% – 900 0 Total 155",
		"Kew destination 30 30 100% 10 – – 0", "Rye destination 30 40 75.0% – – 20 200",
		"North Kew rail 25 2 50 –", "Elm Rye 15 4 60 25 Total 250 25",
		"Unused supply Source Quantity Ash 5 Elm 10", "Unmet demand Destination Quantity Rye 10",
		"the open sites stay open and the closed ones closed", "!single source",
		"North saves 14 costs 14 more 5 15", "North Kew road 15 3", "Ash South 1 not with these choices")
	expectText(t, reportOf(t, testnet.Crates()), "Verified.", "Dock hub 62 – –", "!The total in parts", "!Cost paid", "!Fixed cost", "!choices")
}

func TestCostsAreSubtractedFromAProfit(t *testing.T) {
	sketch := testnet.Direct()
	sketch.Sense = solver.Maximize
	sketch.Site("Ash").FixedCost = testnet.N(4)
	expectText(t, reportOf(t, sketch), "earns 271.", "Shipping profits 275 Shortage costs 0 Fixed costs -4 Total 271", "!Unit costs at sites")
}

func TestANetworkNeedsNeitherSourcesNorDestinations(t *testing.T) {
	ring := testnet.Sketch{
		Sites: []solver.Site{{Name: "A"}, {Name: "B"}},
		Lanes: []testnet.Lane{{From: "A", To: "B", Cost: 1, Minimum: 3}, {From: "B", To: "A", Cost: 2}},
	}
	expectText(t, reportOf(t, ring), "costs 9.", "B A 3 2", "!supply", "!demand")
}

func TestANetworkWithoutAPlan(t *testing.T) {
	choked := testnet.Dairy()
	choked.Site("North").Capacity = testnet.N(35)
	expectText(t, reportOf(t, choked), "Verified.", "North hub On the edge, and full 35 –", "Kew destination Inside – 30")

	limited := testnet.Dairy()
	limited.MaxOpenSites = new(0)
	expectText(t, reportOf(t, limited), "Only the search shows this", "!Verified", "!Sites of the bottleneck")
}

func TestADirectNetworkAsATable(t *testing.T) {
	problem := testnet.Direct().Build(t)
	n := results.Network{Result: testnet.Solve(t, problem), Traits: problem.Traits(), Sites: problem.Sites()}
	expectText(t, []datatable.Table{n.Matrix()}, "From Kew Rye Sent Ash 20 10 30 Elm – – – Received 20 10 30")
}

func TestAnUnprovedPlanSaysItsBoundAndWhatStoppedIt(t *testing.T) {
	n, traits := testnet.N, solver.Traits{Sites: true, FixedCosts: true}
	for _, c := range []struct {
		result                 solver.Result
		answer, proof, verdict string
	}{
		{
			solver.Result{Objective: n(1000), Bound: n(980), TimedOut: true, Params: solver.Params{"gap": "0.01"}},
			"The best plan found costs 1,000. No plan costs less than 980, so at most 20 (2.0%) is left to gain.",
			"The time limit stopped the search", "Taken on trust: that no plan costs less than 980",
		},
		{
			solver.Result{Sense: solver.Maximize, Objective: n(1000), Bound: n(1020), Params: solver.Params{"gap": "0.02"}},
			"No plan earns more than 1,020, so at most 20 (2.0%)", "within the gap of 2%", "no plan earns more than 1,020",
		},
		{
			solver.Result{Objective: n(0), Bound: n(-5), Params: solver.Params{"gap": "0.02"}},
			"so at most 5 is left to gain.", "was stopped early", "does not claim to be optimal",
		},
		{solver.Result{Objective: n(7), TimedOut: true}, "costs 7.", "before it had a bound", "does not claim to be optimal"},
	} {
		c.result.Status, c.result.Method = solver.Feasible, solver.DefaultMethod
		for got, want := range map[string]string{
			results.Answer(results.Style{}, &c.result, nil): c.answer, results.Proof(traits, &c.result): c.proof, results.Verdict(results.Style{}, traits, &c.result, results.Service{}): c.verdict,
		} {
			if !strings.Contains(got, want) {
				t.Errorf("%q lacks %q", got, want)
			}
		}
	}
	if got := results.Proof(traits, &solver.Result{Status: solver.Feasible, Method: "vam", Objective: n(7)}); got != "" {
		t.Errorf("a starting method does not search, but got %q", got)
	}
}

func TestAVerdictSaysWhatWasTakenOnTrust(t *testing.T) {
	limited := testnet.Dairy()
	limited.MaxOpenSites = new(0)
	for want, sketch := range map[string]testnet.Sketch{
		"its total is 785. Taken on trust: that no plan is cheaper": testnet.Dairy(),
		"its duals prove it optimal.":                               testnet.Crates(),
		"Nothing could be checked":                                  limited,
	} {
		problem := sketch.Build(t)
		if got := results.Verdict(results.Style{}, problem.Traits(), testnet.Solve(t, problem), results.Service{}); !strings.Contains(got, want) {
			t.Errorf("%q lacks %q", got, want)
		}
	}
}

func TestChangesOfANetworkAddUp(t *testing.T) {
	for _, sense := range []solver.Sense{solver.Minimize, solver.Maximize} {
		before, after := testnet.Dairy(), testnet.Dairy()
		before.Sense, after.Sense = sense, sense
		after.Site("South").FixedCost, after.Lanes[3].FixedCost = testnet.N(50), 30
		after.Lanes[4].Cost, after.Lanes[4].Capacity = 4, 20
		changes := results.ChangesBetween(testnet.Solve(t, before.Build(t)), testnet.Solve(t, after.Build(t)))
		var sum decimal.Decimal
		for _, lane := range changes.Lanes {
			sum = sum.Add(lane.Change)
		}
		for _, site := range changes.Sites {
			sum = sum.Add(site.Change)
		}
		if !sum.Equal(changes.Change) {
			t.Errorf("%s: the changes add up to %v, not %v", sense, sum, changes.Change)
		}
		expectText(t, []datatable.Table{changes.SiteTable(results.Style{}, ""), changes.Table(results.Style{}, "rail")}, "South Opens 0", "North Kew rail", "!road")
	}
}

func TestChangesBetweenATableAndANetwork(t *testing.T) {
	five := decimal.FromInt(5)
	lines := []solver.Line{{Name: "Oslo", Quantity: five}}
	b := solver.Builder{Sources: lines, Destinations: lines}
	b.AddLane(0, 0, five)
	problem, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	sketch := testnet.Sketch{Sites: problem.Sites(), Lanes: []testnet.Lane{{From: "Oslo", To: "Oslo (destination)", Cost: 5}}}
	sketch.Site("Oslo").UnitCost = *testnet.N(2)
	table, network := testnet.Solve(t, problem), testnet.Solve(t, sketch.Build(t))

	changes := results.ChangesBetween(table, network)
	if got := changes.Answer(results.Style{}); got != "The total cost rises by 10 (40.0%), from 25 to 35, with changes at 1 site." {
		t.Errorf("got %q", got)
	}
	expectText(t, []datatable.Table{changes.SiteTable(results.Style{}, ""), results.ChangesBetween(network, table).SiteTable(results.Style{}, "")}, "Oslo Repriced 5 5 +10", "Oslo Repriced 5 5 -10")
	if text, _ := json.Marshal(results.ChangesBetween(table, table)); strings.Contains(string(text), "sites") {
		t.Errorf("the changes of a table have sites: %s", text)
	}
}
