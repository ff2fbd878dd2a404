package e2e_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestChangingSitesAndLanesInTheBrowser(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	page := fmt.Sprint("/problems/", u.API("POST", "/api/v1/problems", `{"name": "Mills",
		"sources": [{"name": "Moss", "supply": 3000, "latitude": 59.43, "longitude": 10.66}, {"name": "Halden", "supply": 20.5, "latitude": 59.12, "longitude": 11.39}],
		"destinations": [{"name": "Oslo", "demand": 25, "latitude": 59.91, "longitude": 10.75}, {"name": "Bergen", "demand": 25, "latitude": 60.39, "longitude": 5.32}],
		"costs": [[4, 6.25], [5, 3]]}`).ID())
	u.PostForm(page+"/labels", url.Values{"name": {"Mills"}, "currency": {"€"}, "unit": {"t"}}).Expect(http.StatusSeeOther)
	b := u.Browser()
	b.Open(page)
	b.See("Total supply 3,020.5 t", "Costs in € per t")
	b.Check("problem-units")

	b.Click("Sites")
	b.Fill("Name of Halden", "Hamar")
	b.Fill("Demand of Oslo", "many")
	b.See("Supply (t)", "2 rows changed.")
	b.Check("sites")
	b.Click("Save the changes")
	b.See(`The demand of Oslo: "many" is not a number.`)
	b.Check("sites-mistake")
	b.Fill("Demand of Oslo", "30")
	b.Click("Save the changes")
	b.See("Saved revision 2. Renamed the source Halden to Hamar. Changed the demand of Oslo: 25 is now 30.")

	b.Click("Add a site")
	for label, text := range map[string]string{"Name": "Bodø", "Supply, demand or capacity": "5", "Latitude": "67.28", "Longitude": "14.4"} {
		b.Fill(label, text)
	}
	b.Click("Add the site")
	b.See("Give the rate that prices its lanes")
	b.Check("new-site")
	b.Fill("Rate", "0.01")
	b.Click("Add the site")
	b.See("Opened 2 lanes for it, at 0.01 per km.", "Bodø has 2 of the 6 lanes.", "Cost (€ per t)")
	b.Click("Show all lanes")
	b.Click("Close the lane from Moss to Oslo")
	b.Check("lanes")
	b.Click("Save the changes")
	b.Click("Change the rate")
	b.See("Saving reprices 2 lanes", "from Moss to Bergen, at 6.25")
	b.Check("rate")
	b.Fill("Per", "mile")
	b.Click("Save as a new revision")
	b.See("Left 3 lanes that did not follow the rate", "The rate is €0.01 per t per mile")

	b.Open(page + "/edit")
	opened := editorRows(b)
	b.Fill("Cost from Hamar to Oslo", "9")
	b.Click("Close lane")
	b.Click("Remove Bergen")
	b.Click("Remove Moss")
	b.Click("Add a source")
	b.Press("Alta")
	edited := editorRows(b)
	pressCtrl := func(key string, times int, want string) {
		t.Helper()
		for range times {
			apptest.Eval[bool](b, fmt.Sprintf(`document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: %q, ctrlKey: true, bubbles: true }))`, key))
		}
		if got := editorRows(b); got != want {
			t.Fatalf("Ctrl+%s gave %q, want %q", key, got, want)
		}
	}
	pressCtrl("z", 6, opened)
	pressCtrl("y", 6, edited)
	b.Fill("Coordinates of source 2", "69.97, 23.27")
	b.WaitFor(`document.querySelector("[aria-label='Cost from Alta to Oslo']").placeholder === "by rate"`)
	b.Fill("Cost from Alta to Oslo", "5")
	b.Click("Close lane")
	b.Fill("Supply of Alta", "8")
	b.Fill("Supply of Alta", "80")
	b.Click("Undo")
	b.Check("editor-rate")
	b.Click("Save")
	b.See("Added the source Alta, with a supply of 8.", "Alta closed 2.9")

	b.Open(page + "/revisions")
	b.Click("css=.card:last-child button")
	b.See("Restored revision 1 as revision 7.", "Halden 5.00 3.00 20.5")
}

func TestListsOfAProblemThatMaximises(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	page := fmt.Sprint("/problems/", u.API("POST", "/api/v1/problems", `{"sense": "max", "currency": "$", "unit": "pallets",
		"sources": [{"name": "Reno", "supply": 5, "latitude": 39.5, "longitude": -119.8}], "destinations": ["Reno", "Ely"], "demand": [2, 3], "costs": [[4, 6]]}`).ID())
	u.Get(page+"/lanes?to=Reno").Expect(http.StatusOK, "Found 1 of the 2 lanes.", "Profit ($ per unit)")

	u.Get(page+"/sites/new").Expect(http.StatusOK, "It starts without lanes.")
	elko := url.Values{"role": {"destination"}, "site-name": {"Elko"}, "limit": {"1"}, "site-latitude": {"40.8"}, "site-longitude": {"-115.8"}}
	u.PostForm(page+"/sites/new", elko).Expect(http.StatusSeeOther)

	copied := u.PostForm(page+"/edit", url.Values{
		"copy": {""}, "base": {"2"}, "source": {"Reno"}, "source-key": {""}, "supply": {"5"},
		"destination": {"Ely"}, "destination-key": {""}, "demand": {"3"}, "cost": {"6"}, "capacity": {""},
	})
	u.Get(copied.Expect(http.StatusSeeOther).Location()).Expect(http.StatusOK, "Copy of", "pallets")
}

func TestListsOfALargeProblem(t *testing.T) {
	t.Parallel()
	site := apptest.Start(t)
	u, viewer := site.NewUser("Acme", store.Editor), site.NewUser("Acme", store.Viewer)
	page := fmt.Sprint("/problems/", u.API("POST", "/api/v1/problems/generate", `{"family": "uniform", "sources": 200, "destinations": 300}`).ID())
	u.Get(page+"/sites?sort=-name").Expect(http.StatusOK, "1–50 of 500", `value="S200"`)
	u.Get(page+"/lanes?from=S7&to=d29&sort=cost").Expect(http.StatusOK, "Found 1 of the 60,000 lanes.", `value="6 228 "`)

	save := func(cost string) apptest.Response {
		return u.PostForm(page+"/lanes?revision=1&from=S7", url.Values{"row": {"6 228 "}, "cost-0": {cost}})
	}
	if back := save("12345678.5").Expect(http.StatusSeeOther).Location(); back != page+"/lanes?from=S7" {
		t.Errorf("saving leads to %s", back)
	}
	save("77777").Expect(http.StatusConflict, "yours is 77777, theirs is 12345678.5.", `value="77777"`, "revision=2")
	u.PostForm(page+"/lanes", url.Values{"row": {"6 7 "}}).Expect(http.StatusUnprocessableEntity, "no such site or lane")
	if body := viewer.Get(page+"/lanes?sort=-cost").Expect(http.StatusOK, "12,345,678.5").Body; strings.Contains(body, `name="row"`) {
		t.Error("a viewer gets fields to type in")
	}
	u.Get(page+"/lanes?revision=1").Expect(http.StatusOK, "This is revision 1.", "Restore this revision")

	restore := "/api/v1" + page + "/revisions/%d/restore"
	u.API("POST", fmt.Sprintf(restore, 1)+"?after=1", "").Expect(http.StatusConflict)
	u.API("POST", fmt.Sprintf(restore, 2), "").Expect(http.StatusUnprocessableEntity, "newest already")
	u.API("POST", fmt.Sprintf(restore, 9), "").Expect(http.StatusNotFound)
	u.API("POST", fmt.Sprintf(restore, 1), "").Expect(http.StatusCreated, `"revision":3`)
	u.Get("/api/v1"+page+"/revisions").Expect(http.StatusOK, `"started_from":1`)
	u.Get(page).Expect(http.StatusOK, "Restored revision 1.", "too large to show")
	if download := "/api/v1" + page + "/download?format=csv"; u.Get(download).Body != u.Get(download+"&revision=1").Body {
		t.Error("the restored revision differs from the old one")
	}
}
