package solver

import (
	"maps"
	"math/big"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// The geometry of a frontier, in exact fractions. Each plan is a point, and the frontier is the lower
// left edge of their convex hull.

// point is a plan with its two totals, each in the sense in which less is better.
type point struct {
	x, y   *big.Rat
	corner FrontierCorner
	// settled says that no plan lies below the line from the point before.
	settled bool
}

// slope returns how much x rises for each unit that y falls from one point to the next.
func slope(left, right point) *big.Rat {
	return new(big.Rat).Quo(new(big.Rat).Sub(right.x, left.x), new(big.Rat).Sub(left.y, right.y))
}

// liesBelow reports whether a point is strictly on the better side of the line between two others.
func liesBelow(left, p, right point) bool {
	product := func(a, b, c, d *big.Rat) *big.Rat {
		return new(big.Rat).Mul(new(big.Rat).Sub(a, b), new(big.Rat).Sub(c, d))
	}
	return product(p.x, left.x, left.y, right.y).Cmp(product(left.y, p.y, right.x, left.x)) < 0
}

// weightsOf returns weights for x and y whose ratio is a slope: whole numbers, unless they would be too long.
func weightsOf(slope *big.Rat) (x, y decimal.Decimal, exact bool) {
	const mostBits = 63
	if max(slope.Num().BitLen(), slope.Denom().BitLen()) <= mostBits {
		return decimal.FromBig(slope.Denom(), 0), decimal.FromBig(slope.Num(), 0), true
	}
	// As shares of their sum, neither is too large, and at least one is not 0.
	share := rounded(new(big.Rat).Inv(new(big.Rat).Add(slope, one.Rat())), mostWeightDigits)
	return share, one.Sub(share), false
}

// lowerHull drops the points that are dominated, or that do not lie strictly below their neighbours' line.
func lowerHull(points []point) []point {
	var kept []int
	for k, p := range points {
		if len(kept) > 0 && points[kept[len(kept)-1]].dominates(p) {
			continue
		}
		for len(kept) > 0 && !staysCorner(points, kept, p) {
			kept = kept[:len(kept)-1]
		}
		kept = append(kept, k)
	}
	// A corner's changes take in those of the points dropped before it.
	hull, plan, next := make([]point, len(kept)), quantities{}, 0
	for h, k := range kept {
		hull[h] = points[k]
		if next < k {
			target := maps.Clone(plan)
			for _, p := range points[next : k+1] {
				target.apply(p.corner.Changes)
			}
			hull[h].corner.Changes = plan.changesTo(target)
		}
		plan.apply(hull[h].corner.Changes)
		next = k + 1
	}
	return hull
}

// staysCorner reports whether the last of the kept points is still a corner once another follows it.
func staysCorner(points []point, kept []int, next point) bool {
	last := len(kept) - 1
	return points[kept[last]].x.Cmp(next.x) < 0 && (last == 0 || liesBelow(points[kept[last-1]], points[kept[last]], next))
}

// dominates reports whether p is no worse than another in either measure.
func (p point) dominates(other point) bool { return p.x.Cmp(other.x) <= 0 && p.y.Cmp(other.y) <= 0 }
