package chart

import "cmp"

// style is how a shape or a text is painted. Colours are #rrggbb, or [ink].
type style struct {
	// fill is the colour of a text, or of a shape's inside. A shape without one is hollow.
	fill      string
	stroke    string
	thickness float64
	// dashes are the lengths of a line's dashes and spaces in turn.
	dashes []float64
	// fade is from 0 for opaque to 1 for unseen.
	fade float64
	// tiled says that the shape touches its neighbours, so no seam may show.
	tiled bool

	// size is that of a text, if it is not fontSize.
	size float64
	bold bool
	// upright turns a text to read from the bottom up.
	upright bool
}

// ink is the colour of the page's text, so that one drawing serves light and dark.
const ink = "currentColor"

// Files are dark on white wherever they are shown.
const inkOnPaper, paper = "#1a1a1a", "#ffffff"

var (
	regular  = style{fill: ink}
	faint    = style{fill: ink, fade: 0.25}
	bold     = style{fill: ink, bold: true}
	gridLine = style{stroke: ink, thickness: 1, fade: 0.85}
)

func fill(colour string) style { return style{fill: colour} }

func stroke(colour string, thickness float64) style {
	return style{stroke: colour, thickness: thickness}
}

func (s style) faded(fade float64) style {
	s.fade = fade
	return s
}

func (s style) dashed(dashes ...float64) style {
	s.dashes = dashes
	return s
}

func (s style) fontSize() float64 { return cmp.Or(s.size, fontSize) }

// seam is the thickness of the outline that closes the gaps between tiled shapes in print.
const seam = 0.4
