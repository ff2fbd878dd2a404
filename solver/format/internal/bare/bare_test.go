package bare

import (
	"bufio"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/textfile"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

var settings = intake.Settings{MaxLanes: 1000, MaxLines: 100}

func sheetOf(t *testing.T, text string) *worksheet.Sheet {
	t.Helper()
	decoded, err := textfile.Decode(bufio.NewReader(strings.NewReader(text)), "")
	if err != nil {
		t.Fatal(err)
	}
	sheet, err := decoded.Split("in.csv", settings)
	if err != nil {
		t.Fatal(err)
	}
	return sheet
}

func TestPropose(t *testing.T) {
	// Each proposal is written as the ranges of its costs, its supply and its demand.
	for _, c := range []struct{ name, text, want string }{
		{"the usual order", "2 3\n20 30\n10 25 15\n4 6 9\n5 3 7", "A4:C5 A2:B2 A3:C3"},
		{"demand first", "2 3\n10 25 15\n20 30\n4 6 9\n5 3 7", "A4:C5 A3:B3 A2:C2"},
		{"columns before rows", "3\n2\n10 25 15\n20 30\n4 6 9\n5 3 7", "A5:C6 A4:B4 A3:C3"},
		{"each list after its length", "2\n20 30\n3\n10 25 15\n4 6 9\n5 3 7", "A5:C6 A2:B2 A4:C4"},
		{"a tableau with a corner", "2 3\n4 6 9 20\n5 3 7 30\n10 25 15 0", "A2:C3 D2:D3 A4:C4"},
		{"margins first, told by their totals", "2 3\n10 25 15\n20 4 6 9\n30 5 3 7", "B3:D4 A3:A4 A2:C2"},
		{"no sizes", "20,30\n10,25,15\n4,6,9\n5,3,7", "A3:C4 A1:B1 A2:C2"},
		{"a square in the usual order", "3 3\n20 30 40\n10 25 15\n4 6 9\n5 3 7\n2 8 1", "A4:C6 A2:C2 A3:C3"},
		{"a square whose last rows stand out", "3 3\n4 6 9\n5 3 7\n2 8 1\n20 30 40\n10 25 55", "A2:C4 A5:C5 A6:C6"},
		{"a square in doubt", "2 2\n4 6\n5 3\n20 30\n15 35", "A4:B5 A2:B2 A3:B3; A2:B3 A4:B4 A5:B5"},
		{"a square with empty lines", "2 2\n4 6\n5 3\n\n20 30\n\n15 30", "A2:B3 A5:B5 A7:B7"},
		{"a square with headings", "2 2\nDemand\n20 30\nSupply\n15 30\nCosts\n4 6\n5 3", "A7:B8 A5:B5 A3:B3"},
		{"costs alone", "4,6\n5,5\n7,1\n2,3", ""},
		{"names", "A,4,6\nB,5,3\nC,1,1", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			var got []string
			for _, p := range Propose(sheetOf(t, c.text), false, settings) {
				got = append(got, p.Ranges.Costs+" "+p.Ranges.Supply+" "+p.Ranges.Demand)
			}
			if strings.Join(got, "; ") != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}
