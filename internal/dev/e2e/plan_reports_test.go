package e2e_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/xuri/excelize/v2"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// sixtyTowns has a mill that can just serve them all, with 10 t each. Town k is k + 0.12345 a unit away.
func sixtyTowns(t *testing.T, currency string) *solver.Problem {
	b := solver.Builder{Name: "Flour", Units: solver.Units{Currency: currency, Quantity: "t"}, Sources: []solver.Line{{Name: "Mill", Quantity: decimal.FromInt(600)}}}
	for k := range 60 {
		b.Destinations = append(b.Destinations, solver.Line{Name: fmt.Sprint("Town ", k+1), Quantity: decimal.FromInt(10)})
	}
	for k := range 60 {
		b.AddLane(0, k, decimal.New(int64(k+1)*100_000+12345, 5))
	}
	problem, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

// drought returns the paths of a baseline's run, and of a scenario's that leaves the two furthest towns without.
func (n networkRuns) drought() (baseline, scenario string) {
	baseline = n.solved(sixtyTowns(n.t, "$"), `"method": "optimal"`)
	var run struct {
		Problem int64 `json:"problem_id"`
	}
	n.Get("/api/v1" + baseline).Decode(&run)
	id := n.API("POST", fmt.Sprintf("/api/v1/problems/%d/scenarios", run.Problem), `{"name": "Drought", "changes": [{"field": "supply", "plus": -25}]}`).ID()
	scenario = fmt.Sprint("/runs/", n.API("POST", "/api/v1/runs", `{"problem_id": %d, "scenario_id": %d, "method": "optimal"}`, run.Problem, id).ID())
	n.Get("/api/v1"+scenario+"?wait=60&result=false").Expect(http.StatusOK, `"done"`)
	return baseline, scenario
}

func comparison(before, after string) string {
	return "/compare?run=" + strings.TrimPrefix(before, "/runs/") + "&run=" + strings.TrimPrefix(after, "/runs/")
}

// expectSheets opens a workbook, and checks that each sheet shows its texts, with one space between cells.
func expectSheets(t *testing.T, answer apptest.Response, texts map[string][]string) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(strings.NewReader(answer.Expect(http.StatusOK).Body))
	if err != nil {
		t.Fatal(err)
	}
	for sheet, wanted := range texts {
		rows, _ := book.GetRows(sheet)
		shown := strings.Join(strings.Fields(strings.Join(slices.Concat(rows...), " ")), " ")
		for _, text := range wanted {
			if !strings.Contains(shown, text) {
				t.Errorf("the sheet %s lacks %q: %.900s", sheet, text, shown)
			}
		}
	}
	return book
}

func TestUnmetDemandGoesWithEveryTotal(t *testing.T) {
	t.Parallel()
	n := startNetworkRuns(t)
	baseline, scenario := n.drought()
	const unmet = "25\u00a0t of demand is unmet, and Town 59 and Town 60 get nothing"
	n.Get(scenario).Expect(http.StatusOK, "The cheapest plan costs $16,890.98, but "+unmet, "Optimal on Flour, scenario Drought", `href="/scenarios/`, "95.8%", "$29.38")
	for _, list := range []string{"/", "/runs"} {
		n.Get(list).Expect(http.StatusOK, "$18,374.07", "25\u00a0t unmet", ">Drought</a>")
	}
	n.Get(scenario+"/steps").Expect(http.StatusOK, "Drought")
	n.Get(comparison(baseline, scenario)).Expect(http.StatusOK, "not like for like with the $18,374.07 before: "+unmet, "serves 25\u00a0t less")
	n.Get("/api/v1"+scenario+"/changes?from="+strings.TrimPrefix(baseline, "/runs/")).
		Expect(http.StatusOK, `"objective_after":16890.98375`, `"unmet_after":25`, `"serves_less":true`, `"unserved_destinations":["Town 59","Town 60"]`)
	n.Get(comparison(baseline, n.solved(sixtyTowns(t, "€"), `"method": "optimal"`))).Expect(http.StatusOK, "different currencies")

	book := expectSheets(t, n.Get("/api/v1"+scenario+"/result?format=xlsx"), map[string][]string{
		"Summary":             {"Status optimal Total cost $16,890.98 Method", "Unmet demand 25", "Problem Flour Revision 1 Date", "Scenario Drought Changes supply", "Town 60 get nothing"},
		"Shipments":           {"Source Destination Quantity Unit cost Total cost Mill Town 1 10 $1.12 $11.23"},
		"Use of sources":      {"Mill 575 575 100.0%"},
		"Sensitivity, supply": {"Mill +$58.12 -$58.12"},
	})
	exact, _ := book.GetCellValue("Summary", "B2", excelize.Options{RawCellValue: true})
	panes, _ := book.GetPanes("Shipments")
	if sheets := book.GetSheetList(); exact != "16890.98375" || !panes.Freeze || !slices.Equal(sheets[:3], []string{"Summary", "Shipments", "Unmet demand"}) {
		t.Errorf("the total is %s, the panes are %+v, and the sheets are %q", exact, panes, sheets)
	}
	expectSheets(t, n.Get(n.solved(sixtyTowns(t, `"kr"`), `"method": "vam"`)+"/download?format=xlsx"), map[string][]string{
		"Summary": {"Changes none", "Sensitivity None: sensitivity needs a plan that is proved optimal", "18,374.07"},
	})
	expectSheets(t, n.Get(comparison(baseline, scenario)+"&format=xlsx"), map[string][]string{
		"Summary":  {"Flour: comparison of 2 runs", "not like for like", "Unmet demand after 25 t", "Sensitivity after"},
		"Runs":     {"Flour 1 Drought Optimal $16,890.98 575 t 25 t"},
		"Unserved": {"Town 59 Town 60"},
		"Changes":  {"Mill Town 60 No longer used 10 0 -10 $60.12 -$601.23"},
	})
	n.Get(comparison(baseline, scenario) + "&format=pdf").Expect(http.StatusUnprocessableEntity)
}

func TestAPrintedPlanIsWholeOrSaysThatItIsNot(t *testing.T) {
	t.Parallel()
	n := startNetworkRuns(t)
	_, scenario := n.drought()
	b := n.Browser()
	onPaper := func(media string) {
		if _, err := chromedp.Call(b.Context, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: media}); err != nil {
			t.Fatal(err)
		}
	}
	b.Open(scenario + "?q=town")
	b.SeeNo("Only a part")
	onPaper("print")
	b.See("Flour, scenario Drought", "Only a part of the list: 1–50 of 58", "Only what matches “town”")
	b.SeeNo("Download", "Search")
	onPaper("screen")
	b.Click("Download")
	b.Click("Report to print")
	b.See("Mill Town 58 5 $58.12 $290.62", "Town 59 10 nothing")
	b.Check("plan-report")
}
