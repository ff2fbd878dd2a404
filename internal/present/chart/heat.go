package chart

import (
	"fmt"
	"math"
)

// Heat is a map of values of zero or more over two parameters, in which less is better.
type Heat struct {
	Title string
	// X and Y are labelled with their values; Y's run from the bottom up.
	XLabel, YLabel string
	X, Y           []string
	Scale          Axis
	Cells          []HeatCell
}

// HeatCell is the value at positions in a map's X and Y.
type HeatCell struct {
	X, Y       int
	Value      float64
	Name, Link string
}

// Draw draws the map, which must have a cell. It rings the cells with the least value.
func (h Heat) Draw() Drawing {
	tones := h.tones()
	var widestY float64
	for _, label := range h.Y {
		widestY = max(widestY, min(textWidth(label), width/4))
	}
	left := margin + lineHeight + widestY + 4
	cellWidth := (width - margin - left) / float64(len(h.X))
	cellHeight := min(48, max(260/float64(len(h.Y)), 1))
	base := margin + cellHeight*float64(len(h.Y))
	corner := func(cell HeatCell) (x, y float64) {
		return left + float64(cell.X)*cellWidth, base - float64(cell.Y+1)*cellHeight
	}

	var c canvas
	for _, cell := range h.Cells {
		x, y := corner(cell)
		value, tone := h.Scale.Format(cell.Value), tones.at(cell.Value)
		c.mark(cell.Link, cell.Name+": "+value, func() {
			c.rect(x, y, cellWidth, cellHeight, fill(viridis(tone))+` shape-rendering="crispEdges"`)
			if textWidth(value)+4 < cellWidth && cellHeight >= fontSize {
				c.text(x+cellWidth/2, y+cellHeight/2, middle, fill(inkOn(tone)), value)
			}
		})
	}
	for _, cell := range h.Cells {
		if x, y := corner(cell); cell.Value == tones.ticks[0] {
			c.rect(x+1, y+1, max(1, cellWidth-2), max(1, cellHeight-2), `fill="none" `+stroke(inkOn(0), 2))
		}
	}

	var widestX float64
	for _, label := range h.X {
		widestX = max(widestX, textWidth(label)+6)
	}
	for i := 0; i < len(h.X); i += int(math.Ceil(widestX / cellWidth)) {
		c.text(left+(float64(i)+0.5)*cellWidth, base+lineHeight/2+2, middle, faint, h.X[i])
	}
	for i := 0; i < len(h.Y); i += int(math.Ceil((fontSize + 2) / cellHeight)) {
		c.text(left-4, base-(float64(i)+0.5)*cellHeight, end, faint, fit(h.Y[i], width/4))
	}
	c.text((left+width-margin)/2, base+1.5*lineHeight+2, middle, faint, h.XLabel)
	c.yLabel((margin+base)/2, h.YLabel)
	return c.finish(h.Title, c.colourKey(tones, left, base+2.5*lineHeight))
}

// tones maps the values to the range from 0 to 1. Values that span more than a power
// of ten go by their ratios, or one bad corner would make all the rest look alike.
func (h Heat) tones() scale {
	least, greatest := math.Inf(1), 0.0
	for _, cell := range h.Cells {
		least, greatest = min(least, cell.Value), max(greatest, cell.Value)
	}
	if greatest == least {
		greatest = 2*least + 0.01
	}
	s := scale{Axis: h.Scale, ticks: []float64{least, (least + greatest) / 2, greatest}, to: 1}
	if least > 0 && greatest > 10*least {
		s.Spacing, s.ticks[1] = Logarithmic, math.Sqrt(least*greatest)
	}
	return s
}

func (c *canvas) colourKey(tones scale, left, top float64) (bottom float64) {
	const swatches, height = 40, 10.0
	step := (width - margin - left) / swatches
	for i := range swatches {
		c.rect(left+float64(i)*step, top, step+0.2, height, fill(viridis(float64(i)/(swatches-1)))+` shape-rendering="crispEdges"`)
	}
	for i, at := range []anchor{start, middle, end} {
		c.text(left+float64(i)*step*swatches/2, top+height+lineHeight/2, at, faint, tones.Format(tones.ticks[i]))
	}
	c.text(left+step*swatches/2, top+height+1.5*lineHeight, middle, faint, tones.Label)
	return top + height + 2*lineHeight
}

// viridisStops sample the colour map of van der Walt and Smith, from light to dark.
// Its lightness falls evenly, so it reads in grey and with any colour vision.
var viridisStops = [][3]float64{{253, 231, 37}, {94, 201, 98}, {33, 145, 140}, {59, 82, 139}, {68, 1, 84}}

func viridis(tone float64) string {
	position := tone * float64(len(viridisStops)-1)
	below := min(int(position), len(viridisStops)-2)
	var rgb [3]byte
	for i, from := range viridisStops[below] {
		rgb[i] = byte(from + (position-float64(below))*(viridisStops[below+1][i]-from))
	}
	return fmt.Sprintf("#%x", rgb)
}

func inkOn(tone float64) string {
	if tone < 0.55 {
		return "#000"
	}
	return "#fff"
}
