package sitetables

import (
	"regexp"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// scaled matches a heading whose brackets say that it counts in thousands or millions.
var scaled = regexp.MustCompile(`(?i)[(\[].*(000|thousand|million|\b(tsd|mio|mn|teur|keur|kusd)\b|[$€£] ?[km]\b|\b[km] ?[$€£])`)

// noteScale warns of such a heading. A network adds up its columns, so one in other units changes the plan.
// It is not refused, as all the others may be in thousands too.
func (r *reader) noteScale(heading string) {
	if scaled.MatchString(heading) {
		r.Notef("The numbers of %s were read as they stand, not multiplied. Check that all costs and quantities are in the same units.", number.Quote(heading))
	}
}

// noteFreeShortages warns of a 0 that may only have been meant to fill its cell.
func (r *reader) noteFreeShortages() {
	var free []string
	for _, site := range r.Sites {
		if site.ShortageCost != nil && site.ShortageCost.IsZero() {
			free = append(free, number.Quote(site.Name))
		}
	}
	if free != nil {
		r.Notef("A shortage cost of 0 lets %s go without, at no cost. Leave the cell empty where demand must be met.", intake.List(free, "and"))
	}
}
