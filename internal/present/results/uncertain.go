package results

import (
	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/chart"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Extremes are a problem's optimal totals if every cost turns out at its lowest, and at its highest.
type Extremes struct{ Low, High decimal.Decimal }

// Spread is a plan's uncertain total, beside the best and the worst case.
type Spread struct {
	Style  Style
	Result *solver.Result
	// Extremes is nil if they are not known.
	Extremes *Extremes
}

func (s Spread) style() Style {
	amounts := append([]decimal.Decimal{s.Result.Totals[solver.CostMeasure]}, s.Result.UncertainTotal[:]...)
	if s.Extremes != nil {
		amounts = append(amounts, s.Extremes.Low, s.Extremes.High)
	}
	return s.Style.Unweighted(amounts...)
}

// Table sets the plan's total in each case against that of a plan made for the case.
func (s Spread) Table() datatable.Table {
	type outcome struct {
		name          string
		plan, optimum *decimal.Decimal
	}
	style, total, noun := s.style(), *s.Result.UncertainTotal, TermsOf(s.Result.Sense).Noun
	low, high := outcome{name: "lowest", plan: &total[0]}, outcome{name: "highest", plan: &total[3]}
	if s.Extremes != nil {
		low.optimum, high.optimum = &s.Extremes.Low, &s.Extremes.High
	}
	best, worst := low, high
	if s.Result.Sense == solver.Maximize {
		best, worst = high, low
	}
	best.name, worst.name = "Best: "+best.name+" "+noun+"s", "Worst: "+worst.name+" "+noun+"s"
	rows := []outcome{best, worst}
	return tableOf("Best and worst case", "", rows,
		textField("Case", func(o outcome) string { return o.name }),
		moneyField(style, "This plan", rows, func(o outcome) *decimal.Decimal { return o.plan }).unsummed(),
		moneyField(style, "Optimum", rows, func(o outcome) *decimal.Decimal { return o.optimum }).unsummed().ifAny(rows))
}

// Draw draws the total's shape. It reports false if the total is exact, or too large for that.
func (s Spread) Draw() (chart.Drawing, bool) {
	rank := s.Result.Totals[solver.CostMeasure]
	return chart.Trapezoid{
		Axis: "Total " + TermsOf(s.Result.Sense).Noun, Title: numfmt.Capitalised(s.Style.Uncertain(*s.Result.UncertainTotal)),
		Corners: *s.Result.UncertainTotal, Rank: rank, RankLabel: "Rank " + s.style().Amount(rank),
	}.Draw()
}
