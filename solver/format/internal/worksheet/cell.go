package worksheet

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hitchcock-solver/hitchcock/solver/decimal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// Cell is a payload above a tag. For a plainly spelt number the payload is its
// digits, and the tag has its mark and places, so that its meaning can wait until
// the whole sheet is known. Otherwise the payload is an index. Zero is empty.
type Cell int64

const (
	tagBits = 6

	tagText   = 0                                // indexes Sheet.texts
	tagPoint  = 1                                // + places; with none, a whole number
	tagComma  = tagPoint + number.MaxPlaces      // + places, at least one
	tagStored = tagComma + number.MaxPlaces + 1  // + places: a number that has no spelling
	tagLong   = tagStored + number.MaxPlaces + 1 // indexes Sheet.long
)

func (c Cell) tag() int       { return int(c & (1<<tagBits - 1)) }
func (c Cell) payload() int64 { return int64(c >> tagBits) }

// Plain returns the cell for what [number.Plain] read from text.
func Plain(text []byte, units int64, places, size int) Cell {
	if places > 0 && text[size-places-1] == ',' {
		return Cell(units<<tagBits | int64(tagComma+places))
	}
	return Cell(units<<tagBits | int64(tagPoint+places))
}

// Value returns the number in a cell if it is plainly spelt with the given mark, or
// needs none. This is the quick way; [Sheet.Spelling] takes every cell.
func (c Cell) Value(mark number.Mark) (decimal.Decimal, bool) {
	switch tag := c.tag(); {
	case tag == tagPoint:
		return decimal.FromInt(c.payload()), true
	case tag == tagText || tag == tagLong:
		return decimal.Decimal{}, false
	case tag >= tagStored:
		return decimal.New(c.payload(), tag-tagStored), true
	case tag > tagComma:
		return decimal.New(c.payload(), tag-tagComma), mark == number.Comma
	default:
		return decimal.New(c.payload(), tag-tagPoint), mark == number.Point
	}
}

// Kind is the sort of thing in a cell.
type Kind uint8

// The kinds.
const (
	Empty  Kind = iota
	Number      // or a formula that failed to give one
	Marker      // such as M or X: a closed lane, or a name
	Sign        // such as <=
	Text
)

// meaning is all that finding a layout asks of most cells, and it asks often.
type meaning struct {
	kind Kind
	// mayBeSetting is set unless the text surely labels none.
	mayBeSetting bool
	word         words.Word
}

// text is a cell's content that is not a plainly spelt number.
type text struct {
	clean string
	first Position
	// numeral is the shared noNumeral for a name, which must not be changed.
	*numeral
}

// numeral is what there is to know of a text that is, or stands for, a number.
type numeral struct {
	spelling *number.Spelling
	// fault says why a formula has no value.
	fault string
	// isAmount is set while a text such as "120 t" counts as a number.
	isAmount bool
	// mayBeUncertain is set for a number such as (3,5), and uncertain has the whole of a text such as [3, 5].
	mayBeUncertain bool
	uncertain      string
}

// AppendPlain appends the cells at the start of a text that are empty or plainly spelt numbers. It returns
// how much of the text they take, with any spaces after them, and reports whether a \r or \n ends the last.
// Nearly all of a large table passes here.
func AppendPlain(cells []Cell, text []byte, separator, mark byte) (_ []Cell, size int, endsLine bool) {
	rest := text
	for len(rest) > 0 {
		if len(rest) >= 8 {
			word := binary.LittleEndian.Uint64(rest)
			units, digits := number.LeadingDigits(word)
			if byte(word>>(8*uint(digits))) == separator && digits > 0 && (rest[0] != '0' || digits == 1) {
				cells, rest = append(cells, Cell(units<<tagBits|tagPoint)), rest[digits+1:]
				continue
			}
		}
		if rest[0] == ' ' {
			rest = rest[1:]
			continue
		} else if rest[0] == separator {
			cells, rest = append(cells, 0), rest[1:]
			continue
		}
		units, places, length := number.Plain(rest, mark)
		if length == 0 || length == len(rest) {
			break
		}
		if endsLine = rest[length] == '\n' || rest[length] == '\r'; !endsLine && rest[length] != separator {
			break
		}
		if cells, rest = append(cells, Plain(rest, units, places, length)), rest[length:]; endsLine {
			break
		}
		rest = rest[1:]
	}
	return cells, len(text) - len(rest), endsLine
}

// Trim returns a cell's text without the spaces around it, or else the cell if it is empty or a plainly spelt number.
func Trim(raw []byte) (text []byte, cell Cell) {
	if len(raw) == 0 || !isPrintable(raw[0]) || !isPrintable(raw[len(raw)-1]) {
		if raw = bytes.TrimSpace(raw); len(raw) == 0 {
			return nil, 0
		}
	}
	if raw[0] <= '9' {
		if units, places, size := number.Plain(raw, ','); size == len(raw) {
			return nil, Plain(raw, units, places, size)
		}
	}
	return raw, 0
}

func isPrintable(c byte) bool { return ' ' < c && c < utf8.RuneSelf }

// Known is [intake.NameMap.FindAll] for the trimmed texts that the sheet has. Any number of goroutines may call it at once.
func (s *Sheet) Known(texts [][]byte, found func(i int, cell Cell, isKnown bool)) {
	s.interned.FindAll(texts, found)
}

// Parse returns the cell for a text that is about to be added at a column.
func (s *Sheet) Parse(raw []byte, col int) Cell {
	raw, cell := Trim(raw)
	if raw == nil {
		return cell
	}
	if cell, found := s.interned.Find(raw); found {
		return cell
	}
	return s.Admit(raw, new(Study(raw)), col)
}

// Studied is what a text means, whichever sheet it stands in.
type Studied struct {
	clean   string
	numeral *numeral
	meaning
	isPair, isEscaped bool
	// long is set in place of those for a program's long number.
	long *decimal.Decimal
}

// Study does the part of [Sheet.Parse] for a trimmed text that needs no sheet.
func Study(raw []byte) Studied {
	// A program's long numbers are too many to keep as text, and are never names.
	if len(raw) > number.MaxDigits && raw[0] <= '9' && bytes.IndexByte(raw, '.') > 0 && (raw[len(raw)-1] != '0' || bytes.ContainsAny(raw, "eE")) {
		if value, err := decimal.Parse(string(raw)); err == nil {
			return Studied{long: new(value)}
		}
	}
	t, m := classify(intake.Clean(string(raw)))
	return Studied{clean: t.clean, numeral: t.numeral, meaning: m, isPair: number.IsPair(t.clean), isEscaped: strings.HasPrefix(t.clean, "'")}
}

// Admit does the rest.
func (s *Sheet) Admit(raw []byte, studied *Studied, col int) Cell {
	if studied.long != nil {
		return s.Stored(*studied.long)
	}
	entry, isNew := s.interned.Entry(raw)
	if !isNew {
		return *entry
	}
	t := &text{clean: studied.clean, numeral: studied.numeral}
	if s.settings.Memory.HoldText(len(raw)); t.spelling != nil {
		s.affixes.add(number.Affix(t.clean))
		s.settings.Memory.HoldNumber(t.spelling.WithPoint)
		s.settings.Memory.HoldNumber(t.spelling.WithComma)
	}
	s.noteBrackets(t)
	s.hasEscapes = s.hasEscapes || studied.isEscaped
	cell := s.addText(*t, studied.meaning, col)
	if *entry = cell; studied.isPair {
		s.settlePair(cell)
	}
	return cell
}

// These keys of Sheet.interned are no trimmed text.
const (
	uncalculatedKey = ""
	failedPrefix    = " "
	// otherPairKey has the first pair, such as 1/15 or 20/30, that is no fraction.
	otherPairKey = "\t"
)

// settlePair keeps the pairs of a sheet all fractions or all texts. Beside 1/15 or 5/3, a 1/4
// is likely to be a date too, or a cost with its shipment.
func (s *Sheet) settlePair(cell Cell) {
	first := int(cell.payload())
	if _, found := s.interned.Find([]byte(otherPairKey)); !found {
		if s.Kind(cell) == Number {
			return
		}
		entry, _ := s.interned.Entry([]byte(otherPairKey))
		*entry, first = cell, 0
	}
	for i := first; i < len(s.meanings); i++ {
		if t := s.text(i); t.spelling != nil && number.IsPair(t.clean) {
			t.spelling, s.meanings[i].kind = nil, Text
		}
	}
}

func classify(clean string) (text, meaning) {
	t, m := text{clean: intake.Abridge(clean), numeral: noNumeral}, meaning{kind: Text}
	switch spelling := number.Scan(clean); {
	case spelling.Valid():
		m.kind, t.numeral = Number, &numeral{spelling: new(spelling), mayBeUncertain: number.LooksUncertain(clean)}
	case number.LooksUncertain(clean):
		m.kind, t.numeral = Number, &numeral{uncertain: clean}
	case number.ClosesLane(strings.TrimPrefix(clean, "'")):
		m.kind = Marker
	case words.IsSign(clean):
		m.kind = Sign
	case words.IsErrorValue(clean):
		m.kind, t.numeral = Number, &numeral{fault: errorFault(clean)}
	default:
		m.word, m.mayBeSetting = words.Classify(clean)
	}
	return t, m
}

func (s *Sheet) addText(t text, m meaning, col int) Cell {
	if t.clean == "" {
		return 0
	}
	t.first, s.hasFaults = Position{s.height, col}, s.hasFaults || t.fault != ""
	count := len(s.meanings)
	if count%textsPerPage == 0 {
		s.texts = append(s.texts, make([]text, 0, textsPerPage))
	}
	if count == cap(s.meanings) {
		s.meanings = slices.Grow(s.meanings, count)
	}
	page := &s.texts[len(s.texts)-1]
	*page, s.meanings = append(*page, t), append(s.meanings, m)
	return Cell(len(s.meanings)-1) << tagBits
}

// Stored returns the cell for a number that does not depend on a decimal mark.
func (s *Sheet) Stored(value decimal.Decimal) Cell {
	places := value.Places()
	if units, fits := value.Units(places); fits && places <= number.MaxPlaces && units<<tagBits>>tagBits == units {
		return Cell(units<<tagBits | int64(tagStored+places))
	}
	const bytesPerDecimal = 48 // in a growing slice
	s.Hold(bytesPerDecimal)
	s.settings.Memory.HoldNumber(value)
	s.long = append(s.long, value)
	return Cell(len(s.long)-1)<<tagBits | tagLong
}

// Uncalculated returns the cell for a formula that was saved without its value.
func (s *Sheet) Uncalculated() Cell {
	cell, isNew := s.interned.Entry([]byte(uncalculatedKey))
	if isNew {
		const fault = "the formula has no saved value: open the workbook in a spreadsheet program and save it again"
		*cell = s.addText(text{clean: "=?", numeral: &numeral{fault: fault}}, meaning{kind: Number}, 0)
	}
	return *cell
}

// Failed returns the cell for an error, such as #DIV/0! or Err:502, that is about to be
// added at a column.
func (s *Sheet) Failed(shown string, col int) Cell {
	shown = cmp.Or(intake.Abridge(intake.Clean(shown)), "#N/A")
	key := failedPrefix + shown
	cell, isNew := s.interned.Entry([]byte(key))
	if isNew {
		s.settings.Memory.HoldText(len(key))
		*cell = s.addText(text{clean: shown, numeral: &numeral{fault: errorFault(shown)}}, meaning{kind: Number}, col)
	}
	return *cell
}

func errorFault(shown string) string { return "the cell holds the error " + number.Quote(shown) }

// textsPerPage lets the texts grow without being copied.
const textsPerPage = 512

func (s *Sheet) text(i int) *text { return &s.texts[i/textsPerPage][i%textsPerPage] }

func (s *Sheet) textOf(c Cell) *text {
	if c.tag() != tagText {
		return &noText
	}
	return s.text(int(c.payload()))
}

var (
	noNumeral = &numeral{}
	noText    = text{numeral: noNumeral}
)

func (s *Sheet) meaningOf(c Cell) meaning {
	if c.tag() != tagText {
		return meaning{kind: Number}
	}
	return s.meanings[c.payload()]
}

// Kind returns the sort of thing in a cell.
func (s *Sheet) Kind(c Cell) Kind { return s.meaningOf(c).kind }

// Word returns what a cell's text means.
func (s *Sheet) Word(c Cell) words.Word { return s.meaningOf(c).word }

// Fault says why a cell has no value, if it is a failed formula.
func (s *Sheet) Fault(c Cell) string { return s.textOf(c).fault }

// HasFaults reports whether any cell has a [Sheet.Fault].
func (s *Sheet) HasFaults() bool { return s.hasFaults }

// Text returns a cell as it was written, but cleaned, and abridged if no name is so long.
func (s *Sheet) Text(c Cell) string {
	switch tag := c.tag(); {
	case tag == tagText:
		return s.textOf(c).clean
	case tag == tagLong:
		return intake.Abridge(s.long[c.payload()].String())
	case tag >= tagStored:
		return decimal.New(c.payload(), tag-tagStored).String()
	case tag > tagComma:
		return spell(c.payload(), tag-tagComma, ",")
	default:
		return spell(c.payload(), tag-tagPoint, ".")
	}
}

func spell(units int64, places int, mark string) string {
	if places == 0 {
		return strconv.FormatInt(units, 10)
	}
	whole, fraction, _ := strings.Cut(decimal.New(units, places).String(), ".")
	return whole + mark + fraction + strings.Repeat("0", places-len(fraction))
}

// Spelling returns what a cell means as a number, under either decimal mark.
func (s *Sheet) Spelling(c Cell) number.Spelling {
	value, free := c.Value("")
	switch tag := c.tag(); {
	case tag == tagText && s.textOf(c).spelling != nil:
		return *s.textOf(c).spelling
	case tag == tagText:
		return number.Spelling{}
	case tag == tagLong:
		value, free = s.long[c.payload()], true
	}
	// Three digits after the mark, and one to three before it, may be thousands.
	size := max(c.payload(), -c.payload())
	thousands, grouped := decimal.FromInt(c.payload()), size >= 1e3 && size < 1e6
	switch tag := c.tag(); {
	case free:
		return number.Spelling{WithPoint: value, WithComma: value, Point: true, Comma: true}
	case tag > tagComma:
		return number.Spelling{WithComma: value, Comma: true, WithPoint: thousands, Point: grouped && tag == tagComma+3}
	default:
		return number.Spelling{WithPoint: value, Point: true, WithComma: thousands, Comma: grouped && tag == tagPoint+3}
	}
}
