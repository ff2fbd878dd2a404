package results

import (
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// Priced says what [solver.Price] has found of a feasible plan.
func Priced(style Style, result *solver.Result) string {
	style = style.By(result.Params)
	verified := fmt.Sprintf("Verified: the plan is feasible and its total is %s, on %s%s.",
		style.Amount(*result.Objective), numfmt.Count(len(result.Shipments), "lane"), style.But(ServiceOf(result)))
	return strings.Join(append([]string{verified}, measureSentences(style, result)...), " ")
}

// Saving says what a plan would gain by giving way to a better one, which is proved the best or else a search's.
func (c Changes) Saving(style Style, proved bool) string {
	terms, gain := style.Terms(c.sense), InTotal(c.sense, c.Change).Neg()
	switch {
	case gain.Sign() <= 0 && proved:
		return fmt.Sprintf("This plan is optimal: no plan is %s, so nothing needs to move.", terms.Better)
	case gain.Sign() <= 0:
		return fmt.Sprintf("The search found no plan that is %s than this one, but it has not proved that there is none.", terms.Better)
	}
	better, would := "The optimum", "save "+style.Amount(gain)
	if !proved {
		better = "The search’s best plan, which is not proved optimal,"
	}
	if c.sense == solver.Maximize {
		would = "earn " + style.Amount(gain) + " more"
	}
	sentence := fmt.Sprintf("%s would %s, with changes %s.", better, would, c.where())
	before, after := c.outcomes()
	if setback := style.Setback(before.Service, after.Service); setback != "" {
		sentence += " But it " + setback + ", so the two are not like for like."
	}
	return sentence + c.measureMovements(style)
}
