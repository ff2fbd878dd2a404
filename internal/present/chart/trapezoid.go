package chart

import (
	"github.com/hitchcock-solver/hitchcock/solver"
	"github.com/hitchcock-solver/hitchcock/solver/decimal"
)

// Trapezoid is a small drawing of an uncertain number: the higher its outline, the more plausible a value.
type Trapezoid struct {
	Title, Axis string
	Corners     solver.Uncertain
	Rank        decimal.Decimal
	RankLabel   string
}

// Draw draws the chart. It reports false for an exact number, and for one too large to draw.
func (t Trapezoid) Draw() (Drawing, bool) {
	const colour, rankColour, top, base = "#1f7fc4", "#d55e00", margin + lineHeight + 4, 80.0
	low, high := spanOf([]step{{value: t.Corners[0].Float64()}, {value: t.Corners[3].Float64()}}, 0)
	if len(t.Corners.Numbers()) == 1 || !drawable(low, high) {
		return Drawing{}, false
	}
	var c canvas
	x := Axis{Label: t.Axis, Format: tickText}.over(low, high)
	x = x.between(margin+x.widestTick()/2, width-margin-x.widestTick()/2)
	bottom := c.xAxis(x, top, base)
	outline := make([]xy, len(t.Corners))
	for k, height := range []float64{base, top, top, base} {
		outline[k] = xy{x.at(t.Corners[k].Float64()), height}
	}
	c.mark("", t.Title, func() {
		c.polygon(outline, fill(colour).faded(0.75))
		c.polyline(outline, stroke(colour, 2))
	})
	rank, room := x.at(t.Rank.Float64()), margin+textWidth(t.RankLabel)/2
	c.line(rank, top-4, rank, base, stroke(rankColour, 2))
	c.text(min(max(rank, room), width-room), margin+lineHeight/2, middle, regular, t.RankLabel)
	return c.finish(t.Title, bottom), true
}
