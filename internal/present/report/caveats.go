package report

import (
	"fmt"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

// BeyondATable lists what makes the starting methods and MODI not applicable to a problem.
const BeyondATable = "hubs, passing on of goods, parallel lanes, single sourcing or a limit on open sites"

// Caveats returns a sentence on everything that the averages leave out or treat apart.
func (r *Report) Caveats() []string {
	var caveats []string
	say := func(count int, noun, format string) {
		if count > 0 {
			caveats = append(caveats, fmt.Sprintf(format, numfmt.Count(count, noun)))
		}
	}
	c := r.Coverage
	say(c.Pending, "problem", "Not yet counted: %s with runs still to finish.")
	say(c.Cancelled, "problem", "Left out: %s with cancelled runs.")
	say(c.Infeasible, "infeasible problem", "Left out: %s.")
	say(c.Unproved, "problem", "Left out: %s whose optimum was not proved.")
	say(c.NotApplicable, "problem", "Left out: %s to which the methods are not applicable, which is no failure. They cannot handle "+BeyondATable+".")
	zero := "wins and optima: %s with an optimum"
	if c.BestKnown > 0 {
		caveats = append(caveats, r.unprovedNote()+" That is the best of all the runs on the problem, and the true gaps may be larger.")
		zero = "wins and best known totals: %s with a best known total"
	}
	say(r.unprovedMODI(), "problem", "On %s with fixed costs, MODI pivots as if there were none and is then charged them, so it proves nothing.")
	say(c.ZeroOptimum, "problem", "Left out of gaps and tests, but counted in "+zero+" of zero.")
	say(c.NegativeOptimum, "problem", "On %s with a negative "+r.Benchmark()+", gaps are relative to its magnitude.")
	say(c.Maximising, "maximising problem", "On %s, the higher total wins, and the gap is the profit forgone.")
	even, uneven := r.unmetCounts()
	say(even, "problem", "On %s, demand goes unmet, by the same amount in every plan. The table of totals says how much.")
	say(uneven, "problem", "On %s, the plans leave different amounts of demand unmet, and their totals include the shortage costs. The table of totals says how much.")

	var failed, timedOut, unpivoted, settings int
	for _, s := range slices.Concat(r.Ranking, r.Yardsticks) {
		failed, timedOut = failed+s.Failed, timedOut+s.TimedOut
		if r.Variants[s.Variant].Finisher != 0 {
			unpivoted += s.Solved - s.Pivoted
		}
	}
	say(failed, "run", "%s gave no plan, by failing or refusing a large problem. A method's averages cover only what it solved, and it ranks after those that failed less.")
	say(timedOut, "run", "%s reached the time limit, and the plan in hand is counted.")
	say(unpivoted, "plan", "Left out of the pivots: %s that MODI did not finish.")

	if best := r.Variants[r.Ranking[0].Variant]; best.Swept != nil && c.Scored > 0 {
		for _, s := range r.Ranking {
			if r.Variants[s.Variant].Method == best.Method {
				settings++
			}
		}
		say(settings, "setting", "The winner is the best of %s on these same problems, which flatters it. Check it on others.")
	}
	return caveats
}

// unprovedMODI counts the scored problems with fixed costs, if MODI is among the variants.
func (r *Report) unprovedMODI() (problems int) {
	if !slices.ContainsFunc(r.Variants[compare.Reference+1:], func(v compare.Variant) bool { return v.Exact }) {
		return 0
	}
	for _, p := range r.Problems {
		if p.Traits.FixedCosts && p.Scored() {
			problems++
		}
	}
	return problems
}
