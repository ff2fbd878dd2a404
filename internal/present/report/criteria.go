package report

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/chart"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// How totals and gaps move with the criterion: the weights of measures, or the ranking of uncertain costs.

// The parameters of a criterion.
const weightsParam, rankingParam, leanParam = "weights", "ranking", "lean"

// yagerRanking is the default. It gives every cost the same rank as a lean of 0.5.
const yagerRanking = "yager"

// criteriaOf returns the references of some variants, one for each criterion. Those with the same
// weights run from the best case to the worst.
func (r *Report) criteriaOf(variants []int) (references []int) {
	firstWith := map[string]int{}
	for _, v := range variants {
		references = append(references, r.Variants[v].Reference)
	}
	slices.Sort(references)
	references = slices.Compact(references)
	for _, reference := range slices.Backward(references) {
		firstWith[r.Variants[reference].Params[weightsParam]] = reference
	}
	slices.SortStableFunc(references, func(a, b int) int {
		x, y := r.Variants[a], r.Variants[b]
		return cmp.Or(cmp.Compare(firstWith[x.Params[weightsParam]], firstWith[y.Params[weightsParam]]), cmp.Compare(caution(x), caution(y)))
	})
	return references
}

// caution places a variant's ranking on the scale of the lean.
func caution(v compare.Variant) float64 {
	if lean, err := strconv.ParseFloat(v.Params[leanParam], 64); err == nil {
		return lean
	}
	return cmp.Or(map[string]float64{"low": -1, "high": 2}[v.Params[rankingParam]], 0.5)
}

// criteria returns the references of all that the report covers.
func (r *Report) criteria() []int { return r.criteriaOf(r.covered()) }

// differ reports whether the criteria have several values of a parameter.
func (r *Report) differ(references []int, param string) bool {
	return slices.ContainsFunc(references, func(reference int) bool {
		return r.Variants[reference].Value(param) != r.Variants[references[0]].Value(param)
	})
}

// criterionName says what a variant works by. It names a default only if the experiment has other values too.
func (r *Report) criterionName(variant int) string {
	v := r.Variants[variant]
	var words []string
	if lean := v.Params[leanParam]; lean != "" {
		words = append(words, leanParam+"="+lean)
	} else if r.ranks {
		words = append(words, rankingParam+"="+v.Value(rankingParam))
	}
	if r.weighs {
		words = append(words, weightsParam+"="+v.Value(weightsParam))
	}
	return strings.Join(words, " ")
}

func (r *Report) anyVariantSets(param string) bool {
	return slices.ContainsFunc(r.Variants, func(v compare.Variant) bool { return v.Params[param] != "" })
}

// criterionWords are those that end a variant's name. The weights come last, and may have spaces.
var criterionWords = regexp.MustCompile(` (lean|ranking)=\S+| weights=.*`)

// nameUnderAnyCriterion is what a setting is called whatever it works by.
func nameUnderAnyCriterion(v compare.Variant) string {
	return marked(criterionWords.ReplaceAllString(v.Name, ""), v)
}

// meanTotals returns each variant's mean total over the scored problems. There is none for a variant that
// lacks a plan, nor for any if that would add profits to costs, or one currency to another.
func (r *Report) meanTotals(variants []int) map[int]compare.Figure {
	if len(variants) == 0 {
		return nil
	}
	scored := r.scored()
	unlike := slices.ContainsFunc(scored, func(p compare.Problem) bool { return p.Sense != scored[0].Sense || p.Currency != scored[0].Currency })
	means := map[int]compare.Figure{}
	for _, v := range variants {
		var sum decimal.Decimal
		complete := !unlike
		for _, p := range scored {
			sum, complete = sum.Add(p.Outcomes[v].Total), complete && p.Outcomes[v].HasPlan()
		}
		if means[v] = compare.Figure(math.NaN()); complete {
			means[v] = compare.Figure(sum.Float64() / float64(len(scored)))
		}
	}
	return means
}

func (r *Report) scored() []compare.Problem {
	return slices.DeleteFunc(slices.Clone(r.Problems), func(p compare.Problem) bool { return !p.Scored() })
}

// meanTotalOf writes some mean totals with the same decimals.
func meanTotalOf(totals map[int]compare.Figure) measure {
	const digits = 15 // all that a float has
	var amounts []decimal.Decimal
	for _, total := range totals {
		if total.Known() {
			amounts = append(amounts, decimalOf(total, digits))
		}
	}
	money := numfmt.MoneyFor("", amounts...)
	return measure{text: func(total compare.Figure) string { return money.Figure(decimalOf(total, digits)) }}
}

func (r *Report) criteriaTable() datatable.Table {
	references, summaries := r.criteria(), slices.Concat(r.Yardsticks, r.Ranking)
	if len(references) < 2 || r.Coverage.Scored == 0 {
		summaries = nil
	}
	places := map[int]int{}
	for place, reference := range references {
		places[reference] = place
	}
	slices.SortStableFunc(summaries, func(a, b compare.Summary) int {
		return cmp.Compare(places[r.Variants[a.Variant].Reference], places[r.Variants[b.Variant].Reference])
	})
	totals := r.meanTotals(positions(summaries))
	meanTotal := meanTotalOf(totals)
	return datatable.Table{
		Title: "Total and gap by criterion",
		Note: r.withUnprovedNote("Means over " + r.scoredProblems() + ". Each total is counted by its own criterion, " +
			"so a lower one under another criterion is no better plan."),
		Columns: []datatable.Column{{Heading: "Criterion"}, {Heading: "Method"}, meanTotal.column("Mean total"), r.gapColumn("Mean gap")},
		Len:     len(summaries),
		Row: func(i int) []datatable.Cell {
			s := summaries[i]
			method := r.variantCell(s.Variant)
			method.Text, method.Colour = nameUnderAnyCriterion(r.Variants[s.Variant]), chart.Colour(r.Variants[s.Variant].Method)
			return []datatable.Cell{{Text: r.criterionName(s.Variant)}, method, meanTotal.cell(totals[s.Variant], method.Link), gapCell(s, method.Link)}
		},
	}
}

// criterionCharts draws a line for each setting, across the criteria. Totals under different
// weights are in different units, so those get no chart.
func (r *Report) criterionCharts() (charts []Chart) {
	references := r.criteria()
	if len(references) < 2 {
		return nil
	}
	across, settings, note := r.criterionAxis(references), r.settingsAcross(), ""
	const mostLines = 9
	if most := max(mostLines, len(r.Asked.Show)+2); len(settings) > most {
		settings, note = settings[:most], " This draws "+numfmt.Count(most, "setting")+"; the table has them all."
	}
	if across.Label == leanParam && slices.ContainsFunc(references, func(reference int) bool { return r.Variants[reference].Params[leanParam] == "" }) {
		note += " The default ranking, yager, is the same as a lean of 0.5, and is drawn there."
	}
	draw := func(name, title, note string, y chart.Axis, settings [][]compare.Summary, value func(compare.Summary) compare.Figure) {
		lines := chart.Lines{Title: title, X: across, Y: y, Lines: r.linesAcross(references, settings, value)}
		if drawing, drawn := lines.Draw(); drawn {
			charts = append(charts, Chart{drawing, name, title, note, CriteriaTable})
		}
	}
	if !r.differ(references, weightsParam) {
		totals := r.meanTotals(positions(slices.Concat(settings...)))
		draw("criterion-total", "Mean total by "+across.Label, "Each total is counted by its own criterion, so set the methods against each other only from top to bottom."+note,
			chart.NumberAxis("Mean total"), settings, func(s compare.Summary) compare.Figure { return totals[s.Variant] })
	}
	methods := slices.DeleteFunc(settings, func(setting []compare.Summary) bool { return r.Variants[setting[0].Variant].IsReference() })
	draw("criterion-gap", "Mean gap by "+across.Label, "Each gap is to the "+r.Benchmark()+" under the same criterion. Lower is better."+note,
		gapAxis("Mean gap"), methods, func(s compare.Summary) compare.Figure { return s.MeanGap })
	return charts
}

// differInLean reports whether the criteria all lie on the scale of the lean, and not all at one place.
func (r *Report) differInLean(references []int) bool {
	leans := map[float64]bool{}
	for _, reference := range references {
		v := r.Variants[reference]
		if v.Params[leanParam] == "" && v.Value(rankingParam) != yagerRanking {
			return false
		}
		leans[caution(v)] = true
	}
	return len(leans) > 1
}

// criterionAxis is numeric for a sweep of the lean alone.
func (r *Report) criterionAxis(references []int) chart.Steps {
	steps := chart.Steps{Label: "criterion"}
	switch weighted := r.differ(references, weightsParam); {
	case !weighted && r.differInLean(references):
		steps.Label = leanParam
	case !weighted:
		steps.Label = rankingParam
	case !r.differ(references, rankingParam) && !r.differ(references, leanParam):
		steps.Label = weightsParam
	}
	for _, reference := range references {
		steps.Names = append(steps.Names, strings.TrimPrefix(r.criterionName(reference), steps.Label+"="))
		if steps.Label == leanParam {
			steps.Values = append(steps.Values, caution(r.Variants[reference]))
		}
	}
	return steps
}

// settingsAcross gathers the summaries of each setting under its several criteria. The references
// come first, then the settings shown, and then the others from the best on.
func (r *Report) settingsAcross() (settings [][]compare.Summary) {
	places := map[string]int{}
	for _, s := range slices.Concat(r.Ranking, r.Yardsticks) {
		name := nameUnderAnyCriterion(r.Variants[s.Variant])
		if _, known := places[name]; !known {
			places[name], settings = len(settings), append(settings, nil)
		}
		settings[places[name]] = append(settings[places[name]], s)
	}
	precedence := func(setting []compare.Summary) int {
		switch {
		case r.Variants[setting[0].Variant].IsReference():
			return 0
		case slices.ContainsFunc(setting, func(s compare.Summary) bool { return slices.Contains(r.drawn(), s.Variant) }):
			return 1
		default:
			return 2
		}
	}
	slices.SortStableFunc(settings, func(a, b []compare.Summary) int { return cmp.Compare(precedence(a), precedence(b)) })
	return settings
}

func (r *Report) linesAcross(references []int, settings [][]compare.Summary, value func(compare.Summary) compare.Figure) []chart.Line {
	// A line looks like the first of its variants. The references', which only one chart has, takes the last symbol.
	var methods []int
	for _, setting := range settings {
		if !r.Variants[setting[0].Variant].IsReference() {
			methods = append(methods, slices.Min(positions(setting)))
		}
	}
	looks, lines := r.looksOf(methods), make([]chart.Line, len(settings))
	for i, setting := range settings {
		first := slices.Min(positions(setting))
		look, isMethod := looks[first]
		if !isMethod {
			look = chart.Series{Colour: chart.Colour(r.Variants[first].Method), Symbol: len(methods)}
		}
		look.Name = nameUnderAnyCriterion(r.Variants[first])
		lines[i].Series = look
		for _, s := range setting {
			step := slices.Index(references, r.Variants[s.Variant].Reference)
			if figure, series := value(s), r.series(s, ""); figure.Known() {
				lines[i].Points = append(lines[i].Points, chart.LinePoint{Step: step, Value: float64(figure), Name: series.Name, Link: series.Link})
			} else {
				lines[i].Breaks = append(lines[i].Breaks, step)
			}
		}
	}
	return lines
}

// optimaAnswer is for a comparison of nothing but references, which have no gaps to rank by.
func optimaAnswer(s *compare.Scores) Answer {
	return Answer{Sentence: "This finds the " + benchmark(s) + " of " + numfmt.Count(s.Coverage.Scored, "problem") +
		" under " + strconv.Itoa(len(s.Ranking)) + " criteria. None is better than another, so there is no winner."}
}
