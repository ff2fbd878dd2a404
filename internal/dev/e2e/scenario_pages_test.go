package e2e_test

import (
	"bytes"
	"fmt"
	"net/http"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hitchcock-solver/hitchcock/internal/app"
	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

// plantsAndCities has supply for a quarter more than the demand.
func plantsAndCities(t *testing.T) string {
	book := excelize.NewFile()
	for k, row := range [][]any{
		{"Currency", "$"}, {"Unit", "pallets"}, {"Rate per km", 0.11}, {},
		{"Name", "Latitude", "Longitude", "Supply", "Demand"},
		{"Reno plant", 39.53, -119.81, 2600}, {"Denver plant", 39.74, -104.99, 1400}, {"Dallas plant", 32.78, -96.8, 1000},
		{"Seattle", 47.61, -122.33, nil, 450}, {"Boise", 43.62, -116.2, nil, 150}, {"Los Angeles", 34.05, -118.24, nil, 1100},
		{"Phoenix", 33.45, -112.07, nil, 600}, {"Salt Lake City", 40.76, -111.89, nil, 250}, {"Omaha", 41.26, -95.93, nil, 300},
		{"Houston", 29.76, -95.37, nil, 850}, {"Albuquerque", 35.08, -106.65, nil, 300},
	} {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", k+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	path := filepath.Join(t.TempDir(), "Western region.xlsx")
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	return path
}

// sheetTexts returns each sheet of a workbook as it shows, in one line.
func sheetTexts(t *testing.T, content []byte) map[string]string {
	book, err := excelize.OpenReader(bytes.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	texts := map[string]string{}
	for _, name := range book.GetSheetList() {
		rows, _ := book.GetRows(name)
		texts[name] = strings.Join(strings.Fields(strings.NewReplacer("[", "", "]", "").Replace(fmt.Sprint(rows))), " ")
	}
	return texts
}

func TestAPlannerComparesThreeScenarios(t *testing.T) {
	t.Parallel()
	b := apptest.Start(t).NewUser("Acme", store.Editor).Browser()
	b.Open("/problems/new")
	b.Upload("css=[type=file]", plantsAndCities(t))
	b.Click("Preview")
	b.Click("Save the problem")
	b.See("Saved the problem.")
	b.Click("Scenarios")
	b.Check("scenarios-none")

	for _, fields := range [][]string{
		{"Amount", "20", "Name", "Peak season"},
		{"What changes", "Lane costs", "Amount", "+8%", "Name", "Fuel +8%"},
		{"What changes", "Close a site", "Site", "Reno plant", "Name", "Plant lost"},
	} {
		for k := 0; k < len(fields); k += 2 {
			b.Fill(fields[k], fields[k+1])
		}
		b.Click("Run the scenario")
		b.See(fields[len(fields)-1], "What moved")
	}
	b.See("In “Plant lost”, 1,600 pallets of demand is unmet, and Los Angeles and Seattle get nothing.", "All demand is served in “Peak season” (cost +",
		"“Fuel +8%” (cost +8.0%)", "demand × 1.2 everywhere", "Reno plant closed", "1,600 Serves less", "Fuel +8% Nothing moves")
	if marked := apptest.Eval[string](b, `[...document.querySelectorAll(".leaves-unmet a")].map((a) => a.innerText).join()`); marked != "Plant lost" {
		t.Errorf("the marked scenarios are %q", marked)
	}
	b.Check("scenarios")

	b.Click("Download")
	name, content := b.Download("Excel workbook")
	sheets := sheetTexts(t, content)
	for sheet, wanted := range map[string][]string{
		"Summary":      {"Problem Western region", "Revision 1", "Date", "Changes in “Fuel +8%” cost × 1.08 everywhere", "1,600 pallets of demand is unmet"},
		"Comparison":   {"Unmet demand (pallets)", "Plant lost $", "1,600 Serves less"},
		"Unmet demand": {"Los Angeles 1,100"},
		"Use of sites": {"Reno plant", "closed"},
		"Sensitivity":  {"Peak season Reno plant supply"},
	} {
		for _, text := range wanted {
			if !strings.Contains(sheets[sheet], text) {
				t.Errorf("%s: the sheet %s lacks %q in %q", name, sheet, text, sheets[sheet])
			}
		}
	}

	b.Open("/problems/1/scenarios")
	b.Click("Plant lost")
	b.See("The plan serves 1,600 pallets less", "What moved, on the map")
	b.Check("scenario")
	b.Click("More")
	b.Click("Copy")
	b.Click("Add a change")
	b.Fill("css=#kind-1", "Supply")
	b.Fill("css=#change-site-1", "Denver")
	b.Fill("css=#change-amount-1", "120")
	b.Tolerate("422")
	b.Click("Run the scenario")
	b.See("There is no site named “Denver”, but there is “Denver plant”.")
	b.Check("scenario-form")
	b.Fill("css=#change-site-1", "Denver plant")
	b.Click("Run the scenario")
	b.See("“Reno plant closed; supply × 2.2 at Denver plant” (cost +")

	b.Click("What if each site is lost?")
	b.See("Losing Reno plant does the most harm: 1,600 pallets of demand is unmet, and Los Angeles and Seattle get nothing.")
	b.Check("scenario-losses")
	b.Click("Scenarios")
	b.Click("Sweep demand from -20% to +40%")
	b.See("All demand is served from -20% to +25%", "Demand is unmet from +30% to +40%: up to 600 pallets, at +40%.")
	b.Check("scenario-sweep")
}

func TestAClickAsksWhatIfOnce(t *testing.T) {
	t.Parallel()
	a := newAsker(t)
	whatIf := fmt.Sprintf("/problems/%d/what-if", a.problem)
	lane := url.Values{"from": {"Reno"}, "to": {"Boise"}}
	page := a.PostForm(whatIf, lane).Expect(http.StatusSeeOther).Location()
	if again := a.PostForm(whatIf, lane).Location(); again != page {
		t.Errorf("the same click led to %s, and then to %s", page, again)
	}
	var listed struct{ Runs []struct{ ID int64 } }
	a.answer(t, 1)
	a.Get("/api/v1/scenarios/1/runs").Decode(&listed)
	a.Get(page).Expect(http.StatusOK, "Lane from Reno to Boise closed", "The total cost rises by 160")

	// A click in the scenario's plan adds to its changes.
	further := a.PostForm(whatIf, url.Values{"run": {fmt.Sprint(listed.Runs[0].ID)}, "site": {"Elko"}}).Location()
	a.Get(further).Expect(http.StatusOK, "Lane from Reno to Boise closed; Elko closed")
	a.PostForm(whatIf, url.Values{"from": {"Reno"}}).Expect(http.StatusUnprocessableEntity, "hoose a site or a lane")

	// On a newer revision, it is run again or adopted.
	a.API("POST", fmt.Sprintf("/api/v1/problems/%d/revisions", a.problem), "%s", strings.Replace(twoPlants, "Elko", "Lund", 1)).Expect(http.StatusCreated)
	a.Get(page).Expect(http.StatusOK, "the problem is now at revision 2")
	a.PostForm(fmt.Sprintf("/problems/%d/scenarios/run", a.problem), nil).Expect(http.StatusSeeOther)
	a.Get("/api/v1/scenarios/1/runs").Expect(http.StatusOK, `"revision":2`)
	a.Get(a.PostForm("/scenarios/2/run?revision=2", nil).Location()).Expect(http.StatusOK, "Change 2 (Elko closed) does not apply", "Mend the changes")
	a.Get(a.PostForm("/scenarios/1/adopt", nil).Location()).Expect(http.StatusOK, "is now revision 3", "Adopted the scenario")
}

func TestACancelledScenarioCanBeRunAgain(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t, func(c *app.Config) { c.Workers = 0 }).NewUser("Acme", store.Editor)
	problem := u.API("POST", "/api/v1/problems", "%s", twoPlants).ID()
	page := u.PostForm(fmt.Sprintf("/problems/%d/what-if", problem), url.Values{"site": {"Reno"}}).Location()
	u.Get(page).Expect(http.StatusOK, "Waiting for a worker.")
	u.Get("/scenarios/1/download").Expect(http.StatusConflict, "not all finished")
	u.Get(u.PostForm("/scenarios/1/cancel", nil).Location()).Expect(http.StatusOK, `class="answer">The run was cancelled.`, "Run on revision 1")
	u.Get(u.PostForm("/scenarios/1/run", nil).Location()).Expect(http.StatusOK, "Waiting for a worker.")
}
