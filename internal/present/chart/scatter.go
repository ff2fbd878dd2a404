package chart

import (
	"math"
	"slices"
)

// Scatter is a chart of points in families, each with its colour and marker.
type Scatter struct {
	Title string
	// Y starts at 0.
	X, Y     Axis
	Families []Family
}

// Family is the points under one name in the legend.
type Family struct {
	Series
	Points []Point
	// Minor makes them small dots, behind the others.
	Minor bool
}

// Point is a named pair of values. If X is NaN, for unknown, it is a line across the chart.
type Point struct {
	Name, Link string
	X, Y       float64
}

// Draw draws the chart, each of whose families must have a point.
func (s Scatter) Draw() Drawing {
	leftmost, rightmost, highest := math.Inf(1), math.Inf(-1), 0.0
	series := make([]Series, len(s.Families))
	for i, family := range s.Families {
		series[i] = family.Series
		for _, p := range family.Points {
			if highest = max(highest, p.Y); !math.IsNaN(p.X) {
				leftmost, rightmost = min(leftmost, p.X), max(rightmost, p.X)
			}
		}
	}
	if leftmost > rightmost {
		leftmost, rightmost = 1, 1
	}

	var c canvas
	shape := func(i int, x, y float64) {
		switch family := s.Families[i]; {
		case family.Minor:
			c.circle(x, y, 2, fill(family.Colour).faded(0.5))
		case math.IsNaN(family.Points[0].X):
			c.lineKey(family.Series, x, y)
		default:
			c.marker(family.Series, x, y)
		}
	}
	x, y, bottom := c.plot(s.X.over(leftmost, rightmost), s.Y.over(0, highest))
	for _, minor := range []bool{true, false} {
		for i, family := range slices.Backward(s.Families) {
			if family.Minor != minor {
				continue
			}
			for _, p := range family.Points {
				if math.IsNaN(p.X) {
					c.mark(p.Link, p.Name+": "+s.Y.Format(p.Y), func() { c.line(x.from, y.at(p.Y), x.to, y.at(p.Y), family.pen()) })
					continue
				}
				c.mark(p.Link, p.Name+": "+s.Y.Format(p.Y)+" in "+s.X.Format(p.X), func() { shape(i, x.at(p.X), y.at(p.Y)) })
			}
		}
	}
	return c.finish(s.Title, c.legend(bottom, series, shape))
}
