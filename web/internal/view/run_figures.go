package view

import (
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
)

// figures are what a plan leads with: its cost, its service and its use of sites.
func (v RunView) figures() []keyFigure {
	figures := []keyFigure{v.totalFigure()}
	if v.Frontier != nil {
		figures = append(figures, v.premiumFigures()...)
	} else if v.Status != solver.Optimal {
		figures = append(figures, v.gapFigure())
	}
	figures = append(figures, v.measureFigures()...)
	return append(figures, v.perUnitFigure(), v.serviceFigure(), v.sitesFigure())
}

func (v RunView) totalFigure() keyFigure {
	total := keyFigure{Label: "Total " + v.style.Terms(v.Sense).Noun, Value: v.style.Amount(*v.Result.Objective)}
	switch {
	case len(v.Result.UnmetDemand) > 0:
		total.Note = "for part of the demand"
	case v.Status == solver.Optimal:
		total.Note = "Proved optimal"
	default:
		total.Note = "Verified feasible"
	}
	return total
}

func (v RunView) gapFigure() keyFigure {
	gap := keyFigure{Label: "Gap to the optimum", Value: runGap(v.style, v.Run), Note: "The optimum is not known yet"}
	if v.Optimum != nil {
		gap.Note = "The optimum is " + v.style.Amount(*v.Optimum)
	} else if v.Result.Bound != nil {
		gap = keyFigure{Label: "Gap to the bound", Value: results.BoundGap(v.style, v.Result), Note: "The bound is " + v.style.Amount(*v.Result.Bound)}
	}
	return gap
}

func (v RunView) perUnitFigure() keyFigure {
	figure := keyFigure{Label: v.style.Terms(v.Sense).PerUnit, Value: datatable.NoValue, Note: "Nothing is served"}
	served, _ := v.Result.Demand()
	if each, exists := results.PerUnit(*v.Result.Objective, served); exists {
		figure.Value, figure.Note = v.style.ForPrices(each).Amount(each), "over "+v.style.Quantity(served)+" served"
		if parts := v.Result.Breakdown; parts != nil && !parts.Shortage.IsZero() {
			figure.Note += ", with shortage costs"
		}
	}
	return figure
}

func (v RunView) serviceFigure() keyFigure {
	served, unmet := v.Result.Demand()
	demand := served.Add(unmet)
	figure := keyFigure{Label: "Demand served", Value: results.ShareCell(served, demand).Text, Note: "all " + v.style.Quantity(demand)}
	if !unmet.IsZero() {
		figure.Note, figure.Warning = v.style.Quantity(unmet)+" unmet, of "+v.style.Quantity(demand), true
	} else if demand.IsZero() {
		figure.Note = "There is no demand"
	}
	return figure
}

func (v RunView) sitesFigure() keyFigure {
	if candidates := v.network().Candidates(); candidates > 0 {
		return keyFigure{Label: "Sites open", Value: numfmt.Int(len(v.Result.OpenSites)), Note: "of " + numfmt.Int(candidates) + " with a fixed cost"}
	}
	figure := keyFigure{Label: "Sites in use", Value: numfmt.Int(results.SitesInUse(v.Result)), Note: "of " + numfmt.Count(v.Sources, "source")}
	if v.Traits.Hubs > 0 {
		figure.Note += " and " + numfmt.Count(v.Traits.Hubs, "hub")
	}
	return figure
}

// smallPrint says how the plan was found, and what proves it.
func (v RunView) smallPrint() string {
	proof := results.Proof(v.Traits, v.Result)
	if proof == "" && v.Status == solver.Optimal && len(v.Result.UnmetDemand) > 0 {
		proof = "Proved optimal."
	}
	lanes := numfmt.Count(len(v.Result.Shipments), "lane") + " used"
	// The count of open lanes is the revision's, and a scenario may change it.
	if v.Scenario == nil {
		lanes += ", of " + numfmt.Int(v.Solved.OpenLanes) + " open"
	}
	work := "Solved in " + runTime(v.Run)
	switch {
	case v.BroughtIn:
		work = "Checked and priced here"
	case v.IsFrontier():
		work = "The frontier took " + runTime(v.Run)
	}
	if v.Pivots != nil {
		work += ", with " + numfmt.Count(*v.Pivots, "pivot")
	}
	return strings.TrimSpace(proof + " " + lanes + ". " + work + ".")
}
