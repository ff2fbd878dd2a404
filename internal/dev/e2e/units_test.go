package e2e_test

import (
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/apptest"
	"github.com/hitchcock-solver/hitchcock/store"
)

func TestAnUploadKeepsItsUnitsAndItsRate(t *testing.T) {
	t.Parallel()
	b := apptest.Start(t).NewUser("Acme", store.Editor).Browser()
	b.Open("/problems/new")
	b.Fill("Or paste a table", "Currency,$\n\nName,Latitude,Longitude,Supply,Demand\nReno,39.53,-119.81,120 pallets,\nBoise,43.62,-116.2,,110 pallets\n")
	b.Click("Preview")
	b.See("a rate per km or per mile is needed")
	b.Fill("Rate per mile", "0.25")
	b.Click("Read again")
	b.See("Money is in $, and quantities are in pallets.", "at 0.25 per mile")
	b.Check("draft-units")

	b.Click("Save the problem")
	b.Click("Download")
	if _, content := b.Download("CSV"); !strings.HasSuffix(string(content), "Rate per mile for new lanes,0.25\nCurrency,$\nUnit,pallets\n") {
		t.Errorf("downloaded %s", content)
	}
}
