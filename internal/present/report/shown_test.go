package report_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/report"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare/comparetest"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// everythingIn returns each sentence, table and chart of a report, by a name for it. A workbook is
// left out, as it is compressed and has the cells of the CSV. PDF and PNG play back the SVG's record.
func everythingIn(t *testing.T, r *report.Report) map[string]string {
	t.Helper()
	digest := r.Digest()
	digest.Variants = nil // the key to the positions
	statistics, err := json.Marshal(digest)
	if err != nil {
		t.Fatal(err)
	}
	written := map[string]string{"digest": string(statistics), "heat maps": fmt.Sprint(r.Planes())}
	tables, err := r.Tables(report.AllTables)
	if err != nil {
		t.Fatal(err)
	}
	for _, table := range tables {
		for _, format := range slices.DeleteFunc(slices.Clone(datatable.Formats), func(f datatable.Format) bool { return f.Name == "xlsx" }) {
			var file strings.Builder
			if err := format.Write(t.Context(), &file, table); err != nil {
				t.Fatal(err)
			}
			written[table.Name+"."+format.Name] = file.String()
		}
	}
	for _, c := range r.Charts() {
		written[c.Name+".svg"] = c.Inline() + c.Note
	}
	return written
}

// withHidden has two criteria, a grid and two groups, so that every table and chart applies. The
// variants at 3, 6 and 7 are called Hidden, and have the given outcome.
func withHidden(outcome string) compare.Data {
	var rows []string
	for i := range 6 {
		rows = append(rows, fmt.Sprintf("100 %d %d %s 200 %d %[3]s %[3]s", 110+i, 120+2*i, outcome, 230+i))
	}
	data := comparetest.UnderCriteria(comparetest.Data(rows...), 0, 0, 0, 0, 4, 4, 4, 0)
	for i, v := range []*compare.Variant{&data.Variants[1], &data.Variants[2], &data.Variants[3]} {
		v.Method, v.Params, v.Swept = "dso-vam", solver.Params{"alpha": fmt.Sprint(i)}, []string{"alpha"}
	}
	for _, hidden := range []int{3, 6, 7} {
		data.Variants[hidden].Name = fmt.Sprint("Hidden ", hidden)
	}
	data.Variants[6].BroughtIn, data.Variants[7].Exact = true, true
	data.Problems[0].Sources = 3
	return data
}

func TestMethodsShownGovernEverything(t *testing.T) {
	choices := report.Choices{Show: []int{2, 1, 5}}
	winning, failing := withHidden("200"), withHidden("failed")
	for _, p := range winning.Problems {
		p.Outcomes[3].Total, p.Outcomes[3].TimedOut, p.Outcomes[3].Unmet = decimal.FromInt(100), true, new(decimal.FromInt(5))
	}
	whole, got := everythingIn(t, reportOf(t, winning, report.Choices{})), everythingIn(t, reportOf(t, winning, choices))
	if names := slices.Sorted(maps.Keys(got)); len(names) != 2+9*4+7 || len(whole) != len(got) {
		t.Fatalf("not every table and chart is here: %v", names)
	}
	// However the hidden methods do, nothing changes.
	for name, want := range everythingIn(t, reportOf(t, failing, choices)) {
		if got[name] != want || strings.Contains(want, "Hidden") {
			t.Errorf("a hidden method shows in %s:\n%s\n%s", name, got[name], want)
		}
		if got[name] == whole[name] && name != "heat maps" {
			t.Errorf("%s is the same as with all methods", name)
		}
	}
	narrowed := reportOf(t, winning, choices)
	if narrowed.Threshold() != reportOf(t, winning, report.Choices{}).Threshold() || !strings.Contains(got["digest"], "Not shown: 3 other methods") {
		t.Errorf("hiding rivals eases the test to %v, or goes unsaid: %q", narrowed.Threshold(), narrowed.Caveats())
	}
	if offered := narrowed.Offered(100); !slices.Equal(offered, []int{1, 2, 3, 5, 6, 7}) {
		t.Errorf("the reader can choose from %v", offered)
	}
}

func TestBroughtInMethodIsMarkedEverywhereAndHasNoFalseTime(t *testing.T) {
	data := comparetest.Data("100 110 105", "100 120 missing", "100 130 115")
	data.Variants[2].Name, data.Variants[2].Method, data.Variants[2].BroughtIn = "Mine", "Mine", true
	for _, p := range data.Problems {
		p.Outcomes[2].Seconds, p.Outcomes[2].Untimed = 0, true
	}
	data.Problems[0].Sources = 3
	r := reportOf(t, data, report.Choices{})
	written := everythingIn(t, r)
	for name, text := range written {
		if strings.Contains(name, ".") && !strings.Contains(text, "Mine (brought in)") {
			t.Errorf("%s lacks the method:\n%s", name, text)
		}
	}
	if row := rowsOf(t, r, report.RankingTable)[1]; !strings.HasSuffix(row, "|–|–|1") || !strings.Contains(written["time.svg"], "time unknown") {
		t.Errorf("its times are given in %q, or in the chart", row)
	}
	if caveats := strings.Join(r.Caveats(), " "); !strings.Contains(caveats, "Mine has no valid plan for 1 of 3 problems") {
		t.Errorf("the caveats are %s", caveats)
	}
}

func TestMissingPlanIsGivenAsTheReasonForNoVerdict(t *testing.T) {
	data := comparetest.Data(append(slices.Repeat([]string{"100 110 101"}, 8), "100 110 missing")...)
	data.Variants[2].BroughtIn = true
	evidence := reportOf(t, data, report.Choices{}).Evidence(2, 1)
	if !strings.Contains(evidence, "loses 1. That counts 1 missing plan as lost.") || !strings.HasSuffix(evidence, "lost for want of a plan.") {
		t.Errorf("the evidence is %q", evidence)
	}
}

func TestTotalsStayUnderTheirCriterion(t *testing.T) {
	data := comparetest.UnderCriteria(comparetest.Data("100 110 120 200 210", "300 330 360 400 420"), 0, 0, 0, 3, 3)
	data.Problems[0].Currency, data.Problems[1].Currency = "$", "$"
	r := reportOf(t, data, report.Choices{Chosen: 1})
	r.RoundTotals()
	for name, want := range map[string][]string{
		report.CostsTable:       {"P1|2 × 2|$200|$210|$100|$110*|$120", "P2|2 × 2|$400|$420|$300|$330*|$360", "Mean gap, %|||5.0%||10.0%|20.0%"},
		report.ImprovementTable: {"P1|8.3%", "P2|8.3%", "Average|8.3%", "Problems averaged|2"},
		report.CriteriaTable: {
			"lean=0.3|Optimal|300|0%", "lean=0.3|D|315|5.0%", "ranking=yager|Optimal|200|0%", "ranking=yager|A|220|10.0%", "ranking=yager|B|240|20.0%",
		},
	} {
		if got := rowsOf(t, r, name); !slices.Equal(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", name, got, want)
		}
	}
	if evidence := r.Answer().Evidence; !strings.Contains(evidence, "Their criteria differ") {
		t.Errorf("the evidence is %q", evidence)
	}
}

func TestLeanSweepKeepsItsAxisBesideTheDefaultRanking(t *testing.T) {
	// A works by the default, and the variants after it are one method at leans of 0.2, 0.4 and 0.6.
	data := comparetest.UnderCriteria(comparetest.Data("100 110 80 88 90 99 120 150"), 0, 0, 2, 2, 4, 4, 6, 6)
	for _, i := range []int{3, 5, 7} {
		data.Variants[i].Method, data.Variants[i].Name = "vam", "VAM "+data.Variants[i].Params.String()
	}
	shapes := func() int {
		c, err := reportOf(t, data, report.Choices{}).Chart("criterion-gap")
		if err != nil || c.Title != "Mean gap by lean" || !strings.Contains(c.Note, "lean of 0.5") {
			t.Fatalf("the chart is %q: %s (%v)", c.Title, c.Note, err)
		}
		return strings.Count(c.Inline(), "<path")
	}
	whole := shapes()
	data.Problems[0].Outcomes[5].Ending = compare.Failed
	if broken := shapes(); whole-broken != 3 {
		t.Errorf("the chart has %d shapes, and %d without the middle marker and its two segments", whole, broken)
	}
}

func TestProblemsCanStayUnsplit(t *testing.T) {
	r := reportOf(t, withHidden("200"), report.Choices{Split: compare.NoSplit})
	if bars, err := r.Chart("bars"); err != nil || bars.Title != "Mean gap" || len(r.Parts()) > 0 {
		t.Errorf("the chart is %q, of %d groups (%v)", bars.Title, len(r.Parts()), err)
	}
}

func TestTieIsBrokenByPivots(t *testing.T) {
	data := comparetest.Data("100 100 100 100")
	for i := 1; i <= 3; i++ {
		data.Variants[i].Exact, data.Problems[0].Outcomes[i].Pivots = true, int64(i)
	}
	const want = "A ties with B and C on 1 problem, but needs fewer pivots: 1.0 on average, against 2.0 or more."
	if got := reportOf(t, data, report.Choices{}).Answer().Sentence; got != want {
		t.Errorf("the answer is %q", got)
	}
}
