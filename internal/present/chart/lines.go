package chart

import (
	"cmp"
	"math"
	"slices"
)

// Lines is a chart of several series over the same steps.
type Lines struct {
	Title string
	X     Steps
	// A [Fractional] Y starts at 0, and any other near the least value.
	Y     Axis
	Lines []Line
}

// Steps are the places along a chart, of which there must be two.
type Steps struct {
	Label string
	Names []string
	// Values puts them on a numeric axis. Without any, they are evenly spaced.
	Values []float64
}

// Line is a series' values at some of the steps.
type Line struct {
	Series
	Points []LinePoint
	// Breaks are the steps at which it should have a value and has none. It passes over any others.
	Breaks []int
}

// LinePoint is the value at a position among the steps.
type LinePoint struct {
	Step       int
	Value      float64
	Name, Link string
}

// NumberAxis is a linear axis of plain numbers.
func NumberAxis(label string) Axis { return Axis{Label: label, Format: tickText} }

// Draw draws the chart. It reports false if there is nothing to draw, or numbers too large for that.
func (l Lines) Draw() (Drawing, bool) {
	lines := slices.DeleteFunc(slices.Clone(l.Lines), func(line Line) bool { return len(line.Points) == 0 })
	var values []step
	series := make([]Series, len(lines))
	for i, line := range lines {
		series[i] = line.Series
		for _, p := range line.Points {
			values = append(values, step{value: p.Value})
		}
	}
	low, high := spanOf(values, 0)
	if len(values) == 0 || math.IsInf(10*(high-low), 0) {
		return Drawing{}, false
	}
	if l.Y.Spacing == Fractional {
		low, high = 0, max(high, 0.001)
	}

	var c canvas
	across, key := l.X.scale()
	x, y, bottom := c.plot(across, l.Y.over(low, high))
	place := func(p LinePoint) xy { return xy{x.at(l.X.value(p.Step)), y.at(p.Value)} }
	for _, line := range slices.Backward(lines) {
		points := slices.SortedFunc(slices.Values(line.Points), func(a, b LinePoint) int { return cmp.Compare(a.Step, b.Step) })
		for i, p := range points[1:] {
			if !slices.ContainsFunc(line.Breaks, func(step int) bool { return points[i].Step < step && step < p.Step }) {
				c.polyline([]xy{place(points[i]), place(p)}, line.pen())
			}
		}
		for _, p := range points {
			c.mark(p.Link, p.Name+": "+l.Y.Format(p.Value), func() { c.marker(line.Series, place(p).x, place(p).y) })
		}
	}
	bottom = c.legend(bottom, series, func(i int, x, y float64) {
		c.lineKey(series[i], x, y)
		c.marker(series[i], x, y)
	})
	for _, entry := range key {
		bottom = c.paragraph(margin, bottom, faint, entry)
	}
	return c.finish(l.Title, bottom), true
}

func (s Steps) value(step int) float64 {
	if s.Values != nil {
		return s.Values[step]
	}
	return float64(step + 1)
}

// scale numbers the steps if their names have no room along it, and then returns the key to those numbers.
func (s Steps) scale() (x scale, key []string) {
	x.Axis = NumberAxis(s.Label)
	if s.Values != nil {
		return x.over(slices.Min(s.Values), slices.Max(s.Values)), nil
	}
	for i, name := range s.Names {
		x.ticks, key = append(x.ticks, s.value(i)), append(key, tickText(s.value(i))+": "+name)
	}
	named := x
	named.Format = func(tick float64) string { return s.Names[int(tick)-1] }
	const narrowestPlot, widestName = 0.7 * width, 0.25 * width
	if named.widestTick()+4 < min(widestName, narrowestPlot/float64(len(s.Names)-1)) {
		return named, nil
	}
	return x, key
}
