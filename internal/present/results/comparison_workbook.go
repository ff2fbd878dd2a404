package results

import (
	"slices"
	"time"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// ComparedPlan is a row of [ComparisonWorkbook].
type ComparedPlan struct {
	Origin
	Method string
	Params solver.Params
	Units  solver.Units
	Sense  solver.Sense
	// Outcome is nil if there is no plan, and State says why.
	Outcome *Outcome
	State   string
}

// ComparisonWorkbook is plans side by side and, unless changes is nil, what moved between the two.
// The sensitivity is that of the later of two plans, unless that is nil.
func ComparisonWorkbook(style Style, answer string, plans []ComparedPlan, changes *Changes, later *PlanWorkbook) datatable.Workbook {
	book := datatable.Workbook{
		Title:  "Comparison of " + numfmt.Count(len(plans), "run"),
		Facts:  []datatable.Fact{textFact("Answer", answer), textFact("Date", Date(time.Now()))},
		Sheets: []datatable.Table{comparedPlans(style, plans)},
	}
	if !slices.ContainsFunc(plans, func(p ComparedPlan) bool { return p.Problem != plans[0].Problem }) {
		book.Title = plans[0].Problem + ": comparison of " + numfmt.Count(len(plans), "run")
	}
	if len(plans) == 2 {
		book.Facts = append(book.Facts, textFact("Before", plans[0].description()), textFact("After", plans[1].description()))
	}
	if changes != nil {
		book.Facts[0].Value.Warning = changes.ServesLess || !changes.UnmetAfter.IsZero()
		book.Facts = append(book.Facts, changes.facts(style)...)
		book.Sheets = append(book.Sheets, withRows(changes.unservedTable(), changes.SiteTable(style, ""), changes.Table(style, ""))...)
	}
	if later != nil {
		later.addSensitivity(&book, "Sensitivity after")
	} else {
		book.Facts = append(book.Facts, textFact("Sensitivity", "None: it belongs to one plan, and is in that run's own workbook."))
	}
	return book
}

func (p ComparedPlan) description() string {
	text := compare.Name(p.Method, p.Params) + " on " + p.Problem + ", revision " + numfmt.Int(p.Revision)
	if p.Scenario != "" {
		text += ", scenario " + p.Scenario + " (" + p.Changes.Words(p.Sense) + ")"
	}
	return text
}

func comparedPlans(style Style, plans []ComparedPlan) datatable.Table {
	type row = ComparedPlan
	figure := func(heading string, cell func(Style, Outcome) datatable.Cell) field[row] {
		return numericField(heading, func(p row) datatable.Cell {
			if p.Outcome == nil {
				return datatable.Cell{Text: datatable.NoValue}
			}
			return cell(style.In(p.Units).By(p.Params), *p.Outcome)
		})
	}
	return tableOf("Runs", "", plans,
		textField("Problem", func(p row) string { return p.Problem }),
		numericField("Revision", func(p row) datatable.Cell { return number(decimal.FromInt(int64(p.Revision))) }),
		textField("Scenario", func(p row) string { return p.Scenario }).ifAny(plans),
		textField("Method", func(p row) string { return compare.Name(p.Method, p.Params) }),
		figure("Total", func(s Style, o Outcome) datatable.Cell { return s.AmountCell(o.Total) }),
		textField("Total counts", func(p row) string { return p.Params.Criterion().String() }).ifAny(plans),
		figure("Demand served", func(s Style, o Outcome) datatable.Cell { return s.QuantityCell(o.Served) }),
		figure("Unmet demand", func(s Style, o Outcome) datatable.Cell { return s.unmetCell(o.Unmet) }),
		textField("State", func(p row) string { return p.State }),
		textField("Solved", func(p row) string {
			if p.Solved.IsZero() {
				return ""
			}
			return Date(p.Solved)
		}),
		textField("Changes", func(p row) string {
			if p.Scenario == "" {
				return ""
			}
			return p.Changes.Words(p.Sense)
		}).ifAny(plans))
}

func (s Style) unmetCell(unmet decimal.Decimal) datatable.Cell {
	cell := s.QuantityCell(unmet)
	cell.Warning = !unmet.IsZero()
	return cell
}

func (c Changes) facts(style Style) []datatable.Fact {
	total := "Total " + style.Terms(c.sense).Noun
	return []datatable.Fact{
		{Label: total + " before", Value: style.AmountCell(c.Before)},
		{Label: total + " after", Value: style.AmountCell(c.After)},
		{Label: "Demand served before", Value: style.QuantityCell(c.ServedBefore)},
		{Label: "Demand served after", Value: style.QuantityCell(c.ServedAfter)},
		{Label: "Unmet demand before", Value: style.unmetCell(c.UnmetBefore)},
		{Label: "Unmet demand after", Value: style.unmetCell(c.UnmetAfter)},
	}
}

// unservedTable has every name, where a sentence has the first few.
func (c Changes) unservedTable() datatable.Table {
	table := tableOf("Destinations that get nothing", "", c.Unserved, textField("Destination", func(name string) string { return name }))
	table.Name = "Unserved"
	return table
}
