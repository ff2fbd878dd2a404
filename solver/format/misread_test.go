package format_test

import (
	"encoding/csv"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

// causes has a part of the message for each case of testdata/misread that is refused.
var causes = map[string]string{
	"signs-ship-everything.csv":         "state another model",
	"rate-file":                         "may be a rate",
	"unlabelled-sheet-loses.xlsx":       "hold different problems",
	"supply-word-heads-left-column.csv": "demand",
	"flat-lp-with-limits-report.xlsx":   "general linear programme",
	"numbered-lines-solver.xlsx":        "no demand was found",
	"ampl-periods.dat":                  "no supply or demand",
	"sheet-name-escape.xlsx":            `"May" and "June" hold different problems`,
	"formulas-never-calculated.xlsx":    "no saved value",
	"east-asian-date-as-cost.xlsx":      "is not a number",
	"percentage-as-cost.xlsx":           "is not a number",
	"zip-zeros.csv":                     "none of the names",
}

// Each file is of a kind that invites a wrong total. Its line has the right one, or "refuse", or both.
func TestFilesThatInviteAWrongTotal(t *testing.T) {
	const folder = "testdata/misread"
	list, err := os.Open(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = list.Close() }()
	reader := csv.NewReader(list)
	reader.Comma = '\t'
	lines, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range lines[1:] {
		name, flags, right := line[0], line[1], line[2]
		t.Run(strings.TrimSpace(name+" "+flags), func(t *testing.T) {
			options := optionsOf(t, strings.Replace(strings.TrimPrefix(flags, "--"), " ", "=", 1))
			problem, err := format.Read(t.Context(), options, filesAt(t, filepath.Join(folder, name))...)
			if refusal, refused := errors.AsType[*format.Error](err); refused && strings.HasSuffix(right, "refuse") {
				if cause := causes[name]; cause == "" || !strings.Contains(refusal.Error(), cause) {
					t.Errorf("refused with %q, want the cause %q", refusal, cause)
				}
				return
			}
			if err != nil || right == "refuse" {
				t.Fatalf("got the error %v, want %s", err, right)
			}
			if got, want := optimum(t, problem), decimal.MustParse(strings.Fields(right)[0]); got == nil || !got.Equal(want) {
				t.Errorf("the total is %v, want %s", got, right)
			}
		})
	}
}

func TestFilesThatInviteAWrongTotalKeepTheirNamesAndNotes(t *testing.T) {
	for name, want := range map[string]string{
		"gbk.csv":                       "北京=20 上海=35",
		"months-as-names.xlsx":          "Jan",
		"parallel-lanes.csv":            "Ash>Kew(rail) 2<8",
		"hidden-row.xlsx":               "Hidden rows were read like the others",
		"sizes-demand-first-square.txt": "The supply was read from A2:B2 and the demand from A3:B3",
	} {
		problem, err := format.Read(t.Context(), format.Options{}, filesAt(t, filepath.Join("testdata/misread", name))...)
		if err != nil {
			t.Fatal(err)
		}
		if got := describe(problem) + strings.Join(problem.Notes(), " "); !strings.Contains(got, want) {
			t.Errorf("%s: %s lacks %q", name, got, want)
		}
	}
}

// filesAt opens a file, or those of a folder.
func filesAt(t *testing.T, path string) (all []format.File) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(path, "*"))
	if paths == nil {
		paths = []string{path}
	}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, format.File{Name: filepath.Base(path), Content: strings.NewReader(string(content))})
	}
	return all
}
