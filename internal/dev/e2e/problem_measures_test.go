package e2e_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

const uncertainPlants = `{"name": "Two plants", "sources": ["Reno", "Ely"], "destinations": ["Boise", "Elko", "Provo"],
	"supply": [60, 50], "demand": [30, 30, 30], "costs": [[[1, 3], 3, [6, 8, 10, 12]], [6, 4, [3, 5, 7]]],
	"measures": {"CO2 (kg)": [[1, 2, 3], [4, 5, 6.5]], "hours": [[2, 2, 2], [1, 1, 1]]}}`

func TestEditingMeasuresAndUncertainCosts(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	id := u.API("POST", "/api/v1/problems", "%s", uncertainPlants).Expect(http.StatusCreated, `"uncertain":true`, `"measures":["CO2 (kg)","hours"]`).ID()
	page, b := fmt.Sprintf("/problems/%d", id), u.Browser()
	paste := func(into, text string) {
		b.Fill(into, "")
		apptest.Eval[bool](b, fmt.Sprintf(`{
			const clipboardData = new DataTransfer();
			clipboardData.setData("text/plain", %q);
			document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
		}`, text))
	}
	expectCostsInSight := func() {
		t.Helper()
		b.WaitFor(`[...document.querySelectorAll("input[name*=cost]")].every((input) => input.scrollWidth <= input.clientWidth)`)
	}

	b.Open(page + "/edit")
	paste("Cost from Reno to Boise", "(1, 2, 4) ⊗[2, 4]\n[5;7] 4")
	b.Fill("Cost from Reno to Provo", "")
	b.Press("(100.5, 200.5, 300, 400) 3.25 ")
	b.Fill("Supply of Ely", "[40, 60]")
	expectCostsInSight()
	b.Click("Save")
	b.See(`The supply of Ely: "[40, 60]" is an uncertain number`)
	b.Fill("Supply of Ely", "50")
	b.Check("editor-measures")
	b.Click("Save")
	b.See("Reno (1, 2, 4) [2, 4] (100.5, 200.5, 300, 400) 60", "Ely [5, 7] 4 (3, 5, 7) 50", "CO2 (kg), hours",
		"Changed the cost from Reno to Boise: [1, 3] is now (1, 2, 4).", "Changed the CO2 (kg) from Reno to Provo: 3 is now 3.25.")
	b.Check("problem-measures")
	b.Click("CO2 (kg)")
	b.See("CO2 (kg) per unit", "Reno 1.00 2.00 3.25 60")

	b.Open(page + "/lanes")
	b.Fill("hours of the lane from Ely to Elko", "9")
	b.Fill("Cost of the lane from Ely to Elko", "(3, 4, 4.5, 1000)")
	expectCostsInSight()
	b.Check("lanes-measures")
	b.Click("Save the changes")
	b.See("4 is now (3, 4, 4.5, 1000).", "Changed the hours of the lane from Ely to Elko: 1 is now 9.")
	b.Click("Add or remove a measure")
	b.Check("measures")
	b.Click("Remove hours")
	b.See("Removed the measure hours.")

	b.Open(page + "/edit")
	b.Click("Add hubs, minimums or fixed costs")
	paste("From of lane 1", "From\tTo\tCO2\tLane name\nReno\tBoise\t7\trail")
	expectCostsInSight()
	b.Check("network-editor-measures")
	b.Click("Save")
	b.See("Opened the lane “rail” from Reno to Boise, with a cost of (1, 2, 4) and 7 in CO2 (kg).")

	b.Open(page + "/scenarios")
	b.Fill("What changes", "CO2 (kg) of lanes")
	b.Fill("Amount", "-50")
	b.Click("Run the scenario")
	b.See("Baseline 180.00 270.00 330.00 450.00 465.00", "232.50 -232.50")
	b.Click("CO2 (kg) × 0.5 everywhere")
	b.See("The scenario moves the total of CO2 (kg) from 465.00 to 232.50. The true cost may be from 180.00 to 450.00")
	b.Check("scenario-measures")
}

func TestAScenarioReportsEachTotal(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	a := asker{u, u.API("POST", "/api/v1/problems", "%s", uncertainPlants).Expect(http.StatusCreated).ID()}
	dearer := a.save(`{"name": "Dearer", "changes": [{"field": "cost", "from": "Reno", "to": "Elko", "set": [2, 9]}, {"field": "co2", "plus": 1}]}`).
		Expect(http.StatusCreated, "cost set to [2, 9] from Reno to Elko; co2 + 1 everywhere").ID()
	a.answer(t, dearer).Expect(http.StatusOK, `"Lowest cost","Likely from","Likely to","Highest cost","CO2 (kg)","Change in CO2 (kg)"`,
		`["Baseline",210,270,330,390,285,null,150,null]`, `["Dearer",220,280,410,470,435,150,130,-20]`)
	sweep := a.save(`{"sweep": {"change": {"field": "hours", "times": 1}, "until": 2, "step": 1}}`).Expect(http.StatusCreated).ID()
	a.answer(t, sweep).Expect(http.StatusOK, `["+100%",210,270,330,390,285,0,300,150]`)
	a.Get(fmt.Sprintf("/scenarios/%d", sweep)).Expect(http.StatusOK, "Change in hours")
	a.Get(fmt.Sprintf("/api/v1/scenarios/%d/comparison?format=xlsx", dearer)).Expect(http.StatusOK)
	a.save(`{"changes": [{"field": "miles", "plus": 1}]}`).Expect(http.StatusUnprocessableEntity, "there is no field", "CO2 (kg), hours")
}
