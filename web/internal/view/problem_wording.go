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
func describeProblem(s store.Summary) string {
	goal := "at the least cost"
	if s.Sense == solver.Maximize {
		goal = "for the most profit"
	}
	shipped := s.TotalDemand
	if s.TotalSupply.Cmp(shipped) < 0 {
		shipped = s.TotalSupply
	}
	return fmt.Sprintf("Ship %s from %s to %s %s.",
		numfmt.Number(shipped), numfmt.Count(s.Sources, "source"), numfmt.Count(s.Destinations, "destination"), goal)
}

// problemFeatures lists what sets a problem apart from a plain table of costs.
func problemFeatures(s store.Summary) string {
	var features []string
	if s.Sense == solver.Maximize {
		features = append(features, "maximises")
	}
	if closed := s.ClosedLanes(); closed > s.OpenLanes {
		features = append(features, numfmt.Count(s.OpenLanes, "open lane"))
	} else if closed > 0 {
		features = append(features, numfmt.Count(closed, "closed lane"))
	}
	if s.HasCapacities {
		features = append(features, "capacities")
	}
	if s.HasPlaces {
		features = append(features, "places")
	}
	return strings.Join(features, ", ")
}

func problemFigures(s store.Summary) []keyFigure {
	supply := keyFigure{Label: "Total supply", Value: numfmt.Number(s.TotalSupply), Note: numfmt.Count(s.Sources, "source")}
	demand := keyFigure{Label: "Total demand", Value: numfmt.Number(s.TotalDemand), Note: numfmt.Count(s.Destinations, "destination")}
	balance := keyFigure{Label: "Balance", Value: "Balanced", Note: "supply equals demand"}
	switch surplus := s.TotalSupply.Sub(s.TotalDemand); surplus.Sign() {
	case 1:
		balance = keyFigure{Label: "Spare supply", Value: numfmt.Number(surplus), Note: "will stay unused"}
	case -1:
		balance = keyFigure{Label: "Excess demand", Value: numfmt.Number(surplus.Neg()), Note: "will stay unmet"}
	}
	lanes := keyFigure{Label: "Open lanes", Value: numfmt.Int(s.OpenLanes), Note: "none closed"}
	if s.ClosedLanes() > 0 {
		lanes.Note = numfmt.Int(s.ClosedLanes()) + " closed"
	}
	if s.HasCapacities {
		lanes.Note += ", with capacities"
	}
	return []keyFigure{supply, demand, balance, lanes}
}

// groupedText separates the thousands of a number in a grid in standard form.
func groupedText(text string) string {
	number, err := decimal.Parse(text)
	if err != nil {
		return text
	}
	return numfmt.Number(number)
}
