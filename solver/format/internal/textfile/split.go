package textfile

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/intake"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/number"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// maxCell is the length of the longest cell, and so how far the splitter looks ahead.
const maxCell = 32 << 10

// Split reads the text into a sheet.
func (t *Text) Split(file string, settings intake.Settings) (*worksheet.Sheet, error) {
	separator := separatorOf(t.Sample, settings.Mark)
	sheet := worksheet.New(file, settings)
	sheet.Format, sheet.Delimited = formatOf(separator), true
	spaced := separator == anySpace || separator == wideSpace
	sheet.PointUsual = separator == ',' || spaced
	if spaced && t.whole && !bytes.ContainsRune(t.Sample, '"') {
		var rows [][]string
		rows, sheet.Loose = splitAroundUncertain(string(t.Sample))
		return sheet, fill(sheet, rows)
	}
	s := newSplitter(t, sheet, separator)
	defer s.hold(0)
	if declaration := declared.Find(t.Sample); declaration != nil && s.fill() == nil {
		s.rest = s.rest[len(declaration):]
	}
	return sheet, s.rows()
}

// splitter streams delimited text. Unlike encoding/csv, it makes no string of a number.
type splitter struct {
	source          *Text
	sheet           *worksheet.Sheet
	separator, mark byte
	spaced          bool
	// mayOpen has the bytes that an uncertain number may start with.
	mayOpen [256]bool

	buffer, rest []byte // rest is the unread part of buffer
	// filled counts the bytes that have been put into the buffer.
	filled int64
	ended  bool
	// cells is the row in hand, and own the memory for one that is not part of a piece.
	cells, own []worksheet.Cell
	unquoted   []byte
	pieces     []piece
	held       int
}

func newSplitter(t *Text, sheet *worksheet.Sheet, separator byte) *splitter {
	s := &splitter{source: t, sheet: sheet, separator: separator, spaced: separator == anySpace || separator == wideSpace, mark: ','}
	s.buffer = make([]byte, len(t.Sample)+2*maxCell)
	if separator == ',' {
		s.mark = '.'
	}
	for c := range s.mayOpen {
		s.mayOpen[c] = number.MayStartBracketed([]byte{byte(c)})
	}
	return s
}

// hold counts the memory that splitting takes just now.
func (s *splitter) hold(bytes int) {
	s.sheet.Hold(bytes - s.held)
	s.held = bytes
}

// offset returns how much of the text has been split.
func (s *splitter) offset() int64 { return s.filled - int64(len(s.rest)) }

// fill makes sure that rest has a whole cell, and that the text ends with a line.
func (s *splitter) fill() error {
	if len(s.rest) > maxCell {
		return nil
	}
	return s.refill()
}

func (s *splitter) refill() error {
	if s.ended {
		return nil
	}
	// A large buffer keeps all cores busy for longer, but its memory must be repaid.
	const large, repaidAfter = 4 << 20, 64 << 20
	if len(s.buffer) < large && s.filled > repaidAfter {
		s.buffer = make([]byte, large)
	}
	kept := copy(s.buffer, s.rest)
	size := kept
	for size < len(s.buffer)-1 && !s.ended {
		n, err := s.source.Read(s.buffer[size : len(s.buffer)-1])
		size += n
		if s.ended = errors.Is(err, io.EOF); err != nil && !s.ended {
			return err
		}
	}
	if s.rest = s.buffer[:size]; s.ended && size > 0 && s.rest[size-1] != '\n' {
		s.rest = append(s.rest, '\n')
	}
	s.filled += int64(len(s.rest) - kept)
	return nil
}

func (s *splitter) rows() error {
	for {
		start := s.offset()
		if err := s.refill(); err != nil || len(s.rest) == 0 {
			return err
		}
		if err := s.batch(); err != nil {
			return err
		}
		s.sheet.Expect(float64(s.source.Size-s.offset()) / float64(s.offset()-start))
	}
}

// appendRow reads any row.
func (s *splitter) appendRow() error {
	s.cells = s.own[:0]
	err := s.row()
	if s.own = s.cells; err != nil {
		return err
	}
	return s.appendCells()
}

func (s *splitter) appendCells() error {
	if s.isRule() {
		return nil
	}
	return s.sheet.Append(s.cells)
}

func (s *splitter) row() error {
	for {
		endsRow := s.plainCells()
		s.sheet.HoldWidth(len(s.cells))
		err := s.fill()
		if err == nil && (!endsRow || len(s.cells) > worksheet.MaxWidth) {
			err = s.appendCell()
		}
		if err != nil {
			return err
		}
		after := s.rest[0]
		if s.rest = s.rest[1:]; after == '\r' {
			s.rest = bytes.TrimPrefix(s.rest, []byte("\n"))
		}
		if after == '\r' || after == '\n' {
			return nil
		}
	}
}

// startsList reports whether a first cell is such as "Supply: 20", where a list goes on after a comma.
func startsList(text []byte) bool {
	colon := bytes.IndexByte(text, ':')
	return colon >= 0 && isNumber(string(text[colon+1:])) && words.Of(string(text[:colon])).Exactly(words.Supply|words.Demand|words.Capacity)
}

// plainCells takes the cells that are empty or plainly spelt numbers.
func (s *splitter) plainCells() (endsRow bool) {
	var size int
	s.cells, size, endsRow = worksheet.AppendPlain(s.cells, s.rest, s.separator, s.mark)
	s.rest = s.rest[size:]
	return endsRow
}

// appendCell takes any cell.
func (s *splitter) appendCell() error {
	if len(s.cells) > worksheet.MaxWidth {
		return s.place().TooLarge("the row is too long")
	}
	text, err := s.nearCell()
	if err != nil {
		return err
	}
	if len(s.cells) == 0 && startsList(text) {
		label, value, _ := bytes.Cut(text, []byte(":"))
		s.cells, text = append(s.cells, s.sheet.Parse(label, 0)), value
	}
	if len(text) > 0 || !s.spaced {
		s.cells = append(s.cells, s.sheet.Parse(text, len(s.cells)))
	}
	return nil
}

// nearCell is [splitter.cell], but looks only so far ahead however large the buffer is.
func (s *splitter) nearCell() ([]byte, error) {
	hidden := max(len(s.rest)-5*maxCell, 0)
	s.rest = s.rest[:len(s.rest)-hidden]
	text, err := s.cell()
	s.rest = s.rest[:len(s.rest)+hidden]
	return text, err
}

// cell reads one cell, and leaves rest at the byte that ends it.
func (s *splitter) cell() ([]byte, error) {
	if opening := len(s.rest) - len(bytes.TrimLeft(s.rest, " ")); opening < len(s.rest) && s.rest[opening] == '"' {
		if text, ok := s.quotedCell(s.rest[opening+1:]); ok {
			return text, nil
		}
	}
	if text, found := s.uncertainCell(); found {
		return text, nil
	}
	wholeLine := s.spaced && isComment(string(s.rest[:min(len(s.rest), 3)]))
	for size := range s.rest {
		if s.endsCell(s.rest[size:]) && (!wholeLine || s.rest[size] == '\n' || s.rest[size] == '\r') {
			text := s.rest[:size]
			s.rest = s.rest[size:]
			return text, nil
		}
	}
	return nil, s.place().Errorf("the cell is longer than %d KiB", maxCell>>10)
}

func (s *splitter) endsCell(rest []byte) bool {
	c := rest[0]
	return c == s.separator || c == '\n' || c == '\r' ||
		s.spaced && (c == '\t' || c == ' ' && len(rest) > 1 && rest[1] == ' ')
}

// quotedCell reads from after an opening quote. Unless a closing quote ends the
// cell, the opening one was only a letter of it.
func (s *splitter) quotedCell(rest []byte) (text []byte, ok bool) {
	s.unquoted = s.unquoted[:0]
	for {
		quote := bytes.IndexByte(rest, '"')
		if quote < 0 || quote == len(rest)-1 {
			return nil, false
		}
		s.unquoted, rest = append(s.unquoted, rest[:quote]...), rest[quote+1:]
		if rest[0] != '"' {
			break
		}
		s.unquoted, rest = append(s.unquoted, '"'), rest[1:]
	}
	for len(rest) > 1 && rest[0] == ' ' && !s.endsCell(rest) {
		rest = rest[1:]
	}
	if !s.endsCell(rest) {
		return nil, false
	}
	s.rest = rest
	return s.unquoted, true
}

// isRule reports whether the row is a drawn line, as under a Markdown table's header.
func (s *splitter) isRule() bool {
	if !s.spaced && s.separator != '|' {
		return false
	}
	isFilled := func(cell worksheet.Cell) bool { return cell != 0 }
	return slices.ContainsFunc(s.cells, isFilled) && !slices.ContainsFunc(s.cells, func(cell worksheet.Cell) bool {
		return cell != 0 && (s.sheet.Kind(cell) == worksheet.Number || !isRule(s.sheet.Text(cell)))
	})
}

func (s *splitter) place() intake.Place {
	rows, _ := s.sheet.Size()
	return s.sheet.Place(worksheet.Position{Row: rows, Col: len(s.cells)})
}
