package results

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/chart"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Frontier words a result of [solver.Frontier] that has corners.
type Frontier struct {
	// Link returns the address of a corner's plan. It may be nil.
	Link func(corner int) string

	result *solver.Result
	style  Style
	// names are the two measures, and styles write their totals.
	names  [2]string
	styles [2]Style
}

// FrontierOf has the totals written like a style's amounts.
func FrontierOf(style Style, result *solver.Result) Frontier {
	f := Frontier{result: result, style: style, names: solver.FrontierMeasures(result.Params)}
	for k, name := range f.names {
		f.styles[k] = f.styleOf(name)
	}
	return f
}

func (f Frontier) styleOf(measure string) Style {
	totals := make([]decimal.Decimal, len(f.result.Corners))
	for k, corner := range f.result.Corners {
		totals[k] = corner.Totals[measure]
	}
	if measure == solver.CostMeasure {
		return f.style.Unweighted(totals...)
	}
	return f.style.forMeasure(totals...)
}

// label names a measure as users know it.
func (f Frontier) label(measure string) string {
	if measure == solver.CostMeasure {
		return TermsOf(f.result.Sense).Noun
	}
	return measure
}

func (f Frontier) total(corner, measure int) decimal.Decimal {
	return f.result.Corners[corner].Totals[f.names[measure]]
}

func (f Frontier) written(corner, measure int) string {
	return f.styles[measure].Amount(f.total(corner, measure))
}

// Answer says how far the trade-off reaches, and what demand its plans leave unmet.
func (f Frontier) Answer() string {
	byUnmet := func(a, b solver.FrontierCorner) int { return a.UnmetDemand.Cmp(b.UnmetDemand) }
	switch least, most := slices.MinFunc(f.result.Corners, byUnmet).UnmetDemand, slices.MaxFunc(f.result.Corners, byUnmet).UnmetDemand; {
	case most.IsZero():
		return f.reach()
	case least.Equal(most):
		return fmt.Sprintf("%s Every corner leaves %s of demand unmet.", f.reach(), f.style.Quantity(most))
	default:
		return fmt.Sprintf("%s Some corners save by serving less: their unmet demand is from %s to %s.", f.reach(), f.style.Quantity(least), f.style.Quantity(most))
	}
}

func (f Frontier) reach() string {
	last := len(f.result.Corners) - 1
	first, second := f.label(f.names[0]), f.label(f.names[1])
	if last == 0 {
		return fmt.Sprintf("There is no trade-off: one plan is the best in both, with %s in %s and %s in %s.", f.written(0, 0), first, f.written(0, 1), second)
	}
	return fmt.Sprintf("The frontier has %s. From one end to the other, %s %s, while %s %s.", numfmt.Count(last+1, "corner"),
		second, f.styles[1].movement(f.total(0, 1), f.total(last, 1)), first, f.styles[0].movement(f.total(0, 0), f.total(last, 0)))
}

// rate writes a corner's rate, to the cent or, as rates range from tiny to huge along one curve, to two digits.
func (f Frontier) rate(corner int) datatable.Cell {
	rate := f.result.Corners[corner].Rate
	if rate == nil {
		return datatable.Cell{Text: datatable.NoValue}
	}
	style := f.styles[0]
	style.money.Places, style.rounds = numfmt.Money{Places: 2}.PerUnit(*rate).Places, true
	return style.AmountCell(*rate)
}

// Tradeoff says what a unit of the second measure costs on each side of a corner.
func (f Frontier) Tradeoff(corner int) string {
	last, second := len(f.result.Corners)-1, f.label(f.names[1])
	price := func(from int) string {
		if f.names[0] == solver.CostMeasure && f.result.Sense == solver.Minimize {
			return f.rate(from).Text
		}
		return f.rate(from).Text + " in " + f.label(f.names[0])
	}
	var sentences string
	if corner < last {
		saved := f.total(corner, 1).Sub(f.total(corner+1, 1))
		sentences = fmt.Sprintf("From here, one unit less of %s costs %s, for the next %s.", second, price(corner), f.styles[1].Amount(saved))
	} else {
		sentences = "No plan has less " + second + "."
	}
	if corner > 0 {
		sentences += fmt.Sprintf(" Allowing one unit more saves %s.", price(corner-1))
	}
	return sentences
}

// Table lists the corners, with every measure's total.
func (f Frontier) Table() datatable.Table {
	corners := make([]int, len(f.result.Corners))
	for k := range corners {
		corners[k] = k
	}
	fields := []field[int]{{Column: datatable.Column{Heading: "Plan"}, cell: func(k int) datatable.Cell {
		return datatable.Cell{Text: "Corner " + strconv.Itoa(k+1), Link: f.link(k)}
	}}}
	column := func(style Style, name string) field[int] {
		return moneyField(style, MeasureHeading(f.label(name)), corners, func(k int) *decimal.Decimal { return new(f.result.Corners[k].Totals[name]) }).unsummed()
	}
	fields = append(fields, column(f.styles[0], f.names[0]), column(f.styles[1], f.names[1]), numericField("Price of one less", f.rate))
	unmet := func(k int) *decimal.Decimal { return unlessZero(f.result.Corners[k].UnmetDemand) }
	fields = append(fields, figureField(f.style.Heading("Unmet demand"), corners, unmet).unsummed().warning().ifAny(corners))
	for _, name := range append([]string{solver.CostMeasure}, FurtherMeasures(f.result.Corners[0].Totals)...) {
		if !slices.Contains(f.names[:], name) {
			fields = append(fields, column(f.styleOf(name), name))
		}
	}
	note := fmt.Sprintf("The price is what one unit less of %s takes in %s, on the way to the next corner.", f.label(f.names[1]), f.label(f.names[0]))
	table := tableOf("Corners", note, corners, fields...)
	table.Name = "corners"
	return table
}

func (f Frontier) link(corner int) string {
	if f.Link == nil {
		return ""
	}
	return f.Link(corner)
}

// Draw draws the curve, and rings a corner unless that is negative. It reports false for totals too large to draw.
func (f Frontier) Draw(chosen int) (chart.Drawing, bool) {
	curve := chart.Frontier{X: "Total " + f.label(f.names[0]), Y: "Total " + f.label(f.names[1]), Chosen: chosen, Corners: len(f.result.Corners)}
	curve.At = func(k int) (x, y float64) { return f.total(k, 0).Float64(), f.total(k, 1).Float64() }
	curve.Mark = func(k int) (link, caption string) {
		return f.link(k), fmt.Sprintf("Corner %d: %s in %s and %s in %s. %s", k+1, f.written(k, 0), f.label(f.names[0]), f.written(k, 1), f.label(f.names[1]), f.Tradeoff(k))
	}
	return curve.Draw()
}

// FrontierReport is all that the terminal shows of a frontier.
func FrontierReport(problem *solver.Problem, result *solver.Result) []datatable.Table {
	if result.Corners == nil {
		return Report(problem, result, nil)
	}
	style := Exact(problem.Units())
	lines := []string{"Found and verified in " + numfmt.Seconds(result.SolveSeconds) + "."}
	lines = append(lines, smallPrint(problem, result)...)
	f := FrontierOf(style, result)
	return []datatable.Table{paragraph(f.Answer(), lines...), f.Table()}
}
