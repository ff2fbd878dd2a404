package chart

import "fmt"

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

// Draw draws the chart.
func (b Bars) Draw() Drawing {
	var layout rows
	var highest, widestValue float64
	for _, group := range b.Groups {
		for _, bar := range group.Bars {
			layout.admit(bar.Name)
			highest, widestValue = max(highest, bar.Value), max(widestValue, textWidth(b.Axis.Format(bar.Value)))
		}
	}
	x := b.Axis.over(0, highest).between(layout.left(), width-margin-widestValue-4)
	for _, group := range b.Groups {
		if group.Name != "" {
			layout.heading(group.Name)
		}
		for _, bar := range group.Bars {
			value := b.Axis.Format(bar.Value)
			layout.row(bar.Series, value, func(y float64) {
				layout.rect(x.from, y-6, max(1, x.at(bar.Value)-x.from), 12, fill(bar.Colour))
				layout.text(x.at(bar.Value)+4, y, start, "", value)
			})
		}
	}
	return layout.frame(b.Title, x)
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
			layout.line(x.at(box.Median), y-7, x.at(box.Median), y+7, stroke("currentColor", 2))
		})
	}
	return layout.frame(b.Title, x)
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
	r.text(margin, r.y+lineHeight/2, start, bold, fit(text, 0.9*width))
	r.y += lineHeight
}

func (r *rows) row(series Series, values string, draw func(y float64)) {
	const height = lineHeight + 2
	r.mark(series.Link, series.Name+": "+values, func() {
		if r.stacked() {
			r.text(r.left()+2, r.y+lineHeight/2, start, "", fit(series.Name, width-margin-r.left()))
			r.y += lineHeight - 4
		} else {
			r.text(r.left()-6, r.y+height/2, end, "", series.Name)
		}
		draw(r.y + height/2)
	})
	r.y += height
}

// frame puts the axis behind the rows, now that their height is known.
func (r *rows) frame(title string, x scale) Drawing {
	var c canvas
	bottom := c.xAxis(x, 0, r.y+4)
	c.WriteString(r.String())
	return c.finish(title, bottom)
}
