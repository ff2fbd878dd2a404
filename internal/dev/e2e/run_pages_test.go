package e2e_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv/dotmark"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/store"
)

// Example 1 of Rashid and Mondal (2026), doi 10.4236/ojop.2026.152003.
const paperExample = `,D1,D2,D3,D4,Supply
S1,7,5,9,8,20
S2,6,4,7,6,30
S3,8,6,5,7,25
S4,9,7,6,5,15
Demand,25,20,30,15,
`

// finishedRun saves a problem, solves it through the queue, and returns the run's id.
func finishedRun(u *apptest.User, problem, method string) int64 {
	saved := u.Post("/api/v1/problems?name=Case", "text/plain", strings.NewReader(problem)).Expect(http.StatusCreated).ID()
	run := u.API("POST", "/api/v1/runs", `{"problem_id": %d, "method": %q}`, saved, method).ID()
	u.Get(fmt.Sprintf("/api/v1/runs/%d?wait=60&result=false", run)).Expect(http.StatusOK, `"done"`)
	return run
}

func TestPasteQueueWatchAndCompare(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t, func(c *app.Config) { c.Workers = 0 })
	b := site.NewUser("Acme", store.Editor).Browser()
	b.Open("/problems/new")
	b.Fill("Or paste a table", paperExample)
	b.Click("Preview")
	b.See("Check before saving")
	b.Fill("Name", "Example 1")
	b.Click("Save the problem")
	b.See("Parameters and time limit")

	b.Fill("Least Cost", "on")
	b.Click("Parameters and time limit")
	b.Fill("alpha (0 to 1)", "1.5")
	b.Tolerate("status of 4")
	b.Click("Solve")
	b.See("alpha is 1.5, but must be at most 1")
	b.Check("solve-form")
	if got := b.Value("alpha (0 to 1)"); got != "1.5" {
		t.Errorf("the form kept %q", got)
	}
	b.Fill("alpha (0 to 1)", "0.6")
	b.Click("Solve")
	b.See("Least Cost – – Queued")

	// Only now does a worker start. Neither the mark nor the tick would survive a reload.
	b.Fill("Compare Least Cost on Example 1", "on")
	b.WaitFor("window.mark = true")
	apptest.StartOn(t, site.Store)
	b.See("The cheapest plan costs 485.", "Least Cost 490 1.0% Done", "DSO-VAM 485 0% Done")
	b.SeeNo("Running", "– Queued")
	b.WaitFor("window.mark")
	b.Check("problem-runs")

	b.Fill("Compare DSO-VAM on Example 1", "on")
	b.Click("Compare ticked")
	b.See("The total cost rises by 5 (1.0%), from 485 to 490")
	b.Click("Least Cost")
	b.See("costs 490, 1.0% more than the optimum of 485.", "S2 D2 20 4 80")
	b.Click("Sensitivity")
	b.Click("Analyse the optimal plan")
	b.See("One unit of supply", "one-sided")
	b.Check("sensitivity")
	b.Click("Unused lanes")
	b.Fill("Source or destination", "s4 d1")
	b.Click("Search")
	b.See("S4 D1 9")
	b.SeeNo("S3 D1")
}

func TestStepsShowThePapersFigures(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	run := finishedRun(u, paperExample, "dso-vam")
	u.Get(fmt.Sprintf("/api/v1/runs/%d/steps", run)).Expect(http.StatusOK, `{"label":"mean","value":6.5625}`)
	u.Get(fmt.Sprintf("/api/v1/runs/%d/sensitivity", run)).Expect(http.StatusConflict, "proved optimal")

	b := u.Browser()
	b.Open(fmt.Sprintf("/runs/%d/steps", run))
	b.See("Step 1 of", "mean: 6.5625", "DI 0.33125", "DI -1.36875", "P 1.8 1.8 2.2 1.8")
	b.Check("steps-dso-vam")
	b.Press(kb.ArrowRight + kb.ArrowRight + kb.ArrowRight + kb.ArrowLeft)
	b.See("Step 3 of")
	b.WaitFor(`location.search === "?step=3"`)
	b.Click("Show all, to print")
	b.See("Step 1 of", "Step 5 of")
}

func TestARunThatIsNotDoneSaysWhy(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t, func(c *app.Config) { c.Workers = 0 }).NewUser("Acme", store.Editor)
	problem := u.API("POST", "/api/v1/problems", paperExample).ID()
	queue := fmt.Sprintf("/problems/%d/runs", problem)
	u.PostForm(queue, nil).Expect(http.StatusUnprocessableEntity, "Tick at least one method.")
	u.PostForm(queue, url.Values{"method": {"vam"}, "time-limit": {"5m"}}).Expect(http.StatusUnprocessableEntity, "not a positive number of seconds")

	steps := u.PostForm(queue, url.Values{
		"method": {"modi"}, "modi.start": {"dso-vam"}, "dso-vam.alpha": {"0.25"}, "vam.ties": {"largest"}, "time-limit": {"1.5"}, "then": {"steps"},
	}).Location()
	run := strings.TrimSuffix(steps, "/steps")
	u.Get(steps).Expect(http.StatusOK, "Waiting for a worker", "alpha=0.25", "ties=cheapest", "time limit of 1.5 s")
	u.Get(run + "/download").Expect(http.StatusConflict)
	u.PostForm(run+"/cancel", nil)
	u.Get(run).Expect(http.StatusOK, "The run was cancelled")
	u.PostForm(run+"/retry", nil)
	u.Get(run+"/sensitivity").Expect(http.StatusOK, "Waiting for a worker")
	u.Get("/compare").Expect(http.StatusOK, "Tick two or more runs")
}

func TestAnInfeasibleRunNamesItsBottleneck(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	run := finishedRun(u, ",Oslo,Bergen,Bodø,Supply\nMill,1,2,3,5\nDepot,M,M,1,5\nDemand,3,3,4,", "vam")
	b := u.Browser()
	b.Open(fmt.Sprintf("/runs/%d", run))
	b.See("Oslo and Bergen need 6, but the only source that reaches them (Mill) has 5.", "Short by 1")
	b.Check("run-infeasible")
	b.Click("Steps")
	b.See("that no plan exists")
}

func TestALargePlanIsPagedAndSearched(t *testing.T) {
	t.Parallel()
	problem, err := dotmark.Read(testenv.Data(t, "dotmark") + "/ClassicImages-32")
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	if err := format.WriteProblem(&file, format.CSV, problem); err != nil {
		t.Fatal(err)
	}
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	run := fmt.Sprintf("/runs/%d", finishedRun(u, file.String(), "optimal"))
	u.Get(run).Expect(http.StatusOK, "The cheapest plan costs 642,064,623.", "1–50 of 2,0")
	u.Get(run+"?page=2").Expect(http.StatusOK, "51–100 of")
	u.Get(run+"?q=nowhere").Expect(http.StatusOK, "Nothing matches")
	u.Get(run+"/sensitivity").Expect(http.StatusOK, "Sensitivity is worked out for up to")
}

func TestPlacesGetAFlowMap(t *testing.T) {
	t.Parallel()
	file, err := os.Open(testenv.Data(t, "us-cities.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	cities, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	// Every city needs a unit for each inhabitant, and those of over 800,000 supply them.
	places := "Rate per km,0.05\nName,Latitude,Longitude,Supply,Demand\n"
	for _, city := range cities[1:] {
		places += fmt.Sprintf("%s (%s),%s,%s,,%s\n", city[0], city[1], city[3], city[4], city[2])
		if people, _ := strconv.Atoi(city[2]); people > 800_000 {
			places += fmt.Sprintf("%s,%s,%s,11000000,\n", city[0], city[3], city[4])
		}
	}
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	page := u.Get(fmt.Sprintf("/runs/%d", finishedRun(u, places, "optimal"))).Expect(http.StatusOK, "Flow map", "Made with Natural Earth")
	if flows := strings.Count(page.Body, " data-from="); flows < 1000 {
		t.Errorf("the map has %d flows", flows)
	}
}
