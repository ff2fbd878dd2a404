package e2e_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
	"github.com/hitchcock-solver/hitchcock/store"
)

// searchThatNeverEnds soon has a plan, and would not prove one while any test waits.
var searchThatNeverEnds = generate.Spec{Family: "uniform", Sources: 50, Destinations: 100, FixedCosts: generate.OnLanes, Seed: 1}

func saveForSearch(t *testing.T, site *apptest.Site, u *apptest.User, spec generate.Spec) store.ProblemID {
	t.Helper()
	p, err := generate.Problem(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	saved, err := site.Store.CreateProblem(t.Context(), u.Member, store.NewProblem{NewRevision: store.NewRevision{Problem: p.Named("Depots and shops")}})
	if err != nil {
		t.Fatal(err)
	}
	return saved.ID
}

func TestFollowingAndStoppingASearch(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	problem := fmt.Sprintf("/problems/%d", saveForSearch(t, site, u, searchThatNeverEnds))

	u.PostForm(problem+"/runs", url.Values{"method": {"optimal"}, "time-limit": {"3600"}}).Expect(http.StatusSeeOther)

	b := u.Browser()
	b.Open("/runs/1")
	b.See("The best plan so far costs", "Verified and stored", "Seconds of search")
	// The open page follows the search beyond two seconds.
	b.WaitFor(`/^[2-9][.\d]* s|^\d\d s/.test(document.querySelector("#search-course tbody tr:last-child td").textContent)`)
	if page := site.NewUser("Acme", store.Viewer).Get("/runs/1").Expect(http.StatusOK, "The search so far"); strings.Contains(page.Body, "/stop") {
		t.Error("a viewer is offered to stop the search")
	}
	b.Check("search-running")
	b.Click("Stop and keep this plan")
	b.See("Stopped, not proved", "The search was stopped on request.", "How the search went")
	b.Check("search-stopped")

	// Another starting method brings no second search.
	u.PostForm(problem+"/runs", url.Values{"method": {"lcm"}}).Expect(http.StatusSeeOther)
	u.Get(problem).Expect(http.StatusOK, "The optimum is not proved.", "Stopped, not proved", "% to bound", "Open the search’s plan")
	if page := u.Get("/runs?method=optimal").Expect(http.StatusOK, "% to bound"); strings.Count(page.Body, `<tr id="run-`) != 1 {
		t.Error("the search was queued again")
	}
}

func TestStoppingASearchThroughTheAPI(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	problem := saveForSearch(t, site, u, searchThatNeverEnds)
	id := u.API("POST", "/api/v1/runs", `{"problem_id": %d, "time_limit_seconds": 3600}`, problem).ID()
	path := fmt.Sprintf("/api/v1/runs/%d", id)

	var shown, stopped struct {
		State, Status      string
		Objective, Optimum *decimal.Decimal
		Search             struct {
			Best, Bound, Gap *decimal.Decimal
			Stopped          bool
		}
	}
	apptest.Eventually(t, "the run tells its gap", func() bool {
		u.Get(path).Expect(http.StatusOK).Decode(&shown)
		return shown.Search.Gap != nil
	})
	if shown.State != "running" || shown.Objective != nil || shown.Search.Bound.Cmp(*shown.Search.Best) >= 0 {
		t.Errorf("the running search is %+v", shown)
	}
	u.API("POST", path+"/cancel", "").Expect(http.StatusOK, `"cancelled"`, `"best"`)
	u.Get(fmt.Sprintf("/runs/%d", id)).Expect(http.StatusOK, "What the search had found is kept", "Keep this plan", "Retry")
	u.API("POST", path+"/stop", "").Expect(http.StatusOK).Decode(&stopped)
	if stopped.State != "done" || stopped.Status != "feasible" || !stopped.Search.Stopped || stopped.Optimum != nil || stopped.Objective.Cmp(*shown.Search.Best) > 0 {
		t.Errorf("the stopped search is %+v", stopped)
	}
	u.API("POST", path+"/stop", "").Expect(http.StatusOK, `"done"`)
	u.Get(path).Expect(http.StatusOK, `"shipments"`, "stopped on request")
}

func TestSolveFormOffersWhatApplies(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u := site.NewUser("Acme", store.Editor)
	u.PostForm("/presets", url.Values{"name": {"Tuned"}, "method": {"dso-vam"}}).Expect(http.StatusSeeOther)
	const starting, preset, why, gap, limit = `value="vam"`, `name="preset"`, "The other methods", `name="optimal.gap"`, "ends after 60 s"
	var path string
	for _, c := range []struct {
		spec  generate.Spec
		shown map[string]bool
	}{
		{generate.Spec{}, map[string]bool{starting: true, preset: true}},
		{generate.Spec{Hubs: 2}, map[string]bool{why: true}},
		{generate.Spec{FixedCosts: generate.OnSites}, map[string]bool{starting: true, preset: true, gap: true, limit: true}},
		{generate.Spec{FixedCosts: generate.OnSites, SingleSource: true}, map[string]bool{why: true, gap: true, limit: true}},
	} {
		c.spec.Family, c.spec.Sources, c.spec.Destinations = "uniform", 3, 5
		path = fmt.Sprintf("/problems/%d", saveForSearch(t, site, u, c.spec))
		page := u.Get(path).Expect(http.StatusOK)
		for _, text := range []string{starting, preset, why, gap, limit} {
			if strings.Contains(page.Body, text) != c.shown[text] {
				t.Errorf("%+v: showing %s should be %t", c.spec, text, c.shown[text])
			}
		}
	}
	if strings.Contains(u.Get("/presets").Expect(http.StatusOK).Body, "gap=") {
		t.Error("the page of presets shows the gap")
	}

	b := u.Browser()
	b.Open(path)
	b.Click("css=.solve-form summary")
	b.Check("search-form")
	b.Click("Solve")
	b.Click("css=tbody a.swatched")
	b.See("The cheapest plan costs", "with a time limit of 1 min")
	if params := u.Get("/api/v1/runs").Body; !strings.Contains(params, `"params":{}`) {
		t.Errorf("the default gap is stored: %s", params)
	}
}
