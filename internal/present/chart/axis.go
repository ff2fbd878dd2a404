package chart

import (
	"math"
)

// Axis says what one direction of a chart measures.
type Axis struct {
	Label string
	// Format writes a value, for ticks and marks.
	Format  func(float64) string
	Spacing Spacing
}

// Spacing is how an axis places its values.
type Spacing int

// The spacings.
const (
	Linear Spacing = iota
	// Logarithmic is for positive values.
	Logarithmic
	// Fractional is for fractions from 0, such as gaps. It is linear while they are small,
	// and otherwise logarithmic from about 1% on, so that one bad method does not crush
	// the rest into a corner.
	Fractional
)

// scale maps an axis's values to positions.
type scale struct {
	Axis
	ticks    []float64
	from, to float64
}

// over returns a scale whose round ticks span low to high.
func (a Axis) over(low, high float64) scale {
	const smallFraction, firstTick = 0.25, 0.01
	switch {
	case a.Spacing == Logarithmic:
		return scale{Axis: a, ticks: logTicks(low, high)}
	case a.Spacing == Fractional && high > smallFraction:
		a.Label += " (log scale)"
		return scale{Axis: a, ticks: append([]float64{0}, logTicks(firstTick, high)...)}
	default:
		a.Spacing = Linear
		return scale{Axis: a, ticks: linearTicks(low, high)}
	}
}

// between places the first tick at from and the last at to.
func (s scale) between(from, to float64) scale {
	s.from, s.to = from, to
	return s
}

func (s scale) at(value float64) float64 {
	low, high := s.warp(s.ticks[0]), s.warp(s.ticks[len(s.ticks)-1])
	return s.from + (s.warp(value)-low)/(high-low)*(s.to-s.from)
}

func (s scale) warp(value float64) float64 {
	switch s.Spacing {
	case Logarithmic:
		return math.Log(value)
	case Fractional:
		// This makes 0 to 1% about as long as each further power of ten.
		const bend = 0.003
		return math.Asinh(value / bend)
	default:
		return value
	}
}

// widestTick returns the room that the ticks' labels need.
func (s scale) widestTick() (widest float64) {
	for _, tick := range s.ticks {
		widest = max(widest, textWidth(s.Format(tick)))
	}
	return widest
}

const mostSteps = 5

func linearTicks(low, high float64) []float64 {
	if high-low <= 1e-12*math.Abs(high) {
		high = low + 0.01
	}
	least := (high - low) / mostSteps
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= least*(1-1e-9) {
			step *= factor
			break
		}
	}
	var ticks []float64
	for i := math.Floor(low/step + 1e-9); i <= math.Ceil(high/step-1e-9); i++ {
		ticks = append(ticks, i*step)
	}
	return ticks
}

func logTicks(low, high float64) []float64 {
	first := math.Floor(math.Log10(low))
	decades := max(1, math.Ceil(math.Log10(high))-first)
	stride := math.Ceil(decades / mostSteps)
	var ticks []float64
	for power := 0.0; power < decades+stride; power += stride {
		ticks = append(ticks, math.Pow(10, first+power))
	}
	return ticks
}

// xAxis draws a scale's grid from top to bottom, and its labels below. It returns
// where they end.
func (c *canvas) xAxis(x scale, top, bottom float64) float64 {
	every := int(math.Ceil((x.widestTick() + 4) * float64(len(x.ticks)-1) / max(1, x.to-x.from)))
	for i, tick := range x.ticks {
		c.line(x.at(tick), top, x.at(tick), bottom, gridLine)
		if i%max(1, every) == 0 {
			c.text(x.at(tick), bottom+lineHeight/2+2, middle, faint, x.Format(tick))
		}
	}
	c.text((x.from+x.to)/2, bottom+1.5*lineHeight+2, middle, faint, x.Label)
	return bottom + 2*lineHeight + 4
}

// yLabel writes an axis's label upright, along the left edge.
func (c *canvas) yLabel(y float64, label string) {
	upright := faint
	upright.upright = true
	c.text(margin+fontSize/2, y, middle, upright, label)
}

// plot draws the frame of a chart with two axes. It returns their placed scales,
// and where the frame ends.
func (c *canvas) plot(x, y scale) (placedX, placedY scale, bottom float64) {
	const top, base = margin + fontSize/2, 220.0
	const clearance = 7 // for a marker on the axis
	left := margin + lineHeight + y.widestTick() + clearance
	x, y = x.between(left, width-margin-x.widestTick()/2), y.between(base, top)
	for _, tick := range y.ticks {
		c.line(x.from, y.at(tick), x.to, y.at(tick), gridLine)
		c.text(left-clearance, y.at(tick), end, faint, y.Format(tick))
	}
	c.yLabel((top+base)/2, y.Label)
	return x, y, c.xAxis(x, top, base)
}

// drawable reports whether an axis can span a range.
func drawable(low, high float64) bool { return !math.IsInf(10*(high-low), 0) && !math.IsNaN(high-low) }
