package compare

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Significance is the risk of a false claim that the tests and intervals accept.
const Significance = 0.05

func mean(values []float64) Figure {
	if len(values) == 0 {
		return unknown
	}
	return Figure(stat.Mean(values, nil))
}

// quantile interpolates between order statistics as spreadsheets, R and NumPy do.
// Neither of gonum's two definitions gives the usual median of an even sample.
func quantile(sorted []float64, p float64) Figure {
	if len(sorted) == 0 {
		return unknown
	}
	whole, part := math.Modf(p * float64(len(sorted)-1))
	below := sorted[int(whole)]
	if part == 0 {
		return Figure(below)
	}
	return Figure(below + part*(sorted[int(whole)+1]-below))
}

// meanInterval returns Student's confidence interval for the mean.
func meanInterval(values []float64) (low, high Figure) {
	n := float64(len(values))
	if n < 2 {
		return unknown, unknown
	}
	centre, deviation := stat.MeanStdDev(values, nil)
	t := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(1 - Significance/2)
	margin := t * stat.StdErr(deviation, n)
	return Figure(centre - margin), Figure(centre + margin)
}

// exactRankLimit is the most differences for which signedRank counts every case.
const exactRankLimit = 50

// signedRank is Wilcoxon's two-sided signed-rank test of whether paired differences
// centre on zero. Zeros are dropped, and equal magnitudes share their mean rank.
// Above [exactRankLimit] differences it uses the normal approximation, corrected
// for ties but not for continuity. The sign of lean says which way the ranks point.
func signedRank(differences []float64) (p Figure, lean float64) {
	if len(differences) == 0 {
		return unknown, 0
	}
	sorted := slices.DeleteFunc(slices.Clone(differences), func(d float64) bool { return d == 0 })
	slices.SortFunc(sorted, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) })

	ranks := make([]float64, len(sorted))
	for first, end := 0, 0; first < len(sorted); first = end {
		for end < len(sorted) && math.Abs(sorted[end]) == math.Abs(sorted[first]) {
			end++
		}
		for i := first; i < end; i++ {
			ranks[i] = float64(first+1+end) / 2
			lean += math.Copysign(ranks[i], sorted[i])
		}
	}
	if len(ranks) > exactRankLimit {
		// With random signs, the sum of signed ranks has their squares as its variance.
		return Figure(2 * distuv.UnitNormal.CDF(-math.Abs(lean)/floats.Norm(ranks, 2))), lean
	}
	smallerSide := (floats.Sum(ranks) - math.Abs(lean)) / 2
	return Figure(min(1, 2*chanceOfAtMost(smallerSide, ranks))), lean
}

// chanceOfAtMost returns the chance that the ranks picked by a fair coin sum to at
// most limit. Shared ranks end in .5, so it counts in halves.
func chanceOfAtMost(limit float64, ranks []float64) float64 {
	ways := make([]float64, int(2*limit)+1)
	ways[0] = 1
	for _, rank := range ranks {
		halves := int(2 * rank)
		for sum := len(ways) - 1; sum >= halves; sum-- {
			ways[sum] += ways[sum-halves]
		}
	}
	return math.Ldexp(floats.Sum(ways), -len(ranks))
}
