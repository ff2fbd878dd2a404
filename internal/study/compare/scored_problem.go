package compare

import (
	"cmp"
	"math"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// scoredProblem is a problem that the statistics cover. It is the one place where two
// variants' plans are set against each other: by their totals under one criterion, and
// by their gaps under two.
type scoredProblem struct {
	Problem
	// bestKnown has an outcome for each criterion, by the position of its reference.
	bestKnown map[int]Outcome
	// gapless says that one of those totals is zero. No variant then has a gap, not even one
	// that reaches it, or only that variant's mean would gain by it.
	gapless bool
	// leader is the contender with the best plan, and contended says that one has a plan.
	leader    int
	contended bool
}

func (p *scoredProblem) findLeader(contenders []int) {
	for _, v := range contenders {
		if p.Outcomes[v].HasPlan() && (!p.contended || p.order(v, p.leader) < 0) {
			p.leader, p.contended = v, true
		}
	}
}

// benchmark returns the best known total under a variant's criterion.
func (p *scoredProblem) benchmark(variant int) decimal.Decimal {
	return p.bestKnown[p.Outcomes[variant].Reference].Total
}

func (p *scoredProblem) gap(variant int) (float64, bool) {
	if o := p.Outcomes[variant]; o.HasPlan() && !p.gapless {
		return Gap(p.Sense, o.Total, p.benchmark(variant))
	}
	return 0, false
}

// order is negative if a's plan is better than b's, and positive if it is worse. It is exact.
func (p *scoredProblem) order(a, b int) int {
	if p.Comparable(a, b) {
		return excess(p.Sense, p.Outcomes[a].Total, p.Outcomes[b].Total).Sign()
	}
	aBase, bBase := p.benchmark(a), p.benchmark(b)
	aExcess, bExcess := excess(p.Sense, p.Outcomes[a].Total, aBase), excess(p.Sense, p.Outcomes[b].Total, bBase)
	// The signs come first, so that reaching a total of zero beats any miss.
	return cmp.Or(cmp.Compare(aExcess.Sign(), bExcess.Sign()), aExcess.Mul(bBase.Abs()).Cmp(bExcess.Mul(aBase.Abs())))
}

// lead returns the other's gap less the chosen one's, for two plans on a problem with gaps.
// It subtracts before it divides, so that equal gaps leave exactly 0.
func (p *scoredProblem) lead(chosen, other int) float64 {
	a, b := p.Outcomes[chosen].Total, p.Outcomes[other].Total
	aBase, bBase := p.benchmark(chosen), p.benchmark(other)
	saving, whole := excess(p.Sense, b, a), aBase
	if !p.Comparable(chosen, other) {
		saving = excess(p.Sense, b, bBase).Mul(aBase.Abs()).Sub(excess(p.Sense, a, aBase).Mul(bBase.Abs()))
		whole = aBase.Mul(bBase)
	}
	lead, _ := fraction(saving, whole)
	return lead
}

// hasProfile reports whether each plan can be measured from the leader's.
func (p *scoredProblem) hasProfile() bool {
	onlyGapsCompare := len(p.bestKnown) > 1
	if !p.contended || onlyGapsCompare && p.gapless {
		return false
	}
	return !p.Outcomes[p.leader].Total.IsZero()
}

// behindLeader returns a plan's gap to the leader's total. A leader under another criterion
// stands for the total that would have the same gap under this one.
func (p *scoredProblem) behindLeader(variant int) float64 {
	if p.Comparable(variant, p.leader) {
		gap, _ := Gap(p.Sense, p.Outcomes[variant].Total, p.Outcomes[p.leader].Total)
		return gap
	}
	leaderGap, _ := p.gap(p.leader)
	if worseIsNearerZero := (p.Sense == solver.Maximize) == (p.benchmark(variant).Sign() > 0); worseIsNearerZero {
		leaderGap = -leaderGap
	}
	behind := p.lead(p.leader, variant)
	if scale := math.Abs(1 + leaderGap); scale > 0 {
		behind /= scale
	}
	return behind
}
