package chart

import (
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

	var c canvas
	x, y, bottom := c.plot(p.X.over(0, highest), p.Y.over(0, 1))
	// The first curve is drawn last, to lie on top.
	for i, curve := range slices.Backward(p.Curves) {
		c.mark(curve.Link, curve.Name, func() {
			corners := curve.corners(x, y)
			c.polyline(corners, curve.pen())
			// Each curve has its markers at other places, so that they show where curves coincide.
			const markers = 3
			for k := range markers {
				share := (float64(k) + (float64(i)+0.5)/float64(len(p.Curves))) / markers
				at := x.from + share*(x.to-x.from)
				next := slices.IndexFunc(corners, func(corner xy) bool { return corner.x >= at })
				c.marker(curve.Series, at, corners[next].y)
			}
		})
	}
	bottom = c.legend(bottom, series, func(i int, x, y float64) {
		c.lineKey(series[i], x, y)
		c.marker(series[i], x, y)
	})
	return c.finish(p.Title, bottom)
}

// corners returns the curve's steps, from the origin to the right edge.
func (curve Curve) corners(x, y scale) []xy {
	corners, level := []xy{{x.from, y.from}}, y.from
	for at, value := range curve.Values {
		// Steps within one unit of each other would only lengthen the file.
		if next := at + 1; next == len(curve.Values) || math.Floor(x.at(curve.Values[next])) > math.Floor(x.at(value)) {
			risen := y.at(float64(next) / float64(curve.Of))
			corners, level = append(corners, xy{x.at(value), level}, xy{x.at(value), risen}), risen
		}
	}
	return append(corners, xy{x.to, level})
}
