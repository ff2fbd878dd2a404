package format_test

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/hitchcock-solver/hitchcock/internal/dev/testenv"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format"
	"github.com/hitchcock-solver/hitchcock/solver/generate"
)

var awkwardNames = []string{
	"=1+1", "+1", "-", "-5", "@a", "'=a", "'", "'s-Hertogenbosch", "Supply", "'Supply", "Demand", "supply", "Total", "M", "X", "inf", "12", "1", "2",
	"3", "0", "007", "1.50", "1,234", "$5", "<=", "#N/A", "# 1", "a,b", "a;b", "a|b", `"q"`, "Source", "Destination", "Plant", "Cost", "Costs",
	"Capacity", "Lane capacities", "Latitude", "Dummy", "Sense", "max", "Problem name", "Maximise it", "Total Wines", "Name", "From", "To",
	"Oslo", "oslo", "New York", "Köln", "東京", "S1", "D2", "_x0041_", "{", "[", "1.0000000000000000000", "a/b", `a\b`, "sep=;", "Time", "Type",
	"Minimum", "Single source", "Toll", "ID", "NO", "Freight 1", "Cost center 1", "Storage", "Z", "Long Beach",
}

// The cases are the same on each run, unless -rapid.seed says otherwise.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

func decimals(low int64) *rapid.Generator[decimal.Decimal] {
	return rapid.Custom(func(t *rapid.T) decimal.Decimal {
		return decimal.New(rapid.Int64Range(low, 5000).Draw(t, "units"), rapid.SampledFrom([]int{0, 0, 0, 3, 9}).Draw(t, "places"))
	})
}

// problems draws small dense problems and larger sparse ones, with all that the model has.
func problems(t *rapid.T) *solver.Problem {
	size, openOfTen := [2]int{1, 4}, rapid.SampledFrom([]int{0, 5, 10}).Draw(t, "open")
	if rapid.IntRange(0, 5).Draw(t, "sparse") == 0 {
		size, openOfTen = [2]int{21, 24}, min(openOfTen, 1)
	}
	placed, limited := rapid.Bool().Draw(t, "placed"), rapid.Bool().Draw(t, "limited")
	lines := func() (lines []solver.Line) {
		for _, name := range rapid.SliceOfNDistinct(rapid.SampledFrom(awkwardNames), size[0], size[1], rapid.ID).Draw(t, "names") {
			line := solver.Line{Name: name, Quantity: decimals(0).Draw(t, "quantity")}
			if placed && rapid.Bool().Draw(t, "has a place") {
				line.Place = &solver.Place{Latitude: rapid.SampledFrom([]float64{1, 2, 48.051, -33.78251939999999}).Draw(t, "latitude"), Longitude: 3}
			}
			lines = append(lines, line)
		}
		return lines
	}
	b := solver.Builder{
		Name:    rapid.SampledFrom(append(awkwardNames, "", "", "")).Draw(t, "name"),
		Sense:   rapid.SampledFrom([]solver.Sense{solver.Minimize, solver.Maximize}).Draw(t, "sense"),
		Sources: lines(), Destinations: lines(),
	}
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	for i := range b.Sources {
		for j := range b.Destinations {
			if random.IntN(10) >= openOfTen {
				continue
			}
			b.AddLane(i, j, decimals(-50).Draw(t, "cost"))
			if limited && random.IntN(2) == 0 {
				b.LimitLane(i, j, decimals(0).Draw(t, "capacity"))
			}
		}
	}
	p, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func written(t rapid.TB, kind format.Kind, p *solver.Problem) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := format.WriteProblem(&file, kind, p); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestWrittenProblemsComeBack(t *testing.T) {
	for _, kind := range []format.Kind{format.JSON, format.CSV, format.XLSX, format.DIMACS} {
		t.Run(string(kind), func(t *testing.T) {
			rapid.Check(t, func(t *rapid.T) {
				p := problems(t)
				file := written(t, kind, p)
				back, err := format.Read(t.Context(), format.Options{}, format.File{Name: "supply", Content: bytes.NewReader(file)})
				if kind == format.XLSX {
					file = written(t, format.CSV, p)
				}
				if err != nil {
					t.Fatalf("%v\n%s", err, file)
				}
				if describe(back) != describe(p) || back.Name() != p.Name() {
					t.Fatalf("\n got %q %s\nwant %q %s\n%s", back.Name(), describe(back), p.Name(), describe(p), file)
				}
			})
		})
	}
}

func TestSparseProblemsAreWrittenAsLists(t *testing.T) {
	p, err := generate.Problem(t.Context(), generate.Spec{Family: "uniform", Sources: 1000, Destinations: 1000, Lanes: 3000})
	if err != nil {
		t.Fatal(err)
	}
	for _, kind := range format.ProblemKinds() {
		if size := len(written(t, kind, p)); size > 150*p.OpenLanes() {
			t.Errorf("%s takes %d bytes for %d lanes", kind, size, p.OpenLanes())
		}
	}
}

func TestGLPKFindsTheSameOptimum(t *testing.T) {
	for name, text := range map[string]string{
		"balanced":           tableau,
		"surplus and profit": `{"sense":"max","supply":[9,4.5],"demand":[3,3],"costs":[[2.5,-4],[null,1]],"capacities":[[null,null],[null,2]]}`,
		"shortage":           `{"supply":[2,0,3],"demand":[4,4,1],"costs":[[1,2,null],[null,null,null],[3,1,null]]}`,
		"infeasible":         `{"supply":[5],"demand":[3,2],"costs":[[1,null]]}`,
	} {
		p := mustRead(t, text)
		t.Run(name, func(t *testing.T) {
			checkGLPK(t, p, format.LP)
			checkGLPK(t, p, format.DIMACS)
		})
	}
}

func TestResultsKeepNamesAsText(t *testing.T) {
	p := mustRead(t, `{"sources":["=1+1"],"supply":[5],"demand":[3],"costs":[[2.5]]}`)
	result, err := solver.Solve(t.Context(), p, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var table, book bytes.Buffer
	if err := errors.Join(format.WriteResult(&table, format.CSV, result), format.WriteResult(&book, format.XLSX, result)); err != nil {
		t.Fatal(err)
	}
	if want := "Source,Destination,Quantity,Unit cost,Total cost\n'=1+1,D1,3,2.5,7.5\n"; table.String() != want {
		t.Errorf("got %q, want %q", &table, want)
	}
	opened, err := excelize.OpenReader(&book)
	if err != nil {
		t.Fatal(err)
	}
	for sheet, want := range map[string]string{"Summary": "Total cost 7.5", "Shipments": "=1+1 D1 3 2.5 7.5", "Unused supply": "=1+1 2"} {
		rows, _ := opened.GetRows(sheet)
		if formula, _ := opened.GetCellFormula(sheet, "A2"); len(rows) < 2 || strings.Join(rows[1], " ") != want || formula != "" {
			t.Errorf("%s has %q and the formula %q, want %q", sheet, rows, formula, want)
		}
	}
	if _, typed := errors.AsType[*format.Error](format.WriteResult(io.Discard, format.LP, result)); !typed {
		t.Error("a result was written as LP")
	}
}

func TestTemplatesCanBeSolved(t *testing.T) {
	templates, err := format.Templates()
	if err != nil {
		t.Fatal(err)
	}
	for _, template := range templates {
		p, err := format.Read(t.Context(), format.Options{}, format.File{Name: template.Filename, Content: bytes.NewReader(template.Content)})
		if kind, _ := format.KindOf(template.Filename); err != nil || kind != template.Kind || optimum(t, p) == nil {
			t.Errorf("%s: kind %s, error %v", template.Filename, kind, err)
		}
	}
}

func TestAForgottenDemandInTheNetworksWorkbookIsRefused(t *testing.T) {
	templates, err := format.Templates()
	if err != nil {
		t.Fatal(err)
	}
	at := slices.IndexFunc(templates, func(template format.Template) bool { return template.Filename == "network.xlsx" })
	book, err := excelize.OpenReader(bytes.NewReader(templates[at].Content))
	if err != nil {
		t.Fatal(err)
	}
	var edited bytes.Buffer
	if err := errors.Join(book.SetCellValue("Sites", "C6", nil), book.Write(&edited)); err != nil {
		t.Fatal(err)
	}
	_, err = format.Read(t.Context(), format.Options{}, format.File{Content: bytes.NewReader(edited.Bytes())})
	if err == nil || !strings.Contains(err.Error(), `"Leeds", but it has no demand`) {
		t.Errorf("the error is %v", err)
	}
}

func TestTheManualsExamplesAreRead(t *testing.T) {
	var optima []string
	for _, example := range testenv.Examples(testenv.Manual(t, "formats.md"), "csv|json|text") {
		optima = append(optima, optimum(t, mustRead(t, example)).Round(0).String())
	}
	if got, want := strings.Join(optima, " "), "3110 1850 1553 1270 1850 2630 9 9 1270 21 215 240"; got != want {
		t.Errorf("the optima are %s, want %s", got, want)
	}
}

// stoppingWriter ends a context at its first write, and counts the writes.
type stoppingWriter struct {
	stop   context.CancelFunc
	writes int
}

func (w *stoppingWriter) Write(p []byte) (int, error) {
	w.stop()
	w.writes++
	return len(p), nil
}

func TestWritingStopsWithItsContext(t *testing.T) {
	t.Parallel()
	p, err := generate.Problem(t.Context(), generate.Spec{Family: "uniform", Sources: 300, Destinations: 300})
	if err != nil {
		t.Fatal(err)
	}
	for _, kind := range format.ProblemKinds() {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		if kind == format.XLSX {
			stop() // it writes only at its end
		}
		w := &stoppingWriter{stop: stop}
		if err := format.WriteProblemContext(ctx, w, kind, p); !errors.Is(err, context.Canceled) || w.writes > 1 {
			t.Errorf("%s: %v after %d writes", kind, err, w.writes)
		}
	}
}
