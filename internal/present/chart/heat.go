package chart

import (
	"fmt"
	"math"
	"slices"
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
	// Best is set on at least one cell.
	Best bool
}

// Draw draws the map, which must have a cell. It rings the best cells, and labels all cells
// if they all have room. Otherwise it labels only the best.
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
	size, labelled := h.labelSize(cellWidth, cellHeight)
	for _, cell := range h.Cells {
		x, y := corner(cell)
		c.mark(cell.Link, cell.Name+": "+h.Scale.Format(cell.Value), func() {
			tone := tones.at(cell.Value)
			c.rect(x, y, cellWidth, cellHeight, style{fill: viridis(tone), tiled: true})
			if labelled {
				c.text(x+cellWidth/2, y+cellHeight/2, middle, style{fill: inkOn(tone), size: size}, h.Scale.Format(cell.Value))
			}
		})
	}
	best := slices.DeleteFunc(slices.Clone(h.Cells), func(cell HeatCell) bool { return !cell.Best })
	for _, cell := range best {
		x, y := corner(cell)
		c.rect(x, y, cellWidth, cellHeight, stroke(inkOn(tones.at(cell.Value)), 2))
	}
	if !labelled {
		x, y := corner(best[0])
		reach := cellHeight / 2
		if len(h.Y) == 1 {
			reach = 0 // there is no other row for it to lie on
		}
		c.tag(xy{x + cellWidth/2, y + cellHeight/2}, reach, left, h.Scale.Format(best[0].Value))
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
	bottom := c.colourKey(tones, left, base+2.5*lineHeight)
	return c.finish(h.Title, c.paragraph(margin, bottom, regular, h.caption(best)))
}

// labelSize returns the size of text at which every cell's value fits, unless that is too small to read.
func (h Heat) labelSize(cellWidth, cellHeight float64) (size float64, legible bool) {
	const smallest = 7.5
	size = min(fontSize, cellHeight-2)
	for _, cell := range h.Cells {
		size = min(size, fontSize*(cellWidth-3)/textWidth(h.Scale.Format(cell.Value)))
	}
	return size, size >= smallest
}

// caption says where the best cells are, since the axes may skip their values.
func (h Heat) caption(best []HeatCell) string {
	first := best[0]
	caption := "Best, ringed: " + h.Scale.Format(first.Value) + " at " + h.XLabel + " " + h.X[first.X]
	if h.YLabel != "" {
		caption += ", " + h.YLabel + " " + h.Y[first.Y]
	}
	if len(best) > 1 {
		caption += fmt.Sprintf(", and at %d more", len(best)-1)
	}
	return caption + "."
}

// tag writes a text in a box that points at a cell from above, or from below where there is no room.
// The box stays between left and the right margin.
func (c *canvas) tag(centre xy, halfCell, left float64, text string) {
	const stem = 6
	direction, boxWidth := -1.0, textWidth(text)+8
	if centre.y-halfCell-stem-lineHeight < margin {
		direction = 1
	}
	x := min(max(centre.x, left+boxWidth/2), width-margin-boxWidth/2)
	y := centre.y + direction*(halfCell+stem+lineHeight/2)
	c.line(centre.x, centre.y+direction*halfCell, centre.x, y, stroke(inkOnPaper, 1.5))
	c.rect(x-boxWidth/2, y-lineHeight/2, boxWidth, lineHeight, style{fill: paper, stroke: inkOnPaper, thickness: 1})
	c.text(x, y, middle, fill(inkOnPaper), text)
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
		c.rect(left+float64(i)*step, top, step, height, style{fill: viridis(float64(i) / (swatches - 1)), tiled: true})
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
		return "#000000"
	}
	return "#ffffff"
}
