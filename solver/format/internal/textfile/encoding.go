// Package textfile decodes text, and splits it into cells at whatever separates them.
package textfile

import (
	"bufio"
	"bytes"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
)

// sampleSize is how much of a text is looked at to find its format.
const sampleSize = 256 << 10

// Text is a file's content as UTF-8.
type Text struct {
	io.Reader
	// Sample is the start of the text.
	Sample []byte
	// Size is about how long the text is, or 0 if that is not known.
	Size int64

	whole    bool // Sample is all of it
	encoding string
	guessed  bool
	repair   *repairer
}

// Encoding returns the name of the encoding, as far as the text has been read.
func (t *Text) Encoding() string {
	if t.repaired() {
		return t.repair.name
	}
	return t.encoding
}

// Guessed reports whether the text had bytes whose code page had to be guessed.
func (t *Text) Guessed() bool { return t.guessed || t.repaired() }

func (t *Text) repaired() bool { return t.repair != nil && t.repair.used }

var orderMarks = []struct {
	mark, name string
	encoding   encoding.Encoding
}{
	{"\xef\xbb\xbf", "utf-8", nil},
	{"\xff\xfe\x00\x00", "utf-32le", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", "utf-32be", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", "utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", "utf-16be", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// Decode finds a text's encoding: by its byte-order mark, else by the given name,
// else from its first bytes.
func Decode(source *bufio.Reader, name string) (*Text, error) {
	head, _ := source.Peek(source.Size()) // an error comes again with the next read
	t := &Text{encoding: "utf-8"}
	var decoding encoding.Encoding
	marked := false
	for _, known := range orderMarks {
		for bytes.HasPrefix(head, []byte(known.mark)) && (!marked || t.encoding == known.name) {
			marked, t.encoding, decoding, head = true, known.name, known.encoding, head[len(known.mark):]
			_, _ = source.Discard(len(known.mark))
		}
	}
	if name == "" {
		name = unmarkedUTF16(head)
	}
	if !marked && name != "" && !strings.EqualFold(name, t.encoding) {
		var err error
		if decoding, err = htmlindex.Get(strings.Replace(name, "latin-", "latin", 1)); err != nil {
			return nil, intake.Place{}.Errorf("the encoding %s is not known, as utf-8, windows-1252 and shift_jis are", number.Quote(name)).
				SettledBy(intake.OptionEncoding)
		}
		t.encoding, _ = htmlindex.Name(decoding)
	}
	if !marked && name == "" {
		if guess := guessEastAsian(head, len(head) < source.Size()); guess != nil {
			decoding, t.encoding, t.guessed = guess.encoding, guess.name, true
		}
	}

	var decoded io.Reader
	if decoding != nil {
		decoded = decoding.NewDecoder().Reader(source)
	} else {
		t.repair = newRepairer(source, head)
		decoded = t.repair
	}
	var sample bytes.Buffer
	if _, err := sample.ReadFrom(io.LimitReader(decoded, sampleSize)); err != nil {
		return nil, err
	}
	t.Sample, t.whole = sample.Bytes(), sample.Len() < sampleSize
	t.Reader = io.MultiReader(bytes.NewReader(t.Sample), decoded)
	return t, nil
}

// unmarkedUTF16 tells UTF-16 by the zeros in every other byte of its ASCII.
func unmarkedUTF16(head []byte) string {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/4 && zeros[0] < zeros[1]/4:
		return "utf-16le"
	case zeros[0] > len(head)/4 && zeros[1] < zeros[0]/4:
		return "utf-16be"
	}
	return ""
}

// Binary reports whether the file is no text at all.
func (t *Text) Binary() bool {
	head, controls := t.Sample[:min(len(t.Sample), 1024)], 0
	for _, b := range head {
		if b < '\t' {
			controls++
		}
	}
	return controls > 8 && controls > len(head)/50 && bytes.Count(head, []byte{0}) < controls
}
