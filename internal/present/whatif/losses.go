package whatif

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// ByHarm orders cases from the worst: those with no plan, by their shortfall, then by unmet demand, then by total.
// Those that have no answer come last.
func (c Comparison) ByHarm(a, b Case) int {
	rank := func(each Case) int { return map[State]int{NoPlan: 2, Planned: 1}[each.State] }
	byTotal := b.Outcome.Total.Cmp(a.Outcome.Total)
	if c.Sense == solver.Maximize {
		byTotal = -byTotal
	}
	return cmp.Or(rank(b)-rank(a), b.Shortfall.Cmp(a.Shortfall), b.Outcome.Unmet.Cmp(a.Outcome.Unmet), byTotal)
}

// LossAnswer sums up cases that each lose the site that they are named after, in order of harm.
func (c Comparison) LossAnswer() string {
	if waiting := c.Awaited(); waiting > 0 {
		return progressSentence(waiting)
	}
	style, worst := c.Style(), c.Cases[0]
	harmful, harmless := c.byService()
	var sentences []string
	switch {
	case c.Baseline.State == NoPlan && len(c.inState(Planned)) == 0:
		return "No plan exists even with every site, so no loss can be measured."
	case len(harmful) > 0:
		sentences = append(sentences, fmt.Sprintf("Losing %s does the most harm: %s.", harmful[0].Name, c.harm(style, harmful[0])))
		if len(harmful) > 1 {
			sentences = append(sentences, fmt.Sprintf("Service depends on %s of the %s sites.", numfmt.Int(len(harmful)), numfmt.Int(len(harmful)+len(harmless))))
		} else if len(harmless) > 0 {
			sentences = append(sentences, "Service holds if any other site is lost.")
		}
	case c.comparable(worst):
		sentences = append(sentences, fmt.Sprintf("Service holds whichever site is lost. Losing %s matters most. %s", worst.Name, style.Contrast(c.Sense, c.Baseline.Outcome, worst.Outcome)))
	}
	return strings.Join(append(sentences, c.baselineSentence(style)), " ") + c.gaps() + c.caveat()
}

func progressSentence(waiting int) string {
	return numfmt.Count(waiting, "run") + " to go. This page follows them."
}

// gaps follows the answer to a question that is not answered in full.
func (c Comparison) gaps() string {
	if missing := len(c.inState(Unanswered)); missing > 0 {
		return " This leaves out " + numfmt.Count(missing, "run") + " that did not finish."
	}
	return ""
}
