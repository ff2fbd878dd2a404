package report_test

import (
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare/comparetest"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func TestTotalsComeWithTheirUnmetDemand(t *testing.T) {
	data := comparetest.Data("100.126 110.5", "200 210")
	expect := func(r *report.Report, texts ...string) {
		t.Helper()
		table, _ := r.Table(report.CostsTable)
		var printed strings.Builder
		if err := datatable.WriteText(&printed, table, datatable.Table{Note: strings.Join(r.Caveats(), " ")}); err != nil {
			t.Fatal(err)
		}
		for _, text := range texts {
			if !strings.Contains(strings.Join(strings.Fields(printed.String()), " "), text) {
				t.Errorf("%q is not in\n%s", text, &printed)
			}
		}
	}
	data.Problems[0].Demand = decimal.FromInt(7)
	expect(reportOf(t, data, report.Choices{}), "A Unmet demand P1 2 × 2 100.126 110.5 7 P2 2 × 2 200 210 0", "On 1 problem, demand goes unmet")

	data.Problems[0].Outcomes[1].Unmet = new(decimal.FromInt(9))
	onPage := reportOf(t, data, report.Choices{})
	onPage.RoundTotals()
	expect(onPage, "Unmet by A P1 2 × 2 100.13 110.50 7 9 P2 2 × 2 200.00 210.00 0 0", "different amounts of demand unmet")
}
