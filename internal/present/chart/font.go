package chart

import (
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"

	"github.com/hitchcock-solver/hitchcock/internal/fault"
)

// typeface is a font that we carry, so that a PDF or a PNG is the same from any server.
type typeface struct {
	name   string
	file   []byte
	parsed func() (*sfnt.Font, error)
}

func newTypeface(name string, file []byte) typeface {
	return typeface{name, file, sync.OnceValues(func() (*sfnt.Font, error) { return sfnt.Parse(file) })}
}

// Liberation Sans has the widths of Helvetica, which the layout assumes.
var (
	regularFace = newTypeface("LiberationSans", liberationsansregular.TTF)
	boldFace    = newTypeface("LiberationSans-Bold", liberationsansbold.TTF)
)

func (s style) typeface() typeface {
	if s.bold {
		return boldFace
	}
	return regularFace
}

// spell returns a text in the letters of the typeface. It refuses one that would come out
// with empty boxes, or backwards.
func (t typeface) spell(text string) (string, error) {
	font, err := t.parsed()
	if err != nil {
		return "", err
	}
	text = strings.Map(func(letter rune) rune {
		if unicode.IsControl(letter) || unicode.IsSpace(letter) {
			return ' '
		}
		return letter
	}, norm.NFC.String(text))
	var buffer sfnt.Buffer
	for _, letter := range text {
		if glyph, err := font.GlyphIndex(&buffer, letter); err != nil || glyph == 0 || unicode.Is(unicode.Hebrew, letter) {
			return "", fault.New(fault.Invalid, "PDF and PNG charts have Latin, Greek and Cyrillic letters, but not the “%c” of “%s”; "+
				"take this chart as SVG, which has them all", letter, text)
		}
	}
	return text, nil
}
