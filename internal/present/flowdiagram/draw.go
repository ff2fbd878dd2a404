package flowdiagram

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hitchcock-solver/hitchcock/internal/present/results"
)

// frame is the room that a drawing has.
type frame struct {
	// width is exceeded if the layers would be less than minStep apart.
	width, minStep float64
	// flowHeight is the height of the fullest layer's bars together.
	flowHeight float64
	// outerLetters is the longest name beside the first and the last layer.
	outerLetters int
}

var (
	wideFrame   = frame{width: 1100, minStep: 110, flowHeight: 220, outerLetters: 26}
	narrowFrame = frame{width: 332, minStep: 76, flowHeight: 150, outerLetters: 12}
)

const (
	barWidth, leastBar, idleBar = 10.0, 3.0, 10.0
	leastBand                   = 1.0
	// The text is 12 px high, and letterWidth allows for its being bold.
	letterWidth, lineHeight       = 7.0, 14.0
	padding, nodeGap, waypointGap = 6.0, 12.0, 5.0
)

// canvas gives a graph its coordinates within a frame.
type canvas struct {
	*graph
	frame
	Drawing
	// scale is the height of the graph's unit, and step the distance between layers.
	scale, step, firstX float64
	places              map[*vertex]*place
	// leftY and rightY are the tops of each segment's two ends.
	leftY, rightY map[*segment]float64
	// taken is the room that labels and bars have.
	taken []Box
}

// place is a vertex's bar and the unmet demand below it.
type place struct{ top, bar, unmet float64 }

func (g *graph) draw(f frame) Drawing {
	c := &canvas{graph: g, frame: f, places: map[*vertex]*place{}, leftY: map[*segment]float64{}, rightY: map[*segment]float64{}}
	c.spaceLayers()
	c.sizeVertices()
	c.stackLayers()
	for _, layer := range g.layers {
		for _, v := range layer {
			c.attach(v, v.left, c.rightY)
			c.attach(v, v.right, c.leftY)
			if v.sites != nil {
				c.addNode(v)
			}
		}
	}
	for _, l := range g.links {
		c.addBand(l)
	}
	return c.Drawing
}

// spaceLayers leaves room on both sides for the outer layers' labels.
func (c *canvas) spaceLayers() {
	margin := func(layer []*vertex) (widest float64) {
		for _, v := range layer {
			widest = max(widest, textWidth(shortened(v.name, c.outerLetters)), textWidth(v.load))
		}
		return widest + padding
	}
	steps := float64(len(c.layers) - 1)
	c.firstX = margin(c.layers[0])
	fixed := c.firstX + barWidth + margin(c.layers[len(c.layers)-1])
	c.step = max(c.minStep, (c.width-fixed)/steps)
	c.Width = math.Round(fixed + steps*c.step)
}

func (c *canvas) x(v *vertex) float64 { return c.firstX + float64(v.layer)*c.step }

func (c *canvas) sizeVertices() {
	weight := func(side []*segment) (total float64) {
		for _, s := range side {
			total += s.weight
		}
		return total
	}
	var fullest float64
	for _, layer := range c.layers {
		var total float64
		for _, v := range layer {
			p := &place{unmet: results.Share(v.unmet, c.unit)}
			c.places[v], total = p, total+max(weight(v.left), weight(v.right))+p.unmet
		}
		fullest = max(fullest, total)
	}
	if fullest > 0 {
		c.scale = c.flowHeight / fullest
	}
	for v, p := range c.places {
		p.bar = max(c.thickness(v.left...), c.thickness(v.right...))
		switch {
		case v.sites == nil:
		case v.idle():
			p.bar = idleBar
		case !v.size.Equal(v.unmet):
			p.bar = max(p.bar, leastBar)
		}
		if !v.unmet.IsZero() {
			p.unmet = max(p.unmet*c.scale, leastBar)
		}
	}
}

func (c *canvas) thickness(segments ...*segment) (total float64) {
	for _, s := range segments {
		total += max(s.weight*c.scale, leastBand)
	}
	return total
}

func (c *canvas) isOuter(v *vertex) bool { return v.layer == 0 || v.layer == len(c.layers)-1 }

// slot returns the height that a vertex needs in its layer, and how far down in that its bar begins.
// An outer node has its labels beside it, and an inner one above.
func (c *canvas) slot(v *vertex) (height, offset float64) {
	own := c.places[v].bar + c.places[v].unmet
	switch {
	case v.sites == nil:
		return own + waypointGap, waypointGap / 2
	case c.isOuter(v):
		height = max(own+nodeGap, 2*lineHeight+padding)
		return height, (height - own) / 2
	default:
		return own + 2*lineHeight + nodeGap, 2*lineHeight + nodeGap/2
	}
}

// stackLayers spreads each layer evenly over the height of the tallest.
func (c *canvas) stackLayers() {
	needs := make([]float64, len(c.layers))
	for k, layer := range c.layers {
		for _, v := range layer {
			height, _ := c.slot(v)
			needs[k] += height
		}
	}
	tallest := slices.Max(needs)
	c.Height = math.Ceil(tallest + 2*padding)
	for k, layer := range c.layers {
		spare := (tallest - needs[k]) / float64(len(layer)+1)
		y := padding + spare
		for _, v := range layer {
			height, offset := c.slot(v)
			c.places[v].top, y = y+offset, y+height+spare
		}
	}
}

// attach stacks one side's segments on a bar, in the order of their far ends.
func (c *canvas) attach(v *vertex, side []*segment, tops map[*segment]float64) {
	slices.SortStableFunc(side, func(a, b *segment) int { return cmp.Compare(a.farEnd(v).position, b.farEnd(v).position) })
	y := c.places[v].top
	for _, s := range side {
		tops[s], y = y, y+c.thickness(s)
	}
}

func (c *canvas) addNode(v *vertex) {
	p, x := c.places[v], c.x(v)
	role, _ := v.role()
	first, letters := Label{X: x + barWidth/2, Y: p.top - lineHeight - 4, Anchor: "middle"}, int(c.step/letterWidth)-1
	if besideY := p.top + (p.bar+p.unmet)/2 - 3; v.layer == 0 {
		first, letters = Label{X: x - padding, Y: besideY, Anchor: "end"}, c.outerLetters
	} else if c.isOuter(v) {
		first, letters = Label{X: x + barWidth + padding, Y: besideY, Anchor: "start"}, c.outerLetters
	}
	node := Node{
		Role: role, Idle: v.idle(), Caption: v.caption,
		Bar:   Box{tenths(x), tenths(p.top), barWidth, tenths(p.bar)},
		Unmet: Box{tenths(x), tenths(p.top + p.bar), barWidth, tenths(p.unmet)},
		Name:  Label{shortened(v.name, letters), tenths(first.X), tenths(first.Y), first.Anchor},
		Load:  Label{v.load, tenths(first.X), tenths(first.Y + lineHeight), first.Anchor},
	}
	c.Nodes, c.taken = append(c.Nodes, node), append(c.taken, node.Bar, node.Name.box(), node.Load.box())
}

// addBand outlines a link along its top from the left, and back along its bottom.
func (c *canvas) addBand(l *link) {
	var outline strings.Builder
	curve := func(x0, y0, x1, y1 float64) {
		command, middle := "L", (x0+x1)/2
		if outline.Len() == 0 {
			command = "M"
		}
		fmt.Fprintf(&outline, "%s%.1f %.1fC%.1f %.1f %.1f %.1f %.1f %.1f", command, x0, y0, middle, y0, middle, y1, x1, y1)
	}
	for _, s := range l.segments {
		curve(c.x(s.left)+barWidth, c.leftY[s], c.x(s.right), c.rightY[s])
	}
	for _, s := range slices.Backward(l.segments) {
		curve(c.x(s.right), c.rightY[s]+c.thickness(s), c.x(s.left)+barWidth, c.leftY[s]+c.thickness(s))
	}
	label, caption := l.words(c.outerLetters)
	c.Bands = append(c.Bands, Band{Outline: outline.String() + "Z", Backward: l.backward(), Label: c.bandLabel(l, label), Caption: caption})
}
