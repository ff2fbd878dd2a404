package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/chart"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
)

// Chart is a drawing with its caption.
type Chart struct {
	chart.Drawing
	// Name is one word, for URLs and files.
	Name  string
	Title string
	// Note says how to read it.
	Note string
	// Table names the table that has its numbers.
	Table string
}

// Charts returns those charts that have something to show.
func (r *Report) Charts() []Chart {
	if len(r.charted()) == 0 {
		return nil
	}
	charts := r.criterionCharts()
	if r.onlyReferences() && len(charts) > 0 {
		return charts
	}
	charts = append(charts, r.barsChart())
	if heat, ok := r.heatChart(); ok {
		charts = append(charts, heat)
	}
	return append(charts, r.distributionChart(), r.profileChart(), r.timeChart())
}

// Chart returns one of [Report.Charts] by name.
func (r *Report) Chart(name string) (Chart, error) {
	for _, c := range r.Charts() {
		if c.Name == name {
			return c, nil
		}
	}
	return Chart{}, fault.New(fault.NotFound, "this report has no chart %q", name)
}

func (r *Report) onlyReferences() bool { return r.Variants[r.Ranking[0].Variant].IsReference() }

// charted returns the summaries of the shown variants that have gaps to draw.
func (r *Report) charted() []compare.Summary {
	var summaries []compare.Summary
	for _, v := range r.drawn() {
		if s := r.Summary(v); s.MeanGap.Known() {
			summaries = append(summaries, s)
		}
	}
	return summaries
}

// roundPercent drops the zeros that would pad a round tick.
func roundPercent(fraction float64) string {
	text := points(compare.Figure(fraction))
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text + "%"
}

func percentAxis(label string) chart.Axis { return chart.Axis{Label: label, Format: roundPercent} }

func gapAxis(label string) chart.Axis {
	return chart.Axis{Label: label, Format: roundPercent, Spacing: chart.Fractional}
}

func (r *Report) barsChart() Chart {
	c := Chart{Name: "bars", Title: "Mean gap by " + r.Split.Noun(), Note: "Shorter is better.", Table: SplitTable}
	parts := slices.DeleteFunc(slices.Clone(r.Parts()), func(p Part) bool { return p.Coverage.NotApplicable == len(p.Problems) })
	if len(parts) == 0 {
		parts, c.Title, c.Table = []Part{{Scores: r.Scores}}, "Mean gap", RankingTable
	}
	summaries, groups := r.barsThatFit(len(parts))
	if groups < len(parts) || len(summaries) < len(r.charted()) {
		parts = parts[:groups]
		c.Note += fmt.Sprintf(" This draws %s in the first %s; the table has them all.",
			numfmt.Count(len(summaries), "method"), numfmt.Count(groups, "group"))
	}
	bars := chart.Bars{Title: c.Title, Axis: percentAxis("Mean gap to the " + r.Benchmark())}
	for _, part := range parts {
		var group chart.BarGroup
		if part.Name != "" {
			group.Name = part.Name + " (" + numfmt.Count(part.Coverage.Scored, "problem") + ")"
		}
		for _, overall := range summaries {
			if s := part.Summary(overall.Variant); s.MeanGap.Known() {
				group.Bars = append(group.Bars, chart.Bar{Series: r.series(s, part.Name), Value: float64(s.MeanGap)})
			}
		}
		bars.Groups = append(bars.Groups, group)
	}
	c.Drawing = bars.Draw()
	return c
}

// barsThatFit keeps the chart to a page. It drops the worst methods, but none that the reader chose
// or brought in, and then the last groups.
func (r *Report) barsThatFit(parts int) (summaries []compare.Summary, groups int) {
	const mostGroups, usualBars, mostBars = 12, 36, 96
	groups = min(parts, mostGroups)
	for i, s := range r.charted() {
		if i < usualBars/groups || r.Narrowed() || r.Variants[s.Variant].BroughtIn {
			summaries = append(summaries, s)
		}
	}
	return summaries, min(groups, mostBars/len(summaries))
}

const distributionTitle = "Distribution of gaps"

func (r *Report) distributionChart() Chart {
	boxes := chart.Boxes{Title: distributionTitle, Axis: gapAxis("Gap to the " + r.Benchmark())}
	for _, s := range r.charted() {
		at := func(share float64) float64 { return float64(s.GapQuantile(share)) }
		boxes.Boxes = append(boxes.Boxes, chart.Box{
			Series: r.series(s, ""), Least: at(0), Lower: at(0.25), Median: at(0.5), Upper: at(0.75), Greatest: at(1),
		})
	}
	return Chart{boxes.Draw(), "distribution", distributionTitle,
		"A box holds the middle half of the problems, with a stroke at the median. Whiskers reach the least and the worst gap.", DistributionTable}
}

func (r *Report) distributionTable() datatable.Table {
	columns := []datatable.Column{{Heading: "Method"}}
	for _, heading := range []string{"Least", "Lower quartile", "Median", "Upper quartile", "Worst"} {
		columns = append(columns, r.gapColumn(heading))
	}
	return r.variantTable(distributionTitle, r.unprovedNote(), columns, func(s compare.Summary) (figures []compare.Figure) {
		for quarter := range 5 {
			figures = append(figures, s.GapQuantile(float64(quarter)/4))
		}
		return figures
	})
}

// variantTable has a row of percentages for each variant shown.
func (r *Report) variantTable(title, note string, columns []datatable.Column, figures func(compare.Summary) []compare.Figure) datatable.Table {
	return datatable.Table{Title: title, Note: note, Columns: columns, Len: len(r.Shown), Row: func(i int) []datatable.Cell {
		s := r.Summary(r.Shown[i])
		row := []datatable.Cell{r.variantCell(s.Variant)}
		row[0].Text += failures(s)
		for _, figure := range figures(s) {
			row = append(row, percentage.cell(figure, row[0].Link))
		}
		return row
	}}
}

const profileTitle = "Performance profile"

func (r *Report) profileNote() string {
	note := "After Dolan and Moré: the share of problems on which a method comes within each distance of the best method's total."
	if len(r.criteria()) > 1 {
		note += " Under another criterion, that is the total with the best method's gap."
	}
	return note
}

func (r *Report) profileChart() Chart {
	profile := chart.Profile{Title: profileTitle, X: gapAxis("Distance from the best method's total"), Y: percentAxis("Share of problems")}
	for _, s := range r.charted() {
		gaps, problems := r.Profile(s.Variant)
		profile.Curves = append(profile.Curves, chart.Curve{Series: r.series(s, ""), Values: gaps, Of: problems})
	}
	return Chart{profile.Draw(), "profile", profileTitle, r.profileNote() + " Higher is better.", ProfileTable}
}

func (r *Report) profileTable() datatable.Table {
	limits := []float64{0, 0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 1}
	columns := []datatable.Column{{Heading: "Method"}}
	for _, limit := range limits {
		columns = append(columns, percentage.column("Within "+roundPercent(limit)))
	}
	return r.variantTable(profileTitle, r.profileNote(), columns, func(s compare.Summary) (shares []compare.Figure) {
		gaps, problems := r.Profile(s.Variant)
		within := 0
		for _, limit := range limits {
			for within < len(gaps) && gaps[within] <= limit {
				within++
			}
			shares = append(shares, compare.Figure(within)/compare.Figure(problems))
		}
		return shares
	})
}

func (r *Report) timeChart() Chart {
	const mostPoints = 300
	c := Chart{Name: "time", Title: "Quality against time", Note: "Each mark is a method with its parameters. Lower left is better.", Table: RankingTable}
	scatter := chart.Scatter{
		Title: c.Title,
		X:     chart.Axis{Label: "Mean time to solve (log scale)", Format: numfmt.Seconds, Spacing: chart.Logarithmic},
		Y:     gapAxis("Mean gap"),
	}
	if r.Coverage.BestKnown > 0 {
		scatter.Y.Label += " to best known" // there is no room for more
	}
	if len(r.Ranking) > mostPoints {
		c.Note += fmt.Sprintf(" This draws the best %d; the table has them all.", mostPoints)
	}
	for _, s := range r.charted() {
		family := chart.Family{Series: r.series(s, ""), Points: []chart.Point{r.timePoint(s)}}
		if !s.MeanSeconds.Known() {
			family.Name += ", time unknown"
		}
		scatter.Families = append(scatter.Families, family)
	}
	// The rest have one entry in the legend for each method.
	families := map[string]int{}
	for _, s := range slices.Concat(r.Yardsticks, r.Ranking[:min(len(r.Ranking), mostPoints)]) {
		if _, drawn := r.looks[s.Variant]; drawn || !s.MeanGap.Known() || !s.MeanSeconds.Known() {
			continue
		}
		v := r.Variants[s.Variant]
		if _, known := families[v.Method]; !known {
			families[v.Method] = len(scatter.Families)
			family := chart.Family{Series: chart.Series{Name: marked(compare.Name(v.Method, nil), v), Colour: chart.Colour(v.Method), Symbol: len(scatter.Families)}}
			if family.Minor = !v.IsReference() && v.Exact == r.Variants[r.Ranking[0].Variant].Exact; family.Minor {
				family.Name += ", other settings"
			}
			scatter.Families = append(scatter.Families, family)
		}
		family := &scatter.Families[families[v.Method]]
		family.Points = append(family.Points, r.timePoint(s))
	}
	c.Drawing = scatter.Draw()
	return c
}

// timePoint keeps an unknown time unknown.
func (r *Report) timePoint(s compare.Summary) chart.Point {
	// A clock's tick stands in for a time of zero, which has no logarithm.
	const shortest = 1e-9
	series := r.series(s, "")
	return chart.Point{Name: series.Name, Link: series.Link, X: max(shortest, float64(s.MeanSeconds)), Y: float64(s.MeanGap)}
}
