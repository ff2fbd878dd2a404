package e2e_test

import (
	"fmt"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

func savedProblem(u *apptest.User, name, text string) int64 {
	return u.Post("/api/v1/problems?name="+name, "text/plain", strings.NewReader(text)).Expect(http.StatusCreated).ID()
}

// pageOnceItShows returns a page that follows the queue, when that has come so far.
func pageOnceItShows(t *testing.T, u *apptest.User, path, text string) (page apptest.Response) {
	t.Helper()
	apptest.Eventually(t, path+" to show "+text, func() bool {
		page = u.Get(path).Expect(http.StatusOK)
		return strings.Contains(page.Body, text)
	})
	return page
}

func TestAStudentTypesAnAnswerAndContinuesWithMODI(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Class", store.Editor)
	b := u.Browser()
	b.Open(fmt.Sprint("/problems/", savedProblem(u, "Exercise", paperExample)))
	b.Click("More")
	b.Click("Check a plan of your own")
	b.See("Type the quantities")
	for cell, quantity := range map[string]string{"S1 to D3": "20", "S2 to D1": "10", "S2 to D2": "20", "S3 to D1": "15", "S3 to D3": "5", "S4 to D4": "15"} {
		b.Fill(cell, quantity)
	}
	b.See("5 left")
	b.Check("plan-form")
	b.Tolerate("status of 422")
	b.Click("Check the plan")
	b.See("it has 2 faults", `Source "S3" has a supply of 25, but its shipments add up to 20, which is 5 too little.`)
	b.WaitFor(`document.querySelectorAll(".plan-tableau .faulty").length === 4`)
	b.Check("plan-faults")

	b.Fill("S3 to D3", "10")
	b.Click("Check the plan")
	b.See("The optimum would save 80", "1 too few, so it is degenerate")
	b.Check("plan-review")
	b.Click("Continue with MODI")
	b.See("MODI starts from the plan that it was given, with a total cost of 565")
}

func TestAPlannerBringsShipments(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	// Either mill can serve Lund or Malmö for the same, so only Oslo and Bergen have cause to move.
	problem := savedProblem(u, "Mills", ",Oslo,Bergen,Lund,Malmö,Supply\nNorth,1,5,2,2,20\nSouth,5,1,2,2,20\nDemand,10,10,10,10")
	path := fmt.Sprintf("/problems/%d/plans", problem)
	send := func(text string, fields url.Values) apptest.Response {
		fields.Set("text", "an older text, which the file replaces")
		return u.PostFiles(path, fields, apptest.File{Field: "file", Name: "may.csv", Content: "From,To,Tons\n" + text})
	}

	for _, ties := range []string{"North,Lund,10\nSouth,Malmö,10\n", "South,Lund,10\nNorth,Malmö,10\n"} {
		run := send(ties+"North,Bergen,4\nNorth,Bergen,6\nSouth,Oslo,10\n", url.Values{"method": {"Today"}}).Expect(http.StatusSeeOther).Location()
		page := pageOnceItShows(t, u, run, "would save 80, with changes on 4 lanes").Expect(http.StatusOK, "1 lane was listed more than once")
		comparison := html.UnescapeString(regexp.MustCompile(`/compare\?[^"]*closest[^"]*`).FindString(page.Body))
		u.Get(comparison).Expect(http.StatusOK, "falls by 80", "on 4 lanes")
		u.Get(comparison + "&format=xlsx").Expect(http.StatusOK)

		run = send(ties+"North,Oslo,10\nSouth,Bergen,10\n", url.Values{"method": {"Better"}}).Expect(http.StatusSeeOther).Location()
		u.Get(run).Expect(http.StatusOK, "This plan is optimal")
	}

	const short = "North,Bergen,9.5\nSouth,Oslo,11\nNorth,Lund,10\nSouth,Malmö,10\n"
	send(short, url.Values{"method": {"VAM"}}).Expect(http.StatusUnprocessableEntity, "own methods", "South,Oslo,11")
	send("North,Olso,1", url.Values{"method": {"May"}}).Expect(http.StatusUnprocessableEntity, "may.csv, cell B2", "did you mean", "North,Olso,1")
	send(short, url.Values{"method": {"May"}}).Expect(http.StatusUnprocessableEntity, "0.5 too little", "1 too much", "Compare as shipped", `value="9.5"`)
	run := send(short, url.Values{"method": {"May"}, "as-shipped": {"on"}}).Expect(http.StatusSeeOther).Location()
	pageOnceItShows(t, u, run, "would save 82").Expect(http.StatusOK, "Mills, as shipped")
	run = send(short, url.Values{"method": {"June"}, "as-shipped": {"on"}}).Expect(http.StatusSeeOther).Location()
	u.Get(run).Expect(http.StatusOK, "Mills, as shipped (2)")
	u.Get(fmt.Sprint("/api/v1/problems/", problem)).Expect(http.StatusOK, `"total_demand":40`)

	u.PostForm(path+"/new", url.Values{"method": {"Typed"}, "q-0-1": {"ten"}, "q-1-0": {"10"}}).
		Expect(http.StatusUnprocessableEntity, "North to Bergen: ", `value="ten"`, `value="10"`)
}

func TestAsShippedHoldsDeliveriesThatMayGoShort(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	problem := savedProblem(u, "Dairy", `{"sites": [{"name": "Kew", "demand": 20, "shortage_cost": 1}, {"name": "Ash", "supply": 60}, {"name": "Birch", "supply": 60}],
		"lanes": [{"from": "Ash", "to": "Kew", "cost": 5}, {"from": "Birch", "to": "Kew", "cost": 3}]}`)
	run := u.API("POST", fmt.Sprintf("/api/v1/problems/%d/plans?method=May&as-shipped=true", problem), `[["Ash", "Kew", 25]]`).Expect(http.StatusCreated)
	pageOnceItShows(t, u, fmt.Sprint("/runs/", run.ID()), "would save").Expect(http.StatusOK, "would save 50,", "the dummy column for unused supply, with 2 used cells")
}

func TestAPlanIsSentToTheAPI(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Lab", store.Editor)
	problem := savedProblem(u, "Dairy", `{"sites": [{"name": "Ash", "supply": 60, "fixed_cost": 7}, {"name": "Hub"}, {"name": "Kew", "demand": 20}],
		"lanes": [{"from": "Ash", "to": "Hub", "cost": 1}, {"from": "Hub", "to": "Kew", "cost": 2, "name": "rail", "capacity": 15, "measures": {"co2": 1}},
		{"from": "Hub", "to": "Kew", "cost": 3, "name": "road", "measures": {"co2": 4}}]}`)
	path := fmt.Sprintf("/api/v1/problems/%d/plans?method=", problem)
	const plan = `{"objective": 1, "shipments": [{"source": 0, "destination": 1, "quantity": %d}, {"source": "Hub", "destination": "Kew", "lane_name": %q, "quantity": %[1]d}]}`

	created := u.API("POST", path+"Mine", plan, 20, "road").Expect(http.StatusCreated, `"state":"done"`, `"method":"Mine"`, `"objective":87`, `"result":`)
	pageOnceItShows(t, u, fmt.Sprint("/runs/", created.ID()), "would save 15")
	u.Get(created.Location()).Expect(http.StatusOK, `"optimum":72`)
	weighed := u.API("POST", path+"Mine&weights=co2:1", plan, 20, "road").Expect(http.StatusCreated, `"objective":80`)
	pageOnceItShows(t, u, fmt.Sprint("/runs/", weighed.ID()), "with changes on 2 lanes")
	for _, kind := range []string{"json", "csv", "xlsx"} {
		file := u.Get(created.Location() + "/result?format=" + kind).Body
		u.Post(path+"Again", "application/octet-stream", strings.NewReader(file)).Expect(http.StatusCreated, `"objective":87`)
	}

	u.API("POST", path+"Mine", plan, 19, "rail").Expect(http.StatusUnprocessableEntity, "over its capacity of 15", `"fault_count":2`,
		`{"kind":"too_little","destination_name":"Kew","quantity":19,"limit":20`)
	u.API("POST", path+"Mine&as-shipped=true", plan, 19, "road").Expect(http.StatusCreated, "Dairy, as shipped", `"objective":83`)
	u.API("POST", path+"Mine", plan, 20, "air").Expect(http.StatusUnprocessableEntity, "shipment 2: there is no lane")
	u.API("POST", path+"dso_vam", plan, 20, "road").Expect(http.StatusUnprocessableEntity, "own methods")
	u.API("POST", path+"Mine&weights=noise:1", plan, 20, "road").Expect(http.StatusUnprocessableEntity, "noise")
	u.API("POST", path+"Mine", "").Expect(http.StatusUnprocessableEntity, "empty")
}
