package e2e_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// saveGenerated saves a generated problem for a user.
func saveGenerated(tb testing.TB, site *apptest.Site, u *apptest.User, spec generate.Spec) store.Problem {
	tb.Helper()
	p, err := generate.Problem(tb.Context(), spec)
	if err != nil {
		tb.Fatal(err)
	}
	saved, err := site.Store.CreateProblem(tb.Context(), u.Member, store.NewProblem{NewRevision: store.NewRevision{Problem: p}})
	if err != nil {
		tb.Fatal(err)
	}
	return saved
}

func TestRunsAPIGivesExactResults(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	editor := site.NewUser("Planning", store.Editor)
	problem := editor.API("POST", "/api/v1/problems?name=Fine",
		`{"supply": [1000000000000.1, 1], "demand": [1000000000000.1, 1], "costs": [[2000000.002, 1000000.001], [1, 1000000.001]]}`).ID()

	created := editor.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": "nwc", "with_optimum": true}`, problem).
		Expect(http.StatusAccepted, `"state":"queued"`, `"problem_name":"Fine"`)
	editor.Get(fmt.Sprintf("/api/v1/runs/%d?wait=45", created.ID()+1)).Expect(http.StatusOK, `"status":"optimal"`, `"duals"`, `"gap":0,`)

	var run struct {
		State  string
		Gap    float64
		Result solver.Result
	}
	editor.Get(created.Location()+"?wait=45").Expect(http.StatusOK, `"optimum":2000000001999200000.9992`).Decode(&run)
	if run.State != "done" || run.Gap <= 0 || run.Result.Objective.String() != "2000000002001200000.0012" || len(run.Result.Shipments) != 2 {
		t.Errorf("the run is %+v", run)
	}
	if brief := editor.Get(created.Location()+"?result=false").Expect(http.StatusOK, `"objective"`); strings.Contains(brief.Body, "shipments") {
		t.Errorf("the result was not left out: %s", brief.Body)
	}
	editor.API("POST", created.Location()+"/cancel", "").Expect(http.StatusOK, `"state":"done"`)
	editor.API("POST", created.Location()+"/retry", "").Expect(http.StatusConflict, "this one is done")
}

func TestRunsAPIShowsProgressCancelsAndRetries(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	editor := site.NewUser("Planning", store.Editor)
	problem := saveGenerated(t, site, editor, generate.Spec{Family: "uniform", Sources: 1000, Destinations: 1000})

	slow := editor.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": "modi", "params": {"start": "nwc"}}`, problem.ID).Location()
	apptest.Eventually(t, "progress", func() bool {
		return strings.Contains(editor.Get(slow+"?wait=0.05").Body, `"progress":{"phase":"pivoting"`)
	})
	editor.API("POST", slow+"/cancel", "").Expect(http.StatusOK, `"state":"cancelled"`)
	editor.API("POST", slow+"/retry", "").Expect(http.StatusAccepted)
	editor.API("POST", slow+"/cancel", "").Expect(http.StatusOK, `"state":"cancelled"`)

	hurried := editor.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": "vam", "time_limit_seconds": 1e-9}`, problem.ID).Location()
	editor.Get(hurried+"?wait=45").Expect(http.StatusOK, `"state":"failed"`, "The time limit of")
}

func TestRunsAPIRefusesBadRequests(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t, func(c *app.Config) { c.Workers = 0 })
	editor := site.NewUser("Planning", store.Editor)
	problem := saveGenerated(t, site, editor, generate.Spec{Family: "uniform", Sources: 3, Destinations: 4})

	for fields, want := range map[string]string{
		`"method": "simplex"`:                              "the methods are: optimal",
		`"method": "vam\u0000"`:                            "there is no method",
		`"method": "vam", "params": {"alpha": 1}`:          "has no parameter",
		`"method": "dso-vam", "params": {"alpha": 1.5}`:    "must be at most 1",
		`"method": "dso-vam", "params": {"alpha": "much"}`: "is not a number",
		`"method": "dso-vam", "params": {"alpha": [1]}`:    `parameter alpha: \"[1]\" is not a number`,
		`"time_limit_seconds": -1`:                         "time_limit_seconds",
		`"time_limit_seconds": 1e300`:                      "time_limit_seconds",
		`"metod": "vam"`:                                   "metod",
	} {
		editor.API("POST", "/api/v1/runs", `{"problem_id": %d, %s}`, problem.ID, fields).Expect(http.StatusUnprocessableEntity, want)
	}
	editor.API("POST", "/api/v1/runs", `{"method": "vam"}`).Expect(http.StatusUnprocessableEntity, `"type":"about:blank"`, "problem_id")
	for _, id := range []string{"1", "0", "latest", "99999999999999999999"} {
		editor.Get("/api/v1/runs/"+id).Expect(http.StatusNotFound, `{"type":"about:blank","title":"Not Found","status":404,`)
	}
	editor.API("POST", "/api/v1/runs", `{"problem_id": %d, "revision": 2}`, problem.ID).Expect(http.StatusNotFound)
	site.NewUser("Others", store.Editor).API("POST", "/api/v1/runs", `{"problem_id": %d}`, problem.ID).Expect(http.StatusNotFound)

	editor.API("POST", "/api/v1/runs", `{"problem_id": %d, "revision": 1, "method": "dso-vam", "params": {"alpha": 0.50}}`, problem.ID).
		Expect(http.StatusAccepted, `"id":1,`, `"alpha":0.5,"beta":0.3`)
}
