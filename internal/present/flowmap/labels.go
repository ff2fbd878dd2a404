package flowmap

import (
	"math"
	"slices"
	"strings"
	"unicode"
)

// Label is a site's name at one side of its marker. A site has one for each side that some level uses.
type Label struct {
	Text string
	// Strong marks the names that matter most, and Alarming those of sites that newly lack goods.
	Strong, Alarming bool
	At               Point
	// Shift leads in pixels from At to the text's baseline, at the end that Anchor names.
	Shift  Point
	Anchor string
	// Levels has a letter for each width of the sheet at which the label shows, from "a" for the narrowest.
	Levels string
}

// levelWidths are the least widths of the sheet at each level, in pixels. Their ranges are in map.css.
var levelWidths = []float64{320, 480, 660, 900, 1150, 1700, 2500, 3800, 6000, 10000, 18000, 30000}

const (
	// Only so many sites are ever named, and so many of the first may cross a flow if no side is free.
	maxNamed, maxInsistent = 600, 24
	// A level is taken to be full once so many names in a row find no room.
	maxMisses  = 80
	lineHeight = 13
	// phoneWidth is the widest frame that crops the sheet, in pixels.
	phoneWidth = 480
)

// sides are the directions from a marker to its label, best first.
var sides = []Point{{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}}

// name is a marker's text, and where it has stood so far.
type name struct {
	*Marker
	text   string
	width  float64
	side   int
	levels []string
}

// label names the markers, which are in order of importance, wherever a level has room for it.
func (m *Map) label() (labels []Label) {
	names := make([]name, min(len(m.Markers), maxNamed))
	for k := range names {
		names[k] = nameOf(&m.Markers[k])
	}
	taken := newObstacles(m.Markers, m.Flows)
	for level, width := range levelWidths {
		room := newLevel(width, m.Crop, taken)
		// A crowd of names is no easier to read than none.
		most := max(8, int(width*width*roominess(len(names))/16000))
		for k, last := 0, 0; k < len(names) && len(room.labels) < most && k < last+maxMisses; k++ {
			n := &names[k]
			insists := n.strong() && k < maxInsistent || level == len(levelWidths)-1
			if room.place(n, insists) {
				n.levels[n.side] += string(rune('a' + level))
				last = k
			}
		}
	}
	for _, n := range names {
		for side, levels := range n.levels {
			if levels != "" {
				labels = append(labels, n.labelAt(sides[side], levels))
			}
		}
	}
	return labels
}

func (m *Marker) strong() bool { return m.Notable || m.prominent && m.State == InUse }

func nameOf(marker *Marker) name {
	text := shortened(marker.name)
	if marker.Notable && marker.State == Closed {
		text += " (closed)"
	}
	width := textWidth(text)
	if marker.strong() {
		width *= 1.08 // bold
	}
	return name{Marker: marker, text: text, width: width, levels: make([]string, len(sides))}
}

// area is what the text covers at a side, in pixels from the marker's place.
func (n *name) area(side Point) box {
	gap := 1.25*n.radius + 3
	if side.X != 0 && side.Y != 0 {
		gap = n.radius + 1.5
	}
	x, y := n.shift.X+side.X*(gap+n.width/2), n.shift.Y+side.Y*(gap+lineHeight/2.0)
	return box{x - n.width/2, y - lineHeight/2.0, x + n.width/2, y + lineHeight/2.0}
}

// labelAt anchors the text at the end next to its marker, since its width is only an estimate.
func (n *name) labelAt(side Point, levels string) Label {
	const descent = 2.5
	area := n.area(side)
	label := Label{
		Text: n.text, Strong: n.strong(), Alarming: n.Notable && n.State != Closed,
		At: n.At, Anchor: []string{"end", "middle", "start"}[int(side.X)+1], Levels: levels,
	}
	label.Shift = Point{math.Round((area.left+area.right)/2 - side.X*n.width/2), math.Round(area.bottom - descent)}
	return label
}

// level is the sheet at one width, with the labels that it has so far.
type level struct {
	*obstacles
	// pixel is the size of one in the sheet's units, and visible what its frame is sure to show.
	pixel   float64
	visible box
	// markerScale is how much a narrow frame shrinks the markers.
	markerScale float64
	labels      []box
}

func newLevel(width, crop float64, taken *obstacles) *level {
	l := &level{obstacles: taken, pixel: Width / width, markerScale: 1, visible: box{0, (Height - bandHeight) / 2, Width, (Height + bandHeight) / 2}}
	if width <= phoneWidth*crop {
		l.visible.left, l.visible.right = (Width-Width/crop)/2, (Width+Width/crop)/2
	}
	if width <= phoneWidth {
		l.markerScale = 0.7
	}
	return l
}

// place finds a side at which a name covers no marker, label or flow, and prefers the one that it had.
// If the name insists, it settles for the side that hides the least.
func (l *level) place(n *name, insists bool) bool {
	least, best := math.Inf(1), box{}
	for turn, first := 0, n.side; turn < len(sides) && least > 0; turn++ {
		side := (first + turn) % len(sides)
		pixels := n.area(sides[side])
		area := box{n.At.X + pixels.left*l.pixel, n.At.Y + pixels.top*l.pixel, n.At.X + pixels.right*l.pixel, n.At.Y + pixels.bottom*l.pixel}
		tolerated := 0.0
		if insists {
			tolerated = least
		}
		if hidden := l.hiddenBy(n, area, tolerated); hidden == 0 || hidden < tolerated {
			least, best, n.side = hidden, area, side
		}
	}
	if math.IsInf(least, 1) {
		return false
	}
	l.labels = append(l.labels, best)
	return true
}

// hiddenBy weighs what a name would hide in an area, in pixels of a flow's width, until that is more than enough.
// It is infinite where the name may not stand.
func (l *level) hiddenBy(n *name, area box, enough float64) (hidden float64) {
	if area.within(l.visible) != area {
		return math.Inf(1)
	}
	const markerWeight = 10
	for marker := range l.markersUnder(area, l.pixel*l.markerScale) {
		// A site that a scenario closes is the cause of all that the map shows, so it is named even in a crowd.
		mayCover := n.Notable && n.State == Closed && !marker.strong()
		if marker != n.Marker && !mayCover {
			return math.Inf(1)
		} else if marker != n.Marker {
			hidden += markerWeight
		}
	}
	if hidden += l.flowsUnder(area, l.pixel, enough); hidden <= enough && slices.ContainsFunc(l.labels, area.grown(2*l.pixel).overlaps) {
		return math.Inf(1)
	}
	return hidden
}

// shortened keeps a long name from covering the map. Captions have it whole.
func shortened(name string) string {
	const most = 28
	if letters := []rune(name); len(letters) > most {
		return strings.TrimSpace(string(letters[:most-1])) + "…"
	}
	return name
}

// textWidth estimates the pixels that a text takes at 12 px, in any of the pages' fonts.
func textWidth(text string) (width float64) {
	for _, letter := range text {
		switch {
		case strings.ContainsRune(" .,'()-Ifijlrt", letter):
			width += 3.8
		case strings.ContainsRune("MWmw…", letter) || letter >= 0x2e80: // East Asian scripts and emoji start there
			width += 11.5
		case unicode.IsUpper(letter):
			width += 8.3
		default:
			width += 6.8
		}
	}
	return width
}
