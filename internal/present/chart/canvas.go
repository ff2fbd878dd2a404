package chart

// The measures of every chart, in its own units: about pixels on a phone.
const (
	width      = 400.0
	margin     = 6.0
	fontSize   = 12.0
	lineHeight = 18.0
)

// Drawing is a finished chart.
type Drawing struct {
	title  string
	height float64
	record []func(surface)
}

func (d Drawing) playOn(s surface) {
	for _, draw := range d.record {
		draw(s)
	}
}

// surface is what a format must be able to draw. The origin is at the top left.
type surface interface {
	rect(x, y, w, h float64, s style)
	circle(x, y, radius float64, s style)
	path(points []xy, closed bool, s style)
	// text writes one line, centred vertically on y.
	text(x, y float64, at anchor, s style, text string)
	mark(link, tooltip string, draw func())
}

type xy struct{ x, y float64 }

// anchor is the part of a text's width that lies before its position.
type anchor float64

const (
	start  anchor = 0
	middle anchor = 0.5
	end    anchor = 1
)

// canvas records a drawing.
type canvas struct{ record []func(surface) }

func (c *canvas) add(draw func(surface)) { c.record = append(c.record, draw) }

func (c *canvas) finish(title string, height float64) Drawing {
	return Drawing{title: title, height: height + margin, record: c.record}
}

// text writes one line, centred vertically on y.
func (c *canvas) text(x, y float64, at anchor, s style, text string) {
	c.add(func(on surface) { on.text(x, y, at, s, text) })
}

func (c *canvas) line(x1, y1, x2, y2 float64, s style) { c.polyline([]xy{{x1, y1}, {x2, y2}}, s) }

func (c *canvas) polyline(points []xy, s style) {
	c.add(func(on surface) { on.path(points, false, s) })
}

func (c *canvas) polygon(points []xy, s style) {
	c.add(func(on surface) { on.path(points, true, s) })
}

func (c *canvas) rect(x, y, w, h float64, s style) {
	c.add(func(on surface) { on.rect(x, y, w, h, s) })
}

func (c *canvas) circle(x, y, radius float64, s style) {
	c.add(func(on surface) { on.circle(x, y, radius, s) })
}

// mark groups what draw adds under a tooltip, and links it if there is a link.
func (c *canvas) mark(link, tooltip string, draw func()) {
	before := c.record
	c.record = nil
	draw()
	group := Drawing{record: c.record}
	c.record = before
	c.add(func(on surface) { on.mark(link, tooltip, func() { group.playOn(on) }) })
}

// paragraph writes a text from the left, on as many lines as it needs. It returns where they end.
func (c *canvas) paragraph(left, top float64, s style, text string) (bottom float64) {
	for _, line := range wrap(text, width-margin-left) {
		c.text(left, top+lineHeight/2, start, s, line)
		top += closeLines
	}
	return top + lineHeight - closeLines
}

// legend lists the series' names under a plot, each after the key that drawKey puts at a point.
// They share one line if they fit, and otherwise stand in columns. It returns where it ends.
func (c *canvas) legend(top float64, series []Series, drawKey func(index int, x, y float64)) (bottom float64) {
	const keyWidth, gap = 36.0, 12.0
	room := func(s Series) float64 { return keyWidth + textWidth(s.Name) + gap }
	var total, widest float64
	for _, s := range series {
		total, widest = total+room(s), max(widest, room(s))
	}
	if total-gap > width-2*margin {
		room = func(Series) float64 { return widest }
	}
	x := margin
	for i, s := range series {
		if x > margin && x+room(s)-gap > width-margin {
			x, top = margin, bottom
		}
		c.mark(s.Link, s.Name, func() {
			drawKey(i, x+keyWidth/2-2, top+lineHeight/2)
			bottom = c.paragraph(x+keyWidth, top, regular, s.Name)
		})
		x += room(s)
	}
	return max(top, bottom)
}
