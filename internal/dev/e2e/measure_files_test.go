package e2e_test

import (
	"net/http"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestUploadingEstimatesAndAMeasure(t *testing.T) {
	t.Parallel()
	u := apptest.Start(t).NewUser("Acme", store.Editor)
	draft := u.PostFiles("/drafts", nil,
		apptest.File{Field: "files", Name: "costs.csv", Content: "From,To,Min,Cost,Max\nMill A,Oslo,4,5,27\nMill A,Bergen,6,8,22\nMill B,Oslo,5,6,21\nMill B,Bergen,3,4,19\n\n" +
			"Site,Supply,Demand\nMill A,30,\nMill B,20,\nOslo,,25\nBergen,,25\n"},
		apptest.File{Field: "files", Name: "CO2.csv", Content: ",Mill B,Mill A\nBergen,11,17\nOslo,18,14\n"},
	).Expect(http.StatusSeeOther).Location()

	b := u.Browser()
	b.Open(draft)
	b.See("Found 1 problem, and 1 that could not be read")
	b.Check("draft-apart")
	b.Click("Read the files as one problem")
	// Beside a cost, Min and Max are a lane's limits until the user says otherwise.
	b.See("Further measure: CO2", "were not read as the ends of an uncertain cost")
	b.Check("draft-estimates")
	b.Click("Read them as uncertain costs")
	b.See("Uncertain costs from costs.csv!C2:C5, costs.csv!D2:D5 and costs.csv!E2:E5", "Further measure: CO2 from CO2.csv!B2:C3")
	b.Check("draft-measures")
	b.Click("Save the problem")
	b.See("Revision 1 of 1")
}
