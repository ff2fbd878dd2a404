package chart

import "math"

// Frontier is the curve of a trade-off between two totals, through its corners.
type Frontier struct {
	// X and Y label the axes.
	X, Y    string
	Corners int
	At      func(corner int) (x, y float64)
	// Mark is asked only for the corners that are far enough apart to be pointed at.
	Mark func(corner int) (link, caption string)
	// Chosen is the corner to ring, or negative for none.
	Chosen int
}

// Draw draws the chart. It reports false for numbers too large for that.
func (f Frontier) Draw() (Drawing, bool) {
	const colour, chosenColour, leastApart = "#1f7fc4", "#d55e00", 7
	xs, ys := make([]step, f.Corners), make([]step, f.Corners)
	for k := range xs {
		xs[k].value, ys[k].value = f.At(k)
	}
	left, right := spanOf(xs, 0)
	low, high := spanOf(ys, 0)
	if !drawable(left, right) || !drawable(low, high) {
		return Drawing{}, false
	}
	var c canvas
	x, y, bottom := c.plot(Axis{Label: fit(f.X, width/2), Format: tickText}.over(left, right), Axis{Label: fit(f.Y, width/2), Format: tickText}.over(low, high))
	points := make([]xy, f.Corners)
	for k := range points {
		points[k] = xy{x.at(xs[k].value), y.at(ys[k].value)}
	}
	c.polyline(points, stroke(colour, 2))
	lastMarked := xy{math.Inf(1), 0}
	for k, p := range points {
		if k == len(points)-1 || math.Hypot(p.x-lastMarked.x, p.y-lastMarked.y) >= leastApart {
			link, caption := f.Mark(k)
			c.mark(link, caption, func() { c.circle(p.x, p.y, min(4.5, 2.5+20/float64(f.Corners)), fill(colour)) })
			lastMarked = p
		}
	}
	if f.Chosen >= 0 {
		p := points[f.Chosen]
		c.circle(p.x, p.y, 4.5, fill(chosenColour))
		c.circle(p.x, p.y, 8, stroke(chosenColour, 1.5))
	}
	return c.finish(f.Y+" against "+f.X, bottom), true
}
