package flowdiagram

import (
	"math"
	"slices"
)

// A label that touches other bands is clear only among few. Among very many, bands have only their captions.
const fewBands, manyBands = 12, 40

// bandLabel puts a text on a link's centre line, where it covers no other and touches the fewest bands.
func (c *canvas) bandLabel(l *link, text string) Label {
	var best Label
	fewest := math.MaxInt
	switch {
	case len(c.links) > manyBands:
		return best
	case len(c.links) > fewBands:
		fewest = 2
	}
	for _, s := range l.segments {
		for _, t := range []float64{0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9} {
			x, y := c.centre(s, t)
			label := Label{text, tenths(x), tenths(y + lineHeight/2 - descent), "middle"}
			if others := c.bandsUnder(s, t); others < fewest && !slices.ContainsFunc(c.taken, label.box().overlaps) {
				best, fewest = label, others
			}
		}
	}
	if best.Text != "" {
		c.taken = append(c.taken, best.box())
	}
	return best
}

// centre returns the point of a segment's centre line at the Bézier parameter t.
func (c *canvas) centre(s *segment, t float64) (x, y float64) {
	across, down := t*(1.5-1.5*t+t*t), t*t*(3-2*t)
	return c.x(s.left) + barWidth + across*(c.step-barWidth), c.leftY[s] + down*(c.rightY[s]-c.leftY[s]) + c.thickness(s)/2
}

// bandsUnder counts the segments that a label on s would touch, s among them.
func (c *canvas) bandsUnder(s *segment, t float64) (count int) {
	_, y := c.centre(s, t)
	for _, v := range c.layers[s.left.layer] {
		for _, other := range v.right {
			if _, otherY := c.centre(other, t); math.Abs(y-otherY) < (c.thickness(other)+lineHeight)/2 {
				count++
			}
		}
	}
	return count
}

// descent is how much of a line of text lies below its baseline.
const descent = 3.0

func (l Label) box() Box {
	box := Box{l.X, l.Y + descent - lineHeight, textWidth(l.Text), lineHeight}
	switch l.Anchor {
	case "middle":
		box.X -= box.Width / 2
	case "end":
		box.X -= box.Width
	}
	return box
}

func (b Box) overlaps(other Box) bool {
	const slack = 0.5
	return min(b.X+b.Width, other.X+other.Width)-max(b.X, other.X) > slack && min(b.Y+b.Height, other.Y+other.Height)-max(b.Y, other.Y) > slack
}

// textWidth is an estimate, since the server does not know the font. Ideographs are twice as wide as letters.
func textWidth(text string) (width float64) {
	const firstWide = '⺀'
	for _, r := range text {
		if width += letterWidth; r >= firstWide {
			width += letterWidth
		}
	}
	return width
}

func tenths(x float64) float64 { return math.Round(10*x) / 10 }
