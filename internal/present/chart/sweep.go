package chart

import (
	"strconv"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Sweep is a chart of one figure as another changes in steps.
type Sweep struct {
	Title string
	// X and Y label the axes, and Tick writes a value of X.
	X, Y string
	Tick func(decimal.Decimal) string
	// Points are in order of X.
	Points []SweepPoint
	// Plain and Marked say what the two kinds of point mean.
	Plain, Marked string
}

// SweepPoint is a step of a curve. One without a Y breaks the line.
type SweepPoint struct {
	X             decimal.Decimal
	Y             *decimal.Decimal
	Marked        bool
	Caption, Link string
}

// Draw draws the chart. It reports false if there is nothing to draw, or numbers too large for that.
func (v Sweep) Draw() (Drawing, bool) {
	var values []step
	anyMarked := false
	for _, p := range v.Points {
		if p.Y != nil {
			values, anyMarked = append(values, step{value: p.Y.Float64()}), anyMarked || p.Marked
		}
	}
	low, high := spanOf(values, 0)
	if len(values) == 0 || !drawable(low, high) {
		return Drawing{}, false
	}
	across := Axis{Label: fit(v.X, width/2+width/4), Format: func(x float64) string {
		return v.Tick(decimal.MustParse(strconv.FormatFloat(x, 'g', 12, 64)))
	}}
	var c canvas
	x, y, bottom := c.plot(across.over(v.Points[0].X.Float64(), v.Points[len(v.Points)-1].X.Float64()), Axis{Label: v.Y, Format: tickText}.over(low, high))
	series := []Series{{Name: v.Plain, Colour: "#1f7fc4"}, {Name: v.Marked, Colour: "#d55e00"}}
	for k, p := range v.Points[1:] {
		if from := v.Points[k]; from.Y != nil && p.Y != nil {
			c.line(x.at(from.X.Float64()), y.at(from.Y.Float64()), x.at(p.X.Float64()), y.at(p.Y.Float64()), stroke(series[kindOf(p.Marked || from.Marked)].Colour, 2))
		}
	}
	// The two kinds differ in shape too.
	dot := func(kind int, x, y float64) {
		if kind == 0 {
			c.circle(x, y, 3.5, fill(series[kind].Colour))
		} else {
			c.rect(x-3.5, y-3.5, 7, 7, fill(series[kind].Colour))
		}
	}
	for _, p := range v.Points {
		if p.Y != nil {
			c.mark(p.Link, p.Caption, func() { dot(kindOf(p.Marked), x.at(p.X.Float64()), y.at(p.Y.Float64())) })
		}
	}
	if anyMarked {
		bottom = c.legend(bottom, series, dot)
	}
	return c.finish(v.Title, bottom), true
}

func kindOf(marked bool) int {
	if marked {
		return 1
	}
	return 0
}
