package chart

// Series is what a mark stands for.
type Series struct {
	Name string
	// Colour is as from [Colour] or [Shade].
	Colour string
	// Symbol picks a marker and a pattern of dashes, which tell series apart where colour
	// does not: in print, and for the colour-blind. The first 16 have different markers.
	Symbol int
	// Link, if set, is where the mark leads.
	Link string
}

var dashPatterns = [][]float64{nil, {7, 3}, {2, 2}, {9, 2, 2, 2}, {4, 4}}

// pen returns the style of the series' line.
func (s Series) pen() style {
	return stroke(s.Colour, 2).dashed(dashPatterns[s.Symbol%len(dashPatterns)]...)
}

// markerOutlines lie around the origin: a disc, which has none, a square, a triangle, a diamond,
// a triangle on its tip, a cross, an hourglass and a star.
var markerOutlines = [][]xy{
	nil,
	{{-4, -4}, {4, -4}, {4, 4}, {-4, 4}},
	{{0, -5.5}, {5.5, 4}, {-5.5, 4}},
	{{0, -6}, {5, 0}, {0, 6}, {-5, 0}},
	{{0, 5.5}, {5.5, -4}, {-5.5, -4}},
	{{-2, -5.5}, {2, -5.5}, {2, -2}, {5.5, -2}, {5.5, 2}, {2, 2}, {2, 5.5}, {-2, 5.5}, {-2, 2}, {-5.5, 2}, {-5.5, -2}, {-2, -2}},
	{{-4.5, -5}, {4.5, -5}, {1, 0}, {4.5, 5}, {-4.5, 5}, {-1, 0}},
	{{0, -6.5}, {1.7, -2.3}, {6.2, -2}, {2.8, 0.9}, {3.8, 5.3}, {0, 2.9}, {-3.8, 5.3}, {-2.8, 0.9}, {-6.2, -2}, {-1.7, -2.3}},
}

// marker draws a series' marker. Once every outline has been used, they are used again, hollow.
func (c *canvas) marker(s Series, x, y float64) {
	paint := fill(s.Colour)
	if s.Symbol/len(markerOutlines)%2 == 1 {
		paint = stroke(s.Colour, 1.5)
	}
	outline := markerOutlines[s.Symbol%len(markerOutlines)]
	if outline == nil {
		c.circle(x, y, 4.5, paint)
		return
	}
	points := make([]xy, len(outline))
	for i, p := range outline {
		points[i] = xy{x + p.x, y + p.y}
	}
	c.polygon(points, paint)
}

// lineKey draws a stretch of a series' line, for a legend.
func (c *canvas) lineKey(s Series, x, y float64) { c.line(x-15, y, x+15, y, s.pen()) }
