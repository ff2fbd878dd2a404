package chart

import (
	"math"
	"slices"
	"strconv"

	"github.com/hitchcock-solver/hitchcock/internal/numfmt"
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Convergence is a chart of a search's best total and its bound closing in on each other.
type Convergence struct {
	// Total labels the axis of totals.
	Total      string
	Milestones []solver.Milestone
}

// step is a value that holds for a time.
type step struct{ from, to, value float64 }

// opening is the share of a search's time whose values may lie off the chart. A first plan or
// bound can be so poor that all later steps would look flat beside it.
const opening = 0.05

// Draw draws the chart. It reports false if there is nothing to draw, or totals too large for that.
func (v Convergence) Draw() (Drawing, bool) {
	best := v.steps(func(m solver.Milestone) *decimal.Decimal { return m.Best })
	bound := v.steps(func(m solver.Milestone) *decimal.Decimal { return m.Bound })
	if len(best)+len(bound) == 0 {
		return Drawing{}, false
	}
	seconds := v.Milestones[len(v.Milestones)-1].Seconds
	low, high := spanOf(slices.Concat(best, bound), opening*seconds)
	if !drawable(low, high) {
		return Drawing{}, false
	}
	clock, unit := timeAxis(seconds)

	var c canvas
	x, y, bottom := c.plot(clock.over(0, seconds/unit), Axis{Label: v.Total, Format: tickText}.over(low, high))
	series := []Series{{Name: "Best plan", Colour: "#1f7fc4"}, {Name: "Bound", Colour: "#d55e00", Symbol: 1}}
	for i, steps := range [][]step{best, bound} {
		if len(steps) > 0 {
			c.mark("", series[i].Name, func() { c.staircase(steps, x, y, unit, series[i]) })
		}
	}
	bottom = c.legend(bottom, series, func(i int, x, y float64) { c.lineKey(series[i], x, y) })
	return c.finish("The best plan’s total and the bound, over time", bottom), true
}

// steps returns one of the milestones' numbers, with a step for each value that it takes.
func (v Convergence) steps(number func(solver.Milestone) *decimal.Decimal) (steps []step) {
	for _, m := range v.Milestones {
		last := len(steps) - 1
		if last >= 0 {
			steps[last].to = m.Seconds
		}
		if n := number(m); n != nil && (last < 0 || steps[last].value != n.Float64()) {
			steps = append(steps, step{m.Seconds, m.Seconds, n.Float64()})
		}
	}
	return steps
}

// spanOf returns a range, wide enough for distinct ticks, of the values that hold from some time on.
func spanOf(steps []step, since float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, s := range steps {
		if s.to >= since {
			low, high = min(low, s.value), max(high, s.value)
		}
	}
	if size := max(math.Abs(low), math.Abs(high)); high-low <= max(1e-9*size, 1e-12) {
		room := max(size/100, 1e-6)
		return low - room, high + room
	}
	return low, high
}

// staircase draws steps that only ever go one way, from where they enter the plot, with a dot at their end.
func (c *canvas) staircase(steps []step, x, y scale, unit float64, series Series) {
	height := func(s step) float64 { return min(max(y.at(s.value), y.to), y.from) }
	first := 0
	for first < len(steps)-1 && math.Abs(height(steps[first])-y.at(steps[first].value)) > 0.5 {
		first++
	}
	tip := xy{x.at(steps[first].from / unit), height(steps[max(first-1, 0)])}
	points := []xy{tip}
	for _, s := range steps[first:] {
		points = append(points, xy{tip.x, height(s)})
		tip = xy{x.at(s.to / unit), height(s)}
		points = append(points, tip)
	}
	c.polyline(points, series.pen())
	c.circle(tip.x, tip.y, 3, fill(series.Colour))
}

// timeAxis returns an axis for so many seconds, and the seconds in its unit.
func timeAxis(seconds float64) (axis Axis, unit float64) {
	const minute, hour = 60, 3600
	name, unit := "Seconds", 1
	switch {
	case seconds > 5*hour:
		name, unit = "Hours", hour
	case seconds > 5*minute:
		name, unit = "Minutes", minute
	}
	return Axis{Label: name + " of search", Format: tickText}, unit
}

// tickText writes a round value without the noise of its float.
func tickText(value float64) string {
	const longest = 16
	short := strconv.FormatFloat(value, 'g', 12, 64)
	if exact, err := decimal.Parse(short); err == nil && len(exact.String()) <= longest {
		return numfmt.Number(exact)
	}
	return short
}
