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
	case solver.Tracing:
		text += ", " + numfmt.Count(p.Steps, "corner") + " found"
	default:
	}
	return text + ", " + numfmt.Duration(p.Elapsed)
}

// Standing says what a search's best total and its bound amount to, to follow "the plan": "costs
// 1,200, which is 2.1% from the bound of 1,175". The search must have a plan.
func Standing(style Style, sense solver.Sense, at solver.Milestone, service Service) string {
	text := style.Terms(sense).Verb + " " + style.Amount(*at.Best)
	if gap, known := at.Gap(); known {
		text += ", which is " + numfmt.Percent(gap.Float64()) + " from the bound of " + style.Amount(*at.Bound)
	}
	return text + style.But(service)
}
