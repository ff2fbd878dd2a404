package report

import (
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/internal/present/datatable"
	"github.com/hitchcock-solver/hitchcock/internal/study/compare"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// measure is a kind of figure: how people read it, and its unit for programs.
type measure struct {
	text func(compare.Figure) string
	unit string
	// shift moves the decimal point from the figure to the unit.
	shift int
}

var (
	percentage       = measure{percent, "%", 2}
	percentagePoints = measure{points, "points", 2}
	duration         = measure{seconds, "s", 0}
	average          = measure{text: tenths}
	probability      = measure{text: pValue}
)

func (m measure) column(heading string) datatable.Column {
	return datatable.Column{Heading: heading, Numeric: true, Unit: m.unit}
}

func (m measure) cell(f compare.Figure, link string) datatable.Cell {
	if !f.Known() {
		return datatable.Cell{Text: datatable.NoValue}
	}
	number := decimalOf(f, 10).Shift(m.shift)
	return datatable.Cell{Text: m.text(f), Number: &number, Link: link}
}

// decimalOf drops the noise of a known figure's float.
func decimalOf(f compare.Figure, digits int) decimal.Decimal {
	return decimal.MustParse(strconv.FormatFloat(float64(f), 'g', digits, 64))
}

func numberColumn(heading string) datatable.Column {
	return datatable.Column{Heading: heading, Numeric: true}
}

func numberCell(number decimal.Decimal, link string) datatable.Cell {
	return datatable.Cell{Text: numfmt.Number(number), Number: &number, Link: link}
}

func countCell(n int, link string) datatable.Cell { return numberCell(decimal.FromInt(int64(n)), link) }

func (r *Report) variantCell(variant int) datatable.Cell {
	return datatable.Cell{Text: r.Label(variant), Colour: r.colour(variant), Link: r.runsLink("", variant)}
}

// variantColumns returns a column for each variant, after the given ones.
func (r *Report) variantColumns(variants []int, unit string, first ...datatable.Column) []datatable.Column {
	for _, variant := range variants {
		first = append(first, datatable.Column{Heading: r.Label(variant), Numeric: true, Unit: unit, Colour: r.colour(variant)})
	}
	return first
}

// gapCell is a mean gap, with the failures that it leaves out.
func gapCell(s compare.Summary, link string) datatable.Cell {
	cell := percentage.cell(s.MeanGap, link)
	cell.Text += failures(s)
	return cell
}

func failures(s compare.Summary) string {
	if s.Failed == 0 {
		return ""
	}
	return " (" + numfmt.Int(s.Failed) + " failed)"
}
