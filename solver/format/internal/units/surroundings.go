package units

import (
	"slices"

	"github.com/hitchcock-solver/hitchcock/solver/format/internal/proposal"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/words"
	"github.com/hitchcock-solver/hitchcock/solver/format/internal/worksheet"
)

// surroundings finds the headings and the titles of one block.
type surroundings struct {
	*finder
	proposal.Block
	about topic
}

func (s surroundings) read() {
	first := s.Bounds().First
	header, isHeaded := first.Row-1, false
	if s.IsColumn() {
		if at, found := s.readHeading(first, position{Row: -1}); found {
			header, isHeaded = at.Row, true
			s.readUnitColumns(at, first.Row)
		}
	}
	if s.IsRow() && !isHeaded {
		s.readHeading(first, position{Col: -1})
	}
	if !isHeaded {
		header = s.readCorner(first, header)
	}
	left := first.Col
	for left > max(first.Col-mostSampled, 0) && (s.Sheet.At(first.Row, left-1) != 0 || s.Sheet.At(header, left-1) != 0) {
		left--
	}
	s.readTitles(header, max(left-1, 0), min(s.Bounds().Last.Col, first.Col+mostSampled))
}

// readCorner takes the text where a matrix's two lines of names meet. It returns the row of the
// header, which is the usual one unless the names stand higher.
func (s surroundings) readCorner(first position, header int) int {
	const reach = 3
	for row := first.Row - 1; row >= first.Row-reach; row-- {
		if s.isName(s.Sheet, position{Row: row, Col: first.Col}) {
			header = row
			break
		}
	}
	for _, names := range s.names {
		isBeside := names.Cols[0] >= first.Col-reach && names.Cols[0] <= s.Bounds().Last.Col+reach
		if names.Sheet == s.Sheet && names.IsColumn() && isBeside && names.HasRow(first.Row) {
			s.title(s.label(position{Row: header, Col: names.Cols[0]}))
		}
	}
	return header
}

// label returns the text of a cell, unless it is a number or the name of a site.
func (s surroundings) label(at position) string {
	if cell := s.Sheet.At(at.Row, at.Col); s.Sheet.Kind(cell) == worksheet.Text && !s.isName(s.Sheet, at) {
		return s.Sheet.Text(cell)
	}
	return ""
}

// readHeading takes the first text in one direction, and the next too if that is only a unit.
func (s surroundings) readHeading(from, step position) (at position, found bool) {
	const farthest = 5000 // the demands of a list of sites may start far below their heading
	next := func(at position) position { return position{Row: at.Row + step.Row, Col: at.Col + step.Col} }
	at = next(from)
	for n := 0; s.Sheet.Kind(s.Sheet.At(at.Row, at.Col)) != worksheet.Text; n, at = n+1, next(at) {
		if isBetweenTables := n > 1 && s.Sheet.Row(at.Row).Len() == 0; at.Row < 0 || at.Col < 0 || n > farthest || isBetweenTables {
			return at, false
		}
	}
	text := s.label(at)
	if text == "" || words.Of(text).Is(words.Distance) {
		return at, text != ""
	}
	if above := s.label(next(at)); above != "" && !words.Of(text).Known() && words.Of(above).Known() {
		text, at = above+" ("+text+")", next(at)
	}
	s.heading(text, s.about)
	return at, true
}

// readUnitColumns takes the first value of each column such as "Currency" beside a heading. The audit
// has seen to it that the rest are the same.
func (s surroundings) readUnitColumns(heading position, row int) {
	for _, step := range []int{-1, 1} {
		for col := heading.Col + step; max(col-heading.Col, heading.Col-col) < mostSampled && s.Sheet.At(heading.Row, col) != 0; col += step {
			if value := s.label(position{Row: row, Col: col}); value != "" && words.IsUnitHeading(s.label(position{Row: heading.Row, Col: col})) {
				s.title("(" + value + ")")
			}
		}
	}
}

// readTitles takes the texts above a header, up to the next table.
func (s surroundings) readTitles(header, left, right int) {
	const reach, mostInRow = 5, 2
	for row := header - 1; row >= max(header-reach, 0); row-- {
		var texts []string
		for col := left; col <= right; col++ {
			if s.Sheet.At(row, col) != 0 {
				texts = append(texts, s.label(position{Row: row, Col: col}))
			}
		}
		if len(texts) > mostInRow || slices.Contains(texts, "") {
			return
		}
		for _, text := range texts {
			s.title(text)
		}
	}
}
