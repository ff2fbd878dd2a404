package workbook

import "testing"

func odsOf(tb testing.TB, table string) []byte {
	tb.Helper()
	return zipOf(tb, "META-INF/manifest.xml", "<manifest/>",
		"content.xml", `<document><spreadsheet><table name="May">`+table+"</table></spreadsheet></document>")
}

var odsTables = []struct{ name, table, want string }{
	{
		"repeats",
		`<table-row number-rows-repeated="2"><table-cell/><table-cell number-columns-repeated="2" value-type="float" value="7"/></table-row>` +
			`<table-row number-rows-repeated="99999999999"><table-cell number-columns-repeated="99999999999"/></table-row>`,
		"|7|7; |7|7",
	},
	{"groups", `<table-row-group><table-row><covered-table-cell/><table-cell><p>a</p></table-cell></table-row></table-row-group>`, "|a"},
	{"a comment", `<table-row><table-cell><annotation><p>9</p></annotation><p>a<s c="3"/><span>b</span></p></table-cell></table-row>`, "a b"},
	{"a drawing", `<shapes><table-row><table-cell><p>9</p></table-cell></table-row></shapes><table-row><table-cell><frame><p>9</p></frame></table-cell></table-row>`, ""},
	{"money", `<table-row><table-cell value-type="currency" value="4.567"><p>$4.57</p></table-cell></table-row>`, "4.567"},
	{"a month's initial", `<table-row><table-cell value-type="date" date-value="2026-05-01"><p>M</p></table-cell></table-row>`, "2026-05-01"},
	{"formulas without a number", `<table-row><table-cell formula="of:=1"/><table-cell formula="of:=A"><p/></table-cell>` +
		`<table-cell formula="of:=B" a:value-type="string" b:value-type="error"><p>Err:502</p></table-cell></table-row>`, "=?||Err:502"},
}

func TestODSCells(t *testing.T) {
	for _, c := range odsTables {
		expect(t, c.name, cells(mustRead(t, odsOf(t, c.table))[0]), c.want)
	}
}

func TestARepeatedRowRepeatsWhatItDeclares(t *testing.T) {
	sheet := mustRead(t, odsOf(t, `<table-row number-rows-repeated="2" visibility="filter">`+
		`<table-cell formula="of:=[.$D$1]" number-columns-spanned="2" value-type="float" value="7"/></table-row>`+
		`<table-row number-rows-repeated="1000000" visibility="collapse"/>`))[0]
	expect(t, "model", []any{formulas(sheet), sheet.Model.Merged, sheet.Model.HiddenRows}, "[A1=$D$1 A2=$D$1 [A1:B1 A2:B2] [0 1]]")
}

func TestODSRefusals(t *testing.T) {
	const one = `value-type="float" value="1"/></table-row>`
	for want, file := range map[string][]byte{
		"repeated too often":      odsOf(t, `<table-row number-rows-repeated="1000000"><table-cell number-columns-repeated="16000"/><table-cell `+one),
		"beyond XFD1048576":       odsOf(t, `<table-row><table-cell number-columns-repeated="20000" `+one),
		"no count":                odsOf(t, `<table-row number-rows-repeated="-1"/>`),
		"A1: the cell is damaged": odsOf(t, `<table-row><table-cell value-type="float"><p>1</p></table-cell></table-row>`),
		"cannot be read":          odsOf(t, `<table-row>`),
		"is encrypted":            zipOf(t, "META-INF/manifest.xml", "<manifest><file-entry><encryption-data/></file-entry></manifest>"),
		"this kind of document":   zipOf(t, "META-INF/manifest.xml", "<manifest/>", "content.xml", "<document><text><table/></text></document>"),
	} {
		_, err := read(t.Context(), file)
		expectFault(t, err, want)
	}
}

func TestOpenFormulas(t *testing.T) {
	for formula, want := range map[string]string{
		`of:=IF([.A1]>0;"[.A1];~";[$May.$B$2:.C3])`: `IF(A1>0,"[.A1];~",May!$B$2:C3)`,
		"of:=[$'Ann''s [1]'.A1:$'Ann''s [1]'.B2]":   "'Ann''s [1]'!A1:B2",
		"oooc:=[Q1.A1]~[.B2]":                       "'Q1'!A1,B2",
		"of:=COM.MICROSOFT.IFS(#REF!)":              "_xlfn.IFS(#REF!)",
		"msoxl:=SUM(May!A1,2)":                      "SUM(May!A1,2)",
		"of:=SUM([$May.A1:$June.A1])":               "",
		"of:=['file:///a.ods'#$May.A1]":             "",
		"of:=SUM({1;2|3;4})":                        "",
	} {
		expect(t, formula, fromOpenFormula(formula), want)
	}
}

func FuzzODS(f *testing.F) {
	for _, c := range odsTables {
		f.Add(c.table)
	}
	f.Add(`<table-row><table-cell formula="of:=SUM([$'a'.A1:.B2])" number-matrix-rows-spanned="2" value-type="time" time-value="PT1H"/></table-row>` +
		`<named-expressions><named-range name="solver_adj" cell-range-address="$May.$A$1"/></named-expressions>`)
	f.Fuzz(func(t *testing.T, table string) {
		_, err := read(t.Context(), odsOf(t, table))
		checkAnyOutcome(t, err)
	})
}
