package chart

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
)

// Inline returns an svg element for a page, whose text colour it takes.
func (d Drawing) Inline() string { return d.element(`role="group"`, "") }

func writeSVG(w io.Writer, d Drawing) error {
	size := fmt.Sprintf(`width="%g" height="%.0f" color="%s"`, width, d.height, inkOnPaper)
	backdrop := `<title>` + escape(d.title) + `</title><rect width="100%" height="100%" fill="` + paper + `"/>`
	_, err := io.WriteString(w, xml.Header+d.element(size, backdrop)+"\n")
	return err
}

func (d Drawing) element(attributes, backdrop string) string {
	var body svgSurface
	d.playOn(&body)
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %g %.0f" aria-label="%s" `+
		`font-family="Helvetica, Arial, Liberation Sans, sans-serif" font-size="%g" fill="%s" %s>%s%s</svg>`,
		width, d.height, escape(d.title), fontSize, ink, attributes, backdrop, body.String())
}

// svgSurface uses presentation attributes alone, which a strict Content-Security-Policy allows.
type svgSurface struct{ strings.Builder }

func (svg *svgSurface) rect(x, y, w, h float64, s style) {
	fmt.Fprintf(svg, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f"%s/>`, x, y, w, h, s.attributes())
}

func (svg *svgSurface) circle(x, y, radius float64, s style) {
	fmt.Fprintf(svg, `<circle cx="%.1f" cy="%.1f" r="%g"%s/>`, x, y, radius, s.attributes())
}

func (svg *svgSurface) path(points []xy, closed bool, s style) {
	svg.WriteString(`<path d="`)
	for i, p := range points {
		switch {
		case i == 0:
			fmt.Fprintf(svg, "M%.1f %.1f", p.x, p.y)
		case p.y == points[i-1].y:
			fmt.Fprintf(svg, "H%.1f", p.x)
		case p.x == points[i-1].x:
			fmt.Fprintf(svg, "V%.1f", p.y)
		default:
			fmt.Fprintf(svg, "L%.1f %.1f", p.x, p.y)
		}
	}
	if closed {
		svg.WriteByte('z')
	}
	fmt.Fprintf(svg, `"%s/>`, s.attributes())
}

var anchorNames = map[anchor]string{start: "start", middle: "middle", end: "end"}

func (svg *svgSurface) text(x, y float64, at anchor, s style, text string) {
	attributes := s.attributes()
	if s.upright {
		attributes += fmt.Sprintf(` transform="rotate(-90 %.1f %.1f)"`, x, y)
	}
	fmt.Fprintf(svg, `<text x="%.1f" y="%.1f" dy="%gem" text-anchor="%s"%s>%s</text>`, x, y, baselineDrop, anchorNames[at], attributes, escape(text))
}

func (svg *svgSurface) mark(link, tooltip string, draw func()) {
	opening, closing := "<g>", "</g>"
	if link != "" {
		opening, closing = `<a href="`+escape(link)+`">`, "</a>"
	}
	svg.WriteString(opening + "<title>" + escape(tooltip) + "</title>")
	draw()
	svg.WriteString(closing)
}

// attributes has a space before each.
func (s style) attributes() string {
	var list strings.Builder
	switch s.fill {
	case ink: // inherited
	case "":
		list.WriteString(` fill="none"`)
	default:
		fmt.Fprintf(&list, ` fill="%s"`, escape(s.fill))
	}
	if s.stroke != "" {
		fmt.Fprintf(&list, ` stroke="%s" stroke-width="%g"`, escape(s.stroke), s.thickness)
	}
	if s.dashes != nil {
		fmt.Fprintf(&list, ` stroke-dasharray="%s"`, strings.Trim(fmt.Sprint(s.dashes), "[]"))
	}
	if s.fade > 0 {
		fmt.Fprintf(&list, ` opacity="%.2g"`, 1-s.fade)
	}
	if s.tiled {
		list.WriteString(` shape-rendering="crispEdges"`)
	}
	if s.size > 0 {
		fmt.Fprintf(&list, ` font-size="%.1f"`, s.size)
	}
	if s.bold {
		list.WriteString(` font-weight="600"`)
	}
	return list.String()
}

// escape also replaces the characters that XML forbids.
func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder takes any write
	return escaped.String()
}
