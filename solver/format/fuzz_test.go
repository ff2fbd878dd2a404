package format_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"strings"
	"testing"
	"unicode"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// checkAnyInput holds for all input: it is refused as the user's fault, or else it
// is a problem that can be solved, and that comes back from every format.
func checkAnyInput(t *testing.T, options format.Options, input ...format.File) {
	t.Helper()
	options.Limits = format.Limits{Lanes: 2000, Lines: 200, UnpackedBytes: 1 << 20}
	p, err := format.Read(t.Context(), options, input...)
	if err != nil {
		if fault, typed := errors.AsType[*format.Error](err); !typed || fault.Cause == "" {
			t.Fatalf("the error %q (%T) is not fit to show", err, err)
		}
		return
	}
	if _, err := solver.Solve(t.Context(), p, solver.Options{}); err != nil {
		t.Fatalf("solving %s: %v", describe(p), err)
	}
	for _, kind := range []format.Kind{format.JSON, format.CSV, format.DIMACS} {
		if format.Losses(kind, p) != nil {
			continue
		}
		if kind == format.DIMACS && p.Traits().Discrete() {
			continue
		}
		file := written(t, kind, p)
		back, err := format.Read(t.Context(), format.Options{}, format.File{Content: bytes.NewReader(file)})
		if err != nil {
			t.Fatalf("%v\n%s", err, file)
		}
		if describe(back) != describe(p) {
			t.Fatalf("\n got %s\nwant %s\n%s", describe(back), describe(p), file)
		}
	}
}

func fuzzText(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) { checkAnyInput(t, format.Options{}, files(text)...) })
}

func FuzzTableau(f *testing.F) {
	fuzzText(f, tableau, separated("\t"), separated("  "), tableau+"\n"+plan, matrix+"\n"+lists,
		"\ufeffProfit\n;X;\"Y\";Angebot\nA;1.200,5 €;M;5\nBedarf;2;3;5\n", "4,6,9,20\n5,3,7,30\n10,25,15\n")
}

func FuzzLaneList(f *testing.F) {
	fuzzText(f, "Source,Destination,Cost\n"+laneRows+"\n"+lists,
		"From,To,Cost,Capacity,Supply,Demand\nA,X,1,2,5,3\nA,Y,2,,5,3\nB,Y,3,,4,\n",
		"=== costs.csv\n"+laneRows+"=== supply.csv\nOslo,20\nBergen,30\n=== demand.csv\nRome,10\nNice,25\nBern,15\n",
		"Rate per km,2\nName,Lat,Lon,Supply,Demand\nA,0,0,5,\nX,0,1,,3\nY,90,0,,2\n")
}

func FuzzMeasuresAndUncertainCosts(f *testing.F) {
	fuzzText(f, lanesWith("Low,Mode,High,CO2", "1,2,3,4 kg", "2,2,5,7 kg"), lanesWith("Cost,Noise", "[1, 2],4", "(3,5),7", "⊗<1;2;3>,1"),
		margined("Low", 1, 2, 3, 9)+"\nHigh,B,A\nQ,9,7\nP,8,4\n\nHours,P\nA,1\n", "P Q Supply\nA [3, 5] (2, 4, 7; 1) 5\nDemand 3 6\n",
		`{"supply":[5],"demand":[2,3],"costs":[[[1,2],"(1,2,3)"]],"measures":{"h":[[6,null]]}}`)
}

func FuzzSiteTables(f *testing.F) {
	fuzzText(f, networkSheets...)
}

func FuzzJSON(f *testing.F) {
	fuzzText(f, dairyJSON, `{"costs":[[1],[2]],"sites":[{"demand":1,"minimum":1},{"supply":1},{"supply":2,"unit_cost":3}]}`,
		`{"name":"n","sense":"max","sources":["A","B"],"supply":[5,4],"demand":[3,3],"costs":[[2,4e0],[null,1.5]],"capacities":[[null,2],[1,null]]}`,
		`{"supply":{"A":5},"demand":{"X":3,"Y":3},"lanes":[{"from":"A","to":"X","cost":"$2"},[0,1,4]]}`,
		`{"rate_per_km":2,"sources":[{"name":"A\u00e9","supply":5,"lat":0,"lon":0}],"destinations":[{"demand":1,"lat":1,"lon":1}]}`)
}

func FuzzResearchFormats(f *testing.F) {
	fuzzText(f, "2 3\n20 30\n10 25 15\n4 6 9\n5 3 7\n",
		"c a comment\np min 4 2\nn 1 5\nn 2 4\nn 3 -3\nn 4 -3\na 1 3 0 100 2\na 2 4 0 1 7\n",
		"p min 3 4\nn 1 5\nn 3 -5\na 1 2 1 9 1\na 1 2 -2 9 3\na 2 2 0 4 -1\na 2 3 0 -1 1\n",
		string(written(f, format.DIMACS, mustRead(f, limitedHub))),
		string(written(f, format.DIMACS, mustRead(f, "Profit\n"+header+oslo+demand))))
}

func FuzzRanges(f *testing.F) {
	f.Add("B2:D3", "in.csv!$E$2:$E$3", "B4:D4")
	f.Add("A1:E4", "", "'in.csv'!B9:D9")
	f.Fuzz(func(t *testing.T, costs, supply, demand string) {
		checkAnyInput(t, format.Options{Costs: costs, Supply: supply, Demand: demand}, files(tableau+"\n"+plan)...)
	})
}

func FuzzColumns(f *testing.F) {
	f.Add("E=fixed-cost;B1=ignore", "A6:E9")
	f.Add("in.csv!A=from; Supply=capacity", "'in.csv'!B2;Rome")
	f.Fuzz(func(t *testing.T, columns, ignore string) {
		for _, text := range []string{tableau + "\n" + plan, "4,6,9,20\n5,3,7,30\n10,25,15\n"} {
			checkAnyInput(t, format.Options{Columns: columns, Ignore: ignore}, files(text)...)
		}
	})
}

// Mutating a whole workbook would only break its checksums, so this mutates the parts.
func FuzzWorkbook(f *testing.F) {
	f.Add(sheetWith(`<c r="B2"><f>SUM(A1:A2)</f><v>4.5</v></c>`), sharedStrings, styles)
	f.Add(sheetWith(`<c r="B2" s="1" t="inlineStr"><is><r><t>$4</t></r></is></c>`), sharedStrings, styles)
	f.Fuzz(func(t *testing.T, sheet, texts, styles string) {
		checkAnyInput(t, format.Options{}, format.File{Content: bytes.NewReader(workbookOf(t, sheet, texts, styles))})
	})
}

func FuzzArchive(f *testing.F) {
	f.Add(zipped(f, zip.Store, "a/costs.csv", matrix, "a/lists.csv", lists))
	f.Add(gzipped(f, tableau))
	f.Fuzz(func(t *testing.T, archive []byte) {
		checkAnyInput(t, format.Options{}, format.File{Content: bytes.NewReader(archive)})
	})
}

func FuzzParseCell(f *testing.F) {
	for _, seed := range []string{"1,234.5", "(€ 1.200,50)", "12,34,567", "−3 kr", "1.5E+3", "1'000"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		value, filled, err := format.ParseCell(text, "")
		if err != nil || !filled {
			return
		}
		if !strings.ContainsFunc(text, unicode.IsDigit) {
			t.Fatalf("%q has no digit, but is read as %v", text, value)
		}
		// Whatever is read without a mark must be what one of the marks gives.
		withPoint, _, pointErr := format.ParseCell(text, format.DecimalPoint)
		withComma, _, commaErr := format.ParseCell(text, format.DecimalComma)
		if (pointErr != nil || !withPoint.Equal(value)) && (commaErr != nil || !withComma.Equal(value)) {
			t.Fatalf("%q is %v, but %v with a point and %v with a comma", text, value, withPoint, withComma)
		}
	})
}
