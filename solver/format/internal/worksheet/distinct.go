package worksheet

import (
	"iter"
	"slices"
)

// stretch is a column in some rows without a gap.
type stretch struct{ col, first, length int }

// firstCell is a cell, and the first of some rows that has it.
type firstCell struct {
	row  int
	cell Cell
}

// Distinct yields each cell of a column that differs from those before it in some rising rows, with its row.
// The finders and each audit all ask this of a long list's names, so the answer for one is kept.
func (s *Sheet) Distinct(rows []int, col int) iter.Seq2[int, Cell] {
	const leastKept, bytesPerCell = 4 * pageRows, 32
	var asked stretch
	if len(rows) >= leastKept && rows[len(rows)-1]-rows[0] == len(rows)-1 && s.TakesShortcuts() {
		asked = stretch{col, rows[0], len(rows)}
	}
	found, isKept := s.distinct[asked]
	if !isKept {
		found = s.findDistinct(rows, col)
	}
	if !isKept && asked != (stretch{}) {
		if s.Hold(bytesPerCell * len(found)); s.distinct == nil {
			s.distinct = map[stretch][]firstCell{}
		}
		s.distinct[asked] = found
	}
	return func(yield func(int, Cell) bool) {
		for i := 0; i < len(found) && yield(found[i].row, found[i].cell); i++ {
			continue
		}
	}
}

func (s *Sheet) findDistinct(rows []int, col int) []firstCell {
	found := make([]firstCell, 0, min(len(rows), len(s.meanings)))
	var seen CellSet
	var cells []Cell
	for part := range slices.Chunk(rows, pageRows) {
		cells = s.Gather(cells[:0], part, col)
		for i, cell := range cells {
			if (i == 0 || cell != cells[i-1]) && seen.Add(cell) {
				found = append(found, firstCell{part[i], cell})
			}
		}
	}
	return found
}
