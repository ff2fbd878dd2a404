package chart

import (
	"fmt"
	"slices"
)

// Bars is a chart of horizontal bars in groups.
type Bars struct {
	Title  string
	Axis   Axis
	Groups []BarGroup
}

// BarGroup is some bars under a heading, which may be empty.
type BarGroup struct {
	Name string
	Bars []Bar
}

// Bar is a value of zero or more.
type Bar struct {
	Series
	Value float64
}

// Draw draws the chart. A bar that would flatten the others is broken, and keeps its true label.
func (b Bars) Draw() Drawing {
	var layout rows
	var values []float64
	var widestValue float64
	for _, group := range b.Groups {
		for _, bar := range group.Bars {
			layout.admit(bar.Name)
			values, widestValue = append(values, bar.Value), max(widestValue, textWidth(b.Axis.Format(bar.Value)))
		}
	}
	right, footnote := width-margin-widestValue-4, ""
	highest, outliers := highestToScale(values)
	x := b.Axis.over(0, highest).between(layout.left(), right)
	if outliers {
		x.to -= overhang
		footnote = "A broken bar runs off the scale. Its label is its true value."
	}
	for _, group := range b.Groups {
		if group.Name != "" {
			layout.heading(group.Name)
		}
		for _, bar := range group.Bars {
			value, tip := b.Axis.Format(bar.Value), x.at(bar.Value)
			layout.row(bar.Series, value, func(y float64) {
				if tip > x.to+0.5 {
					tip = right
					layout.brokenBar(x.from, tip, y, fill(bar.Colour))
				} else {
					layout.rect(x.from, y-6, max(1, tip-x.from), 12, fill(bar.Colour))
				}
				layout.text(tip+4, y, start, regular, value)
			})
		}
	}
	return layout.frame(b.Title, x, footnote)
}

// highestToScale returns the highest value that the axis should reach. It leaves out those that are many
// times the middle one, if that makes the other bars much longer. At least half, and two, are to scale.
func highestToScale(values []float64) (highest float64, outliers bool) {
	const farOff, worthwhile = 5, 3
	values = slices.DeleteFunc(slices.Sorted(slices.Values(values)), func(value float64) bool { return value <= 0 })
	if len(values) == 0 {
		return 0, false
	}
	greatest := values[len(values)-1]
	if len(values) < 3 {
		return greatest, false
	}
	limit := farOff * values[max(1, (len(values)-1)/2)]
	if first := slices.IndexFunc(values, func(value float64) bool { return value > limit }); first > 0 && greatest > worthwhile*values[first-1] {
		return values[first-1], true
	}
	return greatest, false
}

// overhang is how far a broken bar reaches beyond the axis.
const overhang = 20.0

// brokenBar draws a bar with a slanted gap, just beyond the axis.
func (c *canvas) brokenBar(from, to, y float64, paint style) {
	const slant, gap = 4, 4
	cut, top, bottom := to-overhang+2, y-6, y+6
	c.polygon([]xy{{from, top}, {cut + slant, top}, {cut, bottom}, {from, bottom}}, paint)
	c.polygon([]xy{{cut + gap + slant, top}, {to, top}, {to, bottom}, {cut + gap, bottom}}, paint)
}

// Boxes is a chart of distributions, as horizontal box plots.
type Boxes struct {
	Title string
	Axis  Axis
	Boxes []Box
}

// Box sums up values of zero or more: whiskers to the least and the greatest, a box
// over the middle half, and a stroke at the median.
type Box struct {
	Series
	Least, Lower, Median, Upper, Greatest float64
}

// Draw draws the chart.
func (b Boxes) Draw() Drawing {
	var layout rows
	var highest float64
	for _, box := range b.Boxes {
		layout.admit(box.Name)
		highest = max(highest, box.Greatest)
	}
	x := b.Axis.over(0, highest)
	x = x.between(layout.left(), width-margin-x.widestTick()/2)
	for _, box := range b.Boxes {
		format := b.Axis.Format
		values := fmt.Sprintf("median %s, from %s to %s", format(box.Median), format(box.Least), format(box.Greatest))
		layout.row(box.Series, values, func(y float64) {
			thin := stroke(box.Colour, 1.5)
			layout.line(x.at(box.Least), y, x.at(box.Greatest), y, thin)
			layout.line(x.at(box.Least), y-4, x.at(box.Least), y+4, thin)
			layout.line(x.at(box.Greatest), y-4, x.at(box.Greatest), y+4, thin)
			layout.rect(x.at(box.Lower), y-6, x.at(box.Upper)-x.at(box.Lower), 12, fill(box.Colour))
			layout.line(x.at(box.Median), y-7, x.at(box.Median), y+7, stroke(ink, 2))
		})
	}
	return layout.frame(b.Title, x, "")
}

// rows lays out marks one under another, each with its name, so that none is told by
// colour alone. Short names go to the left of their marks, and long ones above.
type rows struct {
	canvas
	widestName float64
	y          float64
}

func (r *rows) admit(name string) { r.widestName = max(r.widestName, textWidth(name)) }

func (r *rows) stacked() bool { return r.widestName > 0.4*width }

func (r *rows) left() float64 {
	if r.stacked() {
		return margin + fontSize
	}
	return margin + r.widestName + 8
}

func (r *rows) heading(text string) {
	r.y += margin
	for _, line := range wrap(text, 0.9*width) { // bold letters are wider
		r.text(margin, r.y+lineHeight/2, start, bold, line)
		r.y += lineHeight
	}
}

func (r *rows) row(series Series, values string, draw func(y float64)) {
	const height = lineHeight + 2
	r.mark(series.Link, series.Name+": "+values, func() {
		if r.stacked() {
			r.y = r.paragraph(r.left()+2, r.y, regular, series.Name) - 4
		} else {
			r.text(r.left()-6, r.y+height/2, end, regular, series.Name)
		}
		draw(r.y + height/2)
	})
	r.y += height
}

// frame puts the axis behind the rows, now that their height is known.
func (r *rows) frame(title string, x scale, footnote string) Drawing {
	var c canvas
	bottom := c.xAxis(x, 0, r.y+4)
	c.record = append(c.record, r.record...)
	if footnote != "" {
		bottom = c.paragraph(margin, bottom, faint, footnote)
	}
	return c.finish(title, bottom)
}
