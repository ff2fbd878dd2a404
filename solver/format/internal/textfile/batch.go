package textfile

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
	"github.com/hitchcock-solver/hitchcock/solver/internal/cores"
)

// The lines in the splitter's buffer are cut into pieces, which all cores split at once. A piece
// cannot know whether it starts within quotes, and may not change the sheet. So it only says what each
// line would be if a row started there, and leaves to [splitter.row] every line that is not simple.

// piece is some whole lines.
type piece struct {
	text  []byte
	lines []line
	cells []worksheet.Cell
	// unknown has the cells whose texts the sheet had not seen, in order, and copies those that have the text of the cell above.
	unknown []unknownCell
	copies  []copiedCell
	// texts wait to be looked up, for the cells with these indices.
	texts   [][]byte
	waiting []int32
}

// line says where one ends in its piece's text and cells.
type line struct {
	text, cells int32
	isSimple    bool
}

type unknownCell struct {
	at   int32
	text []byte
	worksheet.Studied
}

type copiedCell struct{ at, from int32 }

// batch appends about as many rows as the buffer has.
func (s *splitter) batch() error {
	pieces := s.cutPieces()
	if len(pieces) == 0 {
		for filled := s.filled; len(s.rest) > 0 && s.filled == filled; {
			if err := s.appendRow(); err != nil {
				return err
			}
		}
		return nil
	}
	if len(pieces) == 1 {
		s.splitPiece(&pieces[0])
	} else {
		cores.Share(1+len(pieces), func(task int) {
			if task == 0 {
				s.sheet.Prepare()
			} else {
				s.splitPiece(&pieces[task-1])
			}
		})
	}
	s.holdPieces()
	start, filled := s.offset(), s.filled
	for i := 0; i < len(pieces) && s.filled == filled; i++ {
		if err := s.appendPiece(&pieces[i], start); err != nil {
			return err
		}
		start += int64(len(pieces[i].text))
	}
	return nil
}

func (s *splitter) cutPieces() []piece {
	const size = 32 << 10
	if s.spaced || !s.sheet.TakesShortcuts() {
		return nil
	}
	text, count := s.rest[:bytes.LastIndexByte(s.rest, '\n')+1], 0
	for ; len(text) > 0; count++ {
		end := min(size, len(text)) - 1
		end += bytes.IndexByte(text[end:], '\n') + 1
		if count == len(s.pieces) {
			s.pieces = append(s.pieces, piece{})
		}
		s.pieces[count].text, text = text[:end], text[end:]
	}
	return s.pieces[:count]
}

func (s *splitter) holdPieces() {
	held := len(s.buffer)
	for i := range s.pieces {
		p := &s.pieces[i]
		held += 12*cap(p.lines) + 8*cap(p.cells) + 80*cap(p.unknown) + 8*cap(p.copies)
	}
	s.hold(held)
}

// appendPiece appends the rows of a piece that starts at an offset. It stops if the buffer is filled anew.
func (s *splitter) appendPiece(p *piece, offset int64) error {
	var previous line
	unknown, copies, filled := p.unknown, p.copies, s.filled
	// A copy's original may be in a line that turned out to be no row.
	originalsFrom := int32(0)
	for _, l := range p.lines {
		isRow := l.isSimple && s.offset() == offset+int64(previous.text)
		for ; len(copies) > 0 && copies[0].at < l.cells; copies = copies[1:] {
			p.cells[copies[0].at], isRow = p.cells[copies[0].from], isRow && copies[0].from >= originalsFrom
		}
		for ; len(unknown) > 0 && unknown[0].at < l.cells; unknown = unknown[1:] {
			if u := &unknown[0]; isRow {
				p.cells[u.at] = s.sheet.Admit(u.text, &u.Studied, int(u.at-previous.cells))
			}
		}
		if isRow {
			s.cells, s.rest = p.cells[previous.cells:l.cells], s.rest[l.text-previous.text:]
			if err := s.appendCells(); err != nil {
				return err
			}
		} else {
			originalsFrom = l.cells
		}
		for s.offset() < offset+int64(l.text) {
			if err := s.appendRow(); err != nil || s.filled != filled {
				return err
			}
		}
		previous = l
	}
	return nil
}

// cellAbove is the last text in a column that was looked up.
type cellAbove struct {
	text []byte
	at   int32
}

func (s *splitter) splitPiece(shared *piece) {
	const mostWaiting, comparedColumns = 256, 8
	// Neighbouring pieces share a line of the cache, so this one is written only at the end.
	p := *shared
	p.lines, p.cells, p.unknown, p.copies = p.lines[:0], p.cells[:0], p.unknown[:0], p.copies[:0]
	lines := bytes.Count(p.text, []byte{'\n'})
	p.lines, p.cells = slices.Grow(p.lines, lines), slices.Grow(p.cells, lines+bytes.Count(p.text, []byte{s.separator}))
	var above [comparedColumns]cellAbove
	for at := 0; at < len(p.text); {
		var isSimple bool
		if at, isSimple = s.splitLine(&p, at, above[:]); !isSimple {
			at += bytes.IndexByte(p.text[at:], '\n') + 1
			clear(above[:])
		}
		p.lines = append(p.lines, line{int32(at), int32(len(p.cells)), isSimple})
		if len(p.texts) >= mostWaiting || at == len(p.text) {
			p.lookUp(s.sheet)
		}
	}
	*shared = p
}

// lookUp gives the waiting texts their cells, or else studies them.
func (p *piece) lookUp(sheet *worksheet.Sheet) {
	sheet.Known(p.texts, func(i int, cell worksheet.Cell, isKnown bool) {
		if p.cells[p.waiting[i]] = cell; !isKnown {
			if len(p.unknown) == cap(p.unknown) {
				p.unknown = slices.Grow(p.unknown, len(p.unknown))
			}
			p.unknown = append(p.unknown, unknownCell{p.waiting[i], p.texts[i], worksheet.Study(p.texts[i])})
		}
	})
	p.texts, p.waiting = p.texts[:0], p.waiting[:0]
}

// splitLine returns where the next line starts, or else where this one turned out not to be simple.
func (s *splitter) splitLine(p *piece, at int, above []cellAbove) (next int, isSimple bool) {
	text, first := p.text, len(p.cells)
	for {
		if text[at] <= '9' && text[at] != '"' || text[at] == s.separator {
			var size int
			var isLast bool
			p.cells, size, isLast = worksheet.AppendPlain(p.cells, text[at:], s.separator, s.mark)
			if at += size; isLast {
				return endOfLine(text, at)
			}
		}
		start, end, after := s.simpleText(text, at)
		if after < 0 {
			return at, false
		}
		own, cell := worksheet.Trim(text[start:end])
		switch index, col := int32(len(p.cells)), len(p.cells)-first; {
		case own == nil:
		case col < len(above) && string(own) == string(above[col].text):
			p.copies = append(p.copies, copiedCell{index, above[col].at})
		case col == 0 && startsList(text[start:end]):
			return at, false
		default:
			if p.texts, p.waiting = append(p.texts, own), append(p.waiting, index); col < len(above) {
				above[col] = cellAbove{own, index}
			}
		}
		p.cells, at = append(p.cells, cell), after
		if text[at] != s.separator {
			return endOfLine(text, at)
		}
		at++
	}
}

// endOfLine returns where the next line starts, if this one ends at an index.
func endOfLine(text []byte, at int) (next int, ends bool) {
	switch {
	case text[at] == '\n':
		return at + 1, true
	case text[at] == '\r' && text[at+1] == '\n':
		return at + 2, true
	}
	return at, false
}

// simpleText returns where the text of the cell at an index starts and ends, and what follows the cell.
// That is negative if the cell is not simple.
func (s *splitter) simpleText(text []byte, at int) (start, end, after int) {
	start, end = at, at
	switch {
	case text[at] == '"':
		start++
		end = start + bytes.IndexByte(text[start:], '"')
		if after = end + 1; end < start || bytes.IndexByte(text[start:end], '\n') >= 0 {
			return 0, 0, -1
		}
	case s.mayOpen[text[at]] && number.MayStartBracketed(text[at:]):
		return 0, 0, -1
	default:
		end += s.cellLength(text[at:])
		after = end
	}
	if end-start >= maxCell {
		return 0, 0, -1
	}
	return start, end, after
}

// cellLength returns the index of the first separator or end of a line, which the text must have. It looks at
// eight bytes at a time, as a loop over them would mispredict its end whenever names differ in length.
func (s *splitter) cellLength(text []byte) (length int) {
	const ones = 0x0101010101010101
	zeros := func(word uint64) uint64 { return (word - ones) &^ word & (0x80 * ones) }
	for ; length+8 <= len(text); length += 8 {
		word := binary.LittleEndian.Uint64(text[length:])
		if stops := zeros(word^uint64(s.separator)*ones) | zeros(word^'\n'*ones) | zeros(word^'\r'*ones); stops != 0 {
			return length + bits.TrailingZeros64(stops)/8
		}
	}
	for !s.endsCell(text[length:]) {
		length++
	}
	return length
}
