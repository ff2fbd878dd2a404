package view

import (
	"net/url"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/service/problems"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

var markedSheet = format.Sheet{
	Name:  "Bob's",
	Cells: [][]string{{"", "Oslo", "<b>Toll"}, {"Mill", "4", "7"}, {"Depot", "5"}},
	Marks: []format.Mark{
		{Range: "Bob's!B2:C90", Row: 1, Column: 1, Rows: 89, Columns: 2, Use: format.UseCosts, Meaning: "costs"},
		{Range: "C2", Row: 1, Column: 2, Rows: 1, Columns: 1, Use: format.UseUnexplained, Meaning: "under <b>Toll"},
		{Range: "AB70", Row: 69, Column: 27, Rows: 1, Columns: 1, Use: format.UseIgnored, Meaning: "a stray number"},
	},
}

func TestTheLaterMarkHoldsAndAnOutlineStaysOpenAtTheEdge(t *testing.T) {
	t.Parallel()
	d := drawSheet(markedSheet)
	for at, want := range map[[2]int]any{
		{0, 1}: nil,
		{1, 1}: "num use-costs edge-top edge-right edge-left",
		{1, 2}: "num use-unexplained edge-top edge-right edge-bottom edge-left",
		{2, 1}: "num use-costs edge-left",
	} {
		if got := d.attributes(at[0], at[1])["class"]; got != want {
			t.Errorf("the cell at %v has the class %v, want %v", at, got, want)
		}
	}
}

func TestASheetIsDrawnWithItsLegendsAndItsTextStaysText(t *testing.T) {
	t.Parallel()
	v := DraftView{Form: NewForm(nil)}
	v.Sheets = []format.Sheet{{Name: "Empty"}, markedSheet}
	var page strings.Builder
	if err := draftSheets(v).Render(t.Context(), &page); err != nil {
		t.Fatal(err)
	}
	drawn, beyond, _ := strings.Cut(page.String(), "Beyond the cells drawn")
	for _, want := range []string{">B2:C90", `title="Not understood: under &lt;b&gt;Toll"`, `data-prefix="Bob&#39;s!"`} {
		if !strings.Contains(drawn, want) {
			t.Errorf("the drawing lacks %s:\n%s", want, drawn)
		}
	}
	if !strings.Contains(beyond, "AB70") || strings.Contains(drawn, "AB70") || strings.Contains(drawn, "<b>") {
		t.Errorf("got %s", page.String())
	}
}

func TestSheetsLeadOnlyWhenThereIsSomethingToCheck(t *testing.T) {
	t.Parallel()
	clean := []format.Sheet{{Marks: []format.Mark{{Use: format.UseCosts}, {Use: format.UseRecognised}}}}
	for name, c := range map[string]struct {
		preview problems.Preview
		want    bool
	}{
		"clean":     {problems.Preview{Sheets: clean}, false},
		"refused":   {problems.Preview{Sheets: clean, FaultCount: 1}, true},
		"corrected": {problems.Preview{Sheets: clean, Fields: url.Values{"ignore": {"A1"}}}, true},
		"ignored":   {problems.Preview{Sheets: []format.Sheet{markedSheet}}, true},
	} {
		if got := (DraftView{Draft: problems.Draft{Preview: c.preview}}).sheetsLead(); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestCorrectionsInWords(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"costs=B2:D4":             "Read B2:D4 as the costs",
		"ignore=H2:H9":            "Ignore H2:H9",
		"columns=E=fixed-cost":    "Read column E as fixed cost",
		"columns=B1=ignore":       "Ignore “Oslo” (B1)",
		"columns=Bob's!A2=supply": "Read “Mill” (Bob's!A2) as supply",
		"columns=Z0=demand":       "Read the column or row of Z0 as demand",
		"columns=Toll=from":       "Read “Toll” as where lanes start",
		"columns=nonsense":        "nonsense",
		"decimal=point":           "Point: 1,234.5",
	} {
		correction, _ := problems.ParseCorrection(text)
		if got := correctionInWords(correction, []format.Sheet{markedSheet}); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
