package worksheet

import (
	"strings"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// Erase empties a cell.
func (s *Sheet) Erase(at Position) {
	if at.Col >= s.Row(at.Row).Len() {
		return
	}
	if row := s.own(at.Row); row.wide {
		clear(row.halves[2*at.Col:][:2])
	} else {
		row.halves[at.Col] = 0
	}
}

// Indent moves a row's cells one column to the right.
func (s *Sheet) Indent(row int) {
	old := s.Row(row)
	cells := make([]Cell, old.Len()+1)
	for col := range old.Len() {
		cells[col+1] = old.At(col)
	}
	*s.own(row) = s.pack(cells, old.Written()+1)
}

// ListsSideways reports whether a small sheet has a lane list whose headings run down
// a column, with each lane in a column of its own.
func (s *Sheet) ListsSideways() bool {
	const most = 1 << 22
	if s.height*s.width > most {
		return false
	}
	for at, cell := range s.Texts() {
		if !s.Word(cell).Exactly(words.Price) || s.Kind(s.At(at.Row, at.Col+1)) != Number {
			continue
		}
		tiers := map[words.Tier]bool{}
		first := at.Row
		for first > at.Row-3 && s.At(first-1, at.Col) != 0 {
			first--
		}
		for row := first; row <= at.Row+3 && s.At(row, at.Col) != 0; row++ {
			if w := s.Word(s.At(row, at.Col)); w.Exact && w.Tier != 0 && s.Kind(s.At(row, at.Col+1)) >= Marker && s.At(row, at.Col+2) != 0 {
				tiers[w.Tier] = true
			}
		}
		if len(tiers) == 2 {
			return true
		}
	}
	return false
}

// Transpose swaps rows and columns. Places are still reported as the file has them.
func (s *Sheet) Transpose() {
	const bytesPerCell = 8
	s.Hold(s.width * s.height * bytesPerCell)
	rows := make([]Row, s.width)
	cells := make([]Cell, s.height)
	for col := range rows {
		for row := range cells {
			cells[row] = s.At(row, col)
		}
		rows[col] = s.pack(cells, len(cells))
	}
	s.setRows(rows)
	s.width, s.transposed = len(cells), true
	s.Model = Model{Sense: s.Model.Sense}
}

// Turned converts a range of the sheet to the file's rows and columns.
func (s *Sheet) Turned(r Range) Range {
	r = s.swapped(r)
	r.First.Row, r.Last.Row = max(r.First.Row-s.addedRows, 0), max(r.Last.Row-s.addedRows, 0)
	return r
}

// Unturned is the reverse of [Sheet.Turned].
func (s *Sheet) Unturned(r Range) Range {
	r.First.Row, r.Last.Row = r.First.Row+s.addedRows, r.Last.Row+s.addedRows
	return s.swapped(r)
}

func (s *Sheet) swapped(r Range) Range {
	if !s.transposed {
		return r
	}
	return Range{Position{r.First.Col, r.First.Row}, Position{r.Last.Col, r.Last.Row}}
}

// Address writes a range as an option takes it: with the sheet's title, if there are several sheets.
func (s *Sheet) Address(r Range, several bool) string {
	return s.Prefix(several) + s.Turned(r).String()
}

// Prefix returns what comes before a range of the sheet, if there are several sheets.
func (s *Sheet) Prefix(several bool) string {
	if !several {
		return ""
	}
	return PrefixOf(s.Title())
}

// PrefixOf returns what comes before a range of the sheet with a title, which may be empty.
func PrefixOf(title string) string {
	switch {
	case title == "":
		return ""
	case strings.Contains(title, ";"): // which parts the entries of an option
		return "'" + strings.ReplaceAll(title, "'", "''") + "'!"
	default:
		return title + "!"
	}
}

// Write puts a text into a cell of a row that the sheet has.
func (s *Sheet) Write(at Position, text string) {
	if s.written == nil {
		s.written = map[Position]bool{}
	}
	s.written[at] = true
	s.replace(at, text)
}

// IsWritten reports whether [Sheet.Write] has put a cell's text there.
func (s *Sheet) IsWritten(at Position) bool { return s.written[at] }

func (s *Sheet) replace(at Position, text string) {
	old := s.Row(at.Row)
	cells := make([]Cell, max(old.Len(), at.Col+1))
	for col := range old.Len() {
		cells[col] = old.At(col)
	}
	known := len(s.meanings)
	if cells[at.Col] = s.Parse([]byte(text), at.Col); len(s.meanings) > known {
		s.text(known).first = at
	}
	*s.own(at.Row) = s.pack(cells, max(old.Written(), len(cells)))
}

// AddHeader puts an empty row above the first. Places are still reported as the file has them.
func (s *Sheet) AddHeader() {
	rows := append(make([]Row, 0, s.height+1), Row{written: int32(s.width)})
	for row := range s.height {
		rows = append(rows, s.Row(row))
	}
	s.setRows(rows)
	s.addedRows++
	s.Model = Model{Sense: s.Model.Sense}
	for i := range s.meanings {
		s.text(i).first.Row++
	}
}
