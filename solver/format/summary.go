package format

import (
	"fmt"
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/internal/phrase"
)

// summarize says in a sentence where a problem's numbers came from, with their sizes and totals.
// It is empty if there is no problem.
func summarize(problem *solver.Problem, origins proposal.Origins, measureOrigins map[string]string) string {
	if problem == nil {
		return ""
	}
	sources, destinations := problem.Size()
	traits, lanes := problem.Traits(), problem.OpenLanes()
	shape := phrase.Size(sources, destinations)
	if !traits.Direct() || lanes < sources*destinations {
		shape = phrase.Count(lanes, "lane")
	}
	if traits.Hubs > 0 {
		shape += ", " + phrase.Count(traits.Hubs, "hub")
	}
	prices := "Costs"
	if problem.Sense() == solver.Maximize {
		prices = "Profits"
	}
	if traits.Uncertain {
		prices = "Uncertain " + strings.ToLower(prices)
	}
	supply, demand := problem.Totals()
	return fmt.Sprintf("%s (%s), %s (%s, total %v), %s (%s, total %v).%s%s",
		withOrigin(prices, origins.Costs), shape,
		withOrigin("supply", origins.Supply), phrase.Count(sources, "source"), supply,
		withOrigin("demand", origins.Demand), phrase.Count(destinations, "destination"), demand,
		measuresInWords(traits.Measures, measureOrigins), unitsInWords(problem.Units()))
}

// measuresInWords returns a sentence to follow another, or nothing.
func measuresInWords(names []string, origins map[string]string) string {
	if names == nil {
		return ""
	}
	parts := make([]string, len(names))
	for i, name := range names {
		parts[i] = withOrigin(name, origins[name])
	}
	return fmt.Sprintf(" Further %s: %s.", phrase.Numbered(len(names), "measure", "measures"), strings.Join(parts, ", "))
}

// unitsInWords returns a sentence to follow another, or nothing.
func unitsInWords(units solver.Units) string {
	switch {
	case units.Currency != "" && units.Quantity != "":
		return fmt.Sprintf(" Money is in %s, and quantities are in %s.", units.Currency, units.Quantity)
	case units.Currency != "":
		return fmt.Sprintf(" Money is in %s.", units.Currency)
	case units.Quantity != "":
		return fmt.Sprintf(" Quantities are in %s.", units.Quantity)
	}
	return ""
}

func withOrigin(what, origin string) string {
	if origin == "" {
		return what
	}
	return what + " from " + origin
}
