package view

import (
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/store"
)

// ProblemPath returns the address of a problem's page.
func ProblemPath(id store.ProblemID) string { return fmt.Sprintf("/problems/%d", id) }

// DraftPath returns the address of an upload's preview.
func DraftPath(id store.DraftID) string { return fmt.Sprintf("/drafts/%d", id) }

// Sentence writes an error's message as a page does, for a script to show.
func Sentence(message string) string { return asSentence(message) }

// revisionPath returns the address of one of a problem's pages, such as "/edit", for a revision.
func revisionPath(r store.Revision, page string) string {
	return fmt.Sprintf("%s%s?revision=%d", ProblemPath(r.ProblemID), page, r.Number)
}

var problemsCrumb = link{"Problems", "/problems"}

func problemCrumbs(p store.Problem) []link { return []link{problemsCrumb, {p.Name, ProblemPath(p.ID)}} }

// laneValueWord is what a problem's lanes carry.
func laneValueWord(sense solver.Sense) string {
	if sense == solver.Maximize {
		return "profit"
	}
	return "cost"
}

// describeProblem says in a sentence what a problem asks.
func describeProblem(s store.Summary, units solver.Units) string {
	goal := "at the least cost"
	if s.Sense == solver.Maximize {
		goal = "for the most profit"
	}
	if s.Traits.Sites {
		return describeNetwork(s, goal)
	}
	shipped := s.TotalDemand
	if s.TotalSupply.Cmp(shipped) < 0 {
		shipped = s.TotalSupply
	}
	return fmt.Sprintf("Ship %s from %s to %s %s.",
		numfmt.Quantity(shipped, units.Quantity), numfmt.Count(s.Sources, "source"), numfmt.Count(s.Destinations, "destination"), goal)
}

// describeNetwork names no quantity: minimums and shortage costs decide how much is shipped.
func describeNetwork(s store.Summary, goal string) string {
	words := []string{"Ship"}
	for _, part := range []struct {
		preposition string
		count       int
		role        solver.Role
	}{{"from", s.Sources, solver.Source}, {"through", s.Traits.Hubs, solver.Hub}, {"to", s.Destinations, solver.Destination}} {
		if part.count > 0 {
			words = append(words, part.preposition, numfmt.Count(part.count, string(part.role)))
		}
	}
	return strings.Join(append(words, goal), " ") + "."
}

func problemSize(s store.Summary) string {
	return numfmt.NetworkSize(s.Sources, s.Destinations, s.Traits.Hubs)
}

// problemFeatures lists what sets a problem apart from a plain table of costs.
func problemFeatures(s store.Summary) string {
	var features []string
	if s.Sense == solver.Maximize {
		features = append(features, "maximises")
	}
	switch closed := s.ClosedLanes(); {
	case !s.Traits.Direct():
		features = append(features, numfmt.Count(s.OpenLanes, "lane"))
	case closed > s.OpenLanes:
		features = append(features, numfmt.Count(s.OpenLanes, "open lane"))
	case closed > 0:
		features = append(features, numfmt.Count(closed, "closed lane"))
	}
	for _, feature := range []struct {
		has  bool
		name string
	}{
		{s.Traits.Sites && s.Traits.Direct() && !s.Traits.Discrete(), "sites"},
		{s.Traits.PassingOn, "passing on"},
		{s.Traits.ParallelLanes, "parallel lanes"},
		{s.HasCapacities, "capacities"},
		{s.Traits.FixedCosts, "fixed costs"},
		{s.Traits.SingleSourcing, "single sourcing"},
		{s.Traits.SiteLimit, "a limit on open sites"},
		{s.Traits.Uncertain, "uncertain " + laneValueWord(s.Sense) + "s"},
		{s.Traits.Measures != nil, numfmt.Count(len(s.Traits.Measures), "measure")},
		{s.HasPlaces, "places"},
	} {
		if feature.has {
			features = append(features, feature.name)
		}
	}
	return strings.Join(features, ", ")
}

// oneUnit returns the word after "per". A unit that looks plural, such as "pallets", does not serve.
func oneUnit(units solver.Units) string {
	if units.Quantity == "" || strings.HasSuffix(units.Quantity, "s") {
		return "unit"
	}
	return units.Quantity
}

func problemFigures(s store.Summary, units solver.Units) []keyFigure {
	unit := units.Quantity
	supply := keyFigure{Label: "Total supply", Value: numfmt.Quantity(s.TotalSupply, unit), Note: numfmt.Count(s.Sources, "source")}
	demand := keyFigure{Label: "Total demand", Value: numfmt.Quantity(s.TotalDemand, unit), Note: numfmt.Count(s.Destinations, "destination")}
	var figures []keyFigure
	if s.Sources+s.Destinations > 0 {
		figures = []keyFigure{supply, demand, balanceFigure(s, unit)}
	}
	if s.Traits.Hubs > 0 {
		figures = append(figures, keyFigure{Label: "Hubs", Value: numfmt.Int(s.Traits.Hubs), Note: "of " + numfmt.Count(s.Sites(), "site")})
	}
	figures = append(figures, lanesFigure(s))
	if measures := s.Traits.Measures; measures != nil {
		figures = append(figures, keyFigure{Label: "Further measures", Value: numfmt.Int(len(measures)), Note: strings.Join(measures, ", ")})
	}
	if units.Currency != "" {
		figures = append(figures, keyFigure{Label: numfmt.Capitalised(laneValueWord(s.Sense)) + "s in", Value: units.Currency, Note: "per " + oneUnit(units)})
	}
	return figures
}

func balanceFigure(s store.Summary, unit string) keyFigure {
	// With shortage costs, a network may leave more than the difference.
	var bound string
	if s.Traits.Sites {
		bound = "or more "
	}
	switch surplus := s.TotalSupply.Sub(s.TotalDemand); surplus.Sign() {
	case 1:
		return keyFigure{Label: "Spare supply", Value: numfmt.Quantity(surplus, unit), Note: bound + "will stay unused"}
	case -1:
		return keyFigure{Label: "Excess demand", Value: numfmt.Quantity(surplus.Neg(), unit), Note: bound + "will stay unmet"}
	default:
		return keyFigure{Label: "Balance", Value: "Balanced", Note: "supply equals demand"}
	}
}

func lanesFigure(s store.Summary) keyFigure {
	var notes []string
	switch {
	case s.ClosedLanes() > 0:
		notes = append(notes, numfmt.Int(s.ClosedLanes())+" closed")
	case s.Traits.Direct():
		notes = append(notes, "none closed")
	case s.Traits.ParallelLanes:
		notes = append(notes, "some parallel")
	}
	if s.HasCapacities {
		notes = append(notes, "with capacities")
	}
	if s.Traits.Uncertain {
		notes = append(notes, "with uncertain "+laneValueWord(s.Sense)+"s")
	}
	return keyFigure{Label: "Open lanes", Value: numfmt.Int(s.OpenLanes), Note: strings.Join(notes, ", ")}
}

// groupedText separates the thousands of a number in a grid in standard form.
func groupedText(text string) string {
	number, err := decimal.Parse(text)
	if err != nil {
		return text
	}
	return numfmt.Number(number)
}
