package report

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func (r *Report) scoredProblems() string { return numfmt.Count(r.Coverage.Scored, "problem") }

// costsTable is the DSO-VAM paper's Table 3, turned so that problems run down it.
func (r *Report) costsTable() datatable.Table {
	shown := slices.DeleteFunc(slices.Clone(r.Shown), func(v int) bool { return v == compare.Reference })
	note, footer := "The best total of the methods shown is marked.", []datatable.Cell{{Text: "Mean gap, %"}, {}, {}}
	columns := []datatable.Column{{Heading: "Problem"}, {Heading: "Size"}, numberColumn("Optimum")}
	withProofs := slices.ContainsFunc(r.Problems, func(p compare.Problem) bool { return proofCell(p).Text == notProved })
	if withProofs {
		note += " Where the optimum is not proved, the best known total is the best of all the runs on the problem."
		columns, footer = append(columns[:2], numberColumn("Best known"), datatable.Column{Heading: "Proved optimal"}), append(footer, datatable.Cell{})
	}
	for _, v := range shown {
		footer = append(footer, gapCell(r.Summary(v), ""))
	}
	columns = r.variantColumns(shown, "", columns...)
	// These come last, so that programs find the totals in the same columns with or without them.
	unmetColumns, unmetCells := r.unmetDemand(shown)
	footer = append(footer, make([]datatable.Cell, len(unmetColumns))...)
	return datatable.Table{
		Title:   "Total by problem and method",
		Note:    note,
		Columns: append(columns, unmetColumns...),
		Len:     len(r.Problems),
		Row: func(i int) []datatable.Cell {
			p := r.Problems[i]
			row := []datatable.Cell{problemCell(p), {Text: p.Size()}, r.bestKnownCell(p)}
			if withProofs {
				row = append(row, proofCell(p))
			}
			for _, v := range shown {
				cell := r.outcomeCell(p.Outcomes[v])
				cell.Best = len(shown) > 1 && p.Unbeaten(v, shown)
				row = append(row, cell)
			}
			return append(row, unmetCells(p)...)
		},
		Footer: [][]datatable.Cell{footer},
	}
}

func problemCell(p compare.Problem) datatable.Cell {
	if p.Sense == solver.Maximize {
		return datatable.Cell{Text: p.Name + " (max)"}
	}
	return datatable.Cell{Text: p.Name}
}

func (r *Report) bestKnownCell(p compare.Problem) datatable.Cell {
	if best, found := p.BestKnown(compare.Reference); found {
		return r.totalCell(best)
	}
	return r.outcomeCell(p.Outcomes[compare.Reference])
}

// proofCell says whether the best known total is the optimum.
func proofCell(p compare.Problem) datatable.Cell {
	switch best, found := p.BestKnown(compare.Reference); {
	case !found:
		return datatable.Cell{Text: datatable.NoValue}
	case best.Ending == compare.Optimal:
		return datatable.Cell{Text: "yes"}
	default:
		return datatable.Cell{Text: notProved}
	}
}

const notProved = "no"

var endings = map[compare.Ending]string{
	compare.Refused: "too large", compare.Cancelled: "cancelled", compare.Pending: "waiting",
	compare.Failed: "failed", compare.Infeasible: "infeasible", compare.NotApplicable: "not applicable",
	compare.Missing: "no plan",
}

func (r *Report) outcomeCell(o compare.Outcome) datatable.Cell {
	if !o.HasPlan() {
		return datatable.Cell{Text: endings[o.Ending], Link: r.runLink(o.Run)}
	}
	cell := r.totalCell(o)
	if o.TimedOut {
		cell.Text += " (timed out)"
	}
	return cell
}

// RoundTotals gives all totals the same decimals, for a page. Those of one problem that differ still read differently.
func (r *Report) RoundTotals() {
	totals := make([][]decimal.Decimal, len(r.Problems))
	for i, p := range r.Problems {
		for _, o := range p.Outcomes {
			if o.HasPlan() {
				totals[i] = append(totals[i], o.Total)
			}
		}
	}
	money := numfmt.MoneyFor("", slices.Concat(totals...)...)
	for settled := false; !settled; {
		before := money
		for _, row := range totals {
			money = money.Apart(row...)
		}
		settled = money == before
	}
	r.money = &money
}

func (r *Report) totalCell(o compare.Outcome) datatable.Cell {
	cell := numberCell(o.Total, r.runLink(o.Run))
	if r.money != nil {
		cell.Text = r.money.Amount(o.Total)
	}
	return cell
}

// improvementTable is the paper's Table 4.
func (r *Report) improvementTable() datatable.Table {
	others := r.without(r.Shown)
	averages, counts := []datatable.Cell{{Text: "Average"}}, []datatable.Cell{{Text: "Problems averaged"}}
	for _, other := range others {
		pair := r.Pair(r.Chosen, other)
		averages = append(averages, percentage.cell(pair.MeanImprovement, r.runsLink("", r.Chosen, other)))
		counts = append(counts, countCell(pair.Improvements, ""))
	}
	var scored []compare.Problem
	if len(others) > 0 {
		scored = slices.DeleteFunc(slices.Clone(r.Problems), func(p compare.Problem) bool { return !p.Scored() })
	}
	return datatable.Table{
		Title:   "Improvement of " + r.Variants[r.Chosen].Name + " over each other method",
		Note:    "(other − chosen) / other. A positive figure always means that the chosen method did better.",
		Columns: r.variantColumns(others, percentage.unit, datatable.Column{Heading: "Problem"}),
		Len:     len(scored),
		Row: func(i int) []datatable.Cell {
			p := scored[i]
			row := []datatable.Cell{problemCell(p)}
			for _, other := range others {
				row = append(row, percentage.cell(p.Improvement(r.Chosen, other), r.runLink(p.Outcomes[other].Run)))
			}
			return row
		},
		Footer: [][]datatable.Cell{averages, counts},
	}
}
