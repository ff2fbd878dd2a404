package whatif

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/present/results"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// planColumn is a column of a table that has a row for each plan.
type planColumn struct {
	heading string
	cell    func(row int) datatable.Cell
}

// MeasureTotals has a row for each plan, with the corners of its uncertain total, and each measure's total and
// change. It has no rows if the plans have neither, or if not all of them have been read.
func (c Comparison) MeasureTotals(heading string) datatable.Table {
	plans := c.planned()
	uncertain := slices.ContainsFunc(plans, func(each Case) bool { return each.UncertainTotal != nil })
	if !uncertain && c.Measures == nil || slices.ContainsFunc(plans, func(each Case) bool { return each.Totals == nil }) {
		return datatable.Table{}
	}
	var columns []planColumn
	if uncertain {
		columns = c.cornerColumns(plans)
	}
	for _, name := range c.Measures {
		columns = append(columns, c.measureColumns(plans, name)...)
	}
	if slices.ContainsFunc(plans, leavesUnmet) {
		unmet := unmetRow(c.Style(), plans)
		columns = append(columns, planColumn{unmet[0].Text, func(row int) datatable.Cell { return unmet[row+1] }})
	}

	table := datatable.Table{Name: "measures", Len: len(plans), Columns: []datatable.Column{{Heading: heading}}}
	table.Title, table.Note = c.describeMeasures(plans, uncertain)
	for _, column := range columns {
		table.Columns = append(table.Columns, datatable.Column{Heading: column.heading, Numeric: true})
	}
	table.Row = func(row int) []datatable.Cell {
		cells := []datatable.Cell{{Text: plans[row].Name}}
		for _, column := range columns {
			cells = append(cells, column.cell(row))
		}
		return cells
	}
	return table
}

func (c Comparison) describeMeasures(plans []Case, uncertain bool) (title, note string) {
	var subjects, sentences []string
	if uncertain {
		subjects = append(subjects, "the range of the "+c.noun())
		sentences = append(sentences, fmt.Sprintf("Each total %s above is a rank: the mean of its four corners.", c.noun()))
	}
	if c.Measures != nil {
		subjects = append(subjects, "other measures")
		sentences = append(sentences, fmt.Sprintf("Each plan is the best by its %s alone.", c.noun()))
		if slices.ContainsFunc(plans, func(each Case) bool { return each.OpensLanes }) {
			sentences = append(sentences, "A lane that a scenario adds counts 0 in each measure that the scenario does not set for it.")
		}
	}
	return numfmt.Capitalised(strings.Join(subjects, ", and ")), strings.Join(sentences, " ")
}

// cornerColumns leave out the middle two corners if every total is an interval.
func (c Comparison) cornerColumns(plans []Case) (columns []planColumn) {
	totals, hasLikely := make([]solver.Uncertain, len(plans)), false
	var amounts []decimal.Decimal
	for k, each := range plans {
		exact := each.Outcome.Total
		totals[k] = *cmp.Or(each.UncertainTotal, &solver.Uncertain{exact, exact, exact, exact})
		amounts, hasLikely = append(append(amounts, exact), totals[k][:]...), hasLikely || len(totals[k].Numbers()) > 2
	}
	style := results.StyleFor(c.Units, amounts...)
	for corner, heading := range []string{"Lowest " + c.noun(), "Likely from", "Likely to", "Highest " + c.noun()} {
		if hasLikely || corner == 0 || corner == 3 {
			columns = append(columns, planColumn{heading, func(row int) datatable.Cell { return style.AmountCell(totals[row][corner]) }})
		}
	}
	return columns
}

// measureStyle writes the totals of one measure.
func measureStyle(name string, plans ...Case) results.Style {
	totals := make([]decimal.Decimal, len(plans))
	for k, each := range plans {
		totals[k] = each.Totals[name]
	}
	return results.StyleFor(solver.Units{}, totals...).Apart(totals...)
}

func (c Comparison) measureColumns(plans []Case, name string) []planColumn {
	style := measureStyle(name, plans...)
	total := func(row int) datatable.Cell { return style.AmountCell(plans[row].Totals[name]) }
	change := func(row int) datatable.Cell {
		if row == 0 || c.Baseline.State != Planned {
			return noValue
		}
		return style.ChangeCell(plans[row].Totals[name].Sub(c.Baseline.Totals[name]))
	}
	return []planColumn{{name, total}, {"Change in " + name, change}}
}

// measureSentences follow an answer about one case, whose plan and the baseline's have been read.
func (c Comparison) measureSentences(style results.Style, only Case) (sentences string) {
	if only.Totals == nil || c.Baseline.Totals == nil {
		return ""
	}
	var clauses []string
	for _, name := range c.Measures {
		if before, now := c.Baseline.Totals[name], only.Totals[name]; !before.Equal(now) {
			write := measureStyle(name, c.Baseline, only).Amount
			clauses = append(clauses, fmt.Sprintf("of %s from %s to %s", name, write(before), write(now)))
		}
	}
	if len(clauses) > 0 && len(clauses) <= mostNamed {
		sentences = " The scenario moves the total " + numfmt.List(clauses) + "."
	}
	if u := only.UncertainTotal; u != nil && len(u.Numbers()) > 1 {
		sentences += fmt.Sprintf(" The true %s may be from %s.", c.noun(), style.Uncertain(*u))
	}
	return sentences
}
