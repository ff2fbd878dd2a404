package compare_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare/comparetest"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// The columns are the first reference, a method under it, the second reference and a method under that.
func twoCriteria(rows ...string) *compare.Scores {
	return compare.Score(comparetest.UnderCriteria(comparetest.Data(rows...), 0, 0, 2, 2))
}

func TestCriteriaAreComparedByGaps(t *testing.T) {
	s := twoCriteria("100 110 1000 1050", "max 100 90 1000 950", "30 40 3000 4000", "0 5 1000 1000", "100 100 failed 900")
	if got := s.Contenders(); !slices.Equal(got, []int{3, 1}) || len(s.Yardsticks) != 2 {
		t.Errorf("the ranking is %v, beside %d yardsticks", got, len(s.Yardsticks))
	}
	if c := s.Coverage; c.Scored != 4 || c.ZeroOptimum != 1 || c.Unproved != 1 {
		t.Errorf("the coverage is %+v", c)
	}
	if best := s.Ranking[0]; !near(best.MeanGap, (0.05+0.05+1.0/3)/3) || best.Best != 4 || best.Optimal != 1 {
		t.Errorf("the leader is %+v", best)
	}
	if p := s.Pair(3, 1); p.Wins != 3 || p.Ties != 1 || p.Losses != 0 || p.Improvements != 0 || !near(p.Lead, 0.1/3) {
		t.Errorf("the pair is %+v", p)
	}
	if p := s.Problems[0]; !p.Unbeaten(3, []int{1, 3}) || p.Unbeaten(3, []int{2}) {
		t.Error("a total is beaten only under its own criterion")
	}
}

// A criterion that only multiplies every total changes no gap, so it must change no statistic.
func TestScalingACriterionChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var plain, scaled []string
	for range 60 {
		sense, worse := "", 1
		if random.IntN(2) == 0 {
			sense, worse = "max ", -1
		}
		optimum := (50 + random.IntN(50)) * (1 - 2*random.IntN(2))
		a, b := optimum+worse*random.IntN(4), optimum+worse*random.IntN(6)
		plain = append(plain, fmt.Sprint(sense, optimum, a, optimum, b))
		scaled = append(scaled, fmt.Sprint(sense, optimum, a, 7*optimum, 7*b))
	}
	want, got := compare.Score(comparetest.Data(plain...)), twoCriteria(scaled...)
	w, g := want.Pair(1, 3), got.Pair(1, 3)
	if g.Wins != w.Wins || g.Ties != w.Ties || g.Verdict != w.Verdict || !near(g.Lead, float64(w.Lead)) || !near(g.P, float64(w.P)) {
		t.Errorf("the pair is %+v, want %+v", g, w)
	}

	// Here the third column is a yardstick too, and so does not lead.
	unscaled := comparetest.Data(plain...)
	unscaled.Variants[2].Exact = true
	for _, variant := range []int{1, 3} {
		wantGaps, _ := compare.Score(unscaled).Profile(variant)
		gaps, _ := got.Profile(variant)
		if !slices.EqualFunc(gaps, wantGaps, func(a, b float64) bool { return near(compare.Figure(a), b) }) {
			t.Errorf("the profile of %d is %v, want %v", variant, gaps, wantGaps)
		}
	}
}

func TestMissingPlansAndTimesDoNotFlatter(t *testing.T) {
	data := comparetest.Data("100 100 150", "100 missing 150", "100 100 150")
	data.Problems[0].Outcomes[1].Untimed = true
	s := compare.Score(data)
	if last := s.Ranking[1]; last.Variant != 1 || last.Failed != 1 || last.MeanSeconds.Known() {
		t.Errorf("the last is %+v", last)
	}
}

func TestEachCriterionHasItsReference(t *testing.T) {
	// A name is followed by the position of its reference.
	for lines, want := range map[string]string{
		"vam ranking=low,yager": "Optimal ranking=low 0;Optimal 1;VAM ranking=low 0;VAM ranking=yager 1",
		"vam ranking=yager,blend lean=0,1;lcm": "Optimal 0;Optimal lean=0 1;Optimal lean=1 2;" +
			"VAM ranking=yager 0;VAM lean=0 1;VAM lean=1 2;Least Cost 0",
		"optimal lean=0 to 1 by 1;optimal gap=0.1": "Optimal gap=0.1 lean=0 0;Optimal gap=0.1 lean=1 1",
		"Green: vam weights=cost:1,co2:0.05":       "Optimal weights=cost:1,co2:0.05 0;Green 0",
		"vam weights=cost:1 | co2:1":               "Optimal 0;Optimal weights=co2:1 1;VAM weights=cost:1 0;VAM weights=co2:1 1",
	} {
		variants, err := variantsOf(compare.Design{}, strings.Split(lines, ";")...)
		var got []string
		for _, v := range variants {
			got = append(got, fmt.Sprint(v.Name, " ", v.Reference))
		}
		if err != nil || strings.Join(got, ";") != want {
			t.Errorf("%s gives %q (%v), want %s", lines, got, err, want)
		}
	}
}

func TestABroughtInPlanHasItsOwnFinisher(t *testing.T) {
	mine := compare.Entry{Method: "My method", BroughtIn: true, Params: solver.Params{"ranking": "low"}}
	variants, err := variantsOf(compare.Design{Pivots: true, Entries: []compare.Entry{mine}}, "vam ranking=low")
	if err != nil || len(variants) != 5 {
		t.Fatalf("the variants are %+v (%v)", variants, err)
	}
	finisher := variants[variants[1].Finisher]
	if finisher.From != 1 || finisher.Criterion() != "ranking=low" || variants[2].Finisher == variants[1].Finisher {
		t.Errorf("the finisher is %+v", finisher)
	}
	if ending, _ := finisher.Refuses(hugeHubs); ending == compare.NotApplicable {
		t.Error("a finisher must not put aside a network that its plan's method has solved")
	}
}

func TestABroughtInMethodCannotWinByLeavingOutPlans(t *testing.T) {
	rows := []string{"100 missing 101"}
	for i := range 12 {
		rows = append(rows, fmt.Sprint("100 100 ", 110+i))
	}
	data := comparetest.Data(rows...)
	data.Variants[1].BroughtIn = true
	s := compare.Score(data)
	if p := s.Pair(1, 2); p.Wins != 12 || p.Losses != 1 || p.Forfeits != 1 || p.Verdict != compare.Unclear {
		t.Errorf("the pair is %+v", p)
	}
	if p := s.Pair(2, 1); p.Wins != 1 || p.Verdict != compare.Unclear {
		t.Errorf("the other way round, the pair is %+v", p)
	}
}
