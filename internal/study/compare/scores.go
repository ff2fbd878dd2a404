package compare

import (
	"cmp"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver"
)

// Scores are the statistics of a comparison. They cover the scored problems: those
// to which every variant applies, whose runs have all ended, and that have a
// [Problem.BestKnown] total under each criterion. So at any moment, every variant is judged
// on the same problems.
type Scores struct {
	Data
	Coverage Coverage
	// Ranking has the contenders, best first: by fewest failures, least mean gap, most
	// best known totals, then fewest pivots. Exact methods contend only among themselves,
	// and references only if there is nothing else.
	Ranking []Summary
	// Yardsticks has the exact methods that do not contend, the references first.
	Yardsticks []Summary

	scored []scoredProblem
	// rivals is how many others a contender has in the whole comparison, ranked here or not.
	rivals int
}

// Coverage accounts for every problem. The first six counts add up to all of them.
type Coverage struct {
	Scored        int `json:"scored"`
	Pending       int `json:"pending" doc:"Problems with a run still to end"`
	Cancelled     int `json:"cancelled" doc:"Problems with a cancelled run"`
	Infeasible    int `json:"infeasible"`
	Unproved      int `json:"unproved" doc:"Problems left out because the reference gave no total to score against"`
	NotApplicable int `json:"not_applicable" doc:"Problems left out because the methods are not applicable to them"`

	BestKnown       int `json:"best_known" doc:"Scored problems whose optimum is not proved. Gaps there are to the best known total, the best of all runs"`
	ZeroOptimum     int `json:"zero_optimum" doc:"Scored problems that have no gaps"`
	NegativeOptimum int `json:"negative_optimum"`
	Maximising      int `json:"maximising"`
}

// Summary is how one variant did on the scored problems.
type Summary struct {
	Variant     int `json:"variant" doc:"A position in the experiment's variants"`
	Solved      int `json:"solved" doc:"Scored problems on which it gave a plan"`
	Failed      int `json:"failed" doc:"Scored problems on which it gave none"`
	TimedOut    int `json:"timed_out" doc:"Plans that it had in hand at the time limit"`
	Optimal     int `json:"optimal" doc:"Plans whose total is a proved optimum"`
	AtBestKnown int `json:"at_best_known" doc:"Plans whose total is the best known, whether that is proved optimal or not"`
	Best        int `json:"best" doc:"Plans that no contender beat. Between criteria, the smaller gap wins"`

	NotApplicable int `json:"not_applicable" doc:"Problems to which it is not applicable. They are not scored, and are no failures"`

	MeanGap   Figure `json:"mean_gap" nullable:"true"`
	MedianGap Figure `json:"median_gap" nullable:"true"`
	WorstGap  Figure `json:"worst_gap" nullable:"true"`
	WorstRun  int64  `json:"worst_run_id,omitempty"`

	// The times are unknown unless every plan has one.
	MeanSeconds   Figure `json:"mean_seconds" nullable:"true"`
	MedianSeconds Figure `json:"median_seconds" nullable:"true"`
	// MeanPivots is an exact method's own, and otherwise what MODI needed afterwards.
	MeanPivots Figure `json:"mean_pivots" nullable:"true"`
	Pivoted    int    `json:"pivoted" doc:"Problems that mean_pivots covers"`

	sortedGaps []float64
}

// GapQuantile returns the gap that the share p of the variant's gaps lie under.
func (s Summary) GapQuantile(p float64) Figure { return quantile(s.sortedGaps, p) }

// Score computes the statistics of data.
//
// If some variants are given, it ranks only those, beside their references. The scored problems, the
// gaps and the [Scores.Threshold] stay as they are, so that leaving a rival out proves nothing.
func Score(data Data, only ...int) *Scores {
	everyone, _ := roles(data.Variants, nil)
	s := &Scores{Data: data, rivals: len(everyone) - 1}
	contenders, yardsticks := roles(data.Variants, only)
	for _, p := range data.Problems {
		if scored, ok := s.Coverage.add(p); ok {
			scored.findLeader(contenders)
			s.scored = append(s.scored, scored)
		}
	}
	for _, v := range contenders {
		s.Ranking = append(s.Ranking, s.summarize(v))
	}
	for _, v := range yardsticks {
		s.Yardsticks = append(s.Yardsticks, s.summarize(v))
	}
	slices.SortStableFunc(s.Ranking, func(a, b Summary) int {
		return cmp.Or(cmp.Compare(a.Failed, b.Failed), cmp.Compare(a.MeanGap, b.MeanGap),
			cmp.Compare(b.AtBestKnown, a.AtBestKnown), cmp.Compare(b.Pivoted, a.Pivoted), cmp.Compare(a.MeanPivots, b.MeanPivots))
	})
	return s
}

// Contenders returns the positions of the ranked variants, best first.
func (s *Scores) Contenders() []int {
	variants := make([]int, len(s.Ranking))
	for i, summary := range s.Ranking {
		variants[i] = summary.Variant
	}
	return variants
}

// Summary returns the summary of a contender or a yardstick.
func (s *Scores) Summary(variant int) Summary {
	if at := slices.IndexFunc(s.Ranking, func(r Summary) bool { return r.Variant == variant }); at >= 0 {
		return s.Ranking[at]
	}
	return s.summarize(variant)
}

// roles parts the variants. An exact method beside a heuristic would only ever win.
func roles(variants []Variant, only []int) (contenders, yardsticks []int) {
	wanted, heuristics := make([]bool, len(variants)), false
	for i, v := range variants {
		if len(only) == 0 || slices.Contains(only, i) {
			wanted[i], wanted[v.Reference], heuristics = true, true, heuristics || !v.Exact
		}
	}
	for i, v := range variants {
		switch {
		case v.Auxiliary || !wanted[i]:
		case i == v.Reference || v.Exact && heuristics:
			yardsticks = append(yardsticks, i)
		default:
			contenders = append(contenders, i)
		}
	}
	if contenders == nil {
		return yardsticks, nil
	}
	return contenders, yardsticks
}

// Scored reports whether the statistics cover the problem.
func (p Problem) Scored() bool {
	_, scored := new(Coverage).add(p)
	return scored
}

// add counts a problem, and says whether it is scored.
func (c *Coverage) add(p Problem) (scored scoredProblem, ok bool) {
	has := func(ending Ending) bool {
		return slices.ContainsFunc(p.Outcomes, func(o Outcome) bool { return o.Ending == ending })
	}
	scored = scoredProblem{Problem: p, bestKnown: p.benchmarks()}
	lacksBenchmark := func(o Outcome) bool { return !scored.bestKnown[o.Reference].HasPlan() }
	switch {
	case has(NotApplicable):
		c.NotApplicable++
	case has(Infeasible):
		c.Infeasible++
	case has(Pending):
		c.Pending++
	case has(Cancelled):
		c.Cancelled++
	case slices.ContainsFunc(p.Outcomes, lacksBenchmark):
		c.Unproved++
	default:
		var unproved, negative bool
		for _, known := range scored.bestKnown {
			unproved = unproved || known.Ending != Optimal
			negative = negative || known.Total.Sign() < 0
			scored.gapless = scored.gapless || known.Total.IsZero()
		}
		c.Scored++
		c.BestKnown += one(unproved)
		c.ZeroOptimum += one(scored.gapless)
		c.NegativeOptimum += one(negative)
		c.Maximising += one(p.Sense == solver.Maximize)
		return scored, true
	}
	return scored, false
}

func (s *Scores) summarize(variant int) Summary {
	summary := Summary{Variant: variant}
	pivoter, counted := s.Variants[variant].Finisher, s.Variants[variant].Finisher != 0
	if s.Variants[variant].Exact {
		pivoter, counted = variant, true
	}
	for i := range s.Problems {
		summary.NotApplicable += one(s.Problems[i].Outcomes[variant].Ending == NotApplicable)
	}
	var gaps, seconds, pivots []float64
	worst := -1.0
	for i := range s.scored {
		p := &s.scored[i]
		o := p.Outcomes[variant]
		if !o.HasPlan() {
			summary.Failed++
			continue
		}
		summary.Solved++
		summary.TimedOut += one(o.TimedOut)
		known := p.bestKnown[o.Reference]
		summary.Optimal += one(known.Ending == Optimal && o.Total.Equal(known.Total))
		summary.AtBestKnown += one(o.Total.Equal(known.Total))
		summary.Best += one(!p.contended || p.order(variant, p.leader) <= 0)
		if !o.Untimed {
			seconds = append(seconds, o.Seconds)
		}
		// With fixed costs, MODI comes to its end without proving anything.
		if finish := p.Outcomes[pivoter]; counted && finish.HasPlan() && !finish.TimedOut {
			pivots = append(pivots, float64(finish.Pivots))
		}
		if gap, ok := p.gap(variant); ok {
			gaps = append(gaps, gap)
			if gap > worst {
				worst, summary.WorstRun = gap, o.Run
			}
		}
	}
	slices.Sort(gaps)
	slices.Sort(seconds)
	if len(seconds) < summary.Solved {
		seconds = nil
	}
	summary.sortedGaps = gaps
	summary.MeanGap, summary.MedianGap, summary.WorstGap = mean(gaps), quantile(gaps, 0.5), quantile(gaps, 1)
	summary.MeanSeconds, summary.MedianSeconds = mean(seconds), quantile(seconds, 0.5)
	summary.MeanPivots, summary.Pivoted = mean(pivots), len(pivots)
	return summary
}

// Profile returns a variant's performance profile, after Dolan and Moré (2002): its
// gap to the best contender's total on each problem, in rising order, and the number of
// problems in all. That gap is their ratio less 1, in a form that also covers profits
// and negative costs. A failure has none, so it never counts as near. A problem whose
// best total is zero, or that no contender solved, is left out.
func (s *Scores) Profile(variant int) (gaps []float64, problems int) {
	for i := range s.scored {
		p := &s.scored[i]
		if !p.hasProfile() {
			continue
		}
		problems++
		if p.Outcomes[variant].HasPlan() {
			gaps = append(gaps, max(0, p.behindLeader(variant))) // a yardstick can beat the best
		}
	}
	slices.Sort(gaps)
	return gaps, problems
}

func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
