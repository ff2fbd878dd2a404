package layout

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

func rangesOf(regions []region) (ranges []string) {
	for _, r := range regions {
		ranges = append(ranges, worksheet.Range{
			First: worksheet.Position{Row: r.rows[0], Col: r.cols[0]},
			Last:  worksheet.Position{Row: slices.Max(r.rows), Col: slices.Max(r.cols)},
		}.String())
	}
	return ranges
}

func TestASheetIsCutIntoTables(t *testing.T) {
	for _, c := range []struct{ name, csv, want string }{
		{"one table", costsTable, "A1:E4"},
		{"an empty row alone", ",X,Y\nA,1,2\n\nB,3,4\n", "A1:C4"},
		{"a header after numbers", supplyList + demandList, "A1:B3 A4:B7"},
		{"a caption goes with the table below", supplyList + "\nCosts\n" + costRows, "A1:B3 A5:D8"},
		{"a row of like texts", ",X,Y\nA,1,2\n\nB,ask,ask\nC,3,4\n", "A1:C5"},
		{"rows of supply and demand", "4,6\n5,3\nSupply,20,30\nDemand,10,40\n", "A1:B2 A3:C4"},
		{"side by side", "Name,Supply,,Name,Demand\nA,5,,X,3\nB,4,,Y,6\n", "A1:B3 D1:E3"},
		{"a margin set apart", ",X,Y,,Supply\nA,1,2,,5\nB,3,4,,4\n", "A1:E3"},
		{"a margin set apart, with gaps", ",X,Y,,Supply\nA,1,2,,5\nB,3,4\nC,5,6\n", "A1:E4"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := strings.Join(rangesOf(regionsOf(sheetOf(t, "a.csv", c.csv))), " "); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestStackedTablesAreFoundWhereverTheyLie(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	blocks := []string{costRows, supplyList, demandList}
	for range 50 {
		var rows, want []string
		indent := r.IntN(4)
		for _, i := range r.Perm(len(blocks)) {
			rows = append(rows, slices.Repeat([]string{","}, 1+r.IntN(3))...)
			first := worksheet.Position{Row: len(rows), Col: indent}
			for row := range strings.FieldsSeq(blocks[i]) {
				rows = append(rows, strings.Repeat(",", indent)+row)
			}
			last := worksheet.Position{Row: len(rows) - 1, Col: strings.Count(rows[len(rows)-1], ",")}
			want = append(want, worksheet.Range{First: first, Last: last}.String())
		}
		csv := strings.Join(rows, "\n")
		if got := rangesOf(regionsOf(sheetOf(t, "a.csv", csv))); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v, in:\n%s", got, want, csv)
		}
	}
}
