package e2e_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

const twoPlants = `{"name": "Two plants", "sources": ["Reno", "Ely"], "destinations": ["Boise", "Elko", "Provo"],
	"supply": [60, 50], "demand": [30, 30, 30], "costs": [[2, 3, 9], [6, 4, 5]]}`

// asker makes and runs the scenarios of one problem.
type asker struct {
	*apptest.User
	problem int64
}

func newAsker(t *testing.T) asker {
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	return asker{u, u.API("POST", "/api/v1/problems", "%s", twoPlants).Expect(http.StatusCreated).ID()}
}

func (a asker) save(body string) apptest.Response {
	return a.API("POST", fmt.Sprintf("/api/v1/problems/%d/scenarios", a.problem), "%s", body)
}

func (a asker) queue(scenario int64, fields string) apptest.Response {
	return a.API("POST", "/api/v1/runs", `{"problem_id": %d, "scenario_id": %d%s}`, a.problem, scenario, fields)
}

func (a asker) solve(scenario int64, fields string) apptest.Response {
	return a.Get(a.queue(scenario, fields).Expect(http.StatusAccepted).Location() + "?wait=60").Expect(http.StatusOK)
}

// answer runs a scenario or a question, and returns its finished comparison.
func (a asker) answer(t *testing.T, scenario int64) (comparison apptest.Response) {
	a.API("POST", fmt.Sprintf("/api/v1/scenarios/%d/runs", scenario), "").Expect(http.StatusAccepted)
	apptest.Eventually(t, "the scenario's runs", func() bool {
		var report struct{ Finished bool }
		comparison = a.Get(fmt.Sprintf("/api/v1/scenarios/%d/comparison", scenario)).Expect(http.StatusOK)
		comparison.Decode(&report)
		return report.Finished
	})
	return comparison
}

func TestAScenarioLeavesItsProblemAsItIs(t *testing.T) {
	t.Parallel()
	a := newAsker(t)
	halved := a.save(`{"name": "Halved", "changes": [{"field": "supply", "times": 0.5}]}`).Expect(http.StatusCreated, `"description":"supply × 0.5 everywhere"`).ID()
	run := a.solve(halved, "").Expect(http.StatusOK, `"objective":160`, `"served_demand":55`, `"unmet_demand":35`, `"scenario_name":"Halved"`).ID()
	a.Get(fmt.Sprintf("/api/v1/runs/%d/sensitivity", run)).Expect(http.StatusOK, `"name":"Reno"`)

	// Neither a gap, nor the problem's page, nor an experiment takes the scenario's optimum for the problem's.
	plain := a.solve(0, `, "method": "nwc"`)
	var gapless struct{ Optimum *float64 }
	if plain.Decode(&gapless); gapless.Optimum != nil {
		t.Errorf("the problem's optimum is taken to be %v", *gapless.Optimum)
	}
	experiment := a.API("POST", "/api/v1/experiments/estimate", `{"problem_ids": [%d], "methods": [{"method": "vam"}]}`, a.problem)
	experiment.Expect(http.StatusOK, `"reused":0`)
	a.solve(0, "").Expect(http.StatusOK, `"objective":300`, `"unmet_demand":0`)
	a.Get(fmt.Sprint("/problems/", a.problem)).Expect(http.StatusOK, "The cheapest plan costs 300.")
	a.Get(fmt.Sprint("/api/v1/problems/", a.problem)).Expect(http.StatusOK, `"revision":1`, `"total_supply":110`)

	started := a.solve(halved, `, "method": "nwc"`).Expect(http.StatusOK, `"optimum":160`).ID()
	a.Get(fmt.Sprintf("/runs/%d/steps?step=all", started)).Expect(http.StatusOK, "Halved")
	a.answer(t, halved).Expect(http.StatusOK, "The plan serves 35 less", "35 of demand is unmet, and Provo gets nothing", `["Halved",160,35,"Serves less",null`)

	// An edit leaves the earlier run with the changes that it solved.
	a.API("PATCH", fmt.Sprint("/api/v1/scenarios/", halved), `{"changes": [{"field": "cost", "plus": 1}]}`).Expect(http.StatusOK, `"name":"Halved"`)
	a.answer(t, halved).Expect(http.StatusOK, "rises by 90")
	a.Get(fmt.Sprint("/api/v1/runs/", run)).Expect(http.StatusOK, `"changes":[{"field":"supply","times":0.5}]`)

	a.API("DELETE", fmt.Sprint("/api/v1/scenarios/", halved), "").Expect(http.StatusNoContent)
	a.Get(fmt.Sprint("/api/v1/runs/", run)).Expect(http.StatusNotFound)
}

func TestAScenarioFollowsItsProblemsRevisions(t *testing.T) {
	t.Parallel()
	a := newAsker(t)
	a.save(`{"changes": [{"field": "supply", "site": "Rino", "plus": 1}]}`).Expect(http.StatusUnprocessableEntity, "change 1 (supply + 1 at Rino) does not apply", "no site named “Rino”")
	a.save(`{"changes": [{"field": "supply", "plus": 1, "sight": "Reno"}]}`).Expect(http.StatusUnprocessableEntity, "sight")
	peak := a.save(`{"name": "Peak", "changes": [{"field": "demand", "times": 1.1}]}`).ID()
	lane := a.save(`{"changes": [{"field": "demand", "plus": 1}, {"field": "open", "from": "Ely", "to": "Elko", "set": false}]}`).ID()
	question := a.save(`{"lose_each_site": true}`).ID()
	a.queue(question, "").Expect(http.StatusConflict, "a question with many runs")
	other := asker{a.User, a.API("POST", "/api/v1/problems", "%s", twoPlants).ID()}
	other.queue(peak, "").Expect(http.StatusNotFound)

	adopt := fmt.Sprintf("/api/v1/scenarios/%d/adopt", lane)
	a.API("POST", adopt, "").Expect(http.StatusCreated, `"revision":2`, `"total_demand":93`, `"open_lanes":5`)
	a.API("POST", adopt, "").Expect(http.StatusConflict, "would count twice")
	a.queue(lane, "").Expect(http.StatusConflict, "adopted as revision 2")
	a.solve(lane, `, "revision": 1`).Expect(http.StatusOK, `"served_demand":93`)
	a.solve(peak, "").Expect(http.StatusOK, `"revision":2`, `"served_demand":102.3`)
	a.API("POST", fmt.Sprintf("/api/v1/scenarios/%d/adopt?revision=1", peak), "").Expect(http.StatusConflict, "newer revision")

	old := a.API("POST", fmt.Sprintf("/api/v1/problems/%d/scenarios?revision=1", a.problem), `{"changes": [{"field": "cost", "from": "Ely", "to": "Elko", "plus": 1}]}`).ID()
	const stale = "(cost + 1 from Ely to Elko) does not apply: the problem has no such lane"
	a.queue(old, "").Expect(http.StatusUnprocessableEntity, stale)
	a.Get(fmt.Sprintf("/problems/%d/scenarios", a.problem)).Expect(http.StatusOK, stale, "adopted as revision 2", "This leaves out “Cost + 1 from Ely to Elko”")

	// An edit does not let the adopted changes count twice, and going back to before them does free the scenario.
	a.API("PATCH", fmt.Sprint("/api/v1/scenarios/", lane), `{"changes": [{"field": "demand", "plus": 2}]}`).Expect(http.StatusOK, `"name":"Demand + 2 everywhere"`)
	a.queue(lane, "").Expect(http.StatusConflict)
	a.API("POST", fmt.Sprintf("/api/v1/problems/%d/revisions/1/restore", a.problem), "").Expect(http.StatusCreated)
	a.solve(lane, "").Expect(http.StatusOK, `"revision":3`, `"served_demand":96`)
}

func TestTheReadyQuestions(t *testing.T) {
	t.Parallel()
	a := newAsker(t)
	a.answer(t, a.save(`{"lose_each_site": true}`).ID()).Expect(http.StatusOK,
		"Losing Reno does the most harm: 40 of demand is unmet, and Boise gets nothing.", `["Baseline",300,0,`, `["Reno",220,40,"Serves less"`, `["Ely",150,30,"Serves less"`)
	a.answer(t, a.save(`{"sweep": {"change": {"field": "demand", "times": 0.8}, "until": 1.4}}`).ID()).Expect(http.StatusOK,
		"All demand is served from -20% to +20%, at a total cost between 240.00 and 372.00. Demand is unmet from +25% to +40%: up to 16, at +40%.")

	// Losses are measured against the changes that come first, and less demand is no harm.
	a.answer(t, a.save(`{"changes": [{"field": "demand", "times": 0.5}], "lose_each_site": true}`).ID()).Expect(http.StatusOK,
		"Service holds whichever site is lost. Losing Reno matters most. The total cost rises by 75 (50.0%), from 150 to 225.")

	// Where supply is short already, more demand lets the plan pick cheaper customers. That is no saving either.
	a.API("POST", fmt.Sprintf("/api/v1/scenarios/%d/adopt", a.save(`{"changes": [{"field": "supply", "times": 0.6}]}`).ID()), "").Expect(http.StatusCreated)
	a.answer(t, a.save(`{"name": "Peak", "changes": [{"field": "demand", "times": 2}]}`).ID()).
		Expect(http.StatusOK, `"More unmet"`)

	// Without its hub, this network has no plan, which is the greatest harm of all.
	a = asker{a.User, a.API("POST", "/api/v1/problems", `{"sites": [{"name": "Big", "supply": 9}, {"name": "Small", "supply": 8}, {"name": "Hub", "capacity": 7}, {"name": "Shop", "demand": 5}],
		"lanes": [{"from": "Big", "to": "Hub", "cost": 2}, {"from": "Small", "to": "Hub", "cost": 1}, {"from": "Hub", "to": "Shop", "cost": 1}]}`).ID()}
	a.answer(t, a.save(`{"lose_each_site": true}`).ID()).Expect(http.StatusOK, "Losing Hub does the most harm: no plan exists, as a bottleneck falls 5 short.", `["Small",15,0,5,0.5,3,5,null],["Big",10,0,0,0,2,5,null]`)
}

func TestAScenarioCanMakeATableASearch(t *testing.T) {
	t.Parallel()
	a := newAsker(t)
	id := a.save(`{"changes": [{"field": "supply", "site": "Reno", "set": 90}, {"field": "fixed_cost", "site": "Ely", "set": 500}]}`).ID()
	run := a.solve(id, "").Expect(http.StatusOK, `"objective":420`, `"bound":420`, `"open_sites":[]`).ID()
	a.answer(t, id).Expect(http.StatusOK, `["Ely",30,"not opened"]`)
	for _, page := range []string{fmt.Sprint("/runs/", run), fmt.Sprintf("/runs/%d/sensitivity", run), fmt.Sprint("/scenarios/", id)} {
		a.Get(page).Expect(http.StatusOK, "Ely")
	}
}

func TestAScenarioWaitsForABaselineThatIsBeingSearched(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	a := asker{u, int64(saveGenerated(t, site, u, generate.Spec{Family: "uniform", Sources: 40, Destinations: 40, FixedCosts: generate.OnLanes, Seed: 1}).ID)}
	baseline := a.queue(0, `, "time_limit_seconds": 600`).Location()
	apptest.Eventually(t, "the baseline's first plan", func() bool { return strings.Contains(a.Get(baseline).Body, `"best"`) })
	// Any plan will do for the scenario, which changes nothing.
	same := a.queue(a.save(`{"name": "Same"}`).ID(), `, "params": {"gap": 1}`).Location()
	apptest.Eventually(t, "the end of the scenario's own search", func() bool { return strings.Contains(a.Get(same).Body, `"verifying"`) })
	var before, after struct {
		Objective  float64
		FinishedAt time.Time `json:"finished_at"`
	}
	a.API("POST", baseline+"/stop", "").Expect(http.StatusOK).Decode(&before)
	a.Get(same + "?wait=60").Decode(&after)
	if after.FinishedAt.Before(before.FinishedAt) || after.Objective > before.Objective {
		t.Errorf("the baseline ended with %+v, and the scenario with %+v", before, after)
	}
}

// The table is too large for pages, and has many equally good plans.
func TestNothingMovesWithoutCause(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	a := asker{u, int64(saveGenerated(t, site, u, generate.Spec{Family: "tied", Sources: 340, Destinations: 300, Surplus: 10, Seed: 3}).ID)}
	planOf := func(answer apptest.Response) []solver.Shipment {
		var run struct{ Result solver.Result }
		answer.Decode(&run)
		return run.Result.Shipments
	}
	sameQuantity := func(a, b solver.Shipment) bool {
		return a.Source == b.Source && a.Destination == b.Destination && a.Quantity.Equal(b.Quantity)
	}
	// The first scenario is solved before there is a baseline.
	dearer := planOf(a.solve(a.save(`{"changes": [{"field": "cost", "to": "D7", "plus": 3.5}]}`).ID(), ""))
	baseline := planOf(a.solve(0, ""))
	roomier := planOf(a.solve(a.save(`{"changes": [{"field": "cost", "times": 1.08}, {"field": "capacity", "set": 1000}]}`).ID(), ""))
	if !slices.EqualFunc(dearer, baseline, sameQuantity) || !slices.EqualFunc(roomier, baseline, sameQuantity) {
		t.Error("shipments moved, though the baseline's plan is still the best")
	}
	a.save(`{"changes": [{"field": "open", "from": "D1", "set": false}]}`).Expect(http.StatusUnprocessableEntity, "no lane leaves D1")
}
