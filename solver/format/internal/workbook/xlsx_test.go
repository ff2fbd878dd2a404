package workbook

import (
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// xlsxOf returns a workbook whose sheets, one unless there are more in list, all have the rows.
func xlsxOf(tb testing.TB, list, rows string) []byte {
	tb.Helper()
	return zipOf(tb, "xl/workbook.xml", `<workbook><sheets><sheet name="May, June" id="1"/></sheets>`+list+`</workbook>`,
		"xl/_rels/workbook.xml.rels", `<r><Relationship Id="1" Type="/worksheet" Target="sheet.xml"/></r>`,
		"xl/sheet.xml", "<worksheet>"+rows+"</worksheet>")
}

func TestSharedFormulasMoveToEachCell(t *testing.T) {
	for formula, want := range map[string]string{
		"SUM(A1:B2)*$C1+C$1-$C$1":     "SUM(B3:C4)*$C3+D$1-$C$1",
		"SUM(A:B,1:$2,$A:A)":          "SUM(B:C,3:$2,$A:B)",
		`LOG10(A1)&"A1"&'A1 B2'!A1`:   `LOG10(B3)&"A1"&'A1 B2'!B3`,
		"Q1!A1+Tax+rate_A1+1.5E+3+12": "Q1!B3+Tax+rate_A1+1.5E+3+12",
		"Tab1[A1]+A1:INDEX(Z9,1)":     "Tab1[A1]+B3:INDEX(AA11,1)",
	} {
		expect(t, formula, parseShared(formula, worksheet.Position{Row: 4, Col: 4}).at(worksheet.Position{Row: 6, Col: 5}), want)
	}
	sheet := mustRead(t, xlsxOf(t, "", `<row><c><f t="shared" si="0">SUM(B1:C1)</f></c></row><row><c><f t="shared" si="0"/></c><c><f si="1"/></c></row>`))[0]
	expect(t, "formulas", formulas(sheet), "A1=SUM(B1:C1) A2=SUM(B2:C2) B2=")
	expect(t, "sums", len(sheet.Model.Sums), "2")
}

func TestZerosOfAFileThatWasNeverCalculated(t *testing.T) {
	const rows = `<row><c><f>1+1</f><v>0</v></c><c><f>1+1</f><v>2</v></c><c><v>0</v></c><c><f t="array" ref="D1:E1">A9:B9</f><v>0</v></c><c><v>0</v></c></row>`
	expect(t, "never calculated", cells(mustRead(t, xlsxOf(t, `<calcPr fullCalcOnLoad="1"/>`, rows))[0]), "=?|2|0|=?|=?")
	expect(t, "calculated", cells(mustRead(t, xlsxOf(t, "", rows))[0]), "0|2|0|0|0")
}

func TestSolverNames(t *testing.T) {
	for names, want := range map[string]string{
		"typ=1":                                   "[[] ]",
		"typ=1|opt=#REF!":                         "[[] ]",
		"typ=1|opt=Other!$A$1|adj=Other!$B$1":     "[[] ]",
		"typ=3|opt=$A$1":                          "[[] ]",
		"typ=1|opt='May, June'!$A$1":              "[[] max]",
		"opt=A1|typ=2|adj='May, June'!A2:B3,$D$4": "[[A2:B3 D4] min]",
	} {
		list := ""
		for name := range strings.SplitSeq(names, "|") {
			list += `<definedName name="solver_` + strings.Replace(name, "=", `">`, 1) + "</definedName>"
		}
		m := mustRead(t, xlsxOf(t, "<definedNames>"+list+"</definedNames>", ""))[0].Model
		expect(t, names, []any{m.Decisions, m.Sense}, want)
	}
}

func TestNamesOfManySheetsAreBounded(t *testing.T) {
	sheets := mustRead(t, xlsxOf(t, "<sheets>"+strings.Repeat(`<sheet id="1"/>`, 999)+"</sheets><definedNames>"+
		strings.Repeat(`<definedName name="all">1</definedName>`, 5000)+`<definedName name="own" localSheetId="999">2</definedName></definedNames>`, ""))
	first, last := sheets[0].Model, sheets[999].Model
	expect(t, "models", []any{first.Names, first.Partial, last.Names, last.Partial}, "[map[all:1] false map[own:2] true]")
}

func TestCopiesOfALongFormulaAreBounded(t *testing.T) {
	long := `"` + strings.Repeat("A", 8000) + `"`
	m := mustRead(t, xlsxOf(t, "", `<row><c><f si="0">`+long+"</f></c>"+strings.Repeat(`<c><f si="0"/></c>`, 10_000)+"</row>"))[0].Model
	if !m.Partial || len(m.Formulas)*len(long) > maxFormulaBytes {
		t.Errorf("%d formulas are kept, and Partial is %v", len(m.Formulas), m.Partial)
	}
}

func FuzzSharedFormula(f *testing.F) {
	f.Add(`SUM(A1:$B$2,'A 1'!C:D,3:4)&"A1"`)
	f.Fuzz(func(t *testing.T, formula string) {
		there := worksheet.Position{Row: 3, Col: 2}
		here := parseShared(formula, worksheet.Position{})
		back := parseShared(here.at(there), there).at(worksheet.Position{})
		expect(t, "moved there and back", back, here.at(worksheet.Position{}))
	})
}
