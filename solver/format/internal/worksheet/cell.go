package worksheet

import (
	"bytes"
	"cmp"
	"strings"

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
	word words.Word
}

// text is a cell's content that is not a plainly spelt number.
type text struct {
	clean    string
	spelling *number.Spelling
	// fault says why a formula has no value.
	fault string
	first Position
	// isAmount is set while a text such as "120 t" counts as a number.
	isAmount bool
	// mayBeUncertain is set for a number such as (3,5), and uncertain has the whole of a text such as [3, 5].
	mayBeUncertain bool
	uncertain      string
}

// Parse returns the cell for a text that is about to be added at a column.
func (s *Sheet) Parse(raw []byte, col int) Cell {
	if raw = bytes.TrimSpace(raw); len(raw) == 0 {
		return 0
	}
	if units, places, size := number.Plain(raw, ','); size == len(raw) {
		return Plain(raw, units, places, size)
	}
	if cell, found := s.interned[string(raw)]; found {
		return cell
	}
	// A program's long numbers are too many to keep as text, and are never names.
	if len(raw) > number.MaxDigits && bytes.IndexByte(raw, '.') > 0 && (raw[len(raw)-1] != '0' || bytes.ContainsAny(raw, "eE")) {
		if value, err := decimal.Parse(string(raw)); err == nil {
			return s.Stored(value)
		}
	}
	s.settings.Memory.HoldText(len(raw))
	t, m := classify(intake.Clean(string(raw)))
	if t.spelling != nil {
		s.affixes.add(number.Affix(t.clean))
		s.settings.Memory.HoldNumber(t.spelling.WithPoint)
		s.settings.Memory.HoldNumber(t.spelling.WithComma)
	}
	s.noteBrackets(&t)
	cell := s.addText(t, m, col)
	s.interned[string(raw)] = cell
	if number.IsPair(t.clean) {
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
	first := cell.payload()
	if _, found := s.interned[otherPairKey]; !found {
		if s.Kind(cell) == Number {
			return
		}
		s.interned[otherPairKey], first = cell, 0
	}
	for i := first; i < int64(len(s.texts)); i++ {
		if t := &s.texts[i]; t.spelling != nil && number.IsPair(t.clean) {
			t.spelling, s.meanings[i].kind = nil, Text
		}
	}
}

func classify(clean string) (text, meaning) {
	t, m := text{clean: intake.Abridge(clean)}, meaning{kind: Text}
	switch spelling := number.Scan(clean); {
	case spelling.Valid():
		m.kind, t.spelling, t.mayBeUncertain = Number, new(spelling), number.LooksUncertain(clean)
	case number.LooksUncertain(clean):
		m.kind, t.uncertain = Number, clean
	case number.ClosesLane(strings.TrimPrefix(clean, "'")):
		m.kind = Marker
	case words.IsSign(clean):
		m.kind = Sign
	case words.IsErrorValue(clean):
		m.kind, t.fault = Number, errorFault(clean)
	default:
		m.word = words.Of(clean)
	}
	return t, m
}

func (s *Sheet) addText(t text, m meaning, col int) Cell {
	if t.clean == "" {
		return 0
	}
	t.first = Position{len(s.rows), col}
	s.texts, s.meanings = append(s.texts, t), append(s.meanings, m)
	return Cell(len(s.texts)-1) << tagBits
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
	if _, found := s.interned[uncalculatedKey]; !found {
		s.interned[uncalculatedKey] = s.addText(text{
			clean: "=?",
			fault: "the formula has no saved value: open the workbook in a spreadsheet program and save it again",
		}, meaning{kind: Number}, 0)
	}
	return s.interned[uncalculatedKey]
}

// Failed returns the cell for an error, such as #DIV/0! or Err:502, that is about to be
// added at a column.
func (s *Sheet) Failed(shown string, col int) Cell {
	shown = cmp.Or(intake.Abridge(intake.Clean(shown)), "#N/A")
	key := failedPrefix + shown
	if _, found := s.interned[key]; !found {
		s.settings.Memory.HoldText(len(key))
		s.interned[key] = s.addText(text{clean: shown, fault: errorFault(shown)}, meaning{kind: Number}, col)
	}
	return s.interned[key]
}

func errorFault(shown string) string { return "the cell holds the error " + number.Quote(shown) }

func (s *Sheet) textOf(c Cell) *text {
	if c.tag() != tagText {
		return &noText
	}
	return &s.texts[c.payload()]
}

var noText text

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
	whole, fraction, _ := strings.Cut(decimal.New(units, places).String(), ".")
	if places == 0 {
		return whole
	}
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
