package chart

import (
	"io"
	"slices"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

// Format is a way to write a drawing as a file.
type Format struct {
	// Name is also its files' extension.
	Name      string
	Label     string
	MediaType string
	// Write writes nothing if it refuses a drawing.
	Write func(io.Writer, Drawing) error
}

// The formats. PDF and PNG refuse letters that their font lacks, and a PNG may take a second to draw.
var (
	SVG = Format{"svg", "SVG", "image/svg+xml", writeSVG}
	PDF = Format{"pdf", "PDF", "application/pdf", writePDF}
	PNG = Format{"png", "PNG", "image/png", writePNG}
)

// Formats lists them all.
var Formats = []Format{SVG, PDF, PNG}

// FindFormat returns the format with the given name.
func FindFormat(name string) (Format, error) {
	at := slices.IndexFunc(Formats, func(f Format) bool { return f.Name == name })
	if at < 0 {
		return Format{}, fault.New(fault.Invalid, "there is no format %q for a chart; the formats are: svg, pdf, png", name)
	}
	return Formats[at], nil
}
