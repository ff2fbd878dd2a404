package format_test

import (
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// Programs unpack each row into five fields, and look up its two names.
func TestAPlainPlansCSVHasOnlyShipments(t *testing.T) {
	const headings = "Source,Destination,Quantity,Unit cost,Total cost\n"
	for supply, want := range map[string]string{
		"9": "S1,D1,4,1,4\nS1,D2,4,2,8\nS1,D3,1,3,3\n",
		"1": "S1,D1,1,1,1\n",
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
