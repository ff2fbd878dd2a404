package whatif

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/chart"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Sweep is a comparison whose cases are the steps of one change, each named by its amount.
type Sweep struct {
	Comparison
	// Subject says what changes, and Amounts has each case's, ascending.
	Subject string
	Amounts []decimal.Decimal
	// Label writes an amount.
	Label func(decimal.Decimal) string
}

// Answer says where the demand is served in full, and what that comes to.
func (s Sweep) Answer() string {
	if waiting := s.Awaited(); waiting > 0 {
		return progressSentence(waiting)
	}
	style := s.Style()
	var sentences []string
	serving := slices.DeleteFunc(slices.Clone(s.Cases), func(each Case) bool { return !servesAll(each) })
	if len(serving) > 0 {
		low, high := totalsOf(serving)
		totals := "of " + style.Amount(low)
		if !low.Equal(high) {
			totals = "between " + style.Amount(low) + " and " + style.Amount(high)
		}
		sentences = append(sentences, fmt.Sprintf("All demand is served %s, at a total %s %s.", s.where(servesAll), s.noun(), totals))
	}
	if short := slices.DeleteFunc(slices.Clone(s.Cases), func(each Case) bool { return !leavesUnmet(each) }); len(short) > 0 {
		worst := slices.MinFunc(short, s.ByHarm)
		sentences = append(sentences, fmt.Sprintf("Demand is unmet %s: up to %s, at %s.", s.where(leavesUnmet), style.Quantity(worst.Outcome.Unmet), worst.Name))
	}
	if hasNoPlan := func(each Case) bool { return each.State == NoPlan }; slices.ContainsFunc(s.Cases, hasNoPlan) {
		sentences = append(sentences, "No plan exists "+s.where(hasNoPlan)+".")
	}
	return strings.TrimSpace(strings.Join(sentences, " ") + s.gaps() + s.caveat())
}

func servesAll(each Case) bool   { return each.State == Planned && each.Outcome.Unmet.IsZero() }
func leavesUnmet(each Case) bool { return each.State == Planned && !each.Outcome.Unmet.IsZero() }

// where names the steps of which something holds: "from -20% to +10% and at +40%".
func (s Sweep) where(holds func(Case) bool) string {
	var spans []string
	for first := 0; first < len(s.Cases); first++ {
		if !holds(s.Cases[first]) {
			continue
		}
		last := first
		for last+1 < len(s.Cases) && holds(s.Cases[last+1]) {
			last++
		}
		if last == first {
			spans = append(spans, "at "+s.Cases[first].Name)
		} else {
			spans = append(spans, "from "+s.Cases[first].Name+" to "+s.Cases[last].Name)
		}
		first = last
	}
	return numfmt.List(spans)
}

// Chart is one of a sweep's curves.
type Chart struct {
	Title string
	chart.Drawing
}

// Charts returns the curve of the total, and beside it that of unmet demand or, if there is none, of the total for each unit.
func (s Sweep) Charts() (charts []Chart) {
	style := s.Style()
	add := func(title, unit string, value func(results.Outcome) (decimal.Decimal, bool)) {
		curve := chart.Sweep{Title: title, X: s.Subject, Y: title, Tick: s.Label, Marked: "Leaves demand unmet", Plain: "Serves all demand"}
		if unit != "" {
			curve.Y += " (" + unit + ")"
		}
		for k, each := range s.Cases {
			point := chart.SweepPoint{X: s.Amounts[k], Link: each.Link, Marked: leavesUnmet(each)}
			if y, exists := value(each.Outcome); exists && each.State == Planned {
				point.Y, point.Caption = &y, each.Name+": "+style.Amount(each.Outcome.Total)+style.But(each.Outcome.Service)
			}
			curve.Points = append(curve.Points, point)
		}
		if drawing, drawn := curve.Draw(); drawn {
			charts = append(charts, Chart{title, drawing})
		}
	}
	add("Total "+s.noun(), s.Units.Currency, func(o results.Outcome) (decimal.Decimal, bool) { return o.Total, true })
	if slices.ContainsFunc(s.Cases, leavesUnmet) {
		add("Unmet demand", s.Units.Quantity, func(o results.Outcome) (decimal.Decimal, bool) { return o.Unmet, true })
	} else {
		add(s.perUnitHeading(), s.Units.Currency, func(o results.Outcome) (decimal.Decimal, bool) { return results.PerUnit(o.Total, o.Served) })
	}
	return charts
}
