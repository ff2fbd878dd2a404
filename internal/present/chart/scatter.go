package chart

import (
	"fmt"
	"math"
	"slices"
)

// Scatter is a chart of points in families, each with its colour and shape.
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
}

// Point is a named pair of values.
type Point struct {
	Name, Link string
	X, Y       float64
}

// shapes are paths around the origin: a disc, a square, two triangles and a diamond.
var shapes = []string{
	"m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0",
	"m-4.5-4.5h9v9h-9z",
	"m0-6 6 10h-12z",
	"m0-6.5 6 6.5-6 6.5-6-6.5z",
	"m0 6 6-10h-12z",
}

// Draw draws the chart, which must have a point.
func (s Scatter) Draw() Drawing {
	leftmost, rightmost, highest := math.Inf(1), math.Inf(-1), 0.0
	series := make([]Series, len(s.Families))
	for i, family := range s.Families {
		series[i] = family.Series
		for _, p := range family.Points {
			leftmost, rightmost, highest = min(leftmost, p.X), max(rightmost, p.X), max(highest, p.Y)
		}
	}

	var c canvas
	shape := func(i int, x, y float64) {
		fmt.Fprintf(&c, `<path d="M%.1f %.1f%s" %s fill-opacity=".8"/>`, x, y, shapes[i%len(shapes)], fill(series[i].Colour))
	}
	x, y, bottom := c.plot(s.X.over(leftmost, rightmost), s.Y.over(0, highest))
	// Large families go first, so that they hide no lone point.
	order := make([]int, len(s.Families))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return len(s.Families[b].Points) - len(s.Families[a].Points) })
	for _, i := range order {
		for _, p := range s.Families[i].Points {
			c.mark(p.Link, p.Name+": "+s.Y.Format(p.Y)+" in "+s.X.Format(p.X), func() { shape(i, x.at(p.X), y.at(p.Y)) })
		}
	}
	return c.finish(s.Title, c.legend(bottom, series, shape))
}
