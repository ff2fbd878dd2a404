package format_test

import (
	"archive/zip"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	sharedStrings = `<sst><si><t>X</t></si><si><t>Supply</t></si><si><r><t>Os</t></r><r><t>lo</t></r></si><si><t>Demand</t></si></sst>`
	styles        = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0 &quot;days&quot;"/></numFmts>` +
		`<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="31"/><xf numFmtId="9"/><xf numFmtId="17"/></cellXfs></styleSheet>`
)

// sheetWith returns a tableau of one lane, whose cost is the given cell.
func sheetWith(cell string) string {
	return `<worksheet><sheetData><row r="1"><c r="B1" t="s"><v>0</v></c><c r="C1" t="s"><v>1</v></c></row>` +
		`<row r="2"><c r="A2" t="s"><v>2</v></c>` + cell + `<c r="C2"><v>5</v></c></row>` +
		`<row r="3"><c r="A3" t="s"><v>3</v></c><c r="B3"><v>5</v></c></row></sheetData></worksheet>`
}

func workbookOf(tb testing.TB, sheet, texts, styles string) []byte {
	tb.Helper()
	return zipped(tb, zip.Store,
		"xl/workbook.xml", `<workbook><sheets><sheet name="May" id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="1" Type="/worksheet" Target="sheet.xml"/>`+
			`<Relationship Type="/sharedStrings" Target="texts.xml"/><Relationship Type="/styles" Target="styles.xml"/></Relationships>`,
		"xl/sheet.xml", sheet, "xl/texts.xml", texts, "xl/styles.xml", styles)
}

func TestWorkbookCells(t *testing.T) {
	of := func(sheet string) string { return string(workbookOf(t, sheet, sharedStrings, styles)) }
	with := func(cell string) string { return of(sheetWith(cell)) }
	const lines = "Oslo=5 / X=5 / "
	whole := sheetWith(`<c r="B2"><v>4</v></c>`)
	check(t, []example{
		{"a typed number", with(`<c r="B2"><v>5.5670000000000002</v></c>`), "", lines + "5.567"},
		{"a number format", with(`<c r="B2" s="1"><v>1.234</v></c>`), "", lines + "1.234"},
		{"a formula's noise", with(`<c r="B2"><f>0.1+0.2</f><v>0.30000000000000004</v></c>`), "", lines + "0.3"},
		{"a pasted value's noise", with(`<c r="B2"><v>29.999999999999996</v></c>`), "", lines + "30"},
		{"a month as a name", of(strings.Replace(whole, `t="s"><v>0<`, `s="5"><v>46023<`, 1)), "", "Oslo=5 / Jan-26=5 / 4"},
		{"a number as text", with(`<c r="B2" t="inlineStr"><is><t>4,5 €</t></is></c>`), "", lines + "4.5"},

		{"a formula without a value", with(`<c r="B2"><f>1+1</f></c>`), "", `error: sheet "May", cell B2: the formula has no saved value`},
		{"a failed formula", with(`<c r="B2" t="e"><f>1/0</f><v>#DIV/0!</v></c>`), "", "error: cell B2: the cell holds the error"},
		{"a date", with(`<c r="B2" s="2"><v>45413</v></c>`), "", `error: "2024-05-01" is not a number`},
		{"an East Asian date", with(`<c r="B2" s="3"><v>45413</v></c>`), "", `error: "2024-05-01" is not a number`},
		{"a percentage", with(`<c r="B2" s="4"><v>0.07</v></c>`), "", `error: "7%" is not a number`},
		{"a text that is missing", with(`<c r="B2" t="s"><v>9</v></c>`), "", "error: cell B2: the cell is damaged"},
		{"cells out of order", with(`<c r="D2"><v>4</v></c>`), "", "error: out of order"},
		{"a sheet cut short", of(strings.TrimSuffix(whole, "</sheetData></worksheet>")), "", "error: the workbook is damaged"},
	})
}

// Some of these files have formulas without values, which the problem does not use.
func TestWorkbooksOfOtherPrograms(t *testing.T) {
	var examples []example
	for _, name := range []string{"libreoffice.xls", "libreoffice.ods", "gnumeric.xls", "gnumeric.ods", "xlsxwriter.xlsx", "openpyxl.xlsx", "xlwt.xls"} {
		file, err := os.ReadFile(filepath.Join("internal", "workbook", "testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		examples = append(examples, example{name, string(file), "sheet=Plan", "Ash=30 Elm=25 / Köln=20 北京=35 / 4 6.5; 5 3"})
	}
	check(t, examples)
}

func TestASheetsNameIsDecoded(t *testing.T) {
	file := workbookWith(t, map[string]string{"workbook.xml": `<w><sheets><sheet name="_x0009_May" id="1"/></sheets></w>`})
	check(t, []example{{"a tab", file, "sheet=May", "Oslo=5 / X=5 / 4"}})
}

func TestWhatOnlyPassesForAWorkbook(t *testing.T) {
	check(t, []example{
		{"a start and no more", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "", "error: the workbook is damaged"},
		{"Excel 4", "\x09\x04\x06\x00\x00\x00\x10\x00", "", "error: an early Excel"},
		{"HTML", "\ufeff\n<TABLE border=1><tr><td>1", "", "error: a web page (HTML)"},
		{"SpreadsheetML", `<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>` + "\n<Workbook\nxmlns=", "", "error: XML Spreadsheet 2003"},
		{"a heading in brackets", "<costs>,X,Supply\nA,4,5\nDemand,5\n", "", "A=5 / X=5 / 4"},
	})
}

func TestRepeatsInODSAreReported(t *testing.T) {
	const factor, fixed = 2, 6 << 20
	for name, cell := range map[string]string{
		"numbers":  `number-columns-repeated="20"`,
		"formulas": `formula="of:=SUM([.A1:.B1])"`,
		"merges":   `number-columns-spanned="2"`,
	} {
		peak, reported, _ := measured(t, zipped(t, zip.Deflate, "META-INF/manifest.xml", "<m/>", "content.xml",
			`<spreadsheet><table><table-row number-rows-repeated="30000" visibility="collapse">`+
				`<table-cell value-type="float" value="1" `+cell+`/></table-row></table></spreadsheet>`))
		if peak > factor*reported+fixed {
			t.Errorf("repeated %s took %d MiB, and reported %d MiB", name, peak>>20, reported>>20)
		}
	}
}
