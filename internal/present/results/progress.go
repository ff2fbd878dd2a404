package results

import (
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Progress says what a solve is doing: "pivoting, 12,000 pivots, 1.8 s".
func Progress(p solver.Progress) string {
	text := string(p.Phase)
	switch p.Phase {
	case "":
		text = "starting"
	case solver.Shipping:
		text += ", " + numfmt.Count(p.Steps, "cell") + " filled"
	case solver.Pivoting:
		text += ", " + numfmt.Count(p.Steps, "pivot")
	case solver.Searching:
		text += ", " + numfmt.Count(p.Steps, "node")
	default:
	}
	return text + ", " + numfmt.Duration(p.Elapsed)
}

// Standing says what a search's best total and its bound amount to, to follow "the plan": "costs
// 1,200, and no plan is more than 2.1% cheaper". The search must have a plan.
func Standing(sense solver.Sense, at solver.Milestone) string {
	terms := TermsOf(sense)
	text := terms.Verb + " " + numfmt.Number(*at.Best)
	switch gap, known := at.Gap(); {
	case !known:
		return text
	case gap.IsZero():
		return text + ", and no plan is " + terms.Better
	default:
		return text + ", and no plan is more than " + numfmt.Percent(gap.Float64()) + " " + terms.Better
	}
}
