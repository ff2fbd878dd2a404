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
		apptest.File{Field: "files", Name: "costs.csv", Content: "Low,Oslo,Bergen,Supply\nMill A,4,6,30\nMill B,5,3,20\nDemand,25,25\n\nHigh,Oslo,Bergen\nMill A,7,12\nMill B,11,9\n"},
		apptest.File{Field: "files", Name: "CO2.csv", Content: ",Mill B,Mill A\nBergen,11,17\nOslo,18,14\n"},
	).Expect(http.StatusSeeOther).Location()

	b := u.Browser()
	b.Open(draft)
	b.See("Found 1 problem, and 1 that could not be read")
	b.Check("draft-apart")
	b.Click("Read the files as one problem")
	// The file's name calls the first table the costs, so it can be read as exact.
	b.See("Further measure: CO2", "were not read as the ends of an uncertain cost")
	b.Check("draft-estimates")
	b.Click("Read them as uncertain costs")
	b.See("Uncertain costs from costs.csv!B2:C3 and costs.csv!B7:C8", "Further measure: CO2 from CO2.csv!B2:C3")
	b.Check("draft-measures")
	b.Click("Save the problem")
	b.See("Revision 1 of 1")
}
