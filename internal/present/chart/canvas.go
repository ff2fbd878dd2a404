package chart

import (
	"encoding/xml"
	"fmt"
	"strings"
	"unicode"
)

// The measures of every chart, in its own units: about pixels on a phone.
const (
	width      = 400.0
	margin     = 6.0
	fontSize   = 12.0
	lineHeight = 18.0
)

// Drawing is a finished chart.
type Drawing struct {
	title, body string
	height      float64
}

// Inline returns an svg element for a page, whose text colour it takes.
func (d Drawing) Inline() string { return d.element(`role="group"`, "") }

// File returns an SVG document that is dark on white wherever it is shown.
func (d Drawing) File() []byte {
	size := fmt.Sprintf(`width="%g" height="%.0f" color="#1a1a1a"`, width, d.height)
	paper := `<title>` + escape(d.title) + `</title><rect width="100%" height="100%" fill="#fff"/>`
	return []byte(xml.Header + d.element(size, paper) + "\n")
}

func (d Drawing) element(attributes, backdrop string) string {
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %g %.0f" aria-label="%s" `+
		`font-family="Helvetica, Arial, Liberation Sans, sans-serif" font-size="%g" fill="currentColor" %s>%s%s</svg>`,
		width, d.height, escape(d.title), fontSize, attributes, backdrop, d.body)
}

// Series is what a mark stands for.
type Series struct {
	Name string
	// Colour is as from [Colour].
	Colour string
	// Link, if set, is where the mark leads.
	Link string
}

type anchor string

const (
	start  anchor = "start"
	middle anchor = "middle"
	end    anchor = "end"
)

// canvas collects a drawing's elements.
type canvas struct{ strings.Builder }

func (c *canvas) finish(title string, height float64) Drawing {
	return Drawing{title: title, body: c.String(), height: height + margin}
}

// text writes one line, centred vertically on y.
func (c *canvas) text(x, y float64, at anchor, attributes, text string) {
	fmt.Fprintf(c, `<text x="%.1f" y="%.1f" dy=".35em" text-anchor="%s" %s>%s</text>`, x, y, at, attributes, escape(text))
}

func (c *canvas) line(x1, y1, x2, y2 float64, attributes string) {
	fmt.Fprintf(c, `<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" %s/>`, x1, y1, x2, y2, attributes)
}

func (c *canvas) rect(x, y, w, h float64, attributes string) {
	fmt.Fprintf(c, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" %s/>`, x, y, w, h, attributes)
}

// mark groups what draw adds under a tooltip, and links it if there is a link.
func (c *canvas) mark(link, tooltip string, draw func()) {
	opening, closing := "<g>", "</g>"
	if link != "" {
		opening, closing = `<a href="`+escape(link)+`">`, "</a>"
	}
	c.WriteString(opening + "<title>" + escape(tooltip) + "</title>")
	draw()
	c.WriteString(closing)
}

// legend flows the series' names under a plot, each after the key that drawKey puts
// at a point. It returns where it ends.
func (c *canvas) legend(top float64, series []Series, drawKey func(index int, x, y float64)) float64 {
	const keyWidth, gap = 28.0, 12.0
	x, y := margin, top+lineHeight/2
	for i, s := range series {
		name := fit(s.Name, width-2*margin-keyWidth)
		if x > margin && x+keyWidth+textWidth(name) > width-margin {
			x, y = margin, y+lineHeight
		}
		c.mark(s.Link, s.Name, func() {
			drawKey(i, x+keyWidth/2-2, y)
			c.text(x+keyWidth, y, start, "", name)
		})
		x += keyWidth + textWidth(name) + gap
	}
	return y + lineHeight/2
}

const (
	faint    = `fill-opacity=".75"`
	bold     = `font-weight="600"`
	gridLine = `stroke="currentColor" stroke-opacity=".15"`
)

func fill(colour string) string { return `fill="` + escape(colour) + `"` }

func stroke(colour string, thickness float64) string {
	return fmt.Sprintf(`stroke="%s" stroke-width="%g"`, escape(colour), thickness)
}

// escape also replaces the characters that XML forbids.
func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder takes any write
	return escaped.String()
}

// textWidth is a generous guess from the widths of Helvetica's letters.
func textWidth(text string) (ems float64) {
	for _, letter := range text {
		switch {
		case strings.ContainsRune(" .,:'()-ijlrtfI", letter):
			ems += 0.33
		case strings.ContainsRune("%mwMW…", letter) || letter > unicode.MaxLatin1 && !unicode.In(letter, unicode.Greek, unicode.Cyrillic):
			ems += 0.95
		case unicode.IsUpper(letter):
			ems += 0.73
		default:
			ems += 0.58
		}
	}
	return ems * fontSize
}

// fit shortens a text in its middle, since the settings of a grid differ at the end.
func fit(text string, room float64) string {
	letters := []rune(text)
	for keep := len(letters) - 1; keep > 0 && textWidth(text) > room; keep-- {
		head := keep / 3
		text = string(letters[:head]) + "…" + string(letters[len(letters)-(keep-head):])
	}
	return text
}
