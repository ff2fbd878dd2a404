package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

var settings = intake.Settings{MaxLanes: 1 << 30}

func testFile(tb testing.TB, name string) []byte {
	tb.Helper()
	file, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		tb.Fatal(err)
	}
	return file
}

func sectionOf(file []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(file), 0, int64(len(file)))
}

func read(ctx context.Context, file []byte) ([]*worksheet.Sheet, error) {
	if bytes.HasPrefix(file, []byte(CompoundMagic)) {
		return ReadXLS(ctx, "", sectionOf(file), settings)
	}
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return nil, err
	}
	return ReadZip(ctx, "", archive, func(f *zip.File) (io.Reader, error) { return f.Open() }, settings)
}

func mustRead(t *testing.T, file []byte) []*worksheet.Sheet {
	t.Helper()
	sheets, err := read(t.Context(), file)
	if err != nil {
		t.Fatal(err)
	}
	return sheets
}

// zipOf takes names and contents in turn.
func zipOf(tb testing.TB, members ...string) []byte {
	tb.Helper()
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for member := range slices.Chunk(members, 2) {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: member[0]})
		if err == nil {
			_, err = io.WriteString(w, member[1])
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		tb.Fatal(err)
	}
	return file.Bytes()
}

// cells writes a sheet's first rows as "a|1; b|2", with each text cut to 20 characters.
func cells(sheet *worksheet.Sheet) string {
	var rows []string
	for _, row := range sheet.Glimpse(10, 10) {
		for i, text := range row {
			row[i] = fmt.Sprintf("%.20s", text)
		}
		rows = append(rows, strings.TrimRight(strings.Join(row, "|"), "|"))
	}
	return strings.Join(rows, "; ")
}

// formulas writes a sheet's formulas in the order of their cells.
func formulas(sheet *worksheet.Sheet) string {
	var all []string
	for at, text := range sheet.Model.Formulas {
		all = append(all, at.String()+"="+text)
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

func expect(t *testing.T, what string, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("%s:\n got %v\nwant %s", what, got, want)
	}
}

func expectFault(t *testing.T, err error, want string) {
	t.Helper()
	if fault, typed := errors.AsType[*intake.Error](err); !typed || !strings.Contains(fault.Error(), want) {
		t.Errorf("got the error %v, want %q", err, want)
	}
}

// checkAnyOutcome holds for all input: it is read, or else refused as the user's fault.
func checkAnyOutcome(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		expectFault(t, err, "")
	}
}

// Each file is the same workbook, which testdata/make.py has several programs write.
func TestEveryProgramsFileReadsAlike(t *testing.T) {
	const (
		plan  = "|Köln|北京|Supply; Ash|4|6.5|30; Elm|5|3|25; Demand|20|35; ; Shipments; Ash|20|10|30; Elm|0|25|25; ; Total|220"
		kinds = `30|-1234.56|5%|2026-01-05|Jan|January 2026|1:30:00|TRUE|-7; -2.75|18.5|30|#DIV/0!|a "b"|900|110; ` +
			"7|7|7|||two words and more; 14; 21; 28; 35; aaaaaaaaaaaaaaaaaaaa|яяяяяяяяяяяяяяяяяяяя|last"
		planFormulas = "B10=SUMPRODUCT(B2:C3,$B$7:$C$8) D7=SUM(B7:C7) D8=SUM(B8:C8)"
		kindFormulas = `A2=(Plan!B2+1.5)*-2/4 A4=A3+$B$3 A5=A4+$B$3 A6=A5+$B$3 A7=A6+$B$3 B2=SUM(Costs) ` +
			`C2=SUMIF(Plan!A2:A3,"Ash",Plan!D2:D3) D2=1/0 E2=IF(A1>=3,"a ""b""","c") F2=ROUND(A$1^2,0) G2=SUM(Plan!D:D)`
	)
	uncalculated := []string{
		"10|30; Elm|0|25|25; ; Total|220", "10|=?; Elm|0|25|=?; ; Total|=?",
		`-2.75|18.5|30|#DIV/0!|a "b"|900|110`, "=?|=?|=?|=?|=?|=?|=?", "14; 21; 28; 35", "=?; =?; =?; =?",
	}
	truthAsFormula := []string{"Plan!D:D)", "Plan!D:D) H1=TRUE()"}
	// Each has what its program writes differently, as pairs of an old text and a new one.
	for name, differences := range map[string][]string{
		"libreoffice.xlsx": truthAsFormula,
		"libreoffice.xls":  {"Plan!D:D)", "Plan!D:D) H1=TRUE"},
		"libreoffice.ods":  truthAsFormula,
		"gnumeric.xlsx":    {"cells true", "cells false"},
		"gnumeric.xls":     nil,
		"gnumeric-95.xls":  {"北京", "??", "я", "?"},
		"gnumeric.ods":     {"D:D", "D$1:D$1048576"},
		"xlsxwriter.xlsx":  uncalculated,
		"openpyxl.xlsx":    uncalculated,
	} {
		t.Run(name, func(t *testing.T) {
			sheets, as := mustRead(t, testFile(t, name)), strings.NewReplacer(differences...).Replace
			if len(sheets) != 2 {
				t.Fatalf("there are %d sheets", len(sheets))
			}
			first, second, m := sheets[0], sheets[1], sheets[0].Model
			expect(t, "sheets", []any{first.Name, first.Hidden, second.Name, second.Hidden}, as("[Plan false Ann's cells true]"))
			expect(t, "cells", cells(first), as(plan))
			expect(t, "kinds of cell", cells(second), as(kinds))
			expect(t, "formulas", formulas(first), as(planFormulas))
			expect(t, "kinds of formula", formulas(second), as(kindFormulas))
			expect(t, "merged and hidden", []any{m.Merged, m.HiddenRows, m.HiddenCols}, "[[A6:C6] [2] [2]]")
			expect(t, "names", []string{m.Names["costs"], m.Names["solver_opt"]}, "[Plan!$B$2:$C$3 Plan!$B$10]")
			expect(t, "the second's names", []string{second.Model.Names["costs"], second.Model.Names["solver_opt"]}, "[Plan!$B$2:$C$3 ]")
			expect(t, "model", []any{m.Decisions, m.Factors, len(m.Sums), m.Sense}, "[[B7:C8] [B2:C3 B7:C8] 3 min]")
		})
	}
}

func TestReadingStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, name := range []string{"libreoffice.xlsx", "libreoffice.xls", "libreoffice.ods"} {
		if _, err := read(ctx, testFile(t, name)); !errors.Is(err, context.Canceled) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func TestNumberFormats(t *testing.T) {
	const day = 46027.5 // noon on Monday, 5 January 2026
	for want, codes := range map[string][]string{
		"46027.5":           {"General", "Standard", `0.0 "days"`, `#,##0 \k\m`, `[$-409]0.00;[Red]-0.00`, `0"%"`, "# ?/?", "@", `"M"`, ";;;", "0.00E+00"},
		"4602750%":          {"0%", `0.0%;[Red]\-0.0%`},
		"2026-01-05":        {"m/d/yy;@", "yyyy", `yyyy"年"m"月"`, "d mmm yy h:mm", "DD.MM.YYYY", "aaa"},
		"1104660:00:00":     {"[h]", "h:mm AM/PM", "mm:ss.0"},
		"Jan":               {"mmm", "[$-409]MMM;@"},
		"January":           {"mmmm", "mmmmm"},
		"Mon 5-Jan of 2026": {`ddd d\-mmm" of "yyyy`},
	} {
		for _, code := range codes {
			got := meant(day).String()
			if format := parseFormat(code); format.kind != amount {
				got = format.show(day, false)
			}
			expect(t, code, got, want)
		}
	}
	expect(t, "from 1904", numberFormat{kind: date}.show(0, true), "1904-01-01")
	expect(t, "early in 1900", numberFormat{kind: date}.show(32, false), "1900-02-01")
}
