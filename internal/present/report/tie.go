package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

// tieSentence is the answer where the winner ties with its rival on every problem. It covers
// all the others that stand as the rival does.
func tieSentence(s *compare.Scores, rival compare.Summary, problems string) string {
	best := s.Ranking[0]
	needsMorePivots := func(other compare.Summary) bool { return best.MeanPivots < other.MeanPivots }
	tied, fewestPivots := []int{best.Variant}, rival.MeanPivots
	for _, other := range s.Ranking[1:] {
		alike := other.Failed == best.Failed && cmp.Compare(other.MeanGap, best.MeanGap) == 0 && needsMorePivots(other) == needsMorePivots(rival)
		if other.Variant != rival.Variant && (!alike || s.Pair(best.Variant, other.Variant).Verdict != compare.Same) {
			continue
		}
		tied, fewestPivots = append(tied, other.Variant), min(fewestPivots, other.MeanPivots)
	}
	if !needsMorePivots(rival) {
		return fmt.Sprintf("%s tie for first place on %s, with equal %s throughout.", listOf(s, tied), problems, judgedBy(s, best.Variant, tied...))
	}
	against := tenths(fewestPivots)
	if len(tied) > 2 {
		against += " or more"
	}
	return fmt.Sprintf("%s ties with %s on %s, but needs fewer pivots: %s on average, against %s.",
		s.Variants[best.Variant].Name, listOf(s, tied[1:]), problems, tenths(best.MeanPivots), against)
}

// listOf names one variant of each method before any further ones, and only counts the last of many.
func listOf(s *compare.Scores, variants []int) string {
	const mostNamed = 5
	var firsts, further []string
	seen := map[string]bool{}
	for _, at := range variants {
		if v := s.Variants[at]; seen[v.Method] {
			further = append(further, v.Name)
		} else {
			firsts, seen[v.Method] = append(firsts, v.Name), true
		}
	}
	names := slices.Concat(firsts, further)
	if len(names) > mostNamed {
		names = append(names[:mostNamed-1], numfmt.Count(len(names)-mostNamed+1, "other"))
	}
	return numfmt.List(names)
}
