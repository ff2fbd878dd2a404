package workbook

import (
	"encoding/xml"
	"errors"
	"io"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
)

// Package xml keeps every open tag, and the whole of any token or decoded element, so
// these bound a part's XML. Spreadsheets nest about ten deep, and allow a cell 32,767
// characters.
const (
	maxDepth = 100
	// maxToken bounds a tag, a text or a comment, together with the tags around it.
	maxToken = 1 << 20
	// maxCell bounds a cell or a shared text, with all its runs.
	maxCell = 4 << 20
	// maxSmallPart bounds the parts that are decoded whole.
	maxSmallPart = 32 << 20
)

// The most memory that a byte of XML takes: as an empty attribute of a token, and as an
// empty child of a decoded element.
const bytesPerTokenByte, bytesPerElementByte = 24, 12

// xmlPart is a part of a zipped workbook, on its way through a decoder.
type xmlPart struct {
	*xml.Decoder
	source *boundedXML
}

// visitor is called for an element. It may decode, skip or walk it; otherwise it is
// called for the element's children too.
type visitor func(*xmlPart, xml.StartElement) error

// decode reads a whole part into a value.
func (p *zipped) decode(part string, into any) error {
	return p.each(part, maxSmallPart, func(x *xmlPart, root xml.StartElement) error {
		err := x.DecodeElement(into, &root)
		p.decoding = 0 // what was held for it stays in use
		return err
	})
}

// each visits the elements of a part. One that visit decodes may have so many bytes.
func (p *zipped) each(part string, maxElement int64, visit visitor) error {
	if p.parts[part] == nil {
		return damaged("it lacks the part %.80q", part)
	}
	content, err := p.open(p.parts[part])
	if err != nil {
		return err
	}
	source := &boundedXML{zipped: p, part: part, content: content, maxElement: maxElement}
	source.raw = xml.NewDecoder(source)
	err = (&xmlPart{xml.NewTokenDecoder(source), source}).walk(visit)
	switch _, isFault := errors.AsType[*intake.Error](err); {
	case source.contentErr != nil && !errors.Is(source.contentErr, io.EOF):
		return source.contentErr
	case p.ctx.Err() != nil:
		return p.ctx.Err()
	case isFault:
		return err
	case errors.Is(err, io.EOF) && source.hadElement:
		return nil
	default:
		return damaged("its part %.80q cannot be read", part)
	}
}

// walk visits what is left of the open element, which may have any size.
func (x *xmlPart) walk(visit visitor) error {
	for depth := len(x.source.openTags); len(x.source.openTags) >= depth; {
		x.source.elementStart = x.source.tokenStart
		token, err := x.Token()
		if element, starts := token.(xml.StartElement); starts {
			err = visit(x, element)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// skip passes over the open element, which may have any size.
func (x *xmlPart) skip() error {
	return x.walk(func(*xmlPart, xml.StartElement) error { return nil })
}

// attribute returns the first attribute of a name, whatever its namespace.
func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

// boundedXML stands on both sides of a tokenizer. It counts the bytes that go in and the
// tags that come out, to keep a part within the bounds and to hold its memory.
type boundedXML struct {
	*zipped
	part       string
	maxElement int64

	content io.Reader
	// contentErr is kept to tell it from a fault in the XML.
	contentErr error
	raw        *xml.Decoder

	// These are offsets in content.
	read, tokenStart, elementStart int64
	// openTags has, for each open tag, its size with those around it.
	openTags   []int64
	hadElement bool
}

func (x *boundedXML) openBytes() int64 {
	if len(x.openTags) == 0 {
		return 0
	}
	return x.openTags[len(x.openTags)-1]
}

// Read is called once the tokenizer has taken in all that it was given.
func (x *boundedXML) Read(p []byte) (n int, err error) {
	token, element := x.openBytes()+x.read-x.tokenStart, x.read-x.elementStart
	switch {
	case token > maxToken:
		return 0, x.tooLarge("a tag or a text of over %d MiB", maxToken>>20)
	case element > x.maxElement:
		return 0, x.tooLarge("an element of over %d MiB", x.maxElement>>20)
	}
	if needed := int(token*bytesPerTokenByte + element*bytesPerElementByte); needed > x.decoding {
		x.memory.Hold(needed - x.decoding)
		x.decoding = needed
	}
	n, x.contentErr = x.content.Read(p)
	x.read += int64(n)
	return n, x.contentErr
}

// Token leaves it to the outer decoder to check that tags match.
func (x *boundedXML) Token() (xml.Token, error) {
	token, err := x.raw.RawToken()
	size := x.raw.InputOffset() - x.tokenStart
	x.tokenStart += size
	switch token.(type) {
	case xml.StartElement:
		x.hadElement = true
		if x.openTags = append(x.openTags, x.openBytes()+size); len(x.openTags) > maxDepth {
			return nil, x.tooLarge("tags nested more than %d deep", maxDepth)
		}
	case xml.EndElement:
		x.openTags = x.openTags[:max(len(x.openTags)-1, 0)]
	}
	return token, err
}

func (x *boundedXML) tooLarge(what string, limit int64) error {
	return intake.Place{}.TooLarge("the workbook's part %.80q has "+what, x.part, limit)
}
