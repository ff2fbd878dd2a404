package results

import (
	"fmt"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// What proves what. Duals and bottlenecks are proofs that the verifier checks. A search has
// no such short proof, so its bound, or its finding no plan, rests on the search alone.

// searched reports whether a branch and bound made the result.
func searched(traits solver.Traits, result *solver.Result) bool {
	return traits.SearchedBy(result.Method)
}

// RestsOnSearch reports whether no plan exists, but no bottleneck's figures show that.
func RestsOnSearch(result *solver.Result) bool {
	return result.Status == solver.Infeasible && result.Bottleneck.Side == ""
}

// Proof says how a search ended and what it established. It is empty for any other result.
func Proof(traits solver.Traits, result *solver.Result) string {
	const checked = "The verifier checked the plan and its total"
	switch {
	case RestsOnSearch(result):
		return "Only the search shows this: there is no bottleneck for the verifier to check."
	case !searched(traits, result) || result.Status == solver.Infeasible:
		return ""
	case result.Status == solver.Optimal:
		return fmt.Sprintf("The search, not the duals, proves that no plan is %s. %s.", TermsOf(result.Sense).Better, checked)
	case result.Bound == nil:
		return fmt.Sprintf("%s before it had a bound, so it is not known how good this plan is. %s.", stopped(result), checked)
	default:
		return fmt.Sprintf("%s, so this plan is not proved to be the best. %s; the bound is the search's own.", stopped(result), checked)
	}
}

// stopped says what ended a search that proved no plan optimal.
func stopped(result *solver.Result) string {
	if result.TimedOut {
		return "The time limit stopped the search"
	}
	allowed, err := decimal.Parse(result.Params["gap"])
	if err == nil && result.Bound != nil && roomLeft(result).Cmp(allowed.Mul(result.Objective.Abs())) <= 0 {
		return fmt.Sprintf("The search stopped within the gap of %s%% that it was allowed", numfmt.Number(allowed.Shift(2)))
	}
	return "The search was stopped early"
}

func roomLeft(result *solver.Result) decimal.Decimal {
	return result.Objective.Sub(*result.Bound).Abs()
}

// BoundGap gives a result's gap to its bound as a percentage or, where a total of zero allows
// none, as an amount. The result must have a bound.
func BoundGap(style Style, result *solver.Result) string {
	if gap, known := result.Gap(); known {
		return numfmt.Percent(gap.Float64())
	}
	return style.Amount(roomLeft(result))
}

// boundSentence says how much better than a result's plan another could be.
func boundSentence(style Style, result *solver.Result) string {
	terms, room := style.Terms(result.Sense), style.Amount(roomLeft(result))
	if _, known := result.Gap(); known {
		room += " (" + BoundGap(style, result) + ")"
	}
	return fmt.Sprintf("No plan %s %s than %s, so at most %s is left to gain.", terms.Verb, terms.Beyond, style.Amount(*result.Bound), room)
}

// StatusLine is [Progress] with, during a search, its best total and its bound.
func StatusLine(p solver.Progress) string {
	line := Progress(p)
	if p.Best != nil {
		line += ", best " + numfmt.Number(*p.Best)
	}
	if p.Bound != nil {
		line += ", bound " + numfmt.Number(*p.Bound)
	}
	if gap, known := (solver.Milestone{Best: p.Best, Bound: p.Bound}).Gap(); known {
		line += ", gap " + numfmt.Percent(gap.Float64())
	}
	return line
}

// Verdict says what [solver.Verify] has checked of a result that passed it, and what it took on trust.
func Verdict(style Style, traits solver.Traits, result *solver.Result, service Service) string {
	switch {
	case RestsOnSearch(result):
		return "Nothing could be checked: the result has no bottleneck. Taken on trust: that its search found that no plan exists."
	case result.Status == solver.Infeasible:
		return "Verified: the bottleneck proves that no plan exists."
	case result.Status == solver.Optimal && !traits.Discrete():
		return fmt.Sprintf("Verified: the plan is feasible, its total is %s, and its duals prove it optimal%s.", style.Amount(*result.Objective), style.But(service))
	}
	checked := fmt.Sprintf("Verified: the plan is feasible and its total is %s%s.", style.Amount(*result.Objective), style.But(service))
	switch terms := TermsOf(result.Sense); {
	case result.Status == solver.Optimal:
		return fmt.Sprintf("%s Taken on trust: that no plan is %s, which only its search shows.", checked, terms.Better)
	case traits.Discrete() && result.Bound != nil:
		return fmt.Sprintf("%s It does not claim to be optimal. Taken on trust: that no plan %s %s than %s, which only its search shows.",
			checked, terms.Verb, terms.Beyond, style.Amount(*result.Bound))
	default:
		return checked + " It does not claim to be optimal."
	}
}
