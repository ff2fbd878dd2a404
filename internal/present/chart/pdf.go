package chart

import (
	"io"
	"slices"

	"codeberg.org/go-pdf/fpdf"
)

// unitsPerInch gives a file the size that its SVG has in a browser: 106 mm wide, with 9 pt text.
const unitsPerInch = 96

// writePDF writes one page, cut to the drawing. Its text stays text, in an embedded font.
func writePDF(w io.Writer, d Drawing) error {
	const pointsPerUnit = 72.0 / unitsPerInch
	page := fpdf.SizeType{Wd: width * pointsPerUnit, Ht: d.height * pointsPerUnit}
	pdf := pdfSurface{fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: page}), map[string]bool{}}
	pdf.SetTitle(d.title, true)
	pdf.AddPage()
	pdf.TransformBegin()
	pdf.TransformScale(100*pointsPerUnit, 100*pointsPerUnit, 0, 0)
	d.playOn(pdf)
	pdf.TransformEnd()
	return pdf.Output(w)
}

// pdfSurface keeps its first error for Output.
type pdfSurface struct {
	*fpdf.Fpdf
	embedded map[string]bool
}

// use takes up a style, and returns what fpdf calls its way of painting.
func (pdf pdfSurface) use(s style) (painting string) {
	pdf.SetAlpha(1-s.fade, "Normal")
	if s.fill != "" {
		pdf.SetFillColor(channels(s.fill))
		painting = "F"
	}
	if s.stroke != "" {
		pdf.SetDrawColor(channels(s.stroke))
		pdf.SetLineWidth(s.thickness)
		pdf.SetDashPattern(s.dashes, 0)
		painting += "D"
	}
	return painting
}

func (pdf pdfSurface) rect(x, y, w, h float64, s style) {
	if s.tiled {
		s.stroke, s.thickness = s.fill, seam
	}
	pdf.Rect(x, y, w, h, pdf.use(s))
}

func (pdf pdfSurface) circle(x, y, radius float64, s style) { pdf.Circle(x, y, radius, pdf.use(s)) }

func (pdf pdfSurface) path(points []xy, closed bool, s style) {
	if len(points) == 0 {
		return
	}
	painting := pdf.use(s)
	pdf.MoveTo(points[0].x, points[0].y)
	for _, p := range points[1:] {
		pdf.LineTo(p.x, p.y)
	}
	if closed {
		pdf.ClosePath()
	}
	pdf.DrawPath(painting)
}

func (pdf pdfSurface) text(x, y float64, at anchor, s style, text string) {
	face := s.typeface()
	text, err := face.spell(text)
	if err != nil {
		pdf.SetError(err)
		return
	}
	if !pdf.embedded[face.name] {
		// fpdf keeps the bytes and works on them, and other requests are reading ours.
		pdf.AddUTF8FontFromBytes(face.name, "", slices.Clone(face.file))
		pdf.embedded[face.name] = true
	}
	pdf.SetFont(face.name, "", s.fontSize())
	pdf.use(s)
	pdf.SetTextColor(channels(s.fill))
	pdf.TransformBegin()
	if s.upright {
		pdf.TransformRotate(90, x, y)
	}
	pdf.Text(x-float64(at)*pdf.GetStringWidth(text), y+baselineDrop*s.fontSize(), text)
	pdf.TransformEnd()
}

func (pdfSurface) mark(_, _ string, draw func()) { draw() }
