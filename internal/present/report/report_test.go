package report_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"flag"
	"fmt"
	"net/url"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/present/chart"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare/comparetest"
	"github.com/hitchcock-solver/hitchcock/solver"
)

var links = report.Links{
	Run:  func(id int64) string { return fmt.Sprint("run/", id) },
	Runs: func(c report.Choices) string { return "runs?" + c.Query().Encode() },
}

// The cases are the same on each run, unless -rapid.seed says otherwise.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

func reportOf(t rapid.TB, data compare.Data, choices report.Choices) *report.Report {
	t.Helper()
	r, err := report.New(data, choices, links)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// rowsOf writes a table's rows and footer with bars between the cells, and stars on the best.
func rowsOf(t *testing.T, r *report.Report, name string) (rows []string) {
	t.Helper()
	table, err := r.Table(name)
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range append(slices.Collect(table.Rows()), table.Footer...) {
		var texts []string
		for _, cell := range row {
			if cell.Best {
				cell.Text += "*"
			}
			texts = append(texts, cell.Text)
		}
		rows = append(rows, strings.Join(texts, "|"))
	}
	return rows
}

func TestAnswers(t *testing.T) {
	for want, rows := range map[string][]string{
		"A is best across 6 problems: 1.0% from the optimum on average, against 10.0% for B.":                     slices.Repeat([]string{"100 101 110"}, 6),
		"B comes first across 2 problems, but not clearly: 1.0% from the optimum on average, against 5.0% for A.": {"100 110 100", "100 100 102"},
		"A and B tie for first place on 1 problem, with equal totals throughout.":                                 {"100 110 110"},
		"A, C and D tie for first place on 2 problems, with equal totals throughout.":                             {"100 110 120 110 110 105", "100 110 120 110 110 125"},
		"A, B, C, D and 2 others tie for first place on 1 problem, with equal totals throughout.":                 {"100 110 110 110 110 110 110"},
		"A comes first across 2 problems, having solved 2 where B solved 1.":                                      {"100 110 100", "100 110 refused"},
		"B reaches the optimum on 1 of 1 problem, and A on 0.":                                                    {"0 5 0"},
		"A reaches the optimum on 1 of 2 problems, and is 5.0% from it on average.":                               {"100 110", "100 100"},
		"No problem has all its results yet.":                                                                     {"100 110 pending"},
		"No problem could be scored, so there is nothing to compare.":                                             {"infeasible infeasible"},
		"No method gave a plan, so there is nothing to compare.":                                                  {"100 failed failed"},
	} {
		if got := reportOf(t, comparetest.Data(rows...), report.Choices{}).Answer().Sentence; got != want {
			t.Errorf("%q:\n got %s\nwant %s", rows, got, want)
		}
	}
}

func TestNothingIsLeftOutUnseen(t *testing.T) {
	r := reportOf(t, comparetest.Awkward(), report.Choices{})
	caveats := strings.Join(r.Caveats(), "\n")
	for _, want := range []string{
		"1 problem with runs still to finish", "1 problem with cancelled runs", "1 infeasible problem", "optimum was not proved",
		"an optimum of zero", "a negative optimum", "1 maximising problem", "1 run gave no plan", "1 run reached the time limit",
	} {
		if !strings.Contains(caveats, want) {
			t.Errorf("the caveats lack %q:\n%s", want, caveats)
		}
	}
	for name, want := range map[string][]string{
		report.CostsTable: {
			"P1|2 × 2|100|110|100*", "P2 (max)|2 × 2|100|90*|80 (timed out)", "P3|2 × 2|-100|-90|-95*", "P4|2 × 2|0|0*|7",
			"P5|2 × 2|100|150*|failed", "P6|2 × 2|100|900*|waiting", "P7|2 × 2|100|cancelled|900*",
			"P8|2 × 2|infeasible|infeasible|infeasible", "P9|2 × 2|failed|900|100*", "Mean gap, %|||20.0%|8.3% (1 failed)",
		},
		report.ImprovementTable: {"P1|-10.0%", "P2 (max)|12.5%", "P3|-5.3%", "P4|100.0%", "P5|–", "Average|24.3%", "Problems averaged|4"},
	} {
		if got := rowsOf(t, r, name); !slices.Equal(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", name, got, want)
		}
	}
}

func TestUnprovedTotalIsNeverCalledTheOptimum(t *testing.T) {
	data := comparetest.Data("100 110 100", "fixed 210! 200 220", "50 n/a n/a")
	data.Problems[2].Traits.Hubs = 3
	r := reportOf(t, data, report.Choices{})
	for name, want := range map[string][]string{
		report.CostsTable: {
			"P1|2 × 2|100|yes|110|100*", "P2|2 × 2|200|no|200*|220", "P3|2 × 2, 3 hubs|50|yes|not applicable|not applicable",
			"Mean gap, %||||5.0%|5.0%",
		},
		report.SplitTable: {"2 × 2|2|5.0%*|5.0%*", "2 × 2, 3 hubs|0|not applicable|not applicable"},
	} {
		if got := rowsOf(t, r, name); !slices.Equal(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", name, got, want)
		}
	}
	caveats := strings.Join(r.Caveats(), "\n")
	if !strings.Contains(caveats, "not proved on 1 of 2 problems") || !strings.Contains(caveats, "1 problem to which the methods are not applicable") ||
		strings.Contains(caveats, "gave no plan") {
		t.Errorf("the caveats are:\n%s", caveats)
	}

	written := map[string]string{"the answer": r.Answer().Sentence}
	for _, c := range r.Charts() {
		if c.Table != report.ProfileTable {
			written["the chart "+c.Name] = c.Inline()
		}
	}
	tables, err := r.Tables(report.RankingTable, report.SplitTable, report.PairsTable, report.CostsTable, report.DistributionTable)
	if err != nil {
		t.Fatal(err)
	}
	for _, table := range tables {
		for _, format := range datatable.Formats {
			var file strings.Builder
			if err := format.Write(t.Context(), &file, table); err != nil {
				t.Fatal(err)
			}
			if format.Name != "xlsx" { // which is compressed, and has the cells of the CSV
				written[table.Name+"."+format.Name] = file.String()
			}
		}
	}
	claim := regexp.MustCompile(`(to|from|reaches) the optimum|times optimal`)
	for name, text := range written {
		if text = strings.ToLower(strings.Join(strings.Fields(text), " ")); !strings.Contains(text, "best known") || claim.MatchString(text) {
			t.Errorf("%s does not keep to the best known total:\n%s", name, text)
		}
	}
}

func TestFiguresLeadToTheirRuns(t *testing.T) {
	data := comparetest.Data("100 110 120", "100 130 120")
	data.Problems[1].Tags = []string{"a&b"}
	r := reportOf(t, data, report.Choices{Split: compare.ByTag})
	tables, err := r.Tables(report.RankingTable, report.SplitTable, report.CostsTable)
	if err != nil {
		t.Fatal(err)
	}
	for want, cell := range map[string]datatable.Cell{
		"runs?show=1":                       tables[0].Row(0)[1],
		"run/5":                             tables[0].Row(0)[3],
		"runs?group=a%26b&show=2&split=tag": tables[1].Row(0)[3],
		"run/6":                             tables[2].Row(1)[4],
	} {
		if cell.Link != want {
			t.Errorf("%s leads to %s, want %s", cell.Text, cell.Link, want)
		}
	}
}

// grid has a cell for each of 20 alphas, 10 betas and 2 gammas, and then one other method.
func grid() compare.Data {
	row := "1000"
	variants := []compare.Variant{{Name: "Optimal", Method: "optimal", Exact: true}}
	for i := range 400 {
		params := solver.Params{"alpha": fmt.Sprint(i % 20), "beta": fmt.Sprint(i / 20 % 10), "gamma": fmt.Sprint(i / 200)}
		variants = append(variants, compare.Variant{Name: params.String(), Method: "dso-vam", Params: params, Swept: []string{"alpha", "beta", "gamma"}})
		row += fmt.Sprint(" ", 1400-i)
	}
	data := comparetest.Data(row + " 2000")
	variants = append(variants, compare.Variant{Name: "VAM", Method: "vam", Single: true})
	data.Variants = variants
	return data
}

func TestLargeGridStaysReadable(t *testing.T) {
	r := reportOf(t, grid(), report.Choices{})
	if want := []int{400, 399, 398, 397, 396, 401}; !slices.Equal(r.Shown, want) {
		t.Errorf("it shows %v, want the best few and the other method: %v", r.Shown, want)
	}
	if !strings.Contains(r.Answer().Sentence, "for VAM") || !strings.Contains(strings.Join(r.Caveats(), " "), "best of 400 settings") {
		t.Errorf("it says %q and %q", r.Answer(), r.Caveats())
	}
	// Rows are in the order of numbers, and each cell has the better gamma.
	if heat := rowsOf(t, r, report.HeatTable); len(heat) != 20 || !strings.HasPrefix(heat[10], "10|19.0%|17.0%") || !strings.HasSuffix(heat[19], "|0.10%*") {
		t.Errorf("the heat map's numbers are %q", heat)
	}
	other := reportOf(t, grid(), report.Choices{Map: "dso-vam.beta.gamma", ShowAll: true})
	if heat := rowsOf(t, other, report.HeatTable); len(heat) != 10 || len(other.Shown) != 401 {
		t.Errorf("it has %d betas and shows %d", len(heat), len(other.Shown))
	}
	checkOutputs(t, r)
}

func TestChoices(t *testing.T) {
	want := report.Choices{Chosen: 2, Show: []int{2, 0}, Split: compare.ByTag, Group: "0", Map: "a.b"}
	if got, err := report.ParseChoices(want.Query()); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%+v comes back as %+v (%v)", want, got, err)
	}
	for _, text := range []string{"chosen=x", "chosen=-1", "chosen=3", "show=1,x", "show=3", "split=colour", "group=none"} {
		query, _ := url.ParseQuery(text)
		choices, err := report.ParseChoices(query)
		if err == nil {
			_, err = report.New(comparetest.Awkward(), choices, links)
		}
		if code, _ := fault.Of(err); code != fault.Invalid {
			t.Errorf("%s: the error is %v, want a fault", text, err)
		}
	}
}

var notANumber = regexp.MustCompile(`NaN|Inf\b|%!|width="-`)

// checkOutputs writes everything that a report can, and looks for broken figures and markup.
func checkOutputs(t rapid.TB, r *report.Report) {
	var all bytes.Buffer
	tables, err := r.Tables(report.AllTables)
	if err == nil {
		err = datatable.WriteText(&all, tables...)
	}
	if err == nil {
		err = json.NewEncoder(&all).Encode(r.Digest())
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range r.Charts() {
		var file bytes.Buffer
		if err := chart.SVG.Write(&file, c.Drawing); err != nil {
			t.Fatal(err)
		}
		if err := xml.Unmarshal(file.Bytes(), new(struct{})); err != nil || strings.Contains(c.Inline(), "style") || strings.Contains(c.Inline(), "<script") {
			t.Fatalf("the chart %s is not plain SVG (%v):\n%s", c.Name, err, &file)
		}
		all.Write(file.Bytes())
	}
	if at := notANumber.FindIndex(all.Bytes()); at != nil {
		t.Fatalf("a figure is broken: …%s", all.Bytes()[max(0, at[0]-200):at[1]])
	}
}

func TestAnyOutcomesMakeAReport(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		methods := rapid.IntRange(1, 3).Draw(t, "methods")
		data := comparetest.Data(rapid.SliceOfN(rapid.Custom(func(t *rapid.T) string {
			row := rapid.SampledFrom([]string{"0", "1", "-5", "0.000001", "failed", "fixed 3!", "fixed 0", "max fixed 1", "fixed failed"}).Draw(t, "optimum")
			for range methods {
				row += " " + rapid.SampledFrom([]string{"1", "1", "2", "7!", "1e20", "failed", "refused", "n/a", "pending"}).Draw(t, "outcome")
			}
			return row
		}), 1, 4).Draw(t, "rows")...)
		data.Variants[1].Name = "<script>\"&\x00\x1b" + strings.Repeat("W", 100)
		for i := range data.Variants[1:] {
			data.Variants[i+1].Swept, data.Variants[i+1].Params = []string{"x"}, solver.Params{"x": fmt.Sprint(i)}
		}
		data.Problems[0].Tags = []string{"<b>"}
		data.Variants[1].BroughtIn = rapid.Bool().Draw(t, "brought in")
		data.Problems[0].Outcomes[1].Untimed = data.Variants[1].BroughtIn
		if methods > 1 && rapid.Bool().Draw(t, "two criteria") {
			data = comparetest.UnderCriteria(data, []int{0, 0, 2, 2}[:methods+1]...)
		}
		checkOutputs(t, reportOf(t, data, report.Choices{
			Chosen: rapid.IntRange(0, methods).Draw(t, "chosen"),
			Show:   rapid.SliceOfDistinct(rapid.IntRange(0, methods), rapid.ID).Draw(t, "show"),
		}))
	})
}
