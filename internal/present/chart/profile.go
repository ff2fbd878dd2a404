package chart

import (
	"fmt"
	"math"
	"slices"
)

// Profile is a chart of cumulative shares, such as a performance profile.
type Profile struct {
	Title string
	// Both start at 0, and Y runs to 1.
	X, Y   Axis
	Curves []Curve
}

// Curve rises by one in Of at each of its values, which are in order.
type Curve struct {
	Series
	Values []float64
	Of     int
}

// dashes tell curves apart where colour does not.
var dashes = []string{"none", "7 3", "2 2", "9 2 2 2", "4 4"}

// Draw draws the chart.
func (p Profile) Draw() Drawing {
	var highest float64
	series := make([]Series, len(p.Curves))
	for i, curve := range p.Curves {
		series[i] = curve.Series
		if len(curve.Values) > 0 {
			highest = max(highest, slices.Max(curve.Values))
		}
	}
	pen := func(i int) string {
		return stroke(series[i].Colour, 2) + ` stroke-dasharray="` + dashes[i%len(dashes)] + `"`
	}

	var c canvas
	x, y, bottom := c.plot(p.X.over(0, highest), p.Y.over(0, 1))
	// The first curve is drawn last, to lie on top.
	for i, curve := range slices.Backward(p.Curves) {
		c.mark(curve.Link, curve.Name, func() {
			fmt.Fprintf(&c, `<path fill="none" %s d="M%.1f %.1f`, pen(i), x.from, y.from)
			for at, value := range curve.Values {
				// Steps within one unit of each other would only lengthen the file.
				if next := at + 1; next == len(curve.Values) || math.Floor(x.at(curve.Values[next])) > math.Floor(x.at(value)) {
					fmt.Fprintf(&c, "H%.1fV%.1f", x.at(value), y.at(float64(next)/float64(curve.Of)))
				}
			}
			fmt.Fprintf(&c, `H%.1f"/>`, x.to)
		})
	}
	bottom = c.legend(bottom, series, func(i int, x, y float64) { c.line(x-11, y, x+11, y, pen(i)) })
	return c.finish(p.Title, bottom)
}
