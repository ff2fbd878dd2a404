package compare_test

import (
	"math"
	"slices"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare/comparetest"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func near(got compare.Figure, want float64) bool { return math.Abs(float64(got)-want) < 1e-12 }

func TestGap(t *testing.T) {
	for _, c := range []struct {
		sense          solver.Sense
		total, optimum string
		gap            float64
		ok             bool
	}{
		{solver.Minimize, "110", "100", 0.1, true},
		{solver.Maximize, "90", "100", 0.1, true},
		{solver.Minimize, "-90", "-100", 0.1, true},
		{solver.Maximize, "-110", "-100", 0.1, true},
		{solver.Minimize, "0", "0", 0, true},
		{solver.Minimize, "5", "0", 0, false},
		{solver.Minimize, "100000000000000000000001", "100000000000000000000000", 1e-23, true},
	} {
		gap, ok := compare.Gap(c.sense, decimal.MustParse(c.total), decimal.MustParse(c.optimum))
		if ok != c.ok || math.Abs(gap-c.gap) > 1e-9*c.gap {
			t.Errorf("%s %s against %s: gap %v, %v; want %v, %v", c.sense, c.total, c.optimum, gap, ok, c.gap, c.ok)
		}
	}
}

func TestAwkwardProblemsDistortNoAverage(t *testing.T) {
	s := compare.Score(comparetest.Awkward())
	want := compare.Coverage{Scored: 5, Pending: 1, Cancelled: 1, Infeasible: 1, Unproved: 1, ZeroOptimum: 1, NegativeOptimum: 1, Maximising: 1}
	if s.Coverage != want {
		t.Errorf("coverage is %+v, want %+v", s.Coverage, want)
	}

	// B's mean gap is the smaller, but only on what it could solve.
	a, b := s.Ranking[0], s.Ranking[1]
	if a.Variant != 1 || !near(a.MeanGap, (0.1+0.1+0.1+0.5)/4) || !near(a.MedianGap, 0.1) || !near(a.WorstGap, 0.5) || a.Optimal != 1 || a.Best != 3 {
		t.Errorf("first is %+v", a)
	}
	if !near(b.MeanGap, (0+0.2+0.05)/3) || b.Solved != 4 || b.Failed != 1 || b.Optimal != 1 || b.Best != 2 || b.TimedOut != 1 {
		t.Errorf("second is %+v", b)
	}

	pair := s.Pair(1, 2)
	if pair.Wins != 2 || pair.Ties != 0 || pair.Losses != 2 || pair.Verdict != compare.Unclear ||
		!near(pair.Lead, (-0.1+0.1-0.05)/3) || !near(pair.MeanImprovement, (-10.0/100+10.0/80-5.0/95+7.0/7)/4) {
		t.Errorf("the pair is %+v", pair)
	}

	// The failure counts among the problems, and never as near.
	if gaps, problems := s.Profile(2); problems != 4 || !slices.Equal(gaps, []float64{0, 0, 10.0 / 90}) {
		t.Errorf("B's profile is %v of %d", gaps, problems)
	}
}

func TestVerdicts(t *testing.T) {
	repeat := func(n int, row string) []string { return slices.Repeat([]string{row}, n) }
	for name, c := range map[string]struct {
		rows []string
		want compare.Verdict
	}{
		"six wins of six":          {repeat(6, "100 101 110"), compare.Better},
		"six losses":               {repeat(6, "100 110 101"), compare.Worse},
		"five are too few":         {repeat(5, "100 101 110"), compare.Unclear},
		"six, with a third method": {repeat(6, "100 101 110 120"), compare.Unclear},
		"equal totals":             {repeat(3, "100 105 105"), compare.Same},
		"many wins, one disaster":  {append(repeat(30, "100 100 101"), "100 900 100"), compare.Unclear},
	} {
		if got := compare.Score(comparetest.Data(c.rows...)).Pair(1, 2); got.Verdict != c.want {
			t.Errorf("%s: %+v, want %s", name, got, c.want)
		}
	}
}

func TestGroups(t *testing.T) {
	var data compare.Data
	for i, totals := range [][2]int64{{100, 100}, {100, 71}, {70, 100}, {0, 0}, {100, 70}} {
		data.Problems = append(data.Problems, compare.Problem{
			Sources: 10 - i/3, Destinations: 20, Supply: decimal.FromInt(totals[0]), Demand: decimal.FromInt(totals[1]),
		})
	}
	data.Problems[0].Tags, data.Problems[1].Tags = []string{"b", "a"}, []string{"b"}
	data.Problems[4].Traits.Hubs = 2
	var many compare.Data
	for i := range 12 {
		many.Problems = append(many.Problems, compare.Problem{Sources: i + 1, Destinations: 10})
	}
	type group struct {
		name string
		size int
	}
	for _, c := range []struct {
		groups []compare.Group
		want   []group
	}{
		{data.Groups(compare.ByImbalance), []group{{"Imbalance under 30%", 3}, {"Imbalance of 30% or more", 2}}},
		{data.Groups(compare.BySize), []group{{"9 × 20", 1}, {"10 × 20", 3}, {"9 × 20, 2 hubs", 1}}},
		{data.Groups(compare.ByTag), []group{{"a", 1}, {"b", 2}, {"(no tag)", 3}}},
		{many.Groups(compare.BySize), []group{{"1 to 10 cells", 1}, {"11 to 100 cells", 9}, {"101 to 1,000 cells", 2}}},
	} {
		var got []group
		for _, g := range c.groups {
			got = append(got, group{g.Name, len(g.Problems)})
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("the groups are %v, want %v", got, c.want)
		}
	}
}

func TestUnprovedProblemsAreScoredAgainstTheBestOfAllRuns(t *testing.T) {
	data := comparetest.Data(
		"100 100 110 100",
		"fixed 110! 100 120 105", // A beats the search
		"fixed 130 120 120 100",  // and here only a finisher does
		"max fixed 80 100 90 90",
		"fixed failed 100 150 150",
		"fixed pending 100 100 100",
		"fixed failed failed failed failed",
	)
	data.Variants[3].Exact, data.Variants[3].Auxiliary, data.Variants[1].Finisher = true, true, 3
	s := compare.Score(data)
	if want := (compare.Coverage{Scored: 5, BestKnown: 4, Pending: 1, Unproved: 1, Maximising: 1}); s.Coverage != want {
		t.Errorf("coverage is %+v, want %+v", s.Coverage, want)
	}
	if a := s.Summary(1); !near(a.MeanGap, 0.2/5) || a.Optimal != 1 || a.AtBestKnown != 4 || a.Pivoted != 5 {
		t.Errorf("A has %+v", a)
	}
	if reference := s.Summary(compare.Reference); !near(reference.MeanGap, (0+0.1+0.3+0.2)/4) || reference.Optimal != 1 || reference.Best != 1 {
		t.Errorf("the reference has %+v", reference)
	}
}

func TestNotApplicableIsNoFailure(t *testing.T) {
	s := compare.Score(comparetest.Data("100 110 120", "100 n/a n/a", "pending n/a n/a", "100 n/a 100"))
	if want := (compare.Coverage{Scored: 1, NotApplicable: 3}); s.Coverage != want {
		t.Errorf("coverage is %+v, want %+v", s.Coverage, want)
	}
	// B gains nothing by the problem that only it could take.
	if a, b := s.Ranking[0], s.Ranking[1]; a.Variant != 1 || a.Failed != 0 || a.NotApplicable != 3 || b.NotApplicable != 2 || !near(b.MeanGap, 0.2) {
		t.Errorf("the ranking is %+v", s.Ranking)
	}
}
