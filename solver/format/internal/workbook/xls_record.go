package workbook

import (
	"encoding/binary"
	"math"
	"slices"
	"strconv"
	"unicode/utf16"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

// The kinds of record that are read, under their names in Microsoft's [MS-XLS].
const (
	recordFormula     = 0x0006
	recordEOF         = 0x000a
	recordExternSheet = 0x0017
	recordLbl         = 0x0018
	recordDate1904    = 0x0022
	recordFilePass    = 0x002f
	recordContinue    = 0x003c
	recordCodePage    = 0x0042
	recordColInfo     = 0x007d
	recordBoundSheet  = 0x0085
	recordMulRk       = 0x00bd
	recordRString     = 0x00d6
	recordXF          = 0x00e0
	recordMergeCells  = 0x00e5
	recordSST         = 0x00fc
	recordLabelSst    = 0x00fd
	recordSupBook     = 0x01ae
	recordNumber      = 0x0203
	recordLabel       = 0x0204
	recordBoolErr     = 0x0205
	recordString      = 0x0207
	recordRow         = 0x0208
	recordArray       = 0x0221
	recordRK          = 0x027e
	recordFormat      = 0x041e
	recordShrFmla     = 0x04bc
	recordBOF         = 0x0809
)

// record is a cursor over the fields of a record, and of the Continue records after it.
// Reading beyond the end gives zeros and sets short, so callers check only once.
type record struct {
	kind  int
	data  []byte
	after []byte // the rest of the stream
	short bool
}

// firstRecord returns the record that a stream starts with.
func firstRecord(stream []byte) (r record, ok bool) {
	const headerSize = 4
	if len(stream) < headerSize {
		return r, false
	}
	end := headerSize + int(binary.LittleEndian.Uint16(stream[2:]))
	if end > len(stream) {
		return r, false
	}
	return record{kind: int(binary.LittleEndian.Uint16(stream)), data: stream[headerSize:end], after: stream[end:]}, true
}

// more reports whether any data is left, and goes on to a Continue record if need be.
func (r *record) more() bool {
	for len(r.data) == 0 {
		next, ok := firstRecord(r.after)
		if !ok || next.kind != recordContinue {
			return false
		}
		r.data, r.after = next.data, next.after
	}
	return true
}

// some returns up to n bytes, as many as lie in one record.
func (r *record) some(n int) []byte {
	if n > 0 && !r.more() {
		r.short = true
	}
	taken := r.data[:min(n, len(r.data))]
	r.data = r.data[len(taken):]
	return taken
}

func (r *record) skip(n int) {
	for n > 0 && !r.short {
		n -= len(r.some(n))
	}
}

func (r *record) bytes(n int) []byte {
	taken := slices.Clip(r.some(n))
	for len(taken) < n && !r.short {
		taken = append(taken, r.some(n-len(taken))...)
	}
	return taken
}

func (r *record) unsigned(size int) uint64 {
	var field [8]byte
	copy(field[:], r.bytes(size))
	return binary.LittleEndian.Uint64(field[:])
}

func (r *record) uint8() int       { return int(r.unsigned(1)) }
func (r *record) uint16() int      { return int(r.unsigned(2)) }
func (r *record) uint32() uint32   { return uint32(r.unsigned(4)) }
func (r *record) float64() float64 { return math.Float64frombits(r.unsigned(8)) }

// size reads a count of four bytes.
func (r *record) size() int { return int(min(r.uint32(), math.MaxInt32)) }

// rk reads a number that is packed into four bytes.
func (r *record) rk() float64 {
	const inHundredths, isWhole = 1, 2
	packed := r.uint32()
	value := math.Float64frombits(uint64(packed&^3) << 32)
	if packed&isWhole != 0 {
		value = float64(int32(packed) >> 2)
	}
	if packed&inHundredths != 0 {
		value /= 100
	}
	return value
}

// unicodeText reads a text of BIFF8, after its length.
func (r *record) unicodeText(length int) string {
	const isWide, hasPhonetics, hasRuns, runSize = 1, 4, 8, 4
	if length == 0 && !r.more() {
		return ""
	}
	flags, runs, phonetics := r.uint8(), 0, 0
	if flags&hasRuns != 0 {
		runs = r.uint16()
	}
	if flags&hasPhonetics != 0 {
		phonetics = r.size()
	}
	var units []uint16
	for len(units) < length && !r.short {
		if len(r.data) == 0 {
			flags = r.uint8() // each Continue record has a width of its own
		}
		units = append(units, uint16(r.unsigned(1+flags&isWide)))
	}
	r.skip(runs * runSize)
	r.skip(phonetics)
	return string(utf16.Decode(units))
}

// codePage returns the encoding of BIFF5's texts by its Windows number.
func codePage(number int) encoding.Encoding {
	name, found := map[int]string{932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5", 10000: "macintosh", 32768: "macintosh"}[number]
	if !found {
		name = "windows-" + strconv.Itoa(number)
	}
	if page, err := htmlindex.Get(name); err == nil {
		return page
	}
	return charmap.Windows1252
}
