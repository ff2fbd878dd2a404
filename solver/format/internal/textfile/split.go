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
	s := splitter{source: t, sheet: sheet, separator: separator, spaced: spaced, mark: ','}
	s.buffer = make([]byte, min(len(t.Sample), 3*maxCell)+2*maxCell)
	if separator == ',' {
		s.mark = '.'
	}
	if declaration := declared.Find(t.Sample); declaration != nil && s.fill() == nil {
		s.rest = s.rest[len(declaration):]
	}
	return sheet, s.rows()
}

// splitter streams delimited text. Unlike encoding/csv, it makes no string of a number.
type splitter struct {
	source          io.Reader
	sheet           *worksheet.Sheet
	separator, mark byte
	spaced          bool

	buffer, rest []byte // rest is the unread part of buffer
	ended        bool
	cells        []worksheet.Cell
	unquoted     []byte
}

// fill makes sure that rest has a whole cell, and that the text ends with a line.
func (s *splitter) fill() error {
	if s.ended || len(s.rest) > maxCell {
		return nil
	}
	size := copy(s.buffer, s.rest)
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
	return nil
}

func (s *splitter) rows() error {
	for {
		if err := s.fill(); err != nil || len(s.rest) == 0 {
			return err
		}
		if err := s.row(); err != nil {
			return err
		}
		if s.isRule() {
			continue
		}
		if err := s.sheet.Append(s.cells); err != nil {
			return err
		}
	}
}

func (s *splitter) row() error {
	s.cells = s.cells[:0]
	for {
		s.plainCells()
		s.sheet.HoldWidth(len(s.cells))
		if err := s.fill(); err != nil {
			return err
		}
		if len(s.cells) > worksheet.MaxWidth {
			return s.place().TooLarge("the row is too long")
		}
		text, err := s.cell()
		if err != nil {
			return err
		}
		if label, value, found := bytes.Cut(text, []byte(":")); found && len(s.cells) == 0 && isListStart(label, value) {
			s.cells, text = append(s.cells, s.sheet.Parse(label, 0)), value
		}
		if len(text) > 0 || !s.spaced {
			s.cells = append(s.cells, s.sheet.Parse(text, len(s.cells)))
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

// isListStart reports whether a first cell is such as "Supply: 20", where a list goes on after a comma.
func isListStart(label, value []byte) bool {
	return isNumber(string(value)) && words.Of(string(label)).Exactly(words.Supply|words.Demand|words.Capacity)
}

// plainCells takes the cells that are empty or plainly spelt numbers, and are not
// the last of their row. Nearly all of a large file passes here.
func (s *splitter) plainCells() {
	rest, cells, separator, mark := s.rest, s.cells, s.separator, s.mark
	for len(rest) > 0 {
		units, places, size := number.Plain(rest, mark)
		switch {
		case size > 0 && size < len(rest) && rest[size] == separator:
			cells = append(cells, worksheet.Plain(rest, units, places, size))
		case rest[0] == ' ':
			size = 0
		case rest[0] == separator:
			cells = append(cells, 0)
		default:
			s.rest, s.cells = rest, cells
			return
		}
		rest = rest[size+1:]
	}
	s.rest, s.cells = rest, cells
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
	isFilled := func(cell worksheet.Cell) bool { return cell != 0 }
	return (s.spaced || s.separator == '|') && slices.ContainsFunc(s.cells, isFilled) && !slices.ContainsFunc(s.cells, func(cell worksheet.Cell) bool {
		return cell != 0 && (s.sheet.Kind(cell) == worksheet.Number || !isRule(s.sheet.Text(cell)))
	})
}

func (s *splitter) place() intake.Place {
	rows, _ := s.sheet.Size()
	return s.sheet.Place(worksheet.Position{Row: rows, Col: len(s.cells)})
}
