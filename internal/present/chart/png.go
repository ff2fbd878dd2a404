package chart

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/crc32"
	"io"
	"math"
	"slices"

	"git.sr.ht/~sbinet/gg"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
)

const (
	// printDPI is what journals ask of line drawings.
	printDPI = 600
	// mostPixels bounds the memory of a very tall chart, which gets a lower resolution.
	mostPixels = 16 << 20
)

func writePNG(w io.Writer, d Drawing) error {
	zoom := min(float64(printDPI)/unitsPerInch, math.Sqrt(mostPixels/(width*d.height)))
	picture := &pngSurface{Context: gg.NewContext(int(width*zoom), int(d.height*zoom)), zoom: zoom, faces: map[faceKey]font.Face{}}
	picture.SetHexColor(paper)
	picture.Clear()
	picture.SetLineCapButt()
	if d.playOn(picture); picture.err != nil {
		return picture.err
	}
	var file bytes.Buffer
	if err := picture.EncodePNG(&file); err != nil {
		return err
	}
	_, err := w.Write(withResolution(file.Bytes(), zoom*unitsPerInch))
	return err
}

// withResolution adds the chunk that tells a word processor how large to print a picture,
// which Go's encoder does not write.
func withResolution(file []byte, dpi float64) []byte {
	const afterHeader, length, inchesPerMetre, inMetres = 33, 9, 1 / 0.0254, 1
	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(dpi*inchesPerMetre)))
	body := slices.Concat([]byte("pHYs"), perMetre, perMetre, []byte{inMetres})
	chunk := slices.Concat([]byte{0, 0, 0, length}, body, binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(body)))
	return slices.Insert(file, afterHeader, chunk...)
}

// pngSurface works in pixels, since gg would enlarge small letters and not draw large ones.
type pngSurface struct {
	*gg.Context
	// zoom is the pixels in a unit.
	zoom  float64
	faces map[faceKey]font.Face
	err   error
}

type faceKey struct {
	name string
	size float64
}

func (p *pngSurface) setColour(colour string, fade float64) {
	red, green, blue := channels(colour)
	p.SetRGBA255(red, green, blue, int(255*(1-fade)))
}

// paint fills and strokes the current outline, and ends it.
func (p *pngSurface) paint(s style) {
	if s.fill != "" {
		p.setColour(s.fill, s.fade)
		p.FillPreserve()
	}
	if s.stroke != "" {
		dashes := make([]float64, len(s.dashes))
		for i, length := range s.dashes {
			dashes[i] = length * p.zoom
		}
		p.SetDash(dashes...)
		p.SetLineWidth(s.thickness * p.zoom)
		p.setColour(s.stroke, s.fade)
		p.StrokePreserve()
	}
	p.ClearPath()
}

func (p *pngSurface) rect(x, y, w, h float64, s style) {
	if s.tiled {
		s.stroke, s.thickness = s.fill, seam
	}
	p.DrawRectangle(x*p.zoom, y*p.zoom, w*p.zoom, h*p.zoom)
	p.paint(s)
}

func (p *pngSurface) circle(x, y, radius float64, s style) {
	p.DrawCircle(x*p.zoom, y*p.zoom, radius*p.zoom)
	p.paint(s)
}

func (p *pngSurface) path(points []xy, closed bool, s style) {
	for _, point := range points {
		p.LineTo(point.x*p.zoom, point.y*p.zoom)
	}
	if closed {
		p.ClosePath()
	}
	p.paint(s)
}

func (p *pngSurface) text(x, y float64, at anchor, s style, text string) {
	text, unspelt := s.typeface().spell(text)
	face, err := p.face(s)
	if p.err = cmp.Or(p.err, unspelt, err); p.err != nil {
		return
	}
	p.Push()
	defer p.Pop()
	if x, y = x*p.zoom, y*p.zoom; s.upright {
		p.RotateAbout(-math.Pi/2, x, y)
	}
	p.SetFontFace(face)
	p.setColour(s.fill, s.fade)
	p.DrawStringAnchored(text, x, y+baselineDrop*s.fontSize()*p.zoom, float64(at), 0)
}

func (p *pngSurface) face(s style) (font.Face, error) {
	key := faceKey{s.typeface().name, s.fontSize()}
	if face, made := p.faces[key]; made {
		return face, nil
	}
	parsed, err := s.typeface().parsed()
	if err != nil {
		return nil, err
	}
	// At 72 dots an inch, a size in points is one in pixels.
	p.faces[key], err = opentype.NewFace(parsed, &opentype.FaceOptions{Size: key.size * p.zoom, DPI: 72})
	return p.faces[key], err
}

func (*pngSurface) mark(_, _ string, draw func()) { draw() }
