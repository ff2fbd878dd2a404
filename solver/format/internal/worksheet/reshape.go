package worksheet

import (
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
)

// Erase empties a cell.
func (s *Sheet) Erase(at Position) {
	if row := s.Row(at.Row); row.wide && at.Col < row.Len() {
		clear(row.halves[2*at.Col:][:2])
	} else if at.Col < row.Len() {
		row.halves[at.Col] = 0
	}
}

// Indent moves a row's cells one column to the right.
func (s *Sheet) Indent(row int) {
	old := s.rows[row]
	cells := make([]Cell, old.Len()+1)
	for col := range old.Len() {
		cells[col+1] = old.At(col)
	}
	s.rows[row] = s.pack(Row{written: old.written + 1}, cells)
}

// ListsSideways reports whether a small sheet has a lane list whose headings run down
// a column, with each lane in a column of its own.
func (s *Sheet) ListsSideways() bool {
	const most = 1 << 22
	if len(s.rows)*s.width > most {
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
	s.Hold(s.width * len(s.rows) * bytesPerCell)
	rows := make([]Row, s.width)
	cells := make([]Cell, len(s.rows))
	for col := range rows {
		for row := range cells {
			cells[row] = s.At(row, col)
		}
		rows[col] = s.pack(Row{written: int32(len(cells))}, cells)
	}
	s.rows, s.width, s.transposed = rows, len(cells), true
	s.Model = Model{Sense: s.Model.Sense}
}

// Turned converts a range between the file's rows and columns and the sheet's.
func (s *Sheet) Turned(r Range) Range {
	if !s.transposed {
		return r
	}
	return Range{Position{r.First.Col, r.First.Row}, Position{r.Last.Col, r.Last.Row}}
}
