package main

import (
	"context"
	"fmt"
	"net/http"
	"strings"
)

// The backup holds one of everything that users can store. When they can store something
// new, add one here, and its address to askEverything, for the next release's record.

type member struct{ email, team, role string }

var members = []member{
	{"owner@example.com", "Zürich planning", "owner"},
	{"editor@example.com", "Zürich planning", "editor"},
	{"viewer@example.com", "Zürich planning", "viewer"},
	{"other@example.com", "Another team", "owner"},
}

const password = "an example password"

const (
	denseProblem = `{"name": "Dairies", "sources": ["Zürich", "=Bern"], "destinations": ["Basel", "Genève", "東京"],
		"supply": [50.5, 40], "demand": [20, 30, 25.25], "costs": [[2.5, 4, null], [3, 1, 7]],
		"capacities": [[null, 18, null], [null, null, null]]}`
	revisedProblem = `{"sources": ["Zürich", "=Bern"], "destinations": ["Basel", "Genève", "東京"],
		"supply": [60, 45], "demand": [20, 30, 25.25], "costs": [[2.5, 4, 9], [3, 1, 7]]}`
	// Its profits do not fit 32 bits, and its total does not fit 64.
	wideProblem = `{"name": "Profits", "sense": "max", "supply": [7000000000, 5], "demand": [4000000000, 6000000000],
		"costs": [[90000000000, -3], [1, 80000000000]]}`
	mappedProblem = `{"name": "Ports", "rate_per_km": 0.05,
		"sources": [{"name": "Rotterdam", "latitude": 51.95, "longitude": 4.14, "supply": 90},
			{"name": "Genoa", "latitude": 44.41, "longitude": 8.92, "supply": 40}],
		"destinations": [{"name": "Paris", "latitude": 48.86, "longitude": 2.35, "demand": 70},
			{"name": "Milan", "latitude": 45.46, "longitude": 9.19, "demand": 50}]}`
	networkProblem = `{"name": "Depots", "max_open_sites": 1, "sites": [
			{"name": "Ash", "supply": 60, "unit_cost": 9, "minimum": 5}, {"name": "North", "capacity": 40, "fixed_cost": 100},
			{"name": "South", "fixed_cost": 250.5}, {"name": "Kew", "demand": 20, "single_source": true},
			{"name": "Lee", "demand": 30, "shortage_cost": 20}],
		"lanes": [{"from": "Ash", "to": "North", "cost": 1}, {"from": "Ash", "to": "South", "cost": 1},
			{"from": "North", "to": "Kew", "cost": 2, "name": "rail", "fixed_cost": 25}, {"from": "North", "to": "Kew", "cost": 3.5, "name": "road"},
			{"from": "South", "to": "Kew", "cost": 2}, {"from": "Kew", "to": "Lee", "cost": 1, "minimum": 2, "capacity": 25}]}`
	measuredProblem = `{"name": "Clean or cheap", "supply": [2, 2], "demand": [2, 2],
		"costs": [[1, [2, 3, 7]], [4, [1, 3]]], "measures": {"CO2 (kg)": [[9, 3.5], [2, 8]]}}`
	infeasibleProblem = `{"name": "Cut off", "supply": [5, 5], "demand": [4, 6], "costs": [[1, null], [2, 3]]}`
)

// addMembers returns a token of the first.
func addMembers(ctx context.Context, p program) (token string, err error) {
	for _, m := range members {
		if _, err := p.run(ctx, password, "user", "add", m.email, "--team", m.team, "--role", m.role, "--password-stdin"); err != nil {
			return "", err
		}
	}
	token, err = p.run(ctx, "", "token", "create", members[0].email, "--team", members[0].team)
	return strings.TrimSpace(token), err
}

// addFinishedWork needs a server with workers.
func addFinishedWork(c *client) {
	solve := func(problem int64, fields, wantedState string) {
		run := c.awaitRun(c.create("/runs", fmt.Sprintf(`{"problem_id": %d, %s}`, problem, fields)))
		if c.err == nil && run.State != wantedState {
			c.err = fmt.Errorf("the run with %s is %s, not %s", fields, run.State, wantedState)
		}
	}
	const optimal = `"method": "optimal"`

	dense := c.create("/problems?tags=week+1,milk", denseProblem)
	solve(dense, optimal, "done")
	solve(dense, `"method": "dso-vam", "params": {"alpha": 0.5}`, "done")
	solve(dense, `"method": "modi", "params": {"start": "nwc"}`, "done")
	c.create(fmt.Sprintf("/problems/%d/revisions", dense), revisedProblem)
	// A revision from the editor also has keys for its lines.
	c.signIn(members[1])
	c.call(http.MethodPost, fmt.Sprintf("/problems/%d/close-lane", dense), "source=0&destination=1")
	solve(dense, optimal, "done")

	peak := c.create(fmt.Sprintf("/problems/%d/scenarios", dense), `{"name": "Peak", "changes": [{"field": "demand", "times": 1.1}]}`)
	solve(dense, fmt.Sprintf(`"scenario_id": %d`, peak), "done")
	c.create(fmt.Sprintf("/problems/%d/scenarios", dense), `{"sweep": {"change": {"field": "cost", "plus": 0}, "until": 2}}`)
	c.call(http.MethodPatch, fmt.Sprintf("%s/problems/%d", api, dense), `{"currency": "€", "unit": "t"}`)

	for _, problem := range []string{wideProblem, mappedProblem, networkProblem, infeasibleProblem} {
		solve(c.create("/problems", problem), optimal, "done")
	}
	measured := c.create("/problems", measuredProblem)
	solve(measured, `"params": {"weights": "cost:1,co2:0.5", "ranking": "graded-mean"}`, "done")
	solve(measured, `"method": "frontier"`, "done")
	solve(measured, optimal, "done")
	brought := c.create(fmt.Sprintf("/problems/%d/plans?method=Today", measured), "From,To,Quantity\nS1,D2,2\nS2,D1,2\n")
	solve(measured, fmt.Sprintf(`"method": "modi", "from_run_id": %d`, brought), "done")
	ownSet := c.create("/sets", fmt.Sprintf(`{"name": "Measured", "problem_ids": [%d]}`, measured))
	c.create(fmt.Sprintf("/sets/%d/plans?method=Mine", ownSet), "Problem,From,To,Quantity\nClean or cheap,S1,D1,2\nClean or cheap,S2,D2,2\n")
	c.await(fmt.Sprint("/experiments/", c.create("/experiments",
		fmt.Sprintf(`{"set_id": %d, "methods": [{"method": "Mine"}, {"method": "vam", "params": {"ranking": "low, high"}}]}`, ownSet))))
	// It is too large for pages to load, and so is stored with an overview.
	sparse := c.create("/problems/generate", `{"family": "plane", "sources": 30, "destinations": 340, "lanes": 500, "name": "Sparse"}`)
	solve(sparse, optimal, "done")
	solve(sparse, `"method": "vam", "time_limit_seconds": 0.000001`, "failed")
	archived := c.create(fmt.Sprintf("/problems/%d/duplicate?revision=1", dense), "")
	c.call(http.MethodPatch, fmt.Sprintf("%s/problems/%d", api, archived), `{"archived": true}`)

	set := c.create("/sets/generate", `{"name": "Small ones", "count": 4, "family": "uniform", "sources": 3, "destinations": 4}`)
	preset := c.create("/presets", `{"name": "Bold", "method": "dso-vam", "params": {"alpha": 0.9}}`)
	experiment := c.create("/experiments", fmt.Sprintf(`{"name": "First look", "set_id": %d, "preset_ids": [%d], "methods": [{"method": "nwc"}]}`, set, preset))
	c.await(fmt.Sprint("/experiments/", experiment))
	tuning := c.create("/tunings", fmt.Sprintf(`{"set_id": %d, "settings": 10}`, set))
	c.await(fmt.Sprint("/experiments/", c.await(fmt.Sprint("/tunings/", tuning)).Experiment))
}

// addWaitingWork needs a server without workers. It returns the run that it leaves queued.
func addWaitingWork(c *client) (queued int64) {
	run := fmt.Sprintf(`{"problem_id": %d, "method": "vam"}`, c.create("/problems?name=Waiting", revisedProblem))
	c.create(fmt.Sprintf("/runs/%d/cancel", c.create("/runs", run)), "")
	return c.create("/runs", run)
}
