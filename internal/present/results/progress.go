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
	default:
	}
	return text + ", " + numfmt.Duration(p.Elapsed)
}
