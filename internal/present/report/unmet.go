package report

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

// What a report says of demand that plans leave unmet.

func leavesDemand(p compare.Problem) bool {
	return slices.ContainsFunc(p.Outcomes, func(o compare.Outcome) bool { return !p.Unmet(o).IsZero() })
}

// servesUnevenly reports whether a problem's plans serve different amounts, as shortage costs allow.
func servesUnevenly(p compare.Problem) bool {
	first := anyPlan(p)
	return slices.ContainsFunc(p.Outcomes, func(o compare.Outcome) bool { return o.HasPlan() && !p.Unmet(o).Equal(p.Unmet(first)) })
}

// anyPlan returns the best known outcome, or else any with a plan, or else one without.
func anyPlan(p compare.Problem) compare.Outcome {
	if best, found := p.BestKnown(compare.Reference); found {
		return best
	}
	return p.Outcomes[max(0, slices.IndexFunc(p.Outcomes, compare.Outcome.HasPlan))]
}

// unmetDemand returns no column if all demand is met, and one for the best plan if not. Where
// plans serve different amounts, each variant gets its own as well.
func (r *Report) unmetDemand(variants []int) (columns []datatable.Column, cells func(compare.Problem) []datatable.Cell) {
	if !slices.ContainsFunc(r.Problems, leavesDemand) {
		return nil, func(compare.Problem) []datatable.Cell { return nil }
	}
	if !slices.ContainsFunc(r.Problems, servesUnevenly) {
		variants = nil
	}
	columns = []datatable.Column{numberColumn("Unmet demand")}
	for _, v := range variants {
		columns = append(columns, numberColumn("Unmet by "+r.Variants[v].Name))
	}
	return columns, func(p compare.Problem) []datatable.Cell {
		row := []datatable.Cell{unmetCell(p, anyPlan(p))}
		for _, v := range variants {
			row = append(row, unmetCell(p, p.Outcomes[v]))
		}
		return row
	}
}

func unmetCell(p compare.Problem, o compare.Outcome) datatable.Cell {
	if !o.HasPlan() {
		return datatable.Cell{Text: datatable.NoValue}
	}
	cell := numberCell(p.Unmet(o), "")
	cell.Warning = !cell.Number.IsZero()
	return cell
}

// unmetCounts counts the scored problems whose plans leave the same demand unmet, and those whose plans differ in that.
func (r *Report) unmetCounts() (even, uneven int) {
	for _, p := range r.Problems {
		switch {
		case !p.Scored():
		case servesUnevenly(p):
			uneven++
		case leavesDemand(p):
			even++
		}
	}
	return even, uneven
}
