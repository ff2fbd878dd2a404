package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

// The names of a report's tables.
const (
	RankingTable      = "ranking"
	SplitTable        = "split"
	PairsTable        = "pairs"
	CostsTable        = "costs"
	ImprovementTable  = "improvement"
	DistributionTable = "distribution"
	ProfileTable      = "profile"
	HeatTable         = "heat"
	CriteriaTable     = "criteria"
)

// MainTables lists those that are more than a chart's numbers, in the order of reading.
var MainTables = []string{RankingTable, CriteriaTable, SplitTable, PairsTable, CostsTable, ImprovementTable}

var tableNames = slices.Concat(MainTables, []string{DistributionTable, ProfileTable, HeatTable})

// AllTables stands for the name of every table that has rows.
const AllTables = "all"

// Table returns a table by name. One that does not apply, as a heat map without a
// grid does not, has no rows.
func (r *Report) Table(name string) (datatable.Table, error) {
	build, known := map[string]func() datatable.Table{
		RankingTable:      r.rankingTable,
		SplitTable:        r.splitTable,
		PairsTable:        r.pairsTable,
		CostsTable:        r.costsTable,
		ImprovementTable:  r.improvementTable,
		DistributionTable: r.distributionTable,
		ProfileTable:      r.profileTable,
		HeatTable:         r.heatTable,
		CriteriaTable:     r.criteriaTable,
	}[name]
	if !known {
		return datatable.Table{}, fault.New(fault.NotFound, "there is no table %q; the tables are: %s", name, strings.Join(tableNames, ", "))
	}
	table := build()
	table.Name = name
	if r.Asked.Group != "" {
		table.Title += " (" + r.Asked.Group + ")"
	}
	return table, nil
}

// Tables returns the named tables, of which one may be [AllTables].
func (r *Report) Tables(names ...string) ([]datatable.Table, error) {
	var tables []datatable.Table
	for _, name := range names {
		wanted := []string{name}
		if name == AllTables {
			wanted = tableNames
		}
		for _, each := range wanted {
			table, err := r.Table(each)
			if err != nil {
				return nil, err
			}
			if table.Len > 0 || name != AllTables {
				tables = append(tables, table)
			}
		}
	}
	return tables, nil
}

func (r *Report) rankingTable() datatable.Table {
	summaries := slices.Concat(r.Ranking, r.Yardsticks)
	withPivots := r.Variants[r.Ranking[0].Variant].Exact ||
		slices.ContainsFunc(summaries, func(s compare.Summary) bool { return r.Variants[s.Variant].Finisher != 0 })
	withFailures := slices.ContainsFunc(summaries, func(s compare.Summary) bool { return s.Failed > 0 })
	withNotApplicable := r.Coverage.NotApplicable > 0
	reached := "Times optimal"
	if r.Coverage.BestKnown > 0 {
		reached = "Times at best known"
	}
	columns := []datatable.Column{
		{Heading: "Method"}, r.gapColumn("Mean gap"), r.gapColumn("Median gap"), r.gapColumn("Worst gap"),
		numberColumn(reached), numberColumn("Times best"), duration.column("Mean time"), duration.column("Median time"),
	}
	if withPivots {
		columns = append(columns, average.column("MODI pivots"))
	}
	if withFailures {
		columns = append(columns, numberColumn("Failed"))
	}
	if withNotApplicable {
		columns = append(columns, numberColumn("Not applicable"))
	}
	return datatable.Table{
		Title:   "Gap to the " + r.Benchmark(),
		Note:    r.withUnprovedNote(fmt.Sprintf("Best first, on %s.", r.scoredProblems())),
		Columns: columns,
		Len:     len(summaries),
		Row: func(i int) []datatable.Cell {
			s := summaries[i]
			v, link := r.Variants[s.Variant], r.runsLink("", s.Variant)
			row := []datatable.Cell{
				r.variantCell(s.Variant), percentage.cell(s.MeanGap, link), percentage.cell(s.MedianGap, link),
				percentage.cell(s.WorstGap, r.runLink(s.WorstRun)), countCell(s.AtBestKnown, link), countCell(s.Best, link),
				duration.cell(s.MeanSeconds, link), duration.cell(s.MedianSeconds, link),
			}
			row[1].Best = i < len(r.Ranking) && leads(s, r.Ranking[0])
			if i >= len(r.Ranking) {
				row[0].Text += " (reference)"
			}
			switch {
			case !withPivots:
			case v.IsReference(): // its pivots are another algorithm's
				row = append(row, datatable.Cell{Text: datatable.NoValue})
			case v.Finisher != 0:
				row = append(row, average.cell(s.MeanPivots, r.runsLink("", s.Variant, v.Finisher)))
			default:
				row = append(row, average.cell(s.MeanPivots, link))
			}
			if withFailures {
				row = append(row, countCell(s.Failed, link))
			}
			if withNotApplicable {
				row = append(row, countCell(s.NotApplicable, link))
			}
			return row
		},
	}
}

// leads reports whether s is as good as the leader.
func leads(s, leader compare.Summary) bool {
	return s.Failed == leader.Failed && s.MeanGap == leader.MeanGap
}

func (r *Report) splitTable() datatable.Table {
	parts := r.Parts()
	return datatable.Table{
		Title:   "Mean gap by " + r.Split.Noun(),
		Note:    r.withUnprovedNote(map[compare.Split]string{compare.ByImbalance: imbalanceNote(parts), compare.ByTag: tagNote}[r.Split]),
		Columns: r.variantColumns(r.Shown, r.gapMeasure(percentage).unit, datatable.Column{Heading: "Group"}, numberColumn("Problems")),
		Len:     len(parts),
		Row: func(i int) []datatable.Cell {
			part := parts[i]
			row := []datatable.Cell{{Text: part.Name}, countCell(part.Coverage.Scored, "")}
			leader := part.Ranking[max(0, slices.IndexFunc(part.Ranking, func(s compare.Summary) bool {
				return slices.Contains(r.Shown, s.Variant)
			}))]
			for _, v := range r.Shown {
				s := part.Summary(v)
				cell := gapCell(s, r.runsLink(part.Name, v))
				cell.Best = leads(s, leader)
				if s.NotApplicable == len(part.Problems) {
					cell = datatable.Cell{Text: endings[compare.NotApplicable]}
				}
				row = append(row, cell)
			}
			return row
		},
	}
}

const tagNote = "A problem counts under each of its tags."

// imbalanceNote explains the two bands. The levels of generated problems explain themselves.
func imbalanceNote(parts []Part) string {
	if len(parts) > 0 && strings.HasPrefix(parts[0].Name, "Imbalance") {
		return "Imbalance is the share of the larger total that goes unused or unmet."
	}
	return ""
}

// matchups lists the pairs that the report tests: the chosen variant with each other
// contender, and then the rest of those shown with each other.
func (r *Report) matchups() [][2]int {
	if r.onlyReferences() && r.Variants[r.Chosen].IsReference() {
		return nil
	}
	var pairs [][2]int
	for _, other := range r.without(r.Contenders()) {
		pairs = append(pairs, [2]int{r.Chosen, other})
	}
	rest := r.without(r.Shown)
	rest = rest[:min(len(rest), MostShown)]
	for i, first := range rest {
		for _, second := range rest[i+1:] {
			pairs = append(pairs, [2]int{first, second})
		}
	}
	// In a large grid, the few that are shown matter more than the many that are not.
	hidden := func(pair [2]int) bool { return !slices.Contains(r.Shown, pair[1]) }
	return slices.Concat(
		slices.DeleteFunc(slices.Clone(pairs), hidden),
		slices.DeleteFunc(pairs, func(pair [2]int) bool { return !hidden(pair) }))
}

// without returns the variants other than the chosen one.
func (r *Report) without(variants []int) []int {
	return slices.DeleteFunc(slices.Clone(variants), func(v int) bool { return v == r.Chosen })
}

var verdicts = map[compare.Verdict]string{
	compare.Better: "Better", compare.Worse: "Worse", compare.Same: "Same", compare.Unclear: "Not clear",
}

func (r *Report) pairsTable() datatable.Table {
	pairs := r.matchups()
	note := fmt.Sprintf("The lead is the difference in mean gap, in percentage points, with its 95%% confidence interval (CI). "+
		"A verdict needs that interval to exclude 0, and Wilcoxon's signed-rank test to agree with p under %.2g.", r.Threshold())
	if len(r.criteria()) > 1 {
		note += " Between two criteria the smaller gap wins, and there is no improvement."
	}
	if slices.ContainsFunc(r.Ranking, func(s compare.Summary) bool { return s.Failed > 0 && r.Variants[s.Variant].BroughtIn }) {
		note += " A brought-in method loses where only the other has a plan, and then gets no verdict in its favour."
	}
	return datatable.Table{
		Title: "Head to head",
		Note:  r.withUnprovedNote(note),
		Columns: []datatable.Column{
			{Heading: "Method"}, {Heading: "Against"}, numberColumn("Wins"), numberColumn("Ties"), numberColumn("Losses"),
			percentage.column("Mean improvement"), r.gapMeasure(percentagePoints).column("Lead"), percentagePoints.column("95% CI low"),
			percentagePoints.column("95% CI high"), probability.column("p"), {Heading: "Verdict"},
		},
		Len: len(pairs),
		Row: func(i int) []datatable.Cell {
			p := r.Pair(pairs[i][0], pairs[i][1])
			link, verdict := r.runsLink("", p.Chosen, p.Other), verdicts[p.Verdict]
			if p.Verdict == compare.Same {
				verdict += " " + judgedBy(r.Scores, p.Chosen, p.Other)
			}
			return []datatable.Cell{
				r.variantCell(p.Chosen), r.variantCell(p.Other), countCell(p.Wins, link), countCell(p.Ties, link), countCell(p.Losses, link),
				percentage.cell(p.MeanImprovement, link), percentagePoints.cell(p.Lead, link), percentagePoints.cell(p.LeadLow, link),
				percentagePoints.cell(p.LeadHigh, link), probability.cell(p.P, link), {Text: verdict},
			}
		},
	}
}
