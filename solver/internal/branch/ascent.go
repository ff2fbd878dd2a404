package branch

import (
	"context"
	"math"
)

// ascent raises a relaxation's bound by the volume algorithm (Barahona and Anbil, 2000). It moves
// the prices along an average of the recent imbalances. The same average of the solutions tells
// how far each site and lane is in use, which guides the branching and the plans.
type ascent struct {
	*relaxation
	ctx context.Context
	// siteUse is by part, from 0 to 1, and itemUse by item, in units.
	siteUse, itemUse []float64
	// weight is the sum of the weights in those averages, while they are being made.
	weight float64

	trial, imbalance, direction []float64
	// stepWeights has how far each node's price moves for a unit of imbalance. A large node's moves less.
	stepWeights []float64
}

// A step goes a share of the way to the target, as the direction's slope foretells it. That share, the
// step scale, lengthens after a step that gains, and shortens after patience steps that do not.
const (
	firstStepScale, shortestStepScale, longestStepScale = 0.1, 1e-5, 2
	lengthening, shortening                             = 1.1, 0.66
	patience                                            = 7
	// leastAim is the least distance to the target, as a share of the bound.
	leastAim = 1e-6
	// newShare is the most that a new solution weighs in the averages, after the first few.
	newShare = 0.1
	// A region's price moves regionStepWeight times as far as that of a node of its size.
	regionStepWeight = 4
)

// run takes up to so many steps from the prices, which it replaces with the best that it finds. It
// aims for a target, and stops if it passes the cutoff. It adapts stepScale as it goes.
func (a *ascent) run(prices []float64, stepScale *float64, steps int, target, cutoff float64) (taken int) {
	a.trial, a.imbalance, a.direction = cleared(a.trial, len(prices)), cleared(a.imbalance, len(prices)), cleared(a.direction, len(prices))
	a.siteUse, a.itemUse, a.weight = cleared(a.siteUse, len(a.parts)), cleared(a.itemUse, len(a.items)), 0
	a.setStepWeights(len(prices))
	cutoff += 2 * a.margin(prices)

	best := a.solve(prices)
	a.imbalances(prices, a.direction)
	a.average(1)
	for failures := 0; taken < steps && best <= cutoff && a.ctx.Err() == nil; taken++ {
		a.holdRegionsAtZero(prices)
		length := a.product(a.direction, a.direction)
		if length == 0 {
			break
		}
		step := mul(*stepScale, max(target-best, mul(leastAim, math.Abs(best)))) / length
		for node, weight := range a.stepWeights {
			a.trial[node] = prices[node] + mul(mul(step, weight), a.direction[node])
		}
		for k, price := range a.regionPrices(a.trial) {
			a.regionPrices(a.trial)[k] = max(price, 0)
		}
		value := a.solve(a.trial)
		a.imbalances(a.trial, a.imbalance)
		agreement := a.product(a.direction, a.imbalance)
		a.blend(length, agreement, taken)

		switch failures++; {
		case value > best:
			best, failures = value, 0
			copy(prices, a.trial)
			if agreement >= 0 {
				*stepScale = min(mul(*stepScale, lengthening), longestStepScale)
			}
		case failures >= patience:
			*stepScale, failures = max(mul(*stepScale, shortening), shortestStepScale), 0
		}
	}
	for _, uses := range [][]float64{a.siteUse, a.itemUse} {
		for k := range uses {
			uses[k] /= a.weight
		}
	}
	return taken
}

func stepWeightOf(size float64) float64 { return 1 / mul(size, math.Sqrt(size)) }

func (a *ascent) setStepWeights(count int) {
	a.stepWeights = cleared(a.stepWeights, count)
	for node, size := range a.size[:len(a.network.Sites)] {
		if size > 0 {
			a.stepWeights[node] = stepWeightOf(size)
		}
	}
}

// holdRegionsAtZero leaves out of the next step each region whose price is 0 and would fall.
func (a *ascent) holdRegionsAtZero(prices []float64) {
	for k, g := range a.regions {
		at := int(a.root) + 1 + k
		if a.stepWeights[at] = 0; prices[at] > 0 || a.direction[at] > 0 {
			a.stepWeights[at] = mul(regionStepWeight, stepWeightOf(g.unit))
		}
	}
}

// product is the inner product in which nodes of any size count alike.
func (a *ascent) product(x, y []float64) (sum float64) {
	for node, weight := range a.stepWeights {
		sum += mul(mul(x[node], y[node]), weight)
	}
	return sum
}

// blend gives the last solution the share in the averages that leaves the least imbalance, within limits.
func (a *ascent) blend(length, agreement float64, taken int) {
	share := newShare
	if apart := a.product(a.imbalance, a.imbalance) - agreement - agreement + length; apart > 0 {
		share = min(max((length-agreement)/apart, newShare/10), max(newShare, 1/float64(taken+2)))
	}
	for node := range a.direction {
		a.direction[node] += mul(share, a.imbalance[node]-a.direction[node])
	}
	a.average(mul(a.weight, share) / (1 - share))
}

// average adds the last solution to the uses. Weights grow, so that the older need not be scaled down.
func (a *ascent) average(weight float64) {
	a.weight += weight
	for k := range a.parts {
		if p := &a.parts[k]; p.open {
			a.siteUse[k] += weight
			for _, t := range a.takes[p.takes.first:p.takes.end] {
				a.itemUse[t.item] += mul(weight, t.amount)
			}
		}
	}
}
