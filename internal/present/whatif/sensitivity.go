package whatif

import (
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Analysis is the sensitivity of one case's plan, or else why there is none.
type Analysis struct {
	Case        string
	Sensitivity *solver.Sensitivity
	Refusal     string
}

// Sensitivity lists what one unit more or less at each site is worth, plan by plan.
func (c Comparison) Sensitivity(analyses []Analysis) datatable.Table {
	type row struct {
		plan, limit string
		solver.Margin
	}
	var rows []row
	var effects []decimal.Decimal
	notes := []string{"The change in the best total " + c.noun() + " for one unit, if all else stays, and for how many units that holds."}
	for _, a := range analyses {
		if a.Sensitivity == nil {
			notes = append(notes, a.Case+": "+a.Refusal+".")
			continue
		}
		for k, margins := range [][]solver.Margin{a.Sensitivity.Sources, a.Sensitivity.Hubs, a.Sensitivity.Destinations} {
			for _, margin := range margins {
				if rows = append(rows, row{a.Case, []string{"supply", "capacity", "demand"}[k], margin}); margin.More != nil {
					effects = append(effects, *margin.More)
				}
			}
		}
		if a.Sensitivity.ChoicesHeld {
			notes = append(notes, a.Case+": the figures keep the plan’s open sites and lanes as they are.")
		}
	}
	style := c.Style().ForPrices(effects...)
	cells := func(effect, upTo *decimal.Decimal) []datatable.Cell {
		switch {
		case effect == nil:
			return []datatable.Cell{{Text: "not possible"}, noValue}
		case upTo == nil:
			return []datatable.Cell{style.ChangeCell(*effect), {Text: "no limit"}}
		default:
			return []datatable.Cell{style.ChangeCell(*effect), {Text: numfmt.Number(*upTo), Number: upTo}}
		}
	}
	return datatable.Table{
		Name: "sensitivity", Title: "Sensitivity", Note: strings.Join(notes, "\n"), Len: len(rows),
		Columns: []datatable.Column{
			{Heading: "Plan"}, {Heading: "Site"}, {Heading: "Of"},
			{Heading: "One more", Numeric: true}, {Heading: "Allowable increase", Numeric: true},
			{Heading: "One less", Numeric: true}, {Heading: "Allowable decrease", Numeric: true},
		},
		Row: func(k int) []datatable.Cell {
			r := rows[k]
			row := append([]datatable.Cell{{Text: r.plan}, {Text: r.Name}, {Text: r.limit}}, cells(r.More, r.MoreUpTo)...)
			return append(row, cells(r.Less, r.LessUpTo)...)
		},
	}
}
