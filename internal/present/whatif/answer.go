package whatif

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// mostNamed is how many cases an answer names before it only counts them.
const mostNamed = 3

const stillUnderway = "The runs are not all finished. This page follows them."

// Answer says which scenarios leave customers unserved, and then what the others come to.
func (c Comparison) Answer() string {
	if c.Awaited() > 0 {
		return stillUnderway
	}
	style := c.Style()
	var sentences []string
	harmful, harmless := c.byService()
	for k, each := range harmful[:min(len(harmful), mostNamed)] {
		if k > 0 {
			// The table names their customers.
			each.Outcome.Unserved = nil
		}
		sentences = append(sentences, "In “"+each.Name+"”, "+c.harm(style, each)+".")
	}
	if more := len(harmful) - mostNamed; more > 0 {
		sentences = append(sentences, "Service falls in "+numfmt.Count(more, "more scenario")+".")
	}
	if len(harmless) > 0 {
		sentences = append(sentences, c.harmlessSentence(style, harmless))
	}
	return strings.Join(append(sentences, c.baselineSentence(style)), " ") + c.leftOut() + c.caveat()
}

// leftOut follows an answer that does not cover every scenario.
func (c Comparison) leftOut() string {
	switch missing := c.inState(Unanswered); len(missing) {
	case 0:
		return ""
	case 1:
		return " This leaves out “" + missing[0].Name + "”, which has no result on this revision."
	default:
		return " This leaves out " + numfmt.Count(len(missing), "scenario") + " that have no result on this revision."
	}
}

// byService parts the cases that leave more unmet than the baseline, the worst first, from the other planned ones.
func (c Comparison) byService() (harmful, harmless []Case) {
	for _, each := range c.Cases {
		switch {
		case each.State == NoPlan, each.State == Planned && c.leavesMoreUnmet(each):
			harmful = append(harmful, each)
		case each.State == Planned:
			harmless = append(harmless, each)
		}
	}
	slices.SortStableFunc(harmful, c.ByHarm)
	return harmful, harmless
}

// harm is a clause about how a case serves worse.
func (c Comparison) harm(style results.Style, each Case) string {
	switch {
	case each.State == NoPlan && each.Shortfall.IsZero():
		return "no plan exists"
	case each.State == NoPlan:
		return "no plan exists, as a bottleneck falls " + style.Quantity(each.Shortfall) + " short"
	default:
		return style.Shortfall(each.Outcome.Service)
	}
}

func (c Comparison) harmlessSentence(style results.Style, cases []Case) string {
	service := "All demand is served"
	if slices.ContainsFunc(cases, func(each Case) bool { return !each.Outcome.Unmet.IsZero() }) {
		service = "Service is no worse than in the baseline"
	}
	if len(cases) > mostNamed {
		low, high := totalsOf(cases)
		return fmt.Sprintf("%s in %s, at a total %s from %s to %s.", service, numfmt.Count(len(cases), "scenario"), c.noun(), style.Amount(low), style.Amount(high))
	}
	clauses := make([]string, len(cases))
	for k, each := range cases {
		figure := style.Amount(each.Outcome.Total)
		if why := c.falseGain(each); why != "" && c.comparable(each) {
			figure += ", " + strings.ToLower(why)
		} else if share, known := c.share(each); known {
			figure = c.noun() + " " + signedPercent(share)
		}
		clauses[k] = "“" + each.Name + "” (" + figure + ")"
	}
	return service + " in " + numfmt.List(clauses) + "."
}

func (c Comparison) baselineSentence(style results.Style) string {
	switch b := c.Baseline; b.State {
	case Planned:
		return fmt.Sprintf("The baseline %s %s%s.", results.TermsOf(c.Sense).Verb, style.Amount(b.Outcome.Total), style.But(b.Outcome.Service))
	case NoPlan:
		return "The baseline has no plan."
	default:
		return "The baseline is not solved."
	}
}

// caveat follows an answer that rests on searches which ended without a proof.
func (c Comparison) caveat() string {
	if slices.ContainsFunc(c.all(), func(each Case) bool { return each.Unproved }) {
		return " Not every plan is proved the best, so a small difference may be the search’s."
	}
	return ""
}

// Single says what a comparison's one scenario does.
func (c Comparison) Single() string {
	style, only := c.Style(), c.Cases[0]
	switch {
	case c.Awaited() > 0:
		return "It is being solved. This page follows it."
	case only.State != Planned:
		return only.Why
	case c.Baseline.State != Planned:
		return fmt.Sprintf("The plan %s %s%s. %s", results.TermsOf(c.Sense).Verb, style.Amount(only.Outcome.Total), style.But(only.Outcome.Service), c.baselineSentence(style))
	case c.gainsBySearch(only) && only.Outcome.Served.Equal(c.Baseline.Outcome.Served):
		return fmt.Sprintf("The plan %s %s%s. %s Its search ended without a proof, so the difference may be the search’s, and no gain.",
			results.TermsOf(c.Sense).Verb, style.Amount(only.Outcome.Total), style.But(only.Outcome.Service), c.baselineSentence(style))
	default:
		return style.Contrast(c.Sense, c.Baseline.Outcome, only.Outcome) + c.measureSentences(style, only) + c.caveat()
	}
}

// share returns the change in a case's total as a fraction of the baseline's.
func (c Comparison) share(each Case) (_ float64, known bool) {
	before := c.Baseline.Outcome.Total
	if !c.comparable(each) || before.IsZero() {
		return 0, false
	}
	return results.Share(each.Outcome.Total.Sub(before), before.Abs()), true
}

func signedPercent(fraction float64) string {
	if fraction > 0 {
		return "+" + numfmt.Percent(fraction)
	}
	return numfmt.Percent(fraction)
}

func totalsOf(cases []Case) (low, high decimal.Decimal) {
	byTotal := func(a, b Case) int { return a.Outcome.Total.Cmp(b.Outcome.Total) }
	return slices.MinFunc(cases, byTotal).Outcome.Total, slices.MaxFunc(cases, byTotal).Outcome.Total
}
