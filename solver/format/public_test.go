package format_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/solver/format"
)

func TestPublicCasesAreReadAtOnce(t *testing.T) {
	for _, set := range []string{"published.jsonl", "traps.jsonl", "mathirajan-640.jsonl"} {
		cases, read := testenv.Cases(t, set), 0
		for reading := range format.ReadAll(t.Context(), format.Options{}, openAll(t, testenv.Data(t, set))...) {
			if reading.Err != nil {
				t.Fatal(reading.Err)
			}
			if name := reading.Problem.Name(); name != cases[read].Name {
				t.Errorf("%s is named %q", cases[read].Name, name)
			}
			read++
		}
		if read != len(cases) {
			t.Errorf("%s: read %d of %d problems", set, read, len(cases))
		}
	}
}

func openAll(t *testing.T, pattern string) []format.File {
	t.Helper()
	paths, _ := filepath.Glob(pattern)
	var all []format.File
	for _, name := range paths {
		content, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, format.File{Name: filepath.Base(name), Content: bytes.NewReader(content)})
	}
	return all
}

func TestFilesAsPeopleSavedThem(t *testing.T) {
	for pattern, want := range map[string]string{
		"tableau.csv":                     "12000",
		"margins-on-top-and-left.csv":     "251",
		"three-files-lanes/*":             "16873.386",
		"three-files-bare/*":              "25.642351",
		"title-and-lookalike-tables.xlsx": "545",
		"separate-blocks.xlsx":            "1285",
		"lanes-then-blocks.xlsx":          "3900",
		"lanes-conflicting-supply.xlsx":   `cell D4: the supply of "S1" is given as both 20 and 122`,
	} {
		t.Run(pattern, func(t *testing.T) {
			open := func() []format.File { return openAll(t, filepath.Join(testenv.Data(t, "saved"), pattern)) }
			p, err := format.Read(t.Context(), format.Options{}, open()...)
			if err != nil {
				if !strings.Contains(err.Error(), want) || !strings.HasPrefix(want, "cell") {
					t.Fatal(err)
				}
				return
			}
			if got := optimum(t, p).Round(6).String(); got != want {
				t.Errorf("the optimum is %s, want %s", got, want)
			}
			checkOutcome(t, format.Options{}, open, describe(p))
		})
	}
}

func TestCitiesAsPlaces(t *testing.T) {
	options := optionsOf(t, "supply=C2:C101 demand=C102:C1001 rate-per-km=0.01")
	p, err := format.Read(t.Context(), options, openAll(t, testenv.Data(t, "us-cities.csv"))...)
	if err != nil {
		t.Fatal(err)
	}
	first := p.Sources()[0]
	if sources, destinations := p.Size(); sources != 100 || destinations != 900 || first.Name != "Marysville" || first.Place.Latitude != 48.0517637 {
		t.Errorf("read %d × %d, starting with %+v", sources, destinations, first)
	}
}
