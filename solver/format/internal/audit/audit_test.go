package audit

import (
	"bufio"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/textfile"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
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

// proposed makes a proposal of such as "cost=B2:C3 name=A2:A3", as no finder need ever have done.
func proposed(t *testing.T, sheet *worksheet.Sheet, uses string) *proposal.Proposal {
	t.Helper()
	p := &proposal.Proposal{Sheet: sheet, Whole: true}
	for use := range strings.FieldsSeq(uses) {
		term, address, _ := strings.Cut(use, "=")
		_, cells, ok := worksheet.ParseRange(address)
		if !ok {
			t.Fatalf("%q is no range", address)
		}
		block := proposal.Block{Sheet: sheet}
		for row := cells.First.Row; row <= cells.Last.Row; row++ {
			block.Rows = append(block.Rows, row)
		}
		for col := cells.First.Col; col <= cells.Last.Col; col++ {
			block.Cols = append(block.Cols, col)
		}
		p.Add(words.Term(term), block)
	}
	return p
}

const (
	tableau = ",Kew,Rye,Supply\nAsh,4,6,30\nElm,5,3,25\nDemand,20,35\n"
	plan    = "\n,Kew,Rye\nAsh,20,10\nElm,0,25\n"
	margins = " supply=D2:D3 demand=B4:C4 name=A2:A3 name=B1:C1"
	rightly = "cost=B2:C3" + margins
)

func TestCheckRejectsAWrongReading(t *testing.T) {
	for _, c := range []struct{ name, text, uses, want string }{
		{"a row left out", tableau, "cost=B2:C2 supply=D2 demand=B4:C4 name=A2 name=B1:C1", `"Supply" speaks`},
		{"a column left out", tableau, "cost=C2:C3 supply=D2:D3 demand=C4 name=A2:A3 name=C1", `"Demand" speaks`},
		{"one range twice", tableau, "cost=B2:C3 supply=B4:C4 demand=B4:C4", "both the supply and the demand"},
		{"a margin among the costs", tableau + "\n7,8\n", "cost=B2:D3 supply=A6:B6 demand=B4:C4", `"Supply" does not stand over`},
		{"a plan for costs", tableau + plan, "cost=B7:C8" + margins, "a plan's shipments"},
		{"quantities for names", "Supply,Kew,Rye\n30,4,6\n25,5,3\n", "cost=B2:C3 name=A2:A3", "headed as quantities"},
		{"a column inside the names", `"P1 410"  520  40` + "\n" + `"P2 350"  440  35`, "cost=B1:B2 name=A1:A2", "each name ends in a number"},
		{"money for a supply", strings.Replace(tableau, "Supply", "Fixed cost", 1), rightly, "speaks of something else"},
		{"profits minimised", "Profit\n" + tableau, "cost=B3:C4 supply=D3:D4 demand=B5:C5", "costs to minimise or profits"},
		{"a ragged row", strings.Replace(tableau, "3,25", "3,25,9", 1), rightly, "touches"},
	} {
		t.Run(c.name, func(t *testing.T) {
			sheet := sheetOf(t, c.text)
			objection := Check(proposed(t, sheet, c.uses), []*worksheet.Sheet{sheet}, settings).Objection
			if objection == nil || !strings.Contains(objection.Cause, c.want) {
				t.Errorf("got the objection %v, want %q", objection, c.want)
			}
		})
	}
}

func TestCheckAccountsForWhatIsLeft(t *testing.T) {
	for more, want := range map[string]string{
		plan:                               "a plan",
		"Total,20,35\n":                    "a total that adds up",
		"\nTotal cost,215\n":               "a plan's total",
		"\nTotal supply,55\n":              "a total that adds up",
		"\nNumber of sources,2\n":          "a size",
		"Penalty,1,3\n":                    "penalties of Vogel's method",
		"\nPlant,Supply\nElm,25\nAsh,30\n": copyOfSupply,
		"\nVersion,7\n":                    notUsed,
	} {
		sheet := sheetOf(t, tableau+more)
		verdict := Check(proposed(t, sheet, rightly), []*worksheet.Sheet{sheet}, settings)
		if got := verdict.Marks[len(verdict.Marks)-1].Meaning; verdict.Objection != nil || got != want || (want == notUsed) != (verdict.Notes != nil) {
			t.Errorf("with %q: got %q, the notes %q and the objection %v, want %q", more, got, verdict.Notes, verdict.Objection, want)
		}
	}
}
