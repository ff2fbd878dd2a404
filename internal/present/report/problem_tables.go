package report

import (
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

func (r *Report) scoredProblems() string { return numfmt.Count(r.Coverage.Scored, "problem") }

// totalsUnder is the columns of the table of totals that share a criterion.
type totalsUnder struct {
	reference int
	variants  []int
}

// totalsShown parts the variants shown by their criteria. A reference has its column anyway.
func (r *Report) totalsShown() (blocks []totalsUnder) {
	under := map[int][]int{}
	for _, v := range r.Shown {
		if reference := r.Variants[v].Reference; v != reference {
			under[reference] = append(under[reference], v)
		}
	}
	for _, reference := range r.criteriaOf(r.Shown) {
		blocks = append(blocks, totalsUnder{reference, under[reference]})
	}
	return blocks
}

// costsTable is the DSO-VAM paper's Table 3, turned so that problems run down it.
func (r *Report) costsTable() datatable.Table {
	blocks, note := r.totalsShown(), "The best total of the methods shown is marked."
	if len(blocks) > 1 {
		note = "Each criterion has its own optimum, and the best total of the methods shown under it is marked. Totals under two criteria cannot be compared."
	}
	withProofs := slices.ContainsFunc(r.Problems, func(p compare.Problem) bool {
		return slices.ContainsFunc(blocks, func(block totalsUnder) bool { return proofCell(p, block.reference).Text == notProved })
	})
	if withProofs {
		note += " Where the optimum is not proved, the best known total is the best of all the runs on the problem."
	}
	columns, footer := []datatable.Column{{Heading: "Problem"}, {Heading: "Size"}}, []datatable.Cell{{Text: "Mean gap, %"}, {}}
	var shown []int
	for _, block := range blocks {
		under := func(heading string) string {
			return strings.TrimSpace(heading + " " + r.criterionName(block.reference))
		}
		if withProofs {
			columns, footer = append(columns, numberColumn(under("Best known")), datatable.Column{Heading: under("Proved optimal")}), append(footer, datatable.Cell{}, datatable.Cell{})
		} else {
			columns, footer = append(columns, numberColumn(under("Optimum"))), append(footer, datatable.Cell{})
		}
		columns, shown = r.variantColumns(block.variants, "", columns...), append(shown, block.variants...)
		for _, v := range block.variants {
			footer = append(footer, gapCell(r.Summary(v), ""))
		}
	}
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
			row := []datatable.Cell{problemCell(p), {Text: p.Size()}}
			for _, block := range blocks {
				row = append(row, r.totalCells(p, block, withProofs)...)
			}
			return append(row, unmetCells(p)...)
		},
		Footer: [][]datatable.Cell{footer},
	}
}

func (r *Report) totalCells(p compare.Problem, block totalsUnder, withProof bool) []datatable.Cell {
	cells := []datatable.Cell{r.bestKnownCell(p, block.reference)}
	if withProof {
		cells = append(cells, proofCell(p, block.reference))
	}
	for _, v := range block.variants {
		cell := r.outcomeCell(p, p.Outcomes[v])
		cell.Best = len(block.variants) > 1 && p.Unbeaten(v, block.variants)
		cells = append(cells, cell)
	}
	return cells
}

func problemCell(p compare.Problem) datatable.Cell {
	if p.Sense == solver.Maximize {
		return datatable.Cell{Text: p.Name + " (max)"}
	}
	return datatable.Cell{Text: p.Name}
}

func (r *Report) bestKnownCell(p compare.Problem, reference int) datatable.Cell {
	if best, found := p.BestKnown(reference); found {
		return r.totalCell(p, best)
	}
	return r.outcomeCell(p, p.Outcomes[reference])
}

// proofCell says whether the best known total is the optimum.
func proofCell(p compare.Problem, reference int) datatable.Cell {
	switch best, found := p.BestKnown(reference); {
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

func (r *Report) outcomeCell(p compare.Problem, o compare.Outcome) datatable.Cell {
	if !o.HasPlan() {
		return datatable.Cell{Text: endings[o.Ending], Link: r.runLink(o.Run)}
	}
	cell := r.totalCell(p, o)
	if o.TimedOut {
		cell.Text += " (timed out)"
	}
	return cell
}

// RoundTotals gives all totals the same decimals and their currency, for a page. Those of one problem that differ still read differently.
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

func (r *Report) totalCell(p compare.Problem, o compare.Outcome) datatable.Cell {
	cell := numberCell(o.Total, r.runLink(o.Run))
	if r.money != nil {
		money := *r.money
		// A weighted sum of measures is no amount of money.
		if r.Variants[o.Reference].Params[weightsParam] == "" {
			money.Currency = p.Currency
		}
		cell.Text = money.Amount(o.Total)
	}
	return cell
}

// improvementTable is the paper's Table 4.
func (r *Report) improvementTable() datatable.Table {
	others := slices.DeleteFunc(r.without(r.Shown), func(v int) bool { return !sameCriterion(r.Scores, r.Chosen, v) })
	note := "(other − chosen) / other. A positive figure always means that the chosen method did better."
	if len(others) < len(r.without(r.Shown)) {
		note += " Methods under another criterion are left out, since their totals cannot be compared."
	}
	averages, counts := []datatable.Cell{{Text: "Average"}}, []datatable.Cell{{Text: "Problems averaged"}}
	for _, other := range others {
		pair := r.Pair(r.Chosen, other)
		averages = append(averages, percentage.cell(pair.MeanImprovement, r.runsLink("", r.Chosen, other)))
		counts = append(counts, countCell(pair.Improvements, ""))
	}
	var scored []compare.Problem
	if len(others) > 0 {
		scored = r.scored()
	}
	return datatable.Table{
		Title:   "Improvement of " + r.Label(r.Chosen) + " over each other method",
		Note:    note,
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
