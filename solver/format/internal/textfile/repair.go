package textfile

import (
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// repairer passes UTF-8, and reads every other byte by a code page. That serves
// both a legacy file and a UTF-8 file with a stray byte, however late it comes.
type repairer struct {
	source io.Reader
	page   *charmap.Charmap
	name   string
	used   bool

	// ready is text to be passed on, and cut the start of a letter whose end is yet to be read.
	ready, cut []byte
	repaired   []byte
	err        error
}

// newRepairer takes whole words of high bytes for Cyrillic, and others for Western.
func newRepairer(source io.Reader, head []byte) *repairer {
	high, inWords := 0, 0
	for i, b := range head {
		if b >= 0xc0 {
			high++
			if i > 1 && head[i-1] >= 0xc0 && head[i-2] >= 0xc0 {
				inWords++
			}
		}
	}
	if 3*inWords > high {
		return &repairer{source: source, page: charmap.Windows1251, name: "windows-1251"}
	}
	return &repairer{source: source, page: charmap.Windows1252, name: "windows-1252"}
}

// Read has the source read straight into the caller's buffer, where valid text stays.
func (r *repairer) Read(into []byte) (int, error) {
	const most = 256 << 10 // is still in the cache when it is checked
	for len(r.ready) == 0 && r.err == nil {
		if len(into) <= utf8.UTFMax {
			r.ready = r.next(make([]byte, 2*utf8.UTFMax))
		} else if r.ready = r.next(into[:min(len(into), most)]); len(r.ready) > 0 && &r.ready[0] == &into[0] {
			size := len(r.ready)
			r.ready = nil
			return size, nil
		}
	}
	if len(r.ready) == 0 {
		return 0, r.err
	}
	size := copy(into, r.ready)
	r.ready = r.ready[size:]
	return size, nil
}

// next returns some whole letters, which are in the buffer unless they needed repair.
func (r *repairer) next(buffer []byte) []byte {
	kept := copy(buffer, r.cut)
	size, err := r.source.Read(buffer[kept:])
	text := buffer[:kept+size]
	end := len(text)
	for at := max(end-utf8.UTFMax+1, 0); at < end && err == nil; at++ {
		if !utf8.FullRune(text[at:]) {
			end = at
		}
	}
	if text, r.cut, r.err = text[:end], append(r.cut[:0], text[end:]...), err; utf8.Valid(text) {
		return text
	}
	r.repaired, r.used = r.repaired[:0], true
	for len(text) > 0 {
		letter, size := utf8.DecodeRune(text)
		if letter == utf8.RuneError && size == 1 {
			letter = r.page.DecodeByte(text[0])
		}
		r.repaired, text = utf8.AppendRune(r.repaired, letter), text[size:]
	}
	return r.repaired
}
