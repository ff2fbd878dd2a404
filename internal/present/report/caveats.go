package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

// BeyondATable lists what makes the starting methods and MODI not applicable to a problem.
const BeyondATable = "hubs, passing on of goods, parallel lanes, single sourcing or a limit on open sites"

// Caveats returns a sentence on everything that the averages leave out or treat apart.
func (r *Report) Caveats() []string {
	caveats := slices.Concat(r.narrowedCaveats(), r.broughtInCaveats(), r.criteriaCaveats())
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
	notApplicable := "Left out: %s to which the methods are not applicable, which is no failure. They cannot handle " + BeyondATable
	if r.weighs {
		notApplicable += ", nor weigh a measure that a problem lacks"
	}
	say(c.NotApplicable, "problem", notApplicable+".")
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

	var failed, timedOut, unpivoted int
	for _, s := range slices.Concat(r.Ranking, r.Yardsticks) {
		if timedOut += s.TimedOut; !r.Variants[s.Variant].BroughtIn {
			failed += s.Failed
		}
		if r.Variants[s.Variant].Finisher != 0 {
			unpivoted += s.Solved - s.Pivoted
		}
	}
	say(failed, "run", "%s gave no plan, by failing or refusing a large problem. A method's averages cover only what it solved, and it ranks after those that failed less.")
	say(timedOut, "run", "%s reached the time limit, and the plan in hand is counted.")
	say(unpivoted, "plan", "Left out of the pivots: %s that MODI did not finish.")

	say(r.SharedDraws(), "problem", "The tests take problems to be independent, but %s share their family, size and seed with others. That can make a close result look surer than it is.")
	return append(caveats, r.winnerCaveats()...)
}

// winnerCaveats counts the winner's neighbours in its grid, whether they are shown or not.
func (r *Report) winnerCaveats() []string {
	best, settings := r.Variants[r.Ranking[0].Variant], 0
	for _, v := range r.Variants {
		if v.Method == best.Method && v.Reference == best.Reference && !v.Auxiliary {
			settings++
		}
	}
	if best.Swept == nil || r.Coverage.Scored == 0 || settings < 2 {
		return nil
	}
	standing := "the best"
	if r.Narrowed() {
		standing = "one"
	}
	return []string{fmt.Sprintf("The winner is %s of %s on these same problems, which flatters it. Check it on others.", standing, numfmt.Count(settings, "setting"))}
}

// hidden counts the methods and settings that the reader's choice leaves out.
func (r *Report) hidden() (count int) {
	if !r.Narrowed() {
		return 0
	}
	for i, v := range r.Variants {
		if !v.Auxiliary && !v.IsReference() && !slices.Contains(r.Shown, i) {
			count++
		}
	}
	return count
}

func (r *Report) narrowedCaveats() []string {
	if r.hidden() == 0 {
		return nil
	}
	return []string{"Not shown: " + numfmt.Count(r.hidden(), "other method") + ". The problems counted, the gaps and the tests' level are still those of the whole experiment."}
}

// broughtInCaveats speaks once of each method from elsewhere, and of each variant of one that lacks plans.
func (r *Report) broughtInCaveats() (caveats []string) {
	said := map[string]bool{}
	for _, s := range r.Ranking {
		v := r.Variants[s.Variant]
		if !v.BroughtIn {
			continue
		}
		if !said[v.Method] {
			caveats, said[v.Method] = append(caveats, v.Method+" is brought in: its plans were checked and priced here. "+r.timesCaveat(s)), true
		}
		if s.Failed > 0 {
			caveats = append(caveats, fmt.Sprintf("%s has no valid plan for %s of %s. Its averages cover only the rest, and it ranks after those that failed less.%s",
				v.Name, numfmt.Int(s.Failed), r.scoredProblems(), r.firstFailure(s.Variant)))
		}
	}
	return caveats
}

// timesCaveat says who took a brought-in method's times, under any criterion.
func (r *Report) timesCaveat(s compare.Summary) string {
	var timedHere, claimed bool
	for i, v := range r.Variants {
		if v.Method != r.Variants[s.Variant].Method {
			continue
		}
		for _, p := range r.Problems {
			if o := p.Outcomes[i]; o.HasPlan() {
				timedHere, claimed = timedHere || o.TimedHere, claimed || !o.TimedHere
			}
		}
	}
	switch {
	case !s.MeanSeconds.Known():
		return "Its times are not known."
	case timedHere && claimed:
		return "Some of its times are its own claim, and the rest are those of its whole program, so compare them with care."
	case timedHere:
		return "Its times are those of its whole program, with its start, so compare them with care."
	default:
		return "Its times are its own claim, so compare them with care."
	}
}

// firstFailure gives one reason why a variant has no plan, if any is known.
func (r *Report) firstFailure(variant int) string {
	for _, p := range r.Problems {
		if failure := p.Outcomes[variant].Failure; failure != "" {
			return " On “" + p.Name + "”: " + strings.TrimSuffix(failure, ".") + "."
		}
	}
	return ""
}

func (r *Report) criteriaCaveats() []string {
	switch references := r.criteria(); {
	case len(references) > 1:
		return []string{fmt.Sprintf("The methods work by %d criteria, each with its own %s. Totals under two criteria cannot be compared, so between them only gaps are.",
			len(references), r.Benchmark())}
	case r.Variants[references[0]].Criterion() != "":
		return []string{"All totals are counted by " + r.criterionName(references[0]) + "."}
	default:
		return nil
	}
}

// unprovedMODI counts the scored problems with fixed costs, if the report has MODI or its pivots.
func (r *Report) unprovedMODI() (problems int) {
	usesMODI := func(variant int) bool {
		v := r.Variants[variant]
		return v.Exact && !v.IsReference() || v.Finisher != 0
	}
	if !slices.ContainsFunc(r.covered(), usesMODI) {
		return 0
	}
	for _, p := range r.Problems {
		if p.Traits.FixedCosts && p.Scored() {
			problems++
		}
	}
	return problems
}
