package e2e_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

// By cost each source serves its own destination, and by CO2 another's.
const (
	measuredProblem = `{"name": "Dairies", "currency": "€", "sources": ["Ash", "Elm", "Oak"], "destinations": ["Kew", "Rye", "Wye"],
		"supply": [10, 10, 10], "demand": [10, 10, 10], "costs": [[1, 3, 9], [4, 2, 6], [9, 8, 3]],
		"measures": {"CO2 (kg)": [[9, 3, 1], [2, 8, 2], [1, 2, 7]], "hours": [[1, 2, 3], [2, 1, 2], [3, 2, 1.5]]}}`
	uncertainProblem = `{"name": "Grey", "currency": "€", "supply": [10, 10], "demand": [10, 10], "costs": [[[1, 2, 9], 4], [[3, 4], [1, 2, 3, 8]]]}`
)

func TestAPlannerWeighsMeasuresAndTracesTheirFrontier(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	problem := fmt.Sprintf("/problems/%d", u.API("POST", "/api/v1/problems", measuredProblem).ID())
	uncertain := fmt.Sprintf("/problems/%d", u.API("POST", "/api/v1/problems", uncertainProblem).ID())

	b := u.Browser()
	b.Open(problem)
	b.Click("Weights, parameters and time limit")
	b.Fill("CO2 (kg)", "0.5")
	b.Check("measures-form")
	b.Click("Solve")
	b.See("Optimal weights=cost:1,co2 (kg):0.5", "160")
	b.SeeNo("The cheapest plan")
	b.Open("/runs/1")
	b.See("The best plan has a weighted cost of 160. It costs €100, and comes to 120 in CO2 (kg) and 55 in hours.", "cost + 0.5 × CO2 (kg)")
	b.Check("measures-plan")

	b.Open(problem)
	b.Click("Trace the frontier")
	b.See("CO2 (kg) falls by 190 (79.2%), from 240 to 50, while cost rises by €150 (250.0%), from €60 to €210.")
	b.Click("Corner 2")
	b.See("The plan at corner 2", "one unit less of CO2 (kg) costs €1.33, for the next 60. Allowing one unit more saves €0.33.")
	b.Check("measures-frontier")

	b.Open(uncertain)
	b.Fill("Count an uncertain cost as", "Its graded mean")
	b.Check("uncertain-form")
	b.Click("Solve")
	b.Click("Optimal ranking=graded-mean")
	b.See("costs €61.67. That cost is a rank: the true one may be from €20.00 to €170.00, most likely €40.00 to €50.00.", "Worst: highest costs", "€80.00")
	b.Check("uncertain-plan")
}

func TestCriteriaAndFrontiersThroughTheAPI(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	problem := u.API("POST", "/api/v1/problems", measuredProblem).ID()
	solve := func(fields string) (path string) {
		path = fmt.Sprintf("/runs/%d", u.API("POST", "/api/v1/runs", `{"problem_id": %d, %s}`, problem, fields).ID())
		u.Get("/api/v1"+path+"?wait=30").Expect(http.StatusOK, `"done"`)
		return path
	}

	// An optimum by one criterion is none by another.
	cleanest := solve(`"params": {"weights": {"co2": 1}}`)
	plain, weighted := solve(`"method": "nwc"`), solve(`"method": "nwc", "params": {"weights": "CO2:1"}`)
	if page := u.Get("/api/v1"+plain).Expect(http.StatusOK, `"totals":{"CO2 (kg)":240,"cost":60,"hours":35}`); strings.Contains(page.Body, `"optimum"`) {
		t.Errorf("the plain run has a weighted optimum: %s", page.Body)
	}
	u.Get("/api/v1"+weighted).Expect(http.StatusOK, `"objective":240`, `"optimum":50`)
	u.Get("/api/v1"+weighted+"/steps").Expect(http.StatusOK, `"steps"`)
	u.Get("/api/v1"+cleanest+"/changes?from=2").Expect(http.StatusOK, `"objective_before":60,"objective_after":210`, `"before":240,"after":50`, `"repriced":true`)
	u.Get("/compare?run=1&run=2").Expect(http.StatusOK, "The total cost falls by €150", "The total of CO2 (kg) rises by 190", "by their cost alone")
	u.Get("/compare?run=1&run=3").Expect(http.StatusOK, "The total weighted cost rises by 190", "The true cost falls by €150")
	// Neither the spelling of a measure nor a ranking with nothing to rank makes another criterion.
	u.Get("/api/v1"+solve(`"method": "nwc", "params": {"weights": "CO2 (kg):1", "ranking": "low"}`)).Expect(http.StatusOK, `"optimum":50`)
	for _, filter := range []string{"weights=co2:1", "weights=CO2:1.0, cost:0"} {
		if page := u.Get("/api/v1/runs?params=" + url.QueryEscape(filter)).Expect(http.StatusOK); strings.Count(page.Body, `"method"`) != 2 {
			t.Errorf("%s finds %s", filter, page.Body)
		}
	}
	u.API("POST", "/api/v1/runs", `{"problem_id": %d, "params": {"weights": "miles:1"}}`, problem).Expect(http.StatusUnprocessableEntity, "its measures are cost, CO2 (kg) and hours")
	u.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": "frontier"}`, problem).Expect(http.StatusUnprocessableEntity, "needs two measures")

	frontier := solve(`"method": "frontier", "params": {"measures": "co2,cost"}`)
	u.Get("/api/v1/runs?method=frontier").Expect(http.StatusOK, `"measures":"cost,CO2 (kg)"`)
	u.Get("/api/v1"+frontier+"/frontier").Expect(http.StatusOK, "Corner 3,180,60,3,70")
	u.Get("/api/v1"+frontier+"/frontier?format=pdf").Expect(http.StatusOK, "%PDF")
	u.Get("/api/v1"+frontier+"/result?corner=3").Expect(http.StatusOK, `"objective": 180`)
	u.Get(frontier+"/download?format=xlsx&corner=2").Expect(http.StatusOK, "PK")
	u.Get(frontier + "?corner=5").Expect(http.StatusNotFound)
	u.Get(frontier+"/steps").Expect(http.StatusOK, "has no steps")
	u.Get("/api/v1" + plain + "/frontier").Expect(http.StatusConflict)
}

func TestStoppingAFrontierKeepsItsCorners(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	// It has thousands of corners, and would not end while any test waits.
	const lines = 300
	random := rand.New(rand.NewPCG(1, 2))
	table := func() (rows [lines][lines]int) {
		for k := range lines * lines {
			rows[k/lines][k%lines] = random.IntN(100_000)
		}
		return rows
	}
	quantities := random.Perm(lines)
	text, _ := json.Marshal(map[string]any{"supply": quantities, "demand": quantities, "costs": table(), "measures": map[string]any{"co2": table()}})
	problem := u.API("POST", "/api/v1/problems", "%s", text).ID()
	path := fmt.Sprintf("/runs/%d", u.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": "frontier"}`, problem).ID())

	apptest.Eventually(t, "the corners can be kept", func() bool { return strings.Contains(u.Get(path).Body, "Stop and keep the corners so far") })
	u.API("POST", "/api/v1"+path+"/stop", "").Expect(http.StatusOK, `"done"`)
	u.Get(path+"?corner=2").Expect(http.StatusOK, "Stopped", "there may be more corners", "The plan at corner 2")
}
