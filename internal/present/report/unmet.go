package report

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// What a report says of demand that plans leave unmet.

func leavesDemand(p compare.Problem, variants []int) bool {
	return slices.ContainsFunc(variants, func(v int) bool { return !p.Unmet(p.Outcomes[v]).IsZero() })
}

// servesUnevenly reports whether some variants' plans serve different amounts, as shortage costs allow.
func servesUnevenly(p compare.Problem, variants []int) bool {
	var amounts []decimal.Decimal
	for _, v := range variants {
		if o := p.Outcomes[v]; o.HasPlan() {
			amounts = append(amounts, p.Unmet(o))
		}
	}
	return len(slices.CompactFunc(amounts, decimal.Decimal.Equal)) > 1
}

// anyPlan returns the best known outcome, or else any with a plan, or else one without.
func anyPlan(p compare.Problem, reference int) compare.Outcome {
	if best, found := p.BestKnown(reference); found {
		return best
	}
	return p.Outcomes[max(0, slices.IndexFunc(p.Outcomes, compare.Outcome.HasPlan))]
}

// unmetDemand returns no column if all demand is met, and one for the best plan if not. Where
// plans serve different amounts, each variant gets its own as well.
func (r *Report) unmetDemand(variants []int) (columns []datatable.Column, cells func(compare.Problem) []datatable.Cell) {
	covered, reference := r.covered(), r.Variants[r.Chosen].Reference
	if !slices.ContainsFunc(r.Problems, func(p compare.Problem) bool { return leavesDemand(p, covered) }) {
		return nil, func(compare.Problem) []datatable.Cell { return nil }
	}
	if !slices.ContainsFunc(r.Problems, func(p compare.Problem) bool { return servesUnevenly(p, covered) }) {
		variants = nil
	}
	columns = []datatable.Column{numberColumn("Unmet demand")}
	for _, v := range variants {
		columns = append(columns, numberColumn("Unmet by "+r.Label(v)))
	}
	return columns, func(p compare.Problem) []datatable.Cell {
		row := []datatable.Cell{unmetCell(p, anyPlan(p, reference))}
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
	covered := r.covered()
	for _, p := range r.Problems {
		switch {
		case !p.Scored():
		case servesUnevenly(p, covered):
			uneven++
		case leavesDemand(p, covered):
			even++
		}
	}
	return even, uneven
}
