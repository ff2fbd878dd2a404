package chart

import (
	"fmt"
	"math"
	"slices"
)

// Trials is a chart of a search that tries one thing after another, and of its best so far. Less is better.
type Trials struct {
	Title string
	X     string
	Y     Axis
	// Values are zero or more, in the order of trying. The first is the baseline.
	Values []float64
	// Baseline names the first.
	Baseline string
	Colour   string
}

// Draw draws the chart, which must have a value. Trials that would flatten the rest are counted, but not drawn.
func (t Trials) Draw() Drawing {
	sorted := slices.Sorted(slices.Values(t.Values))
	least, worst := sorted[0], sorted[len(sorted)-1]
	// Half of the trials and the baseline fill at least half of the height.
	usual := max(t.Values[0], sorted[len(sorted)/2])
	if usual > least {
		worst = min(worst, least+2*(usual-least))
	}
	count := float64(len(t.Values))

	var c canvas
	x, y, bottom := c.plot(Axis{Label: t.X, Format: tickText}.over(0, max(count, mostSteps)), t.Y.over(least, worst))
	series := []Series{{Name: "Best so far", Colour: t.Colour}, {Name: t.Baseline, Colour: Colour("optimal"), Symbol: 1}, {Name: "A trial"}}
	dot := func(x, y float64) { c.circle(x, y, 1.7, fill(ink).faded(0.55)) }
	var above int
	var steps []step
	for i, value := range t.Values {
		number := float64(i + 1)
		if math.Round(y.at(value)) < y.to {
			above++
		} else {
			dot(x.at(number), y.at(value))
		}
		if i > 0 {
			steps[len(steps)-1].to = number
		}
		if i == 0 || value < steps[len(steps)-1].value {
			steps = append(steps, step{number, number, value})
		}
	}
	c.line(x.from, y.at(t.Values[0]), x.to, y.at(t.Values[0]), series[1].pen())
	c.mark("", series[0].Name+": "+t.Y.Format(least), func() { c.staircase(steps, x, y, 1, series[0]) })
	bottom = c.legend(bottom, series, func(i int, x, y float64) {
		if series[i].Colour == "" {
			dot(x, y)
		} else {
			c.lineKey(series[i], x, y)
		}
	})
	if above > 0 {
		bottom = c.paragraph(margin, bottom, faint, fmt.Sprintf("Above the chart: %d of %d trials, up to %s.", above, len(t.Values), t.Y.Format(sorted[len(sorted)-1])))
	}
	return c.finish(t.Title, bottom)
}
