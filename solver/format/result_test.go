package format_test

import (
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

func TestUnmetDemandStandsBesideTheShipments(t *testing.T) {
	const headings = "Source,Destination,Quantity,Unit cost,Total cost,Destination left short,Unmet demand\n"
	for supply, want := range map[string]string{
		"9": "S1,D1,4,1,4,D3,3\nS1,D2,4,2,8,,\nS1,D3,1,3,3,,\n",
		"1": "S1,D1,1,1,1,D1,3\n,,0,0,0,D2,4\n,,0,0,0,D3,4\n",
	} {
		result, err := solver.Solve(t.Context(), mustRead(t, `{"supply":[`+supply+`],"demand":[4,4,4],"costs":[[1,2,3]]}`), solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var table strings.Builder
		if err := format.WriteResult(&table, format.CSV, result); err != nil || table.String() != headings+want {
			t.Errorf("got %v and\n%s", err, &table)
		}
	}
}
